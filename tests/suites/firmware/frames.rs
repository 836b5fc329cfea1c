//! Telling which frame of its scene a program had on the glass.

use pmoled::sim::Glass;

use crate::{
    ball,
    check::paper::Paper,
    cube,
    emulator::Bench,
    eye::shows,
    replay::{Replay, replay},
};

#[derive(Clone, Copy)]
pub enum Scene {
    Cube,
    Ball,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Seen {
    Dark,
    Frame(u32),
    Garbled,
}

/// Names each picture by the frame that it equals in every pixel, drawn without the driver.
pub fn seen(replay: &Replay, scene: Scene) -> Vec<Seen> {
    let draw = |frame| {
        let mut paper = Paper::new();
        let Ok(()) = match scene {
            Scene::Cube => cube::draw(&mut paper, frame),
            Scene::Ball => ball::draw(&mut paper, frame),
        };
        paper
    };
    let frames: Vec<Paper> = (0..64).map(draw).collect();
    let name = |glass: &Glass| match frames.iter().position(|paper| shows(glass, paper.pixels())) {
        Some(frame) => Seen::Frame(frame as u32),
        None if glass.lit_count() == 0 => Seen::Dark,
        None => Seen::Garbled,
    };
    replay.pictures.iter().map(name).collect()
}

/// Asserts a clean run: at least five consecutive frames each time that the glass is lit.
/// Returns the first and the last frame of each such stretch.
pub fn stretches(bench: &Bench, scene: Scene) -> Vec<(u32, u32)> {
    let replay = replay(bench, &bench.events());
    let last = replay.pictures.last().unwrap();
    last.save_png(bench.output("png"), 4).unwrap();
    assert_eq!(replay.violations, []);

    let seen = seen(&replay, scene);
    let stretch = |lit: &[Seen]| {
        let Some(&Seen::Frame(first)) = lit.first() else {
            panic!("saw {seen:?}");
        };
        let expected = (first..).map(Seen::Frame).take(lit.len().max(5));
        assert!(expected.eq(lit.iter().copied()), "saw {seen:?}");
        (first, first + lit.len() as u32 - 1)
    };
    assert_eq!(seen[0], Seen::Dark);
    seen[1..].split(|&s| s == Seen::Dark).map(stretch).collect()
}
