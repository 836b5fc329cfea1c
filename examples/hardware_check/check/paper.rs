//! A picture kept with none of the driver's code, to compare the driver's output with.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

pub const WIDTH: u8 = 128;
pub const HEIGHT: u8 = 64;

/// A word for each column, with bit 0 on top.
pub struct Paper([u64; WIDTH as usize]);

impl Paper {
    pub const fn new() -> Self {
        Self([0; WIDTH as usize])
    }

    pub fn column(&self, x: u8) -> u64 {
        self.0[usize::from(x)]
    }

    /// Every pixel, the dark ones too.
    pub fn pixels(&self) -> impl Iterator<Item = Pixel<BinaryColor>> {
        (0..WIDTH).flat_map(move |x| {
            (0..HEIGHT).map(move |y| {
                let lit = self.column(x) >> y & 1 != 0;
                Pixel(Point::new(x.into(), y.into()), lit.into())
            })
        })
    }
}

impl OriginDimensions for Paper {
    fn size(&self) -> Size {
        Size::new(WIDTH.into(), HEIGHT.into())
    }
}

impl DrawTarget for Paper {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let bounds = self.bounding_box();
        for Pixel(point, color) in pixels.into_iter().filter(|pixel| bounds.contains(pixel.0)) {
            let column = &mut self.0[point.x as usize];
            *column = *column & !(1 << point.y) | u64::from(color.is_on()) << point.y;
        }
        Ok(())
    }
}
