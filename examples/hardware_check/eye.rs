//! An owner who looks at the simulated screen.

use std::{fmt, time::Duration};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::sim::{Glass, Sim};

use crate::check::{Owner, Sight, paper::Paper};

/// Long enough for a scroll to take a few steps, and far too short for half a turn.
const GLANCE: Duration = Duration::from_millis(200);
/// The least ratio of brightness that counts as a clear change.
const CLEARLY: f32 = 2.0;

pub struct Eye {
    sim: Sim,
    /// All that was printed, with the answers.
    pub transcript: String,
    /// The screen at each question, and where in the transcript its answer ends.
    pub looks: Vec<(Glass, usize)>,
}

impl Eye {
    pub fn new(sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            transcript: String::new(),
            looks: Vec::new(),
        }
    }

    fn judge(&self, sight: Sight<'_>, glass: &Glass) -> bool {
        let now = glass.brightness();
        let before = self.looks.last().map_or(0.0, |(last, _)| last.brightness());
        match sight {
            Sight::Picture(picture) => shows(glass, picture.pixels()),
            Sight::UpsideDown(picture) => {
                let turn = |Pixel(point, color)| Pixel(Point::new(127, 63) - point, color);
                shows(glass, picture.pixels().map(turn))
            }
            Sight::Spoiled(picture) => glass.lit_count() > 0 && !shows(glass, picture.pixels()),
            Sight::Dimmer(picture) => shows(glass, picture.pixels()) && now * CLEARLY < before,
            Sight::Brighter(picture) => shows(glass, picture.pixels()) && now > before * CLEARLY,
            Sight::Dark => glass.lit_count() == 0,
            Sight::SlidingSideways(picture) => self.slide(glass, picture).is_some_and(|by| by != 0),
            Sight::SlidingLeft(picture) => self.slide(glass, picture).is_some_and(|by| by < 0),
        }
    }

    /// How far a picture moves to the right in a glance, unless the screen shows something else.
    fn slide(&self, glass: &Glass, picture: &Paper) -> Option<i32> {
        let place = |glass: &Glass| {
            (0..128).find(|columns| {
                let moved = |point: Point| Point::new((point.x + columns) % 128, point.y);
                shows(
                    glass,
                    picture.pixels().map(|pixel| Pixel(moved(pixel.0), pixel.1)),
                )
            })
        };
        self.sim.advance(GLANCE);
        let columns = place(&self.sim.glass())? - place(glass)?;
        Some((columns + 64).rem_euclid(128) - 64)
    }
}

impl Owner for Eye {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        self.transcript += &text.to_string();
    }

    fn sees(&mut self, sight: Sight<'_>) -> bool {
        let glass = self.sim.glass();
        let seen = self.judge(sight, &glass);
        self.transcript += if seen { "y\n" } else { "n\n" };
        self.looks.push((glass, self.transcript.len()));
        seen
    }
}

pub fn shows(glass: &Glass, mut picture: impl Iterator<Item = Pixel<BinaryColor>>) -> bool {
    picture.all(|Pixel(point, color)| glass.is_lit(point.x as u32, point.y as u32) == color.is_on())
}
