//! Text on the page-packed path.

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
};

use crate::{
    ConfigError,
    error::require,
    frame::{
        Blend, Canvas, Surface,
        drawing::{
            canvas::{clip, row_mask},
            strip::Strip,
        },
    },
};

/// The characters that are looked up in a table. A `MonoFont` searches its whole list instead.
const FIRST_LISTED: u32 = ' ' as u32;
const LISTED: usize = 96;

/// A `MonoFont` whose glyphs have been page-packed, for [`Canvas::text`].
///
/// A font keeps its pixels private until run time, so pack it once at start-up.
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
pub struct PackedFont<'a> {
    font: &'a MonoFont<'a>,
    glyphs: &'a [u8],
    glyph_len: usize,
    listed: [u16; LISTED],
}

impl<'a> PackedFont<'a> {
    /// The bytes of storage for a font with this many glyphs. The `ascii` fonts of
    /// `embedded-graphics` have 96, the `iso_8859` ones 192 and the `jis_x0201` ones 160.
    pub const fn storage_len(font: &MonoFont<'_>, glyphs: usize) -> usize {
        let size = font.character_size;
        let glyph_len = (size.width as usize).saturating_mul(size.height.div_ceil(8) as usize);
        glyph_len.saturating_mul(glyphs)
    }

    /// Packs every glyph of `font` into `storage`.
    pub fn new(font: &'a MonoFont<'a>, storage: &'a mut [u8]) -> Result<Self, ConfigError> {
        let size = font.character_size;
        let rows = font
            .image
            .size()
            .height
            .checked_div(size.height)
            .unwrap_or(0);
        let count = glyphs_per_row(font).saturating_mul(rows) as usize;
        let needed = Self::storage_len(font, count);
        require!(needed <= storage.len(), FontStorage);
        let glyphs = storage.get_mut(..needed).unwrap_or_default();

        let glyph_len = Self::storage_len(font, count.min(1));
        let mut bytes = glyphs.iter_mut();
        for glyph in 0..count as u32 {
            for top in (0..size.height).step_by(8) {
                for (x, byte) in (0..size.width).zip(&mut bytes) {
                    let lit = |bit: &u32| glyph_is_lit(font, glyph, x, top + bit);
                    *byte = (0..8).filter(lit).fold(0, |byte, bit| byte | 1 << bit);
                }
            }
        }
        let listed = core::array::from_fn(|index| {
            let character = char::from(FIRST_LISTED as u8 + index as u8);
            font.glyph_mapping
                .index(character)
                .try_into()
                .unwrap_or(u16::MAX)
        });
        Ok(Self {
            font,
            glyphs,
            glyph_len,
            listed,
        })
    }

    /// The bytes of one strip of a glyph, which begins `offset` bytes into it.
    #[inline]
    fn columns(&self, character: char, offset: usize) -> &[u8] {
        let index = match self
            .listed
            .get((character as u32).wrapping_sub(FIRST_LISTED) as usize)
        {
            Some(&index) if index != u16::MAX => index.into(),
            _ => self
                .font
                .glyph_mapping
                .index(character)
                .min(self.glyphs.len()),
        };
        let start = index.wrapping_mul(self.glyph_len).wrapping_add(offset);
        let width = self.font.character_size.width as usize;
        self.glyphs
            .get(start..start.wrapping_add(width))
            .unwrap_or_default()
    }

    /// The distance from one character to the next.
    fn advance(&self) -> u32 {
        self.font
            .character_size
            .width
            .saturating_add(self.font.character_spacing)
    }

