//! Reading the glyphs of a `MonoFont`, which offers them only one pixel at a time.

use core::convert::Infallible;

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::typeface::{Metrics, Part, Typeface};

/// Every font of `embedded-graphics` has this many glyphs in a row of its image.
const USUAL_ACROSS: u32 = 16;

#[inline]
pub fn metrics(font: &MonoFont<'_>) -> Metrics {
    let (image, size) = (font.image.size(), font.character_size);
    let across = image.width.checked_div(size.width).unwrap_or(0);
    let down = image.height.checked_div(size.height).unwrap_or(0);
    // The product overflows only for an image of 512 MB. A check would link a 64-bit multiply.
    Metrics {
        size,
        spacing: font.character_spacing,
        glyphs: across.wrapping_mul(down).try_into().unwrap_or(usize::MAX),
    }
}

impl Typeface for MonoFont<'_> {
    fn index(&self, character: char) -> usize {
        self.glyph_mapping.index(character)
    }

    fn paint(&self, glyph: usize, part: &Part, out: &mut [u8]) {
        let Some((left, top)) = corner(self, glyph) else {
            return;
        };
        let columns = self.character_size.width.saturating_sub(part.left as u32);
        let columns = out.len().min(columns.try_into().unwrap_or(usize::MAX));
        let area = Rectangle::new(
            Point::new(
                left.saturating_add(part.left as u32) as i32,
                top.saturating_add(part.top as u32) as i32,
            ),
            Size::new(columns as u32, part.rows as u32),
        );
        let mut band = Band {
            columns: out.get_mut(..columns).unwrap_or_default(),
            bit: part.bit,
        };
        // An area that is outside the image draws nothing.
        let Ok(()) = self.image.draw_sub_image(&mut band, &area);
    }
}

/// Receives the pixels of a part of a glyph as a stream, which is faster than reading each one.
struct Band<'a> {
    columns: &'a mut [u8],
    /// The bit that the top row goes to.
    bit: usize,
}

impl OriginDimensions for Band<'_> {
    fn size(&self) -> Size {
        Size::new(self.columns.len() as u32, (8 - self.bit) as u32)
    }
}

impl DrawTarget for Band<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(at, color) in pixels {
            if self.bounding_box().contains(at) {
                self.columns[at.x as usize] |=
                    u8::from(color.is_on()) << (self.bit + at.y as usize);
            }
        }
        Ok(())
    }

    /// The area is the one that `paint` asked for, moved to the origin.
    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let mut colors = colors.into_iter();
        for row in self.bit..self.bit + area.size.height as usize {
            for slot in &mut *self.columns {
                if colors.next() == Some(BinaryColor::On) {
                    *slot |= 1 << row;
                }
            }
        }
        Ok(())
    }
}

/// Returns where a glyph begins in the font's image.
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
    // This check replaces `checked_mul`, which would link a 64-bit multiply.
    let in_image = down < font.image.size().height;
    in_image.then_some((
        (glyph - down * across) * size.width,
        down.wrapping_mul(size.height),
    ))
}
