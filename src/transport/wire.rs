//! The traits that the driver needs from a bus.

use super::exchange::{Exchange, Outcome};
use crate::Error;

/// The most bytes in one write: a whole page of an SH1106.
pub const MAX_PAYLOAD: usize = 132;

/// Whether bytes are commands or data, which is the level of D/C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Command,
    Data,
}

/// The bytes of one write, in RAM. A spare first byte has room for the I2C control byte.
#[derive(Debug)]
pub struct Payload<'a> {
    pub role: Role,
    pub padded: &'a mut [u8],
    /// Bit n is set if byte n is known to begin a command.
    pub opcodes: u32,
}

impl Payload<'_> {
    pub fn bytes(&self) -> &[u8] {
        self.padded.get(1..).unwrap_or_default()
    }
}

/// A bus's limits and cost, which are the same for blocking and async use.
pub trait Wire {
    /// The bytes that one more write typically adds on the bus.
    const OVERHEAD: usize = 0;

    /// The default of [`Builder::write_overhead`](crate::Builder::write_overhead).
    const HAL_OVERHEAD: u8 = 0;

    const IS_I2C: bool = false;

    fn max_payload(&self) -> usize {
        MAX_PAYLOAD
    }

    /// The exact number of bytes on the bus for a payload of `length` bytes.
    fn wire_bytes(&self, _role: Role, length: usize) -> usize {
        length + Self::OVERHEAD
    }

    /// Whether the chip learns each write's role, from a D/C line or a control byte.
    fn signals_role(&self) -> bool {
        true
    }

    /// Whether the user chose the address, so that the driver must not search for it.
    fn address_is_given(&self) -> bool {
        true
    }

    /// Drives the transport's own pins low, so that they do not supply current to an unpowered chip.
    fn park(&mut self) -> Result<(), Error> {
        Ok(())
    }

    /// Returns the transport's own pins to their idle levels.
    fn idle(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// Takes a transport apart.
pub trait Release {
    type Parts;

    fn release(self) -> Self::Parts;
}

/// A blocking bus. The trait is sealed: for a bus of your own, use `display-interface`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display bus",
    note = "choose a bus with `.i2c(..)`, `.spi(..)` or the like, from a HAL for `embedded-hal` 1.0",
    note = "`.spi(..)` takes an `SpiDevice`: wrap an `SpiBus` and its CS pin in `embedded_hal_bus::spi::ExclusiveDevice`",
    note = "an async bus needs `.build_async()`"
)]
pub trait Transport: Wire + Release {
    #[doc(hidden)]
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error>;

    /// Does nothing on a bus that cannot read.
    #[doc(hidden)]
    fn exchange(&mut self, _: &Exchange) -> Outcome {
        Ok(None)
    }
}

/// An async bus. The trait is sealed: for a bus of your own, use `display-interface`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display bus",
    note = "choose a bus with `.i2c(..)`, `.spi(..)` or the like, from a HAL for `embedded-hal` 1.0",
    note = "`.spi(..)` takes an `SpiDevice`: wrap an `SpiBus` and its CS pin in `embedded_hal_bus::spi::ExclusiveDevice`",
    note = "a blocking bus needs `.build()`"
)]
pub trait AsyncTransport: Wire + Release {
    #[doc(hidden)]
    fn write(&mut self, payload: Payload<'_>) -> impl Future<Output = Result<(), Error>>;

    /// Does nothing on a bus that cannot read.
    #[doc(hidden)]
    fn exchange(&mut self, _: &Exchange) -> impl Future<Output = Outcome> {
        core::future::ready(Ok(None))
    }
}
