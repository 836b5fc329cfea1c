//! A console of 25 by 8 characters in a `MonoFont`, which scrolls.
#![no_std]
#![no_main]

use core::fmt::Write;

use embedded_graphics::mono_font::ascii::FONT_5X8;
use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_uno_bench::{Bus, NoDelay, log_line, measure};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    measure(|| {
        let mut oled = Builder::new(SSD1306_128X64)
            .i2c(Bus)
            .console::<25, 8>(&FONT_5X8)
            .build();
        oled.init(&mut NoDelay).ok()?;
        (0..20).try_for_each(|_| oled.write_str(log_line()).ok())
    })
}
