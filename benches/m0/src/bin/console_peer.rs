//! The `ssd1306` crate's terminal, which only calls `write_str`.
#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use pmoled_m0_bench::Sink;
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = I2CDisplayInterface::new(Sink);
    let mut oled =
        Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0).into_terminal_mode();
    black_box(oled.init().is_ok());
    loop {
        black_box(oled.write_str(black_box("Hello\n")).is_ok());
    }
}

pmoled_m0_bench::halt_on_panic!();
