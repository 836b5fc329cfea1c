//! Checks of every buffer on one panel, and the profiles under them.

use std::{collections::HashSet, time::Duration};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use pmoled::{
    Builder, Care, Mirror, PixelShift, Progress, Rotation, TestImage,
    frame::SupportedSize,
    panel::{self, Matrix},
    sim::{Module, Sim},
};

use super::{blank_model, dots};
use crate::support::{AnyPanel, cost};

/// Between them they swap the axes, and flip each alone and both.
const ORIENTATIONS: [(Rotation, Mirror); 4] = [
    (Rotation::Deg0, Mirror::None),
    (Rotation::Deg90, Mirror::None),
    (Rotation::Deg180, Mirror::None),
    (Rotation::Deg270, Mirror::None),
];

pub struct Case<const W: usize, const H: usize>(pub AnyPanel<W, H>, pub Module);

impl<const W: usize, const H: usize> Case<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    pub fn check_every_buffer(&self) {
        self.check_shadow(ORIENTATIONS.into_iter());
        self.check_shift();
        self.check_bands();
        self.check_console();
    }

    /// A whole picture, then parts of it: a few bytes at a time, and under a scroll hint.
    pub fn check_shadow(&self, orientations: impl Iterator<Item = (Rotation, Mirror)>) {
        let sim = Sim::new(self.1);
        let mut oled = Builder::new(self.0).i2c(sim.i2c()).build();
        oled.init(&mut sim.delay()).unwrap();
        for orientation in orientations {
            let mut model = blank_model(&sim, orientation);
            oled.set_rotation(model.rotation);
            oled.set_mirror(model.mirror);
            TestImage::new().draw(&mut oled).unwrap();
            TestImage::new().draw(&mut model).unwrap();
            for seed in 0..3 {
                // The hint is wrong, and must do no harm.
                oled.hint_scroll(seed as i32 / 2 * 5);
                oled.draw_iter(dots(model.size(), seed)).unwrap();
                model.draw_iter(dots(model.size(), seed)).unwrap();
                let budget = if seed == 1 { 20 } else { usize::MAX };
                assert!((0..100).any(|_| oled.flush_within(budget).unwrap() == Progress::Done));
                model.assert_shown(&sim, (self.1, orientation, seed));
            }
        }
    }

    /// Dirty marks, under a pixel shift that visits each of its nine places.
    fn check_shift(&self) {
        const TICK: Duration = Duration::from_secs(1);
        let sim = Sim::new(self.1);
        let mut model = blank_model(&sim, ORIENTATIONS[2]);
        let mut oled = Builder::new(self.0)
            .i2c(sim.i2c())
            .rotation(model.rotation)
            .dirty_marks()
            .panel_care(Care::new().shift_every(TICK, PixelShift::One))
            .build();
        oled.init(&mut sim.delay()).unwrap();
        let places = || (-1..=1).flat_map(|dx| (-1..=1).map(move |dy| (dx, dy)));
        let mut visited = HashSet::new();
        for step in 0..36 {
            oled.draw_iter(dots(model.size(), step)).unwrap();
            model.draw_iter(dots(model.size(), step)).unwrap();
            // Every other step sends only what was drawn.
            oled.tend(TICK * (step % 2) as u32, &mut sim.delay())
                .unwrap();
            let (glass, lit) = (sim.glass(), model.on_glass());
            let matches = |&(dx, dy): &(i32, i32)| {
                let shown = |&&(x, y): &&(i32, i32)| glass.is_lit((x + dx) as u32, (y + dy) as u32);
                lit.iter().filter(shown).count()
            };
            let (dx, dy) = places().max_by_key(matches).unwrap();
            model.assert_shown_moved(&sim, |(x, y)| Some((x + dx, y + dy)), (self.1, step));
            visited.insert((dx, dy));
        }
        assert_eq!(visited.len(), 9);
    }

    fn check_bands(&self) {
        let sim = Sim::new(self.1);
        let mut oled = Builder::new(self.0).i2c(sim.i2c()).banded().build();
        oled.init(&mut sim.delay()).unwrap();
        for orientation in ORIENTATIONS {
            let mut model = blank_model(&sim, orientation);
            oled.set_rotation(model.rotation);
            // The first after a rotation covers all of RAM, and the second only the panel.
            for seed in 0..2 {
                let dots = dots(model.size(), seed);
                oled.draw_bands(|canvas| canvas.draw_iter(dots.clone()))
                    .unwrap();
                model.clear(BinaryColor::Off).unwrap();
                model.draw_iter(dots).unwrap();
                model.assert_shown(&sim, (self.1, orientation, "bands"));
            }
        }
    }

    /// Prints until the text has scrolled.
    fn check_console(&self) {
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        for orientation in ORIENTATIONS {
            let sim = Sim::new(self.1);
            let mut model = blank_model(&sim, orientation);
            let mut oled = Builder::new(self.0)
                .i2c(sim.i2c())
                .rotation(model.rotation)
                .console::<26, 16>(&FONT_6X10)
                .build();
            oled.init(&mut sim.delay()).unwrap();
            let (columns, lines) = oled.console_size();
            assert_eq!(lines as i32, model.extent().1 / 10);
            let letter = |index: usize| char::from(b'A' + (index % 26) as u8);
            let text = |line: usize| (line..line + columns - line % 2).map(letter).collect();
            let printed: Vec<String> = (0..lines + 3).map(text).collect();
            for line in &printed {
                write!(oled, "\n{line}").unwrap();
            }
            Text::with_baseline(
                &printed[3..].join("\n"),
                Point::zero(),
                style,
                Baseline::Top,
            )
            .draw(&mut model)
            .unwrap();
            model.assert_shown(&sim, (self.1, orientation, "console"));
        }
    }

    /// What a picture that glides up by a row costs, with a hint and without.
    pub fn glide_costs(&self) -> [u64; 2] {
        [1, 0].map(|hint| {
            let sim = Sim::new(self.1);
            let mut oled = Builder::new(self.0).i2c(sim.i2c()).build();
            let mut model = blank_model(&sim, ORIENTATIONS[0]);
            let bar = |top| Rectangle::new(Point::new(0, top), Size::new(W as u32, 9));
            oled.fill_solid(&bar(12), BinaryColor::On).unwrap();
            oled.init(&mut sim.delay()).unwrap();
            oled.clear(BinaryColor::Off).unwrap();
            oled.fill_solid(&bar(11), BinaryColor::On).unwrap();
            model.fill_solid(&bar(11), BinaryColor::On).unwrap();
            oled.hint_scroll(hint);
            let (bytes, result) = cost(&sim, || oled.flush());
            result.unwrap();
            model.assert_shown(&sim, (self.1, hint));
            bytes
        })
    }
}