    /// Copies one strip of each glyph into `strip`, the first at `x`, which may have wrapped below 0.
    #[inline(never)]
    fn typeset(&self, line: &str, offset: usize, mut x: usize, strip: &mut [u8]) {
        let advance = self.advance() as usize;
        for character in line.chars() {
            let glyph = self.columns(character, offset);
            match strip.get_mut(x..x.wrapping_add(glyph.len())) {
                // The strip is dark, and `memcpy` is slow to start.
                Some(slots) => slots
                    .iter_mut()
                    .zip(glyph)
                    .for_each(|(slot, byte)| *slot |= byte),
                None => copy_clipped(glyph, x, strip),
            }
            x = x.wrapping_add(advance);
        }
    }
}

#[cold]
fn copy_clipped(glyph: &[u8], x: usize, strip: &mut [u8]) {
    for (column, &byte) in glyph.iter().enumerate() {
        if let Some(slot) = strip.get_mut(x.wrapping_add(column)) {
            *slot = byte;
        }
    }
}

fn glyphs_per_row(font: &MonoFont<'_>) -> u32 {
    font.image
        .size()
        .width
        .checked_div(font.character_size.width)
        .unwrap_or(0)
}

/// Whether a pixel of a glyph is lit. Outside the glyph or the font, it is not.
pub(super) fn glyph_is_lit(font: &MonoFont<'_>, glyph: u32, x: u32, y: u32) -> bool {
    let (size, per_row) = (font.character_size, glyphs_per_row(font));
    if x >= size.width || y >= size.height || per_row == 0 {
        return false;
    }
    let x = glyph % per_row * size.width + x;
    let y = (glyph / per_row)
        .saturating_mul(size.height)
        .saturating_add(y);
    let color = font.image.pixel(Point::new(x as i32, y as i32));
    color.is_some_and(|color| color.is_on())
}

impl<S: Surface> Canvas<'_, S> {
    /// Draws text with its top left corner at `at`, and returns where the next character would go.
    ///
    /// `\n` or `\r\n` starts a new line. Under [`Blend::Copy`] the pixels are those of an
    /// `embedded-graphics` `Text` with a background colour and `Baseline::Top`.
    pub fn text(&mut self, font: &PackedFont<'_>, text: &str, at: Point, blend: Blend) -> Point {
        let height = font.font.character_size.height;
        let (mut start, mut length, mut y) = (0, 0u32, at.y);
        for (index, &byte) in text.as_bytes().iter().enumerate() {
            if byte == b'\n' {
                let ended = text.get(start..index).unwrap_or_default();
                let line = ended.strip_suffix('\r').unwrap_or(ended);
                let kept = length.wrapping_sub((ended.len() - line.len()) as u32);
                self.text_line(font, line, kept, Point::new(at.x, y), blend);
                (start, length, y) = (index + 1, 0, y.saturating_add_unsigned(height));
            } else if byte & 0xC0 != 0x80 {
                // Any byte but a continuation starts a character.
                length = length.wrapping_add(1);
            }
        }
        let line = text.get(start..).unwrap_or_default();
        let width = self.text_line(font, line, length, Point::new(at.x, y), blend);
        Point::new(at.x.saturating_add_unsigned(width), y)
    }

    /// Draws a line of `length` characters a strip at a time, and returns how far it reaches.
    fn text_line(
        &mut self,
        font: &PackedFont<'_>,
        line: &str,
        length: u32,
        at: Point,
        blend: Blend,
    ) -> u32 {
        let size = font.font.character_size;
        let reach = length.saturating_mul(font.advance());
        let xs = clip(
            at.x,
            reach.saturating_sub(font.font.character_spacing),
            self.bounds().0,
        );
        if xs.is_empty() {
            return reach;
        }
        let x = (at.x as usize).wrapping_sub(xs.start);
        let mut strip = Strip::new(xs);
        let (mut row, mut offset) = (0, 0);
        while offset < font.glyph_len {
            font.typeset(line, offset, x, strip.clear());
            let top = at.y.saturating_add(row as i32);
            self.put_strip(&strip, top, row_mask(row, size.height as usize), blend);
            (row, offset) = (row + 8, offset.saturating_add(size.width as usize));
        }
        reach
    }
}
