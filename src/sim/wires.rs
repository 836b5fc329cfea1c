//! The microcontroller's side: `embedded-hal` buses, pins and a delay.

mod delay;
mod device;
mod i2c;
mod pace;
mod pin;
mod spi;

pub use delay::Delay;
pub use device::Device;
pub use i2c::I2c;
pub use pin::{Pin, Port};
pub use spi::{Spi, SpiBus};
