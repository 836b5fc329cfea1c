//! Coming from other crates: their pictures, their HALs and their method names.

mod diagnostics;
mod graphics_simulator;
mod hal_0_2;
mod oled_async_crate;
mod own_methods;
mod ssd1306_crate;
mod ssd1309_crate;
