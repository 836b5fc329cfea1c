//! Fonts whose glyphs are packed the way the chips want them.

mod characters;
mod constant;
mod source;

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::geometry::Size;

use self::characters::Characters;
use super::typeface::{Metrics, Part, Typeface};
use crate::{ConfigError, error::require};

/// The characters that are looked up in a table. The others are searched for.
const FIRST_LISTED: u8 = b' ';
const LISTED: usize = 96;
/// In that table, a glyph whose index does not fit.
const UNLISTED: u16 = u16::MAX;

/// A font whose glyphs are page-packed, for [`Canvas::text`](crate::frame::Canvas::text) and
/// [`Builder::packed_console`](crate::Builder::packed_console).
///
/// | From | With | Kept in |
/// |---|---|---|
/// | rows of pixels | [`packed_font!`](crate::packed_font) | flash |
/// | a `MonoFont`, in `build.rs` | [`source`](Self::source) | flash |
/// | bytes that are packed already | [`from_packed`](Self::from_packed) | flash |
/// | a `MonoFont`, at start-up | [`new`](Self::new) | RAM |
///
/// ```
/// # use pmoled::{Builder, panel, sim::{Module, Sim}};
/// use embedded_graphics::{mono_font::ascii::FONT_6X10, prelude::*};
/// use pmoled::frame::{Blend, PackedFont};
/// # let sim = Sim::new(Module::SSD1306_128X64);
/// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
///
/// let mut storage = [0; PackedFont::storage_len(&FONT_6X10, 96)];
/// let font = PackedFont::new(&FONT_6X10, &mut storage)?;
/// let end = oled.canvas().text(&font, "21.5 C", Point::new(2, 3), Blend::Copy);
/// assert_eq!(end, Point::new(38, 3));
/// # Ok::<(), pmoled::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
// The table comes last, so that a small core reaches the other fields with short offsets.
#[repr(C)]
pub struct PackedFont<'a> {
    glyphs: &'a [u8],
    /// Empty if all glyphs have the full width.
    widths: &'a [u8],
    pub(super) glyph_len: usize,
    pub(super) metrics: Metrics,
    mapping: Mapping<'a>,
    listed: [u16; LISTED],
}

#[derive(Clone, Copy, Debug)]
enum Mapping<'a> {
    Mono(&'a MonoFont<'a>),
    List {
        characters: Characters<'a>,
        replacement: usize,
    },
}

impl<'a> PackedFont<'a> {
    /// The bytes of storage for a font with this many glyphs. The `ascii` fonts of
    /// `embedded-graphics` have 96, the `iso_8859` ones 192 and the `jis_x0201` ones 160.
    pub const fn storage_len(font: &MonoFont<'_>, glyphs: usize) -> usize {
        let size = font.character_size;
        let glyph_len = (size.width as usize).saturating_mul(size.height.div_ceil(8) as usize);
        glyph_len.saturating_mul(glyphs)
    }

    /// Packs every glyph of `font` into `storage`, at run time.
    pub fn new(font: &'a MonoFont<'a>, storage: &'a mut [u8]) -> Result<Self, ConfigError> {
        let metrics = font.metrics();
        let needed = Self::storage_len(font, metrics.glyphs);
        require!(needed <= storage.len(), FontStorage);
        let glyphs = storage.get_mut(..needed).unwrap_or_default();
        glyphs.fill(0);

        let Size { width, height } = metrics.size;
        let mut bands = glyphs.chunks_mut((width as usize).max(1));
        for glyph in 0..metrics.glyphs {
            for (part, band) in Part::bands(height).zip(&mut bands) {
                font.paint(glyph, &part, band);
            }
        }
        let listed = core::array::from_fn(|index| {
            let glyph = font.index(char::from(FIRST_LISTED + index as u8));
            glyph.min(metrics.glyphs).try_into().unwrap_or(UNLISTED)
        });
        Ok(Self {
            glyphs,
            widths: &[],
            glyph_len: Self::storage_len(font, metrics.glyphs.min(1)),
            metrics,
            mapping: Mapping::Mono(font),
            listed,
        })
    }

    /// Gives each glyph a width of its own, in the order of the glyphs. A glyph keeps that many of
    /// its columns, from the left.
    ///
    /// Fails unless there is one width for each glyph, and none is more than the font's.
    pub const fn with_widths(mut self, widths: &'a [u8]) -> Result<Self, ConfigError> {
        require!(widths.len() == self.metrics.glyphs, FontData);
        let mut unchecked = widths;
        while let [width, rest @ ..] = unchecked {
            require!(*width as u32 <= self.metrics.size.width, FontData);
            unchecked = rest;
        }
        self.widths = widths;
        Ok(self)
    }

    /// Puts this many pixels between characters.
    #[must_use]
    pub const fn with_spacing(mut self, pixels: u32) -> Self {
        self.metrics.spacing = pixels;
        self
    }

    #[inline]
    pub(super) fn is_proportional(&self) -> bool {
        !self.widths.is_empty()
    }

    /// The glyph of a character. If there is none, it is one past the last.
    #[inline]
    pub(super) fn glyph(&self, character: char) -> usize {
        let place = u32::from(character).wrapping_sub(FIRST_LISTED.into());
        match self.listed.get(place.min(LISTED as u32) as usize) {
            Some(&glyph) if glyph != UNLISTED => glyph.into(),
            _ => self.search(character),
        }
    }

    #[inline(never)]
    fn search(&self, character: char) -> usize {
        match self.mapping {
            Mapping::Mono(font) => font.index(character).min(self.metrics.glyphs),
            Mapping::List {
                characters,
                replacement,
            } => characters.position(character).unwrap_or(replacement),
        }
    }

    #[inline]
    pub(super) fn width_of(&self, glyph: usize) -> u32 {
        let own = self.widths.get(glyph);
        own.map_or(self.metrics.size.width, |&width| width.into())
    }

    /// The first `width` columns of the band that begins `offset` bytes into a glyph.
    #[inline]
    pub(super) fn columns(&self, glyph: usize, offset: usize, width: usize) -> Option<&[u8]> {
        let start = glyph.wrapping_mul(self.glyph_len).wrapping_add(offset);
        self.glyphs.get(start..)?.get(..width)
    }
}

impl Typeface for PackedFont<'_> {
    fn metrics(&self) -> Metrics {
        self.metrics
    }

    fn index(&self, character: char) -> usize {
        self.glyph(character)
    }

    /// A narrow glyph goes in the middle of the font's width.
    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]) {
        let full = self.metrics.size.width as usize;
        let width = self.width_of(glyph) as usize;
        let margin = (full - width) / 2;
        let columns = self.columns(glyph, part.top / 8 * full, width);
        let columns = columns.and_then(|all| all.get(part.left.saturating_sub(margin)..));
        let out = out.get_mut(margin.saturating_sub(part.left)..);
        let (Some(columns), Some(out)) = (columns, out) else {
            return;
        };
        let (turn, mask) = ((part.top % 8).wrapping_sub(part.bit) as u32, part.mask());
        for (slot, &byte) in out.iter_mut().zip(columns) {
            *slot |= u32::from(byte).rotate_right(turn) as u8 & mask;
        }
    }
}
