//! The checks, with the shadow copy.
#![no_std]
#![no_main]

use core::cell::RefCell;

use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_avr_checks::{Bus, NoDelay, check};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let chip = RefCell::default();
    let mut oled = Builder::new(SSD1306_128X64).i2c(Bus(&chip)).build();
    oled.power_on(&mut NoDelay).unwrap();
    check(&chip, 1, |scene| {
        oled.set_rotation(scene.rotation);
        scene.draw(&mut oled.canvas());
        oled.flush().unwrap();
    })
}
