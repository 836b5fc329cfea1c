//! A picture that belongs to no display.

use core::convert::Infallible;

use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{Canvas, canvas, forward_drawing, unpack};
use crate::{
    frame::{
        SupportedSize,
        buffers::{
            Pages,
            page::PageMut,
            storage::{Arrays, Grid, bytes},
        },
    },
    panel::Matrix,
};

/// A picture of `W` by `H` page-packed pixels that belongs to no display. Use it for a sprite, or
/// to draw the next frame while the last is being sent.
///
/// [`Canvas::blit_offscreen`] copies it to a display. It is also an `ImageDrawable`, for any
/// other target. It holds only its pixels, with `W` rounded up to 16 and `H` to 8.
#[derive(Debug)]
pub struct Offscreen<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    pub(super) pixels: <Matrix<W, H> as Arrays>::Pixels,
}

impl<const W: usize, const H: usize> Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    /// Returns a blank picture. It is all zeros, so a `static` of it takes no flash.
    #[inline]
    pub const fn new() -> Self {
        Self {
            pixels: Grid::BLANK,
        }
    }

    /// Returns a canvas, for bitmaps, packed text, inversion and the raw pages.
    pub fn canvas(&mut self) -> Canvas<'_, Self> {
        Canvas::new(self, false)
    }
}

impl<const W: usize, const H: usize> Default for Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<const W: usize, const H: usize> Pages for Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    fn width(&self) -> usize {
        W
    }

    fn height(&self) -> usize {
        H
    }

    #[inline]
    fn page(&self, page: usize) -> Option<&[u8]> {
        Some(bytes(self.pixels.row(page)?, W))
    }

    #[inline]
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>> {
        Some(PageMut {
            words: self.pixels.row_mut(page)?,
            columns: W,
            marks: None,
        })
    }
}

impl<const W: usize, const H: usize> OriginDimensions for Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    fn size(&self) -> Size {
        canvas::size(self, false)
    }
}

impl<const W: usize, const H: usize> GetPixel for Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        canvas::pixel(self, false, point)
    }
}

impl<const W: usize, const H: usize> DrawTarget for Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Color = BinaryColor;
    type Error = Infallible;

    forward_drawing!(canvas);
}

impl<const W: usize, const H: usize> ImageDrawable for Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let page = |page| self.page(page).unwrap_or_default();
        unpack::draw_area(self.size(), page, area, target)
    }
}
