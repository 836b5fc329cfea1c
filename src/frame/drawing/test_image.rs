//! A picture that reveals wrong settings.

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// A picture, for a panel of any size, that makes a wrong controller, offset, wiring or rotation
/// obvious.
///
/// The correct picture has an unbroken border one pixel wide, a solid triangle in the top left
/// corner, an upright letter F in the middle, and a smooth diagonal that rises from the bottom
/// border to the right one.
///
/// Draw it with `TestImage::new().draw(&mut oled)`, and flush. The
/// [manual](crate::manual::troubleshooting#a-wrong-picture) shows how each fault looks.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct TestImage;

impl TestImage {
    /// Returns the test image.
    pub const fn new() -> Self {
        Self
    }
}

impl Drawable for TestImage {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        let (width, height) = (size.width, size.height);
        target.clear(BinaryColor::Off)?;
        let mut bar = |x: u32, y: u32, width: u32, height: u32| {
            let x = top_left.x.saturating_add_unsigned(x);
            let y = top_left.y.saturating_add_unsigned(y);
            let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
            target.fill_solid(&area, BinaryColor::On)
        };

        bar(0, 0, width, 1)?;
        bar(0, 0, 1, height)?;
        bar(0, height.saturating_sub(1), width, 1)?;
        bar(width.saturating_sub(1), 0, 1, height)?;

        let side = width.min(height);
        for step in 0..side / 4 {
            bar(2, 2 + step, side / 4 - step, 1)?;
        }
        let rise = side / 2;
        for step in 0..rise {
            bar(width - rise + step, height - 1 - step, 1, 1)?;
        }

        let stroke = side / 10;
        let (x, y) = ((width - 3 * stroke) / 2, (height - 5 * stroke) / 2);
        bar(x, y, stroke, 5 * stroke)?;
        bar(x, y, 3 * stroke, stroke)?;
        bar(x, y + 2 * stroke, 2 * stroke, stroke)
    }
}
