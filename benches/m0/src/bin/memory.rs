//! Measures RAM, and fails if a budget is missed.
#![no_std]
#![no_main]

#[path = "../../../scenes.rs"]
mod scenes;

use core::hint::black_box;

use cortex_m_semihosting::hprintln;
use embedded_graphics::mono_font::ascii::FONT_5X8;
use pmoled::{
    Builder,
    frame::PackedFont,
    panel::{self, ANY_128X64, SSD1306_128X64},
};
use pmoled_m0_bench::{Peer, Sink, lit, meter, report::budget};
use scenes::Scene;

/// The size of what a function returns, without calling it.
fn size<T>(_: impl FnOnce() -> T) -> usize {
    size_of::<T>()
}

#[inline(never)]
fn flush_stack() -> usize {
    let mut oled = lit!(SSD1306_128X64);
    let peak = Scene::ALL.into_iter().map(|scene| {
        scene.draw(1, &mut oled).unwrap();
        meter::stack(black_box(&mut || oled.flush().unwrap()))
    });
    peak.max().unwrap() as usize
}

fn report() {
    let builder = || Builder::new(SSD1306_128X64).i2c(Sink);
    let named = || Builder::new(panel::by_name("SSD1306_128X64").unwrap()).i2c(Sink);
    let shadow = size(|| builder().build());
    let marks = size(|| builder().dirty_marks().build());
    let banded = size(|| builder().banded().build());

    hprintln!("<!-- table: ram -->\n| RAM | Bytes |\n|---|---|");
    for (name, bytes) in [
        ("`ssd1306`", size_of::<Peer>()),
        ("Shadow copy", shadow),
        (
            "`ANY_128X64`, shadow copy",
            size(|| Builder::new(ANY_128X64).i2c(Sink).build()),
        ),
        ("`dirty_marks()`", marks),
        ("`banded()`", banded),
        (
            "25×8 console",
            size(|| builder().console::<25, 8>(&FONT_5X8).build()),
        ),
        ("`by_name`, shadow copy", size(|| named().build())),
        (
            "`by_name`, `dirty_marks()`",
            size(|| named().dirty_marks().build()),
        ),
        ("`PackedFont`, without glyphs", size_of::<PackedFont<'_>>()),
        ("A flush's stack", flush_stack()),
        (
            "A flush's future",
            size_of_val(&builder().build_async().flush()),
        ),
    ] {
        hprintln!("| {} | {} |", name, bytes);
    }
    budget(
        "the display fits its RAM",
        shadow <= 2_304 && marks <= 1_432 && banded <= 362,
    );
}

pmoled_m0_bench::reporting_program!(report);
