//! How a chip distinguishes opcodes, arguments and data.

use crate::transport::i2c::BASE_ADDRESS;

/// The level of D/C, also called RS, while a command's arguments are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ArgumentLevel {
    /// The same level as the opcode, as on Solomon Systech and Sino Wealth chips.
    Low,
    /// The same level as data, as on Princeton's PT6891.
    High,
}

/// A chip's conventions on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Framing {
    pub(crate) arguments: ArgumentLevel,
    pub(crate) write_opcode: Option<u8>,
    pub(crate) i2c_address: u8,
    /// `None` if the chip's I2C conventions are unknown.
    pub(crate) i2c_control_byte: Option<bool>,
}

impl Framing {
    /// Starts with D/C low for arguments, no write opcode, and I2C at `0x3C` with a control byte.
    pub const fn new() -> Self {
        Self {
            arguments: ArgumentLevel::Low,
            write_opcode: None,
            i2c_address: BASE_ADDRESS,
            i2c_control_byte: Some(true),
        }
    }

    /// Sets the level of D/C for arguments.
    pub const fn arguments(mut self, level: ArgumentLevel) -> Self {
        self.arguments = level;
        self
    }

    /// Sends the RAM address and then this opcode before each write of RAM data.
    pub const fn write_opcode(mut self, opcode: u8) -> Self {
        self.write_opcode = Some(opcode);
        self
    }

    /// Sets the 7-bit I2C address that the chip has with SA0 low.
    pub const fn i2c_address(mut self, address: u8) -> Self {
        self.i2c_address = address;
        self
    }

    /// Makes each I2C write one opcode with its arguments or data, and no control byte.
    pub const fn without_i2c_control_byte(mut self) -> Self {
        self.i2c_control_byte = Some(false);
        self
    }

    /// Whether all bytes in a `Commands` have the same D/C level, and so fit in one write.
    #[inline]
    pub(crate) fn is_plain(self) -> bool {
        self.arguments == ArgumentLevel::Low && self.write_opcode.is_none()
    }
}

impl Default for Framing {
    fn default() -> Self {
        Self::new()
    }
}
