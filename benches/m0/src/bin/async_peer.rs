//! The README's program, async, on the `ssd1306` crate.
#![no_std]
#![no_main]

use core::hint::black_box;

use pmoled_m0_bench::{Sink, block_on, draw_hello};
use ssd1306::{I2CDisplayInterface, Ssd1306Async, prelude::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = I2CDisplayInterface::new(Sink);
    let mut oled = Ssd1306Async::new(bus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    black_box(block_on(oled.init()).is_ok());
    loop {
        draw_hello(&mut oled);
        black_box(block_on(oled.flush()).is_ok());
    }
}

pmoled_m0_bench::halt_on_panic!();
