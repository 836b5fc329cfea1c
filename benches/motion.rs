//! More workloads, for the hard cases of a flush. Each clears and redraws the screen.

use embedded_graphics::{
    mono_font::ascii::FONT_6X10,
    pixelcolor::BinaryColor::{self, On},
    prelude::*,
};

use crate::scenes::{bounce, rect, text};

/// One animation, counted as a `Scene` is.
#[derive(Clone, Copy, Debug)]
pub enum Motion {
    /// Two dozen single pixels that drift.
    Dots,
    /// A few thin bars that move.
    Bars,
    /// The whole screen turns on and off: the most to send for the least drawing.
    Blink,
    /// A list that fills the screen, and glides up by this many rows a frame.
    List(u32),
}

impl Motion {
    /// Every animation, in report order.
    pub const ALL: [Self; 5] = [
        Self::Dots,
        Self::Bars,
        Self::Blink,
        Self::List(1),
        Self::List(3),
    ];

    /// Draws frame `n`.
    pub fn draw<D: DrawTarget<Color = BinaryColor>>(
        self,
        n: u32,
        d: &mut D,
    ) -> Result<(), D::Error> {
        d.clear((matches!(self, Self::Blink) && n % 2 == 1).into())?;
        match self {
            Self::Blink => Ok(()),
            Self::Dots => dots(n, d),
            Self::Bars => bars(n, d),
            Self::List(rows) => list(n * rows, d),
        }
    }

    /// What a program would give to `hint_scroll`.
    pub fn rows_moved(self) -> i32 {
        match self {
            Self::List(rows) => rows as i32,
            Self::Dots | Self::Bars | Self::Blink => 0,
        }
    }
}

fn dots<D: DrawTarget<Color = BinaryColor>>(n: u32, d: &mut D) -> Result<(), D::Error> {
    (0..24).try_for_each(|dot| {
        let (x, y) = (dot * 37 + n * (1 + dot % 3), dot * 23 + n * (dot % 2));
        Pixel(Point::new(x as i32 % 128, y as i32 % 64), On).draw(d)
    })
}

fn bars<D: DrawTarget<Color = BinaryColor>>(n: u32, d: &mut D) -> Result<(), D::Error> {
    (0..4).try_for_each(|bar| {
        let x = bounce(bar * 33 + n * (1 + bar % 2), 126);
        d.fill_solid(&rect(x, 3 * bar as i32, 2, 64 - 7 * bar), On)
    })
}

fn list<D: DrawTarget<Color = BinaryColor>>(top: u32, d: &mut D) -> Result<(), D::Error> {
    const ITEMS: [&[u8]; 7] = [
        b"Kitchen       21.5 C",
        b"Greenhouse    28.0 C",
        b"Cellar humidity 71 %",
        b"Wind     NW  14 km/h",
        b"Rain today    3.2 mm",
        b"Battery       3.94 V",
        b"Uplink    -67 dBm ok",
    ];
    (top / 10..=(top + 63) / 10).try_for_each(|item| {
        let y = (item * 10) as i32 - top as i32;
        text(ITEMS[item as usize % ITEMS.len()], 4, y, &FONT_6X10, On, d)
    })
}
