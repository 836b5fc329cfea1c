//! The buses. Each transport carries command and data bytes over one kind of bus.
//!
//! [`Builder`](crate::Builder) makes the transport, so you need these names only to write a
//! display's type. The transports that have a public constructor also implement the blocking and
//! async `display-interface` traits, so other drivers can use them.

mod address;
pub(crate) mod exchange;
mod export;
pub(crate) mod failure;
mod foreign;
pub(crate) mod i2c;
mod parallel;
pub(crate) mod pin;
mod port;
mod spi;
mod three_wire;
pub(crate) mod wire;

pub use address::{CustomAddress, I2cAddress};
pub use foreign::{Interface, StockI2c};
pub use i2c::{I2c, probe, probe_async};
pub use parallel::{Parallel, ParallelLines, ParallelPins};
pub use pin::{ActiveLow, NoChipSelect, NoPin, OptionalPin};
pub use port::DataPort;
pub use spi::Spi;
pub use three_wire::{Spi3Wire, Spi9Bit};
pub use wire::{AsyncTransport, Transport};
