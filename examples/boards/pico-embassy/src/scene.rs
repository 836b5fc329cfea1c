//! A bouncing ball under a title, for a 128×64 panel.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};

/// Draws the whole of one frame. The driver finds what changed.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(glass: &mut D, frame: u32) -> Result<(), D::Error> {
    glass.clear(Off)?;
    // A wrong column offset cuts off one side of the border.
    let pen = PrimitiveStyle::with_stroke(On, 1);
    glass.bounding_box().into_styled(pen).draw(glass)?;
    let font = MonoTextStyle::new(&FONT_6X10, On);
    Text::new("pmoled on embassy", Point::new(13, 10), font).draw(glass)?;

    let corner = Point::new(2 + 2 * bounce(frame, 56), 14 + bounce(frame, 36));
    Circle::new(corner, 12)
        .into_styled(PrimitiveStyle::with_fill(On))
        .draw(glass)
}

/// Counts from 0 up to `span` and down again.
fn bounce(frame: u32, span: u32) -> i32 {
    (span - span.abs_diff(frame % (2 * span))) as i32
}
