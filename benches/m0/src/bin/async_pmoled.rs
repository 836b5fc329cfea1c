//! The README's program, async.
#![no_std]
#![no_main]

use core::hint::black_box;

use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_m0_bench::{NoDelay, Sink, block_on, draw_hello};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut oled = Builder::new(SSD1306_128X64).i2c(Sink).build_async();
    black_box(block_on(oled.power_on(&mut NoDelay)).is_ok());
    loop {
        draw_hello(&mut oled);
        black_box(block_on(oled.flush()).is_ok());
    }
}

pmoled_m0_bench::halt_on_panic!();
