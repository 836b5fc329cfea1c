//! A temperature over a chart of its past, for a 128×64 panel.

use core::fmt::Write;

use embedded_graphics::{
    mono_font::{MonoTextStyle, iso_8859_1::FONT_10X20},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Text},
};
use heapless::String;

/// A reading for each column, oldest first, in tenths of a degree.
pub struct Chart([Option<i32>; 128]);

impl Chart {
    pub const fn new() -> Self {
        Self([None; 128])
    }

    pub fn push(&mut self, reading: Option<i32>) {
        self.0.copy_within(1.., 0);
        self.0[127] = reading;
    }

    /// Draws the whole picture. The driver finds what changed.
    pub fn draw<D: DrawTarget<Color = BinaryColor>>(&self, glass: &mut D) -> Result<(), D::Error> {
        let mut label = String::<16>::new();
        match self.0[127] {
            Some(tenths) => {
                let (sign, size) = (if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs());
                write!(label, "{sign}{}.{}°C", size / 10, size % 10)
            }
            None => write!(label, "no sensor"),
        }
        .expect("any i32 fits");

        glass.clear(Off)?;
        let font = MonoTextStyle::new(&FONT_10X20, On);
        Text::with_alignment(&label, Point::new(64, 15), font, Alignment::Center).draw(glass)?;

        let readings = self.0.iter().flatten().copied();
        let low = readings.clone().min().unwrap_or(0);
        // At least four degrees, so that noise does not fill the chart.
        let span = (readings.max().unwrap_or(0) - low).max(40);
        for (x, reading) in (0..).zip(self.0) {
            let height = reading.map_or(0, |tenths| 2 + (tenths - low) * 40 / span);
            let bar = Rectangle::new(Point::new(x, 64 - height), Size::new(1, height as u32));
            glass.fill_solid(&bar, On)?;
        }
        Ok(())
    }
}
