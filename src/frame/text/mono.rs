//! Reading the glyphs of a `MonoFont`, which gives them out only a pixel at a time.

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
};

use super::typeface::{Metrics, Part, Typeface};

/// The glyphs in a row of the image, in every font of `embedded-graphics`.
const USUAL_ACROSS: u32 = 16;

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
        let Some((left, top)) = corner(self, glyph) else {
            return;
        };
        // The copy is one that `out` cannot alias, so that its fields stay in registers.
        let image = self.image;
        let (size, right) = (image.size(), left + self.character_size.width);
        // Clipped here as `pixel` would clip, so that the compiler drops its checks from the loop.
        let clip = |start: u32, end: u32, limit: u32| {
            (start as i32).max(0)..(end as i32).min(limit as i32)
        };
        let xs = clip(left.saturating_add(part.left as u32), right, size.width);
        let top = top.saturating_add(part.top as u32);
        let mut bit = 1 << part.bit;
        for y in clip(top, top.saturating_add(part.rows as u32), size.height) {
            for (x, slot) in xs.clone().zip(&mut *out) {
                if image
                    .pixel(Point::new(x, y))
                    .is_some_and(|color| color.is_on())
                {
                    *slot |= bit;
                }
            }
            bit <<= 1;
        }
    }
}

/// Where a glyph begins in the font's image.
fn corner(font: &MonoFont<'_>, glyph: usize) -> Option<(u32, u32)> {
    let (glyph, size) = (u32::try_from(glyph).ok()?, font.character_size);
    let width = font.image.size().width;
    // On a core that cannot divide, the general case costs as much as a dozen pixels.
    let (across, down) = if width / USUAL_ACROSS == size.width && width % USUAL_ACROSS == 0 {
        (USUAL_ACROSS, glyph / USUAL_ACROSS)
    } else {
        let across = width.checked_div(size.width)?;
        (across, glyph.checked_div(across)?)
    };
    Some((
        (glyph - down * across) * size.width,
        down.checked_mul(size.height)?,
    ))
}
