//! A display as an `embedded-graphics` target.

use core::convert::Infallible;

use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::Display;
use crate::frame::{
    Buffer, Canvas, Picture, Surface,
    drawing::{canvas, forward_drawing},
};

impl<C, T, B: Buffer, P, M> Display<C, T, B, P, M> {
    /// Returns a canvas for page-packed drawing: bitmaps, packed text, inversion and the raw pages.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
    /// use pmoled::{bitmap, frame::{Bitmap, Blend}};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    ///
    /// const RING: Bitmap<'static> = bitmap!(3, 3, &[0b1110_0000, 0b1010_0000, 0b1110_0000]);
    /// oled.canvas().blit(&RING, Point::new(-1, 6), Blend::Xor);
    /// assert_eq!(oled.pixel(Point::new(1, 8)), Some(BinaryColor::On));
    /// ```
    #[inline]
    pub fn canvas(&mut self) -> Canvas<'_, B::Inner>
    where
        B: Picture,
    {
        Canvas::new(self.buffer.inner_mut(), self.orientation.is_transposed())
    }
}

impl<C, T, B: Buffer<Inner: Surface>, P, M> OriginDimensions for Display<C, T, B, P, M> {
    fn size(&self) -> Size {
        canvas::size(self.buffer.inner(), self.orientation.is_transposed())
    }
}

impl<C, T, B: Picture, P, M> GetPixel for Display<C, T, B, P, M> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        canvas::pixel(self.buffer.inner(), self.orientation.is_transposed(), point)
    }
}

impl<C, T, B: Picture, P, M> DrawTarget for Display<C, T, B, P, M> {
    type Color = BinaryColor;
    type Error = Infallible;

    forward_drawing!(canvas);
}
