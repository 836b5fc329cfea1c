//! Fonts that store every glyph in a cell of the same size.

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Glyphs, PackedFont, characters::Characters};
use crate::{
    ConfigError,
    error::require,
    frame::{
        Bitmap,
        text::{
            glyph::Glyph,
            mono,
            typeface::{Metrics, Part, Typeface},
        },
    },
};

/// The characters from the space to DEL are looked up in a table. Others need a search.
const TABLE_START: u8 = b' ';
/// A 16-bit chip has no table. It has little RAM, and an AVR keeps even constants there.
const TABLE_LEN: usize = if usize::BITS > 16 { 96 } else { 0 };
/// The table's entry for a glyph whose index does not fit in a byte.
const NEEDS_SEARCH: u8 = u8::MAX;

#[derive(Clone, Debug)]
// The table comes last, so that a small core reaches the other fields with short offsets.
#[repr(C)]
pub struct Uniform<'a> {
    pixels: &'a [u8],
    /// This is empty if all glyphs have the full width.
    pub widths: &'a [u8],
    pub glyph_len: usize,
    pub metrics: Metrics,
    mapping: Mapping<'a>,
    table: [u8; TABLE_LEN],
}

#[derive(Clone, Copy, Debug)]
enum Mapping<'a> {
    /// The flag is set if there is no table, and the first glyphs are printable ASCII in order.
    Mono(&'a MonoFont<'a>, bool),
    /// The characters, and the index of the replacement glyph.
    List(Characters<'a>, usize),
}

impl<'a> PackedFont<'a> {
    /// Returns the bytes of storage that a font with this many glyphs needs. The `ascii` fonts of
    /// `embedded-graphics` have 96 glyphs, the `iso_8859` ones 192 and the `jis_x0201` ones 160.
    pub const fn storage_len(font: &MonoFont<'_>, glyphs: usize) -> usize {
        let size = font.character_size;
        let glyph_len = (size.width as usize).saturating_mul(size.height.div_ceil(8) as usize);
        glyph_len.saturating_mul(glyphs)
    }

    /// Packs every glyph of `font` into `storage`, at run time. Fails if `storage` is shorter than
    /// [`storage_len`](Self::storage_len).
    pub fn new(font: &'a MonoFont<'a>, storage: &'a mut [u8]) -> Result<Self, ConfigError> {
        let metrics = mono::metrics(font);
        let needed = Self::storage_len(font, metrics.glyphs);
        let pixels = storage.get_mut(..needed).ok_or(ConfigError::FontStorage)?;
        pixels.fill(0);

        let mut pages = pixels.chunks_mut((metrics.size.width as usize).max(1));
        for glyph in 0..metrics.glyphs {
            for (part, page) in Part::pages(metrics.size.height).zip(&mut pages) {
                font.paint(glyph, &part, page);
            }
        }
        let table = core::array::from_fn(|index| {
            let glyph = font.index(char::from(TABLE_START + index as u8));
            glyph.min(metrics.glyphs).try_into().unwrap_or(NEEDS_SEARCH)
        });
        let in_order = TABLE_LEN == 0
            && (' '..='~')
                .zip(0..)
                .all(|(character, glyph)| font.index(character) == glyph);
        Ok(Self {
            glyphs: Glyphs::Uniform(Uniform {
                pixels,
                widths: &[],
                glyph_len: Self::storage_len(font, metrics.glyphs.min(1)),
                metrics,
                mapping: Mapping::Mono(font, in_order),
                table,
            }),
            baseline: font.baseline,
            underline: font.underline,
            strikethrough: font.strikethrough,
        })
    }

    /// Wraps glyphs that are already packed. They follow one another, each with the bytes of a
    /// [`Bitmap`] of `width` by `height`.
    ///
    /// `characters` names them in order. As in `embedded-graphics`' `StrGlyphMapping`, `\0` and
    /// two characters stand for a range: `"\0 ~°"` is printable ASCII and a degree sign. Any other
    /// character is drawn as `\u{FFFD}` if the font has that, or else as `?`, or else as a gap.
    ///
    /// Fails if a size is zero, a range is broken, or there is not one glyph for each character.
    pub const fn from_packed(
        width: u16,
        height: u16,
        characters: &'a str,
        glyphs: &'a [u8],
    ) -> Result<Self, ConfigError> {
        let Ok((characters, count)) = Characters::new(characters) else {
            return Err(ConfigError::FontData);
        };
        let glyph_len = Bitmap::packed_len(width, height);
        require!(glyph_len != 0 && count != 0, FontData);
        require!(glyphs.len() == glyph_len.saturating_mul(count), FontData);

        let question_mark = characters.position_or('?', count);
        let replacement = characters.position_or(char::REPLACEMENT_CHARACTER, question_mark);
        let mut table = [NEEDS_SEARCH; TABLE_LEN];
        let mut index = 0;
        while index < TABLE_LEN {
            let glyph = characters.position_or((TABLE_START + index as u8) as char, replacement);
            if glyph < NEEDS_SEARCH as usize {
                table[index] = glyph as u8;
            }
            index += 1;
        }
        let font = Uniform {
            pixels: glyphs,
            widths: &[],
            glyph_len,
            metrics: Metrics {
                size: Size::new(width as u32, height as u32),
                spacing: 0,
                glyphs: count,
            },
            mapping: Mapping::List(characters, replacement),
            table,
        };
        Ok(Self::with_defaults(Glyphs::Uniform(font), height as u32))
    }

