//! Measuring packed text, and drawing it on a canvas.

use embedded_graphics_core::geometry::{Point, Size};

use super::PackedFont;
use crate::frame::{
    Blend, Canvas, Surface,
    drawing::{
        canvas::{clip, row_mask},
        strip::Strip,
    },
};

impl PackedFont<'_> {
    /// The size of what [`Canvas::text`] draws: the width of the widest line, with no spacing
    /// after it, and the height of all lines.
    pub fn measure(&self, text: &str) -> Size {
        let mut size = Size::zero();
        for_each_line(text, |line, length| {
            let width = self
                .reach(line, length)
                .saturating_sub(self.metrics.spacing);
            size.width = size.width.max(width);
            size.height = size.height.saturating_add(self.metrics.size.height);
        });
        size
    }

    /// The distance from the start of a line of `length` characters to the one that would follow.
    #[inline]
    fn reach(&self, line: &str, length: u32) -> u32 {
        match self.is_proportional() {
            true => self.proportional_reach(line),
            false => length.saturating_mul(self.advance(self.metrics.size.width)),
        }
    }

    #[inline(never)]
    fn proportional_reach(&self, line: &str) -> u32 {
        line.chars().fold(0, |reach, character| {
            reach.saturating_add(self.advance(self.width_of(self.glyph(character))))
        })
    }

    /// The distance from a glyph of this width to the next.
    #[inline]
    fn advance(&self, width: u32) -> u32 {
        width.saturating_add(self.metrics.spacing)
    }

    /// Copies one band of each glyph into `strip`, the first at `x`, which may have wrapped below 0.
    #[inline(never)]
    fn typeset(&self, line: &str, offset: usize, mut x: u32, strip: &mut [u8]) {
        for character in line.chars() {
            let glyph = self.glyph(character);
            let width = self.width_of(glyph);
            if let Some(columns) = self.columns(glyph, offset, width as usize) {
                match usize::try_from(x).ok().and_then(|x| strip.get_mut(x..)) {
                    Some(slots) => add(columns, slots),
                    None => copy_clipped(columns, x, strip),
                }
            }
            x = x.wrapping_add(width).wrapping_add(self.metrics.spacing);
        }
    }
}

/// Copies onto dark slots, since `memcpy` is slow to start. Counting down saves two instructions.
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

/// Gives each line, without its `\n` or `\r\n`, and how many characters it has.
#[inline]
fn for_each_line(text: &str, mut visit: impl FnMut(&str, u32)) {
    let (mut start, mut length) = (0, 0u32);
    for (index, &byte) in text.as_bytes().iter().enumerate() {
        if byte == b'\n' {
            let ended = text.get(start..index).unwrap_or_default();
            let line = ended.strip_suffix('\r').unwrap_or(ended);
            visit(line, length.wrapping_sub((ended.len() - line.len()) as u32));
            (start, length) = (index + 1, 0);
        } else if byte & 0xC0 != 0x80 {
            // Any byte but a continuation starts a character.
            length = length.wrapping_add(1);
        }
    }
    visit(text.get(start..).unwrap_or_default(), length);
}

impl<S: Surface> Canvas<'_, S> {
    /// Draws text with its top left corner at `at`, and returns where the next character would go.
    ///
    /// `\n` or `\r\n` starts a new line. Under [`Blend::Copy`] the pixels are those of an
    /// `embedded-graphics` `Text` with a background colour and `Baseline::Top`.
    /// [`PackedFont::measure`] gives the size beforehand.
    pub fn text(&mut self, font: &PackedFont<'_>, text: &str, at: Point, blend: Blend) -> Point {
        let (mut start, mut end) = (at, at);
        for_each_line(text, |line, length| {
            let reach = self.text_line(font, line, length, start, blend);
            end = Point::new(start.x.saturating_add_unsigned(reach), start.y);
            start.y = start.y.saturating_add_unsigned(font.metrics.size.height);
        });
        end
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
        let size = font.metrics.size;
        let reach = font.reach(line, length);
        let width = reach.saturating_sub(font.metrics.spacing);
        let xs = clip(at.x, width, self.bounds().0);
        if xs.is_empty() {
            return reach;
        }
        let x = (at.x as u32).wrapping_sub(xs.start as u32);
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
