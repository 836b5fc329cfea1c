//! A clock over a bar that runs down, for a 128×32 panel.

use core::fmt::Write;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use heapless::String;

/// Draws the whole picture. The driver finds what changed.
pub fn draw<D>(glass: &mut D, millis: u64, percent: u32) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let (hours, minutes) = (millis / 3_600_000 % 100, millis / 60_000 % 60);
    let (seconds, tenths) = (millis / 1000 % 60, millis / 100 % 10);
    let mut time = String::<10>::new();
    write!(time, "{hours:02}:{minutes:02}:{seconds:02}.{tenths}").expect("ten characters fit");

    glass.clear(Off)?;
    let font = MonoTextStyle::new(&FONT_10X20, On);
    Text::new(&time, Point::new(14, 16), font).draw(glass)?;
    Rectangle::new(Point::new(12, 23), Size::new(104, 8))
        .into_styled(PrimitiveStyle::with_stroke(On, 1))
        .draw(glass)?;
    let bar = Rectangle::new(Point::new(14, 25), Size::new(percent, 4));
    glass.fill_solid(&bar, On)
}
