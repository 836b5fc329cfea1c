//! Fonts in which each glyph has its own size, offsets and advance.

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Glyphs, PackedFont};
use crate::{
    ConfigError,
    error::require,
    frame::text::{
        glyph::Glyph,
        typeface::{Metrics, Part, Typeface},
    },
};

const VERSION: u8 = 1;
const RUN_LEN: usize = 5;
const RECORD_LEN: usize = 8;

/// The sections of the format that [`PackedFont::from_bytes`] describes.
#[derive(Clone, Debug)]
pub struct Ragged<'a> {
    runs: &'a [u8],
    run_count: usize,
    records: &'a [u8],
    pixels: &'a [u8],
    replacement: usize,
    headroom: u8,
    pub line_height: u8,
    pub metrics: Metrics,
}

impl<'a> PackedFont<'a> {
    /// Wraps a font in which each glyph has its own size, offsets and advance. Ink is drawn even if
    /// it is outside the advance or the line. `font!` in `pmoled-assets` writes this format.
    ///
    /// The four sections follow one another with no padding. Numbers are little-endian.
    ///
    /// | Section | Fields |
    /// |---|---|
    /// | Header | version, which is 1 (`u8`); line height (`u8`); headroom (`u8`); glyph count (`u16`); run count (`u16`) |
    /// | Each run | first code point (3 bytes); first glyph (`u16`) |
    /// | Each glyph | start within the pixels (3 bytes); width (`u8`); height (`u8`); left (`i8`); top (`u8`); advance (`u8`) |
    /// | Pixels | for each glyph, the bytes of a [`Bitmap`](crate::frame::Bitmap) of its size |
    ///
    /// A run gives consecutive code points to the glyphs up to the next run's first glyph. The runs
    /// are in rising order, and the first starts at glyph 0. A glyph is drawn `left` pixels to the
    /// right of the pen, and `top - headroom` rows below the top of the line. Glyphs may share pixels.
    /// A missing character is replaced as in [`from_packed`](Self::from_packed).
    ///
    /// Fails if the version is unknown, a count or the line height is zero, the data is cut short,
    /// or runs are empty, overlap or are out of order.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, ConfigError> {
        const INVALID: Result<PackedFont<'_>, ConfigError> = Err(ConfigError::FontData);
        let &[
            VERSION,
            line_height @ 1..=255,
            headroom,
            g0,
            g1,
            r0,
            r1,
            ref rest @ ..,
        ] = bytes
        else {
            return INVALID;
        };
        let glyphs = u16::from_le_bytes([g0, g1]) as usize;
        let run_count = u16::from_le_bytes([r0, r1]) as usize;
        let Some((runs, rest)) = rest.split_at_checked(run_count.saturating_mul(RUN_LEN)) else {
            return INVALID;
        };
        let Some((records, pixels)) = rest.split_at_checked(glyphs.saturating_mul(RECORD_LEN))
        else {
            return INVALID;
        };
        let Some(size) = cell_size(records, pixels.len(), line_height) else {
            return INVALID;
        };
        require!(runs_are_valid(runs, glyphs), FontData);
        let spacing = 0;
        let mut font = Ragged {
            runs,
            run_count,
            records,
            pixels,
            replacement: glyphs,
            headroom,
            line_height,
            metrics: Metrics {
                size,
                spacing,
                glyphs,
            },
        };
        // A search that fails returns the replacement, so each of these keeps the one before.
        font.replacement = font.search('?');
        font.replacement = font.search(char::REPLACEMENT_CHARACTER);
        Ok(Self::with_defaults(
            Glyphs::Ragged(font),
            line_height as u32,
        ))
    }
}

