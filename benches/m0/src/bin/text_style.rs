//! Counts the instructions of the Clock scene in text with no background, and fails if a budget is
//! missed.
#![no_std]
#![no_main]

#[path = "../../../clock.rs"]
mod clock;
#[expect(dead_code, reason = "the ten scenes are played elsewhere")]
#[path = "../../../scenes.rs"]
mod scenes;

use clock::{Clock, ORDINARY};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    mono_font::ascii::{FONT_6X10, FONT_10X20},
    pixelcolor::BinaryColor::{self, On},
    text::renderer::TextRenderer,
};
use pmoled::{
    frame::{PackedFont, PackedTextStyle},
    panel::SSD1306_128X64,
};
use pmoled_m0_bench::{lit, play_scene, report::budget};

/// The instructions of a frame, with its flush.
#[inline(never)]
fn count<S: TextRenderer<Color = BinaryColor> + Copy>(clock: Clock<S>) -> u32 {
    play_scene!(lit!(SSD1306_128X64), clock).total()
}

#[inline(never)]
fn report_clock() {
    let mut small = [0; PackedFont::storage_len(&FONT_6X10, 96)];
    let mut large = [0; PackedFont::storage_len(&FONT_10X20, 96)];
    let small = PackedFont::new(&FONT_6X10, &mut small).unwrap();
    let large = PackedFont::new(&FONT_10X20, &mut large).unwrap();
    let packed = count(Clock {
        small: PackedTextStyle::new(&small, On),
        large: PackedTextStyle::new(&large, On),
    });
    let plain = count(ORDINARY);
    hprintln!(
        "Clock: {} with `PackedTextStyle`, {} with `MonoTextStyle`",
        packed,
        plain
    );
    budget(
        "Clock in a `PackedTextStyle` takes 45,000 instructions",
        packed <= 45_000,
    );
    budget(
        "Clock in a `MonoTextStyle` takes 283,000 instructions",
        plain <= 283_000,
    );
}

pmoled_m0_bench::reporting_program!(report_clock);
