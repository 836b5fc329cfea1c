//! Does not compile. A comment on a line gives words that rustc must print about that line.

use embedded_graphics::{mono_font::ascii::FONT_5X8, prelude::*};
use pmoled::{AsyncI2cOled, Builder, I2cOled, panel, sim};

fn owned(mut oled: I2cOled<sim::I2c>) {
    oled.set_display_on(true); // use pmoled::Oled;
    oled.display_on(true); // `set_blanked(!on)`
    oled.set_pixel(1, 2, true); // use pmoled::Oled;
    oled.clear_buffer(); // use pmoled::Oled;
    oled.set_contrast(9); // `set_brightness(level)`
    oled.set_invert(true); // `set_inverted`
    oled.dimensions(); // `size()`
    oled.get_dimensions(); // `size()`
    oled.get_rotation(); // `rotation()`
    oled.position(); // `cursor()`
    oled.get_position(); // `cursor()`
    oled.set_position(0, 0); // `set_cursor(column, line)`
    oled.bounded_draw(&[], 128, (0, 0), (8, 8)); // `canvas().blit(..)`
    oled.draw(&[0; 8]); // blit_on_the_canvas_and_flush_or_call_draw_bands_in
    oled.set_draw_area((0, 0), (8, 8)); // `canvas().blit(..)`
    oled.set_column(0); // `canvas().page_mut(..)`
    oled.set_row(0); // `canvas().page_mut(..)`
}

fn borrowed(oled: &mut I2cOled<sim::I2c>) {
    oled.set_display_on(true); // use pmoled::Oled;
    oled.display_on(true); // call_set_blanked_with_the_opposite_value
    oled.set_pixel(1, 2, true); // use pmoled::Oled;
    oled.clear_buffer(); // use pmoled::Oled;
    oled.set_contrast(9); // call_set_brightness_instead
    oled.get_dimensions(); // call_size_or_console_size_instead
    oled.get_rotation(); // call_rotation_instead
    oled.get_position(); // call_cursor_instead
    oled.set_position(0, 0); // call_set_cursor_instead
    oled.set_row(0); // draw_on_the_canvas_and_flush
    oled.draw(&[0; 8]); // blit_on_the_canvas_and_flush_or_call_draw_bands_in
}

fn banded(bus: sim::I2c) {
    let mut oled = Builder::new(panel::ANY_128X64).i2c(bus).banded().build();
    oled.draw(&[0; 8]); // blit_on_the_canvas_and_flush_or_call_draw_bands_in
}

fn console(bus: sim::I2c) {
    let builder = Builder::new(panel::SSD1306_128X64).i2c(bus);
    let mut oled = builder.console::<16, 8>(&FONT_5X8).build();
    oled.clear(); // call_clear_console_or_clear_buffer_instead
    oled.print_char('a'); // `write!(oled, ..)`
    let borrowed = &mut oled;
    borrowed.clear(); // call_clear_console_or_clear_buffer_instead
}

/// `embedded-graphics` has a `draw` and a `clear` too. Without its traits, rustc prints the message.
mod without_the_prelude {
    fn owned(mut oled: pmoled::I2cOled<pmoled::sim::I2c>) {
        oled.draw(&[0; 8]); // `canvas().blit(..)`
        oled.clear(); // `clear_console()`
    }
}

fn awaited(mut oled: AsyncI2cOled<sim::I2c>) {
    oled.set_display_on(true); // use pmoled::AsyncOled;
    library(oled); // is an `AsyncOled`
}

fn library(_: impl pmoled::Oled) {}

fn lend(mut oled: impl pmoled::Oled) {
    library(&mut oled); // `oled.by_ref()`
}

fn bus_for_device(bus: sim::SpiBus, dc: sim::Pin) {
    let builder = Builder::new(panel::SSD1306_128X64).spi(bus, dc);
    builder.build(); // ExclusiveDevice
}

fn async_bus_for_device(bus: sim::SpiBus, dc: sim::Pin) {
    let builder = Builder::new(panel::SSD1306_128X64).spi(bus, dc);
    builder.build_async(); // ExclusiveDevice
}

fn any_chip_on_a_bus_that_cannot_read(bus: sim::I2c, device: sim::Spi, dc: sim::Pin) {
    Builder::new(panel::ANY_128X64).spi(device, dc); // so it needs `.i2c(..)`
    Builder::new(panel::ANY_128X64).interface(()); // so it needs `.i2c(..)`
    Builder::new(panel::ANY_128X64).spi_3wire(()); // `NeedsI2c` has no 3-wire SPI mode
    Builder::new(panel::ANY_128X64).stock_i2c(bus); // so it needs `.i2c(..)`
}

fn main() {}
