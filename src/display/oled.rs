//! Traits, wrappers and aliases for code that should not depend on a display's exact type.

mod aliases;
mod asynch;
mod blocking;
mod borrowed;
mod cropped;
mod dynamic;
mod forward;
mod signposts;
mod with_error;

pub use aliases::{AsyncI2cOled, AsyncSpiOled, I2cOled, SpiOled};
pub use asynch::AsyncOled;
pub use blocking::Oled;
pub use cropped::Cropped;
pub use dynamic::DynOled;
pub use with_error::WithError;
