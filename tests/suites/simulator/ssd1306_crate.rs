//! The `ssd1306` crate, which is known to work on real modules, draws the right picture.

use pmoled::sim::{Line, Module, Sim, Violation};
use ssd1306::prelude::*;
use ssd1306::{I2CDisplayInterface, Ssd1306};

use crate::support::*;

fn draws_in_every_rotation(module: Module, size: impl DisplaySize + Copy) {
    use DisplayRotation::*;
    for rotation in [Rotate0, Rotate90, Rotate180, Rotate270] {
        let sim = Sim::new(module);
        let interface = I2CDisplayInterface::new(sim.i2c());
        let mut display = Ssd1306::new(interface, size, rotation).into_buffered_graphics_mode();
        display.init().unwrap();
        let (width, height) = display.dimensions();
        for x in 0..width.into() {
            (0..height.into()).for_each(|y| display.set_pixel(x, y, pattern(x, y)));
        }
        display.flush().unwrap();

        let (right, bottom) = (sim.glass().width() - 1, sim.glass().height() - 1);
        assert_shows(&sim, |x, y| match rotation {
            Rotate0 => pattern(x, y),
            Rotate90 => pattern(y, right - x),
            Rotate180 => pattern(right - x, bottom - y),
            Rotate270 => pattern(bottom - y, x),
        });
        // That crate lights the panel before it writes RAM.
        assert_flags(&sim, &[Violation::RandomRamLit]);
    }
}

#[test]
fn every_size_in_every_rotation() {
    draws_in_every_rotation(Module::SSD1306_128X64, DisplaySize128x64);
    draws_in_every_rotation(Module::SSD1306_128X32, DisplaySize128x32);
    draws_in_every_rotation(Module::SSD1306_96X16, DisplaySize96x16);
    draws_in_every_rotation(Module::SSD1306_72X40, DisplaySize72x40);
    draws_in_every_rotation(Module::SSD1306_64X48, DisplaySize64x48);
    draws_in_every_rotation(Module::SSD1306_64X32, DisplaySize64x32);
}

#[test]
fn partial_flush_over_spi_after_a_reset() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let interface = SPIInterface::new(sim.spi(), sim.pin(Line::DataCommand));
    let mut display = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    display
        .reset(&mut sim.pin(Line::Reset), &mut sim.delay())
        .unwrap();
    display.init().unwrap();
    display.flush().unwrap();
    display.set_pixel(70, 21, true);
    display.flush().unwrap();
    assert_eq!(lit_pixels(&sim), [(70, 21)]);
    assert_flags(&sim, &[Violation::RandomRamLit]);
}