/// Returns the size of a console cell, or `None` if a glyph's bytes end after the pixels do.
///
/// The loops here call no function, because calls make `const` evaluation of a large font slow.
const fn cell_size(mut records: &[u8], pixels: usize, line_height: u8) -> Option<Size> {
    let (mut widest, mut tallest) = (0, line_height);
    while let &[s0, s1, s2, width, height, _, _, advance, ref rest @ ..] = records {
        let start = s0 as u64 | (s1 as u64) << 8 | (s2 as u64) << 16;
        if start + width as u64 * ((height as u64 + 7) >> 3) > pixels as u64 {
            return None;
        }
        let across = if width > advance { width } else { advance };
        widest = if across > widest { across } else { widest };
        tallest = if height > tallest { height } else { tallest };
        records = rest;
    }
    Some(Size::new(widest as u32, tallest as u32))
}

const fn runs_are_valid(runs: &[u8], glyphs: usize) -> bool {
    let &[c0, c1, c2, 0, 0, ref rest @ ..] = runs else {
        return false;
    };
    let mut rest = rest;
    let (mut code, mut glyph) = (u32::from_le_bytes([c0, c1, c2, 0]), 0);
    while let &[c0, c1, c2, g0, g1, ref later @ ..] = rest {
        let next_code = c0 as u32 | (c1 as u32) << 8 | (c2 as u32) << 16;
        let next_glyph = g0 as u32 | (g1 as u32) << 8;
        if next_glyph <= glyph || next_code < code + (next_glyph - glyph) {
            return false;
        }
        code = next_code;
        glyph = next_glyph;
        rest = later;
    }
    glyph < glyphs as u32
}

impl<'a> Ragged<'a> {
    /// Returns a run's first code point and first glyph. After the last run, that is the count.
    #[inline]
    const fn run(&self, index: usize) -> (u32, usize) {
        let Some((_, &[c0, c1, c2, g0, g1, ..])) = self.runs.split_at_checked(index * RUN_LEN)
        else {
            return (u32::MAX, self.metrics.glyphs);
        };
        let code = u32::from_le_bytes([c0, c1, c2, 0]);
        (code, u16::from_le_bytes([g0, g1]) as usize)
    }

    /// Finds a character's glyph by binary search.
    const fn search(&self, character: char) -> usize {
        let (mut low, mut high) = (0, self.run_count);
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.run(middle).0 <= character as u32 {
                low = middle;
            } else {
                high = middle;
            }
        }
        let (first_code, first_glyph) = self.run(low);
        let length = self.run(low + 1).1 - first_glyph;
        match (character as u32).checked_sub(first_code) {
            Some(offset) if offset < length as u32 => first_glyph + offset as usize,
            _ => self.replacement,
        }
    }

    /// An index past the last glyph gives a gap.
    pub fn glyph(&self, index: usize) -> Glyph<'a> {
        let gap = [0, 0, 0, 0, 0, 0, 0, self.metrics.size.width as u8];
        let record = self.records.get(index * RECORD_LEN..);
        let &[s0, s1, s2, width, height, left, top, advance] =
            record.and_then(<[u8]>::first_chunk).unwrap_or(&gap);
        let start = u32::from_le_bytes([s0, s1, s2, 0]) as usize;
        let corner = Point::new(
            (left as i8).into(),
            i32::from(top) - i32::from(self.headroom),
        );
        Glyph {
            bytes: self.pixels.get(start..).unwrap_or_default(),
            stride: width.into(),
            area: Rectangle::new(corner, Size::new(width.into(), height.into())),
            advance: advance.into(),
        }
    }
}

impl Typeface for Ragged<'_> {
    fn index(&self, character: char) -> usize {
        self.search(character)
    }

    /// The advance is centred in the cell. Ink that would leave the cell is moved into it.
    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]) {
        let glyph = self.glyph(glyph);
        let margin = self.metrics.size.width.saturating_sub(glyph.advance) / 2;
        let spare = self.metrics.size.saturating_sub(glyph.area.size);
        let corner = (glyph.area.top_left + Point::new(margin as i32, 0))
            .component_min(Point::new(spare.width as i32, spare.height as i32))
            .component_max(Point::zero());
        let origin = Point::new(part.left as i32, part.top as i32 - part.bit as i32);
        glyph.paint(corner - origin, part.mask(), out);
    }
}
