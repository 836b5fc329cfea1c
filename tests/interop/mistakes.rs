//! Does not compile. A comment on a line gives words that rustc must print about that line.

use embedded_graphics::prelude::*;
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
    Builder::new(panel::ANY_128X64).spi(device, dc); // which only `.i2c(..)` can
    Builder::new(panel::ANY_128X64).stock_i2c(bus); // which only `.i2c(..)` can
}

fn main() {}