macro_rules! case {
    ($name:ident) => {
        Case(panel::$name.dynamic(), Module::$name)
    };
}

#[test]
fn every_buffer_works_on_twenty_pages() {
    case!(SH1108_160X160).check_every_buffer();
    case!(SH1108_128X160).check_every_buffer();
    case!(SH1108_64X160).check_every_buffer();
}

#[test]
fn every_buffer_works_on_the_other_profiles() {
    case!(SH1107_80X128).check_every_buffer();
    case!(SSD1305_128X32).check_every_buffer();
    case!(SSD1309_128X64_COLUMN_2).check_every_buffer();
    case!(SSD1312_128X64).check_every_buffer();
    case!(CH1115_128X64).check_every_buffer();
    case!(CH1116_128X64).check_every_buffer();
}

#[test]
fn a_scroll_hint_helps_unless_columns_are_scanned() {
    for [hinted, plain] in [
        case!(SSD1305_128X32).glide_costs(),
        case!(SSD1309_128X64_COLUMN_2).glide_costs(),
        case!(SSD1312_128X64).glide_costs(),
        case!(CH1115_128X64).glide_costs(),
        case!(CH1116_128X64).glide_costs(),
    ] {
        assert!(hinted < plain * 2 / 3, "{hinted} against {plain}");
    }
    for [hinted, plain] in [
        case!(SH1107_80X128).glide_costs(),
        case!(SH1108_160X160).glide_costs(),
    ] {
        assert_eq!(hinted, plain);
    }
}
