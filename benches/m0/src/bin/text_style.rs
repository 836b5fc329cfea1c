//! Counts the instructions of the Clock scene in text with no background, and fails if a budget is
//! missed.
#![no_std]
#![no_main]

use cortex_m_semihosting::hprintln;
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
use pmoled::{
    Display,
    frame::{PackedFont, PackedTextStyle},
    panel::SSD1306_128X64,
};
use pmoled_m0_bench::{
    lit,
    report::{budget, play},
};

/// The Clock scene with its flush, in text that has no background.
#[inline(never)]
fn clock<S: TextRenderer<Color = BinaryColor> + Copy>(small: S, large: S) -> u32 {
    let draw = |n: u32, oled: &mut Display<_, _, _>| {
        let mut time = *b"12:34:00";
        time[4] += (n / 60) as u8;
        time[6] += (n % 60 / 10) as u8;
        time[7] += (n % 10) as u8;
        let time = core::str::from_utf8(&time).unwrap();
        let Ok(()) = oled.clear(Off);
        let Ok(()) = oled.fill_solid(&Rectangle::new(Point::new(0, 12), Size::new(128, 1)), On);
        for (text, x, y, style) in [
            ("Greenhouse    21.5 C", 2, 0, small),
            (time, 24, 22, large),
            ("RH 48%    fan: auto", 2, 54, small),
        ] {
            let Ok(_) =
                Text::with_baseline(text, Point::new(x, y), style, Baseline::Top).draw(oled);
        }
    };
    play(&mut lit!(SSD1306_128X64), 60, draw, |oled| {
        oled.flush().unwrap()
    })
    .total()
}

#[inline(never)]
fn report_clock() {
    let mut small = [0; PackedFont::storage_len(&FONT_6X10, 96)];
    let mut large = [0; PackedFont::storage_len(&FONT_10X20, 96)];
    let small = PackedFont::new(&FONT_6X10, &mut small).unwrap();
    let large = PackedFont::new(&FONT_10X20, &mut large).unwrap();
    let packed = clock(
        PackedTextStyle::new(&small, On),
        PackedTextStyle::new(&large, On),
    );
    let plain = clock(
        MonoTextStyle::new(&FONT_6X10, On),
        MonoTextStyle::new(&FONT_10X20, On),
    );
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
