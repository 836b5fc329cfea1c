//! I2C, with one plain `write` per transfer.
//!
//! A transaction of two writes would save copying the control byte. But Linux and nRF send a
//! repeated START between the two, and the chip then reads the first pixel byte as a control byte.

use embedded_hal::i2c as blocking;
use embedded_hal_async::i2c as asynch;

use super::{
    CustomAddress, I2cAddress,
    exchange::{COMMANDS_FOLLOW, DATA_FOLLOWS, Exchange, Outcome},
    failure::{i2c_error, search_error},
    wire::{AsyncTransport, MAX_PAYLOAD, Payload, Release, Role, Transport, Wire},
};
use crate::Error;

/// The address of every documented chip, with SA0 low.
pub const BASE_ADDRESS: u8 = 0x3C;

/// An I2C bus.
#[derive(Debug)]
pub struct I2c<B> {
    pub(super) bus: B,
    pub(super) address: u8,
    address_is_given: bool,
    max_payload: u8,
    control_byte: bool,
}

impl<B> I2c<B> {
    /// Uses address `0x3C`, with control bytes.
    pub fn new(bus: B) -> Self {
        Self::framed(bus, BASE_ADDRESS, true)
    }

    pub(crate) fn framed(bus: B, address: u8, control_byte: bool) -> Self {
        Self {
            bus,
            address,
            address_is_given: false,
            max_payload: MAX_PAYLOAD as u8,
            control_byte,
        }
    }

    /// Selects the address.
    #[must_use]
    pub fn address(self, address: I2cAddress) -> Self {
        let address = CustomAddress(address.on(self.address));
        self.custom_address(address)
    }

    /// Selects any other address.
    #[must_use]
    pub fn custom_address(mut self, address: CustomAddress) -> Self {
        self.address = address.0;
        self.address_is_given = true;
        self
    }

    /// Limits each write to `BYTES` bytes, including the control byte.
    ///
    /// Writes are never longer than 133 bytes anyway. A limit under 16 does not compile.
    #[must_use]
    pub fn write_limit<const BYTES: usize>(mut self) -> Self {
        const { assert!(BYTES >= 16, "the I2C write limit must be at least 16 bytes") };
        self.max_payload = MAX_PAYLOAD.min(BYTES - 1) as u8;
        self
    }

    /// Returns the bus.
    pub fn release(self) -> B {
        self.bus
    }

    pub(crate) fn current_address(&self) -> u8 {
        self.address
    }

    fn move_to(&mut self, address: Option<I2cAddress>) {
        if let Some(address) = address.filter(|_| !self.address_is_given) {
            self.address = address.on(self.address);
        }
    }

    fn frame<'a>(&self, payload: Payload<'a>) -> &'a [u8] {
        if let Some(spare) = payload.padded.first_mut() {
            *spare = match payload.role {
                Role::Command => COMMANDS_FOLLOW,
                Role::Data => DATA_FOLLOWS,
            };
        }
        if self.control_byte {
            return payload.padded;
        }
        payload.padded.get(1..).unwrap_or_default()
    }
}

impl<B> Wire for I2c<B> {
    /// The address and the control byte.
    const OVERHEAD: usize = 2;
    const IS_I2C: bool = true;

    fn max_payload(&self) -> usize {
        self.max_payload.into()
    }

    fn wire_bytes(&self, _: Role, length: usize) -> usize {
        1 + usize::from(self.control_byte) + length
    }

    fn signals_role(&self) -> bool {
        self.control_byte
    }

    fn address_is_given(&self) -> bool {
        self.address_is_given
    }
}

impl<B> Release for I2c<B> {
    type Parts = B;

    fn release(self) -> B {
        self.release()
    }
}

#[diagnostic::do_not_recommend]
impl<B: blocking::I2c> Transport for I2c<B> {
    // Without inlining, a flush of scattered pixels takes 3 % longer.
    #[inline(always)]
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        let written = self.bus.write(self.address, self.frame(payload));
        written.map_err(|error| i2c_error(self.address, &error))
    }

    fn exchange(&mut self, exchange: &Exchange) -> Outcome {
        self.move_to(exchange.address);
        exchange.run(&mut self.bus, self.address)
    }
}

#[diagnostic::do_not_recommend]
impl<B: asynch::I2c> AsyncTransport for I2c<B> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        let written = self.bus.write(self.address, self.frame(payload)).await;
        written.map_err(|error| i2c_error(self.address, &error))
    }

    async fn exchange(&mut self, exchange: &Exchange) -> Outcome {
        self.move_to(exchange.address);
        exchange.run_async(&mut self.bus, self.address).await
    }
}

const CANDIDATES: [I2cAddress; 2] = [I2cAddress::Primary, I2cAddress::Alternate];

/// Returns the first of `0x3C` and `0x3D` that acknowledges a write of the single byte `00`.
///
/// A display ignores that byte. Call this once the chip has power and is out of reset. Any device
/// can acknowledge, and the byte sets the pins of an I/O expander, so do not probe a shared bus.
///
/// # Errors
///
/// [`Error::NoPanel`] if both addresses give a NACK, or else the first other error of the bus.
/// Some HALs report a NACK as such an error.
pub fn probe(bus: &mut impl blocking::I2c) -> Result<I2cAddress, Error> {
    // This is a local variable because some DMA controllers cannot read flash.
    let control = [COMMANDS_FOLLOW];
    let mut worst = Error::NoPanel;
    for candidate in CANDIDATES {
        let address = candidate.on(BASE_ADDRESS);
        match bus.write(address, &control) {
            Ok(()) => return Ok(candidate),
            Err(error) => worst = search_error(worst, i2c_error(address, &error)),
        }
    }
    Err(worst)
}

/// Returns the first of `0x3C` and `0x3D` that acknowledges a write, on an async bus.
///
/// It has the limits and the errors of [`probe`].
pub async fn probe_async(bus: &mut impl asynch::I2c) -> Result<I2cAddress, Error> {
    let control = [COMMANDS_FOLLOW];
    let mut worst = Error::NoPanel;
    for candidate in CANDIDATES {
        let address = candidate.on(BASE_ADDRESS);
        match bus.write(address, &control).await {
            Ok(()) => return Ok(candidate),
            Err(error) => worst = search_error(worst, i2c_error(address, &error)),
        }
    }
    Err(worst)
}
