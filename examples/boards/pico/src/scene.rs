//! A tumbling cube beside a frame counter, for a 128×64 panel.

use embedded_graphics::{
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_6X10, FONT_9X15_BOLD},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Line, PrimitiveStyle},
    text::Text,
};

/// Draws the whole of one frame. The driver finds what changed.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(glass: &mut D, frame: u32) -> Result<(), D::Error> {
    let pen = PrimitiveStyle::with_stroke(On, 1);
    glass.clear(Off)?;
    // A wrong column offset cuts off one side of the border.
    glass.bounding_box().into_styled(pen).draw(glass)?;

    let corners: [Point; 8] = core::array::from_fn(|index| corner(index, frame));
    for from in 0..8 {
        for axis in [1, 2, 4].into_iter().filter(|axis| from & axis == 0) {
            let edge = Line::new(corners[from], corners[from | axis]);
            edge.into_styled(pen).draw(glass)?;
        }
    }

    let large = MonoTextStyle::new(&FONT_9X15_BOLD, On);
    let small = MonoTextStyle::new(&FONT_6X10, On);
    let digits = [10_000, 1000, 100, 10, 1].map(|place| b'0' + (frame / place % 10) as u8);
    let count = core::str::from_utf8(&digits).unwrap_or_default();
    Text::new("pmoled", Point::new(68, 28), large).draw(glass)?;
    Text::new(count, Point::new(80, 44), small).draw(glass)?;
    Ok(())
}

/// Where a corner is on the screen. The three bits of `index` are its sides.
fn corner(index: usize, frame: u32) -> Point {
    let [x, y, z] = [1, 2, 4].map(|axis| if index & axis == 0 { -256 } else { 256 });
    let (x, z) = turn(x, z, frame.wrapping_mul(2));
    let (y, z) = turn(y, z, frame);
    Point::new(33, 32) + Point::new(x, y) * 72 / (z + 1280)
}

/// Rotates a point by `angle` 256ths of a circle.
fn turn(a: i32, b: i32, angle: u32) -> (i32, i32) {
    let (sin, cos) = (sine(angle), sine(angle.wrapping_add(64)));
    ((a * cos - b * sin) / 256, (a * sin + b * cos) / 256)
}

/// 256 times the sine, by Bhaskara's approximation: the chip has no floating point.
fn sine(angle: u32) -> i32 {
    let along = (angle % 128) as i32;
    let arch = along * (128 - along);
    let size = 1024 * arch / (20_480 - arch);
    if angle % 256 < 128 { size } else { -size }
}
