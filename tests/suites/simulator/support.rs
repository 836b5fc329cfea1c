//! Shorthand for raw traffic and for comparing pictures.

use std::task::{Context, Waker};
use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use pmoled::sim::{EventKind, Line, Module, Sim, Violation};

pub const ADDRESS: u8 = 0x3C;
pub const SOLOMON_ON: &[u8] = &[0x8D, 0x14, 0xAF];

pub fn command(sim: &Sim, bytes: &[u8]) {
    sim.i2c()
        .write(ADDRESS, &[&[0x00], bytes].concat())
        .unwrap();
}

pub fn data(sim: &Sim, bytes: &[u8]) {
    sim.i2c()
        .write(ADDRESS, &[&[0x40], bytes].concat())
        .unwrap();
}

pub fn write_at(sim: &Sim, page: u8, column: u8, bytes: &[u8]) {
    command(sim, &[0xB0 + page, column & 0x0F, 0x10 + (column >> 4)]);
    data(sim, bytes);
}

pub fn clear(sim: &Sim, pages: u8) {
    (0..pages).for_each(|page| write_at(sim, page, 0, &[0; 128]));
}

/// A lit, blank, upright 128×64 Solomon module in page mode.
pub fn lit(module: Module) -> Sim {
    let sim = Sim::new(module);
    command(&sim, &[0xA1, 0xC8]);
    clear(&sim, 8);
    command(
        &sim,
        if module == Module::SSD1309_128X64 {
            &[0xAF]
        } else {
            SOLOMON_ON
        },
    );
    assert_clean(&sim);
    sim
}

/// Has no symmetry, so that any flip, shift or interleaving shows.
pub fn pattern(x: u32, y: u32) -> bool {
    (x * x + 3 * y * y + x * y + x) % 7 < 3
}

/// Writes `pattern` over the size of the glass, in page mode.
pub fn draw_pattern(sim: &Sim, first_column: u8) {
    let glass = sim.glass();
    for page in 0..glass.height().div_ceil(8) {
        let byte = |x| {
            (0..8)
                .map(|bit| u8::from(pattern(x, page * 8 + bit)) << bit)
                .sum()
        };
        write_at(
            sim,
            page as u8,
            first_column,
            &(0..glass.width()).map(byte).collect::<Vec<_>>(),
        );
    }
}

/// Sends init commands, draws the pattern, and turns the display on.
pub fn bring_up(module: Module, init: &[&[u8]], first_column: u8) -> Sim {
    let sim = Sim::new(module);
    command(&sim, &init.concat());
    draw_pattern(&sim, first_column);
    command(&sim, &[0xAF]);
    sim
}

pub fn positions(sim: &Sim) -> impl Iterator<Item = (u32, u32)> + use<> {
    let (width, height) = (sim.glass().width(), sim.glass().height());
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

pub fn lit_pixels(sim: &Sim) -> Vec<(u32, u32)> {
    let glass = sim.glass();
    positions(sim)
        .filter(|&(x, y)| glass.is_lit(x, y))
        .collect()
}

#[track_caller]
pub fn assert_shows(sim: &Sim, picture: impl Fn(u32, u32) -> bool) {
    let expected: Vec<_> = positions(sim).filter(|&(x, y)| picture(x, y)).collect();
    assert!(lit_pixels(sim) == expected, "{sim:?}\n{:?}", sim.glass());
}

#[track_caller]
pub fn assert_flags(sim: &Sim, expected: &[Violation]) {
    assert_eq!(sim.take_violations(), expected, "{sim:?}");
}

#[track_caller]
pub fn assert_clean(sim: &Sim) {
    assert_flags(sim, &[]);
}

pub fn set(sim: &Sim, line: Line, high: bool) {
    sim.pin(line).set_state(high.into()).unwrap();
}

pub fn wait_ms(sim: &Sim, ms: u64) {
    sim.advance(Duration::from_millis(ms));
}

/// The commands and data that the chip has decoded.
pub fn received(sim: &Sim) -> Vec<EventKind> {
    let kinds = sim.events().into_iter().map(|event| event.kind);
    kinds
        .filter(|kind| matches!(kind, EventKind::Command(_) | EventKind::Data(_)))
        .collect()
}

/// Polls `future` up to `polls` times and drops it. Returns whether it finished.
pub fn poll_and_drop(future: impl Future, polls: usize) -> bool {
    let mut future = std::pin::pin!(future);
    (0..polls).any(|_| {
        future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
            .is_ready()
    })
}

/// Packs 9-bit words into bytes, padded with zero bits.
pub fn pack(words: &[u16]) -> Vec<u8> {
    let bits: Vec<u8> = words
        .iter()
        .flat_map(|word| (0..9).rev().map(move |bit| (word >> bit & 1) as u8))
        .collect();
    bits.chunks(8)
        .map(|bits| (0..).zip(bits).map(|(i, bit)| bit << (7 - i)).sum())
        .collect()
}
