//! Measuring packed text, and drawing it on a canvas.

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{
    PackedFont,
    font::{Glyphs, Uniform},
    glyph::{Glyph, moved},
    typeface::Typeface,
};
use crate::frame::{
    Bitmap, Blend, Canvas, Surface,
    drawing::{
        canvas::{clip, row_mask},
        strip::{Strip, StripMemory},
    },
};

impl PackedFont<'_> {
    /// Returns the size of the lines that [`Canvas::text`] draws: the width of the widest line,
    /// with no spacing after it, and the height of all lines.
    ///
    /// The width is the sum of the advances. Ink outside them, as in italics, is not counted.
    pub fn measure(&self, text: &str) -> Size {
        let (spacing, line_height) = (self.spacing(), self.line_height());
        let mut size = Size::zero();
        for_each_line(text, |line, length| {
            let width = self.advance(line, length).saturating_sub(spacing);
            size.width = size.width.max(width);
            size.height = size.height.saturating_add(line_height);
        });
        size
    }

    /// Returns the area that the background of one line covers.
    pub(super) fn line_area(&self, line: &str) -> Rectangle {
        let length = line.bytes().filter(|&byte| starts_character(byte)).count();
        let advance = self.advance(line, length as u32);
        let size = Size::new(advance.saturating_sub(self.spacing()), self.line_height());
        Rectangle::new(Point::zero(), size)
    }

    /// Returns how far a line of `length` characters moves the pen.
    #[inline]
    fn advance(&self, line: &str, length: u32) -> u32 {
        match &self.glyphs {
            Glyphs::Uniform(font) if font.widths.is_empty() => {
                length.saturating_mul(font.metrics.size.width.saturating_add(self.spacing()))
            }
            _ => self.proportional_advance(line),
        }
    }

    #[inline(never)]
    fn proportional_advance(&self, line: &str) -> u32 {
        let spacing = self.spacing();
        let add = |sum: u32, advance: u32| sum.saturating_add(advance.saturating_add(spacing));
        match &self.glyphs {
            Glyphs::Uniform(font) => line.chars().fold(0, |sum, character| {
                add(sum, font.width_of(font.index(character)))
            }),
            Glyphs::Ragged(font) => line.chars().fold(0, |sum, character| {
                add(sum, font.glyph(font.index(character)).advance)
            }),
        }
    }

    /// Visits each glyph of a line that starts at `pen`, with the position of its top left pixel.
    fn for_each_glyph(&self, line: &str, mut pen: Point, visit: &mut dyn FnMut(&Glyph<'_>, Point)) {
        for character in line.chars() {
            let glyph = self.glyph(character);
            visit(&glyph, moved(pen, glyph.area.top_left));
            let advance = glyph.advance.saturating_add(self.spacing());
            pen.x = pen.x.saturating_add_unsigned(advance);
        }
    }

    /// Grows an area until it holds all the ink of a line that starts at (0, 0).
    pub(super) fn extend_to_ink(&self, line: &str, area: Rectangle) -> Rectangle {
        let end_of = |corner: Point, size: Size| {
            let x = corner.x.saturating_add_unsigned(size.width);
            Point::new(x, corner.y.saturating_add_unsigned(size.height))
        };
        let (mut start, mut end) = (area.top_left, end_of(area.top_left, area.size));
        self.for_each_glyph(line, Point::zero(), &mut |glyph, corner| {
            if !glyph.area.is_zero_sized() {
                start = start.component_min(corner);
                end = end.component_max(end_of(corner, glyph.area.size));
            }
        });
        Rectangle::new(
            start,
            Size::new(end.x.abs_diff(start.x), end.y.abs_diff(start.y)),
        )
    }

    /// Lights a line that starts at `pen` in `out`, which is eight rows high.
    pub(super) fn paint_line(&self, line: &str, pen: Point, out: &mut [u8]) {
        self.for_each_glyph(line, pen, &mut |glyph, corner| {
            glyph.paint(corner, 0xFF, out)
        });
    }
}

/// Copies the page at `offset` of each glyph into `strip`. The first glyph goes to `x`, which has
/// wrapped around if the line starts to the left of the strip.
#[inline(never)]
fn copy_line(font: &Uniform<'_>, line: &str, offset: usize, mut x: u32, strip: &mut [u8]) {
    for character in line.chars() {
        let glyph = font.index(character);
        let width = font.width_of(glyph);
        if let Some(columns) = font.bytes(glyph, offset, width as usize) {
            match usize::try_from(x).ok().and_then(|x| strip.get_mut(x..)) {
                Some(slots) => add(columns, slots),
                None => copy_clipped(columns, x, strip),
            }
        }
        x = x.wrapping_add(width).wrapping_add(font.metrics.spacing);
    }
}

/// Copies onto zeros with OR, because `memcpy` is slow for a few bytes. Counting down is faster too.
#[inline]
fn add(columns: &[u8], slots: &mut [u8]) {
    for index in (0..columns.len().min(slots.len())).rev() {
        slots[index] |= columns[index];
    }
}

