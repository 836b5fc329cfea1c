//! Reading the glyphs of a `MonoFont`, which gives them out only a pixel at a time.

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
};

use super::typeface::{Metrics, Part, Typeface};

impl Typeface for MonoFont<'_> {
    fn metrics(&self) -> Metrics {
        let (image, size) = (self.image.size(), self.character_size);
        let across = image.width.checked_div(size.width).unwrap_or(0);
        let down = image.height.checked_div(size.height).unwrap_or(0);
        Metrics {
            size,
            spacing: self.character_spacing,
            glyphs: across.saturating_mul(down).try_into().unwrap_or(usize::MAX),
        }
    }

    fn index(&self, character: char) -> usize {
        self.glyph_mapping.index(character)
    }

    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]) {
        // The copy is one that `out` cannot alias, so that its fields stay in registers.
        let (image, size) = (self.image, self.character_size);
        let across = image.size().width.checked_div(size.width).unwrap_or(0);
        let Some(down) = (glyph as u32).checked_div(across) else {
            return;
        };
        let left = (glyph as u32 - down * across) * size.width;
        let top = down.saturating_mul(size.height);
        let columns = (size.width as usize).saturating_sub(part.left);
        let columns = columns.min(out.len());
        for row in 0..part.rows {
            let y = top.saturating_add((part.top + row) as u32) as i32;
            let bit = 1 << (part.bit + row);
            let mut x = left.wrapping_add(part.left as u32) as i32;
            for slot in out.get_mut(..columns).unwrap_or_default() {
                if image.pixel(Point::new(x, y)).is_some_and(|c| c.is_on()) {
                    *slot |= bit;
                }
                x = x.wrapping_add(1);
            }
        }
    }
}
