//! The Clock scene in any text style. The scenes' own text has a background colour, and most
//! programs' text has none.

use embedded_graphics::{
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_6X10, FONT_10X20},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text, renderer::TextRenderer},
};

use crate::scenes::{digits, rect};

/// Where the time is drawn.
pub const TIME_AREA: Rectangle = Rectangle::new(Point::new(24, 22), Size::new(80, 20));

/// The clock with the text that the README's program uses.
pub const ORDINARY: Clock<MonoTextStyle<'static, BinaryColor>> = Clock {
    small: MonoTextStyle::new(&FONT_6X10, On),
    large: MonoTextStyle::new(&FONT_10X20, On),
};

/// The styles of the scene's two sizes of text.
#[derive(Clone, Copy)]
pub struct Clock<S> {
    pub small: S,
    pub large: S,
}

impl<S: TextRenderer<Color = BinaryColor> + Copy> Clock<S> {
    /// Draws the pixels that `Scene::Clock` draws for frame `n`.
    pub fn draw<D: DrawTarget<Color = BinaryColor>>(
        self,
        n: u32,
        d: &mut D,
    ) -> Result<(), D::Error> {
        let ([m1, m0], [s1, s0]) = (digits(34 + n / 60), digits(n % 60));
        let time = [b'1', b'2', b':', m1, m0, b':', s1, s0];
        let time = core::str::from_utf8(&time).unwrap_or_default();
        let text = |string, at, style| Text::with_baseline(string, at, style, Baseline::Top);

        d.clear(Off)?;
        text("Greenhouse    21.5 C", Point::new(2, 0), self.small).draw(d)?;
        d.fill_solid(&rect(0, 12, 128, 1), On)?;
        text(time, TIME_AREA.top_left, self.large).draw(d)?;
        text("RH 48%    fan: auto", Point::new(2, 54), self.small).draw(d)?;
        Ok(())
    }
}
