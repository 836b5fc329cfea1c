//! A console of 25 by 8 characters that only calls `write_str`.
#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use embedded_graphics::mono_font::ascii::FONT_5X8;
use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_m0_bench::{NoDelay, Sink};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut oled = Builder::new(SSD1306_128X64)
        .i2c(Sink)
        .console::<25, 8>(&FONT_5X8)
        .build();
    black_box(oled.power_on(&mut NoDelay).is_ok());
    loop {
        black_box(oled.write_str(black_box("Hello\n")).is_ok());
    }
}

pmoled_m0_bench::halt_on_panic!();
