//! A display with one copy of the picture.
#![no_std]
#![no_main]

use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_uno_bench::{Bus, NoDelay, draw, measure};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    measure(|| {
        let mut oled = Builder::new(SSD1306_128X64).i2c(Bus).dirty_marks().build();
        oled.init(&mut NoDelay).ok()?;
        (0..20).try_for_each(|frame| {
            draw(frame, &mut oled).ok()?;
            oled.flush().ok()
        })
    })
}
