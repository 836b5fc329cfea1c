//! A packed console of 16 by 8 characters, which scrolls.
#![no_std]
#![no_main]

use core::fmt::Write;

use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_uno_bench::{Bus, FONT, NoDelay, log_line, measure};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    measure(|| {
        let mut oled = Builder::new(SSD1306_128X64)
            .i2c(Bus)
            .packed_console::<16, 8>(&FONT)
            .build();
        oled.init(&mut NoDelay).ok()?;
        (0..20).try_for_each(|_| oled.write_str(log_line()).ok())
    })
}