    /// Gives each glyph a width of its own, in the order of the glyphs. A glyph keeps that many of
    /// its columns, from the left.
    ///
    /// Fails unless there is one width for each glyph, and none is more than the font's. Also fails
    /// for a font that [`from_bytes`](Self::from_bytes) made, whose glyphs already have widths.
    pub const fn with_widths(mut self, widths: &'a [u8]) -> Result<Self, ConfigError> {
        let Glyphs::Uniform(font) = &mut self.glyphs else {
            return Err(ConfigError::FontData);
        };
        require!(widths.len() == font.metrics.glyphs, FontData);
        let mut unchecked = widths;
        while let [width, rest @ ..] = unchecked {
            require!(*width as u32 <= font.metrics.size.width, FontData);
            unchecked = rest;
        }
        font.widths = widths;
        Ok(self)
    }
}

impl<'a> Uniform<'a> {
    #[inline(never)]
    fn search(&self, character: char) -> usize {
        match self.mapping {
            // A `MonoFont` needs thousands of instructions to find a glyph.
            Mapping::Mono(_, true) if matches!(character, ' '..='~') => {
                usize::from(character as u8 - TABLE_START).min(self.metrics.glyphs)
            }
            Mapping::Mono(font, _) => font.index(character).min(self.metrics.glyphs),
            Mapping::List(list, replacement) => list.position_or(character, replacement),
        }
    }

    #[inline]
    pub fn width_of(&self, glyph: usize) -> u32 {
        let own = self.widths.get(glyph);
        own.map_or(self.metrics.size.width, |&width| width.into())
    }

    /// Returns `length` bytes of a glyph, from `offset` on.
    #[inline]
    pub fn bytes(&self, glyph: usize, offset: usize, length: usize) -> Option<&'a [u8]> {
        let start = glyph.wrapping_mul(self.glyph_len).wrapping_add(offset);
        self.pixels.get(start..)?.get(..length)
    }

    #[inline]
    pub fn glyph(&self, index: usize) -> Glyph<'a> {
        let bytes = self.bytes(index, 0, self.glyph_len).unwrap_or_default();
        let advance = self.width_of(index);
        let size = match self.mapping {
            // `MonoTextStyle` does not even draw the background of a glyph outside the image.
            Mapping::Mono(..) if bytes.is_empty() => Size::zero(),
            _ => Size::new(advance, self.metrics.size.height),
        };
        Glyph {
            bytes,
            stride: self.metrics.size.width as usize,
            area: Rectangle::new(Point::zero(), size),
            advance,
        }
    }
}

impl Typeface for Uniform<'_> {
    #[inline]
    fn index(&self, character: char) -> usize {
        let entry = u32::from(character).wrapping_sub(TABLE_START.into());
        match self.table.get(entry.min(TABLE_LEN as u32) as usize) {
            Some(&glyph) if glyph != NEEDS_SEARCH => glyph.into(),
            _ => self.search(character),
        }
    }

    /// A narrow glyph is centred in the cell.
    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]) {
        let full = self.metrics.size.width as usize;
        let width = self.width_of(glyph) as usize;
        let margin = (full - width) / 2;
        let columns = self.bytes(glyph, part.top / 8 * full, width);
        let columns = columns.and_then(|all| all.get(part.left.saturating_sub(margin)..));
        let out = out.get_mut(margin.saturating_sub(part.left)..);
        let (Some(columns), Some(out)) = (columns, out) else {
            return;
        };
        let rotation = (part.top % 8).wrapping_sub(part.bit) as u32;
        let mask = part.mask();
        for (slot, &byte) in out.iter_mut().zip(columns) {
            *slot |= usize::from(byte).rotate_right(rotation) as u8 & mask;
        }
    }
}
