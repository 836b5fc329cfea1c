//! The 72×40 SSD1306 that is soldered to many ESP32-C3 boards, on blocking I2C.

#![no_std]
#![no_main]

mod scene;

use esp_backtrace as _;
use esp_hal::{
    delay::Delay,
    i2c::master::{Config, I2c},
    time::Rate,
};
use esp_println::println;
use pmoled::{Builder, panel};

// The boot loader refuses an image without this.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    let mut delay = Delay::new();
    let config = Config::default().with_frequency(Rate::from_khz(400));
    let bus = I2c::new(chip.I2C0, config)
        .expect("400 kHz is within the peripheral's range")
        .with_sda(chip.GPIO5)
        .with_scl(chip.GPIO6);

    let mut oled = Builder::new(panel::SSD1306_72X40).i2c(bus).build();
    if let Err(error) = oled.init(&mut delay) {
        println!("display: {error}; the first flush that gets through starts it");
    }

    let mut frame = 0;
    loop {
        let Ok(()) = scene::draw(&mut oled, frame);
        if let Err(error) = oled.flush() {
            println!("display: {error}");
        }
        frame = frame.wrapping_add(1);
        delay.delay_millis(25);
    }
}