#[cold]
fn copy_clipped(glyph: &[u8], x: u32, strip: &mut [u8]) {
    for (column, &byte) in glyph.iter().enumerate() {
        let index = usize::try_from(x.wrapping_add(column as u32));
        if let Some(slot) = index.ok().and_then(|index| strip.get_mut(index)) {
            *slot = byte;
        }
    }
}

/// In UTF-8, every byte except a continuation byte starts a character.
#[inline]
fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// Visits each line, without its `\n` or `\r\n`, and with its number of characters.
#[inline]
fn for_each_line(text: &str, mut visit: impl FnMut(&str, u32)) {
    let mut start = 0;
    let mut length = 0u32;
    for (index, &byte) in text.as_bytes().iter().enumerate() {
        if byte == b'\n' {
            let ended = text.get(start..index).unwrap_or_default();
            let line = ended.strip_suffix('\r').unwrap_or(ended);
            visit(line, length.wrapping_sub((ended.len() - line.len()) as u32));
            start = index + 1;
            length = 0;
        } else if starts_character(byte) {
            length = length.wrapping_add(1);
        }
    }
    visit(text.get(start..).unwrap_or_default(), length);
}

impl<S: Surface> Canvas<'_, S> {
    /// Draws text with its top left corner at `at`, and returns where the next character would go.
    ///
    /// `\n` or `\r\n` starts a new line. With [`Blend::Copy`], the pixels are those of an
    /// `embedded-graphics` `Text` with a background colour and `Baseline::Top`.
    /// [`PackedFont::measure`] gives the size beforehand.
    pub fn text(&mut self, font: &PackedFont<'_>, text: &str, at: Point, blend: Blend) -> Point {
        let (mut start, mut end) = (at, at);
        for_each_line(text, |line, length| {
            let advance = font.advance(line, length);
            let size = Size::new(advance.saturating_sub(font.spacing()), font.line_height());
            match (&font.glyphs, blend) {
                (Glyphs::Uniform(font), _) => {
                    self.uniform_line(font, line, start, size.width, blend)
                }
                (_, Blend::Copy | Blend::CopyInverted) => {
                    let background = (blend == Blend::CopyInverted).into();
                    let Ok(()) = self.fill_solid(&Rectangle::new(start, size), background);
                }
                _ => {}
            }
            end = Point::new(start.x.saturating_add_unsigned(advance), start.y);
            start.y = start.y.saturating_add_unsigned(size.height);
        });
        // Ink may be outside its own line, so it is drawn after all the backgrounds.
        if let Glyphs::Ragged(_) = font.glyphs {
            self.ragged_ink(font, text, at, blend);
        }
        end
    }

    /// Draws a line that is `width` pixels wide, one strip at a time.
    fn uniform_line(
        &mut self,
        font: &Uniform<'_>,
        line: &str,
        at: Point,
        width: u32,
        blend: Blend,
    ) {
        let size = font.metrics.size;
        let xs = clip(at.x, width, self.bounds().0);
        if xs.is_empty() {
            return;
        }
        let x = (at.x as u32).wrapping_sub(xs.start as u32);
        let mut memory = StripMemory::default();
        let mut strip = Strip::new(xs, &mut memory);
        let (mut row, mut offset) = (0, 0);
        while offset < font.glyph_len {
            copy_line(font, line, offset, x, strip.clear());
            let top = at.y.saturating_add(row as i32);
            self.put_strip(&strip, top, row_mask(row, size.height as usize), blend);
            row += 8;
            offset = offset.saturating_add(size.width as usize);
        }
    }

    #[inline(never)]
    fn ragged_ink(&mut self, font: &PackedFont<'_>, text: &str, mut at: Point, blend: Blend) {
        let blend = match blend {
            Blend::Copy => Blend::Set,
            Blend::CopyInverted => Blend::Clear,
            other => other,
        };
        for_each_line(text, |line, _| {
            if blend == Blend::Xor {
                self.invert_ink(font, line, at);
            } else {
                font.for_each_glyph(line, at, &mut |glyph, corner| {
                    let (width, height) =
                        (glyph.area.size.width as u16, glyph.area.size.height as u16);
                    let bytes = glyph.bytes.get(..Bitmap::packed_len(width, height));
                    if let Some(Ok(bitmap)) = bytes.map(|bytes| Bitmap::new(width, height, bytes)) {
                        self.blit(&bitmap, corner, blend);
                    }
                });
            }
            at.y = at.y.saturating_add_unsigned(font.line_height());
        });
    }

    /// The glyphs are combined first, so that a pixel where they overlap is inverted only once.
    fn invert_ink(&mut self, font: &PackedFont<'_>, line: &str, at: Point) {
        let ink = font.extend_to_ink(line, Rectangle::zero());
        let corner = moved(at, ink.top_left);
        let xs = clip(corner.x, ink.size.width, self.bounds().0);
        if xs.is_empty() {
            return;
        }
        let mut memory = StripMemory::default();
        let mut strip = Strip::new(xs.clone(), &mut memory);
        for y in clip(corner.y, ink.size.height, self.bounds().1).step_by(8) {
            let pen = moved(at, -Point::new(xs.start as i32, y as i32));
            font.paint_line(line, pen, strip.clear());
            self.put_strip(&strip, y as i32, 0xFF, Blend::Xor);
        }
    }
}
