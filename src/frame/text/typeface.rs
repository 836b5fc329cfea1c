//! The interface between the console and a font.

use core::fmt;

use embedded_graphics_core::geometry::Size;

/// A font of any kind. The console holds a trait object, so a program links only the kind it uses.
pub trait Typeface: Sync {
    /// Returns the glyph of a character, or else the replacement glyph. The index may be past the
    /// last glyph.
    fn index(&self, character: char) -> usize;

    /// Lights a part of a glyph in `out`, a byte per column. `out` may be wider than the glyph.
    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]);
}

// A supertrait would link each font's formatting into every program.
impl fmt::Debug for dyn Typeface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Typeface")
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    /// The size of a cell that can hold any glyph of the font.
    pub size: Size,
    pub spacing: u32,
    pub glyphs: usize,
}

/// A console's font, with its [`Metrics`] in numbers that are small enough for any `usize`.
#[derive(Clone, Copy, Debug)]
pub struct ConsoleFont {
    pub typeface: &'static dyn Typeface,
    pub width: u16,
    pub width_with_spacing: u16,
    pub height: u16,
    pub glyphs: u16,
}

impl ConsoleFont {
    #[inline]
    pub fn new(typeface: &'static dyn Typeface, font: Metrics) -> Self {
        // No panel is this large, so the limit changes nothing that can be seen.
        let limit = |pixels: u32| pixels.clamp(1, 256) as u16;
        Self {
            typeface,
            width: limit(font.size.width),
            width_with_spacing: limit(font.size.width.saturating_add(font.spacing)),
            height: limit(font.size.height),
            glyphs: font.glyphs.min(usize::from(u16::MAX - 1)) as u16,
        }
    }
}

/// Some rows of a glyph, from one column on. The rows lie within one page of the glyph.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub left: usize,
    pub top: usize,
    pub rows: usize,
    /// The bit that the top row goes to.
    pub bit: usize,
}

impl Part {
    /// Splits a whole glyph into pages of eight rows, from the top.
    pub fn pages(height: u32) -> impl Iterator<Item = Self> {
        (0..height.div_ceil(8)).map(move |page| Self {
            left: 0,
            top: (page * 8) as usize,
            rows: (height - page * 8).min(8) as usize,
            bit: 0,
        })
    }

    /// The bits that the rows go to.
    #[inline]
    pub fn mask(&self) -> u8 {
        (!(u32::MAX << self.rows) << self.bit) as u8
    }
}
