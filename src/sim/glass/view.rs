//! Rotates the simulated panel, and draws it on an `embedded-graphics` target.

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

use super::Glass;

impl Glass {
    /// Returns the panel as it looks after this many counterclockwise quarter turns.
    ///
    /// Pass the display's rotation to see its picture upright: 1 for `Deg90`, 2 for `Deg180`, and
    /// 3 for `Deg270`.
    ///
    /// ```
    /// use pmoled::{Builder, Oled, Rotation, panel, sim::{Module, Sim}};
    ///
    /// let sim = Sim::new(Module::SH1107_64X128);
    /// let rotation = Rotation::Deg90;
    /// let mut oled = Builder::new(panel::SH1107_64X128).i2c(sim.i2c()).rotation(rotation).build();
    /// oled.set_pixel(100, 5, true);
    /// oled.init(&mut sim.delay())?;
    /// assert!(sim.glass().rotated_left(rotation as u32).is_lit(100, 5));
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    #[must_use]
    #[doc(alias = "rotate", alias = "upright")]
    pub fn rotated_left(&self, quarter_turns: u32) -> Self {
        (0..quarter_turns % 4).fold(self.clone(), |panel, _| panel.rotated_left_once())
    }

    fn rotated_left_once(&self) -> Self {
        let mut rotated = Self::blank(self.height, self.width);
        rotated.brightness = self.brightness;
        for (x, y) in self.positions().filter(|&(x, y)| self.is_lit(x, y)) {
            let (column, row) = (y as usize, self.width - 1 - x as usize);
            rotated.pixels[row / 8 * rotated.width + column] |= 1 << (row % 8);
        }
        rotated
    }

    fn positions(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..self.height()).flat_map(|y| (0..self.width()).map(move |x| (x, y)))
    }
}

impl OriginDimensions for Glass {
    fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }
}

/// Draws every pixel, lit or not, with the top left corner at the target's origin.
impl Drawable for Glass {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let colors = self.positions().map(|(x, y)| self.is_lit(x, y).into());
        target.fill_contiguous(&self.bounding_box(), colors)
    }
}
