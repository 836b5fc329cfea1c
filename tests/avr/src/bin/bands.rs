//! The checks, with bands.
#![no_std]
#![no_main]

use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_avr_checks::{Bus, Chip, NoDelay, check};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let chip = Chip::shared();
    let mut oled = Builder::new(SSD1306_128X64)
        .i2c(Bus(&chip))
        .banded()
        .build();
    oled.power_on(&mut NoDelay).unwrap();
    check(&chip, 3, |scene| {
        oled.set_rotation(scene.rotation);
        let sent = oled.draw_bands(|canvas| {
            scene.draw(canvas);
            Ok(())
        });
        sent.unwrap();
    })
}
