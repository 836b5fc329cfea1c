//! What the console asks of a font.

use core::fmt;

use embedded_graphics_core::geometry::Size;

/// A font of either kind. As a trait object, it links only the kind that a program uses.
pub trait Typeface: Sync {
    fn metrics(&self) -> Metrics;

    /// The glyph of a character, or else the replacement. It may be past the last.
    fn index(&self, character: char) -> usize;

    /// Lights a part of a glyph in `out`, a byte per column. `out` may be wider than the glyph.
    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]);
}

// A supertrait would link each font's formatting into every program.
impl fmt::Debug for dyn Typeface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.metrics().fmt(f)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    /// Of the widest glyph.
    pub size: Size,
    pub spacing: u32,
    pub glyphs: usize,
}

/// Some rows of a glyph, from one column on. They lie within one of its bands of eight.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub left: usize,
    pub top: usize,
    pub rows: usize,
    /// The bit that the top row goes to.
    pub bit: usize,
}

impl Part {
    /// The whole of a glyph, in bands of eight rows from the top.
    pub fn bands(height: u32) -> impl Iterator<Item = Self> {
        (0..height.div_ceil(8)).map(move |band| Self {
            left: 0,
            top: (band * 8) as usize,
            rows: (height - band * 8).min(8) as usize,
            bit: 0,
        })
    }

    /// The bits that the rows go to.
    #[inline]
    pub fn mask(&self) -> u8 {
        (!(u32::MAX << self.rows) << self.bit) as u8
    }
}
