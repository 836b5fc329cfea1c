//! Any display, whatever its chip, bus, buffer and pins.

mod aliases;
mod asynch;
mod blocking;
mod cropped;
mod dynamic;
mod loan;
mod signposts;
mod with_error;

pub use aliases::{AsyncI2cOled, AsyncSpiOled, I2cOled, SpiOled};
pub use asynch::AsyncOled;
pub use blocking::Oled;
pub use cropped::Cropped;
pub use dynamic::DynOled;
pub use with_error::WithError;
