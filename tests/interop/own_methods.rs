//! The names that give helpful compile errors must not hide a trait's method of the same name.

use embedded_graphics::{mono_font::ascii::FONT_5X8, pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    Builder, Display, I2cOled, panel,
    sim::{self, Module, Sim},
};

#[test]
fn clear_is_still_that_of_draw_target() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    oled.init(&mut sim.delay()).unwrap();
    let calls: [fn(&mut I2cOled<sim::I2c>, BinaryColor); 3] = [
        |oled, color| oled.clear(color).unwrap(),
        |oled, color| I2cOled::clear(oled, color).unwrap(),
        |oled, color| Display::clear(oled, color).unwrap(),
    ];
    for clear in calls {
        clear(&mut oled, BinaryColor::On);
        oled.flush().unwrap();
        assert_eq!(sim.glass().lit_count(), 128 * 64);
        oled.clear(BinaryColor::Off).unwrap();
    }
}

#[test]
fn a_users_own_draw_and_clear_are_called() {
    trait Terminal {
        fn draw(&mut self, bytes: &[u8]) -> usize {
            bytes.len()
        }

        fn clear(&self) -> &'static str {
            "mine"
        }
    }
    impl<C, T, B> Terminal for Display<C, T, B> {}

    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut console = builder.console::<16, 8>(&FONT_5X8).build();
    assert_eq!(console.draw(&[1, 2]), 2);
    assert_eq!(console.clear(), "mine");
}
