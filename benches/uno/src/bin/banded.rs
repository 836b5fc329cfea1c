//! A display that holds one page.
#![no_std]
#![no_main]

use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_uno_bench::{Bus, NoDelay, draw, measure};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    measure(|| {
        let mut oled = Builder::new(SSD1306_128X64).i2c(Bus).banded().build();
        oled.init(&mut NoDelay).ok()?;
        (0..20).try_for_each(|frame| oled.draw_bands(|canvas| draw(frame, canvas)).ok())
    })
}
