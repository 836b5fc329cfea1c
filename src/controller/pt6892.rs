//! Princeton PT6892, and the facts about it that you must supply.
//!
//! Only three of its commands are public: `AE`, `AF` and `81`. Everything else comes from the
//! maker's IC specification, through a [`Spec`]. A `Spec` has no defaults. The related PT6891
//! shares almost no convention with other makers' chips, and a wrong guess drives a fragile panel
//! at 17 V.

use core::time::Duration;

use super::{ArgumentLevel, Commands, Controller, Framing, Register, Seek, Settings, shared};
use crate::{ConfigError, error::require, transport::wire::MAX_PAYLOAD};

/// How RAM is addressed. Either way, the column advances by itself after each data byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RamAccess {
    /// Solomon's style: three one-byte commands that each carry part of the address.
    Nibbles {
        /// The opcode for page 0; the page is added to it.
        page: u8,
        /// The opcode that the column's low nibble is added to.
        column_low: u8,
        /// The opcode that the column's high nibble is added to.
        column_high: u8,
    },
    /// Princeton's style: address opcodes with one argument each, then a write opcode.
    Opcodes {
        /// The opcode whose argument is the page, or `None` if the RAM is one row of bytes.
        page: Option<u8>,
        /// The opcode whose argument is the column.
        column: u8,
        /// The opcode that the data follows.
        write: u8,
    },
}

/// What follows the address in an I2C write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum I2cFraming {
    /// Solomon's style: `00` before bytes with RS low, `40` before bytes with RS high.
    ControlByte {
        /// The 7-bit address with SA0 low.
        address: u8,
    },
    /// Princeton's style: one opcode, then its arguments or data.
    Bare {
        /// The 7-bit address with SA0 low.
        address: u8,
    },
    /// The module is on SPI. On I2C, nothing is sent and `power_on` returns an error.
    Unused,
}

/// The facts from the maker's IC specification that the module's datasheet lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Spec {
    init: &'static [&'static [u8]],
    ram: RamAccess,
    arguments: ArgumentLevel,
    i2c: I2cFraming,
    nop: Option<u8>,
    pub(crate) reset_pulse: Duration,
    pub(crate) reset_recovery: Duration,
}

impl Spec {
    /// Takes the facts that every PT6892 needs:
    ///
    /// - `init`: the init table, one slice per command, opcode first, without `AE`, `AF` and `81`;
    /// - `ram`: how RAM is addressed;
    /// - `arguments`: the level of RS for a command's arguments;
    /// - `i2c`: the I2C address and framing;
    /// - `reset_pulse` and `reset_recovery`: how long RSTB must be low, and the wait after it.
    pub const fn new(
        init: &'static [&'static [u8]],
        ram: RamAccess,
        arguments: ArgumentLevel,
        i2c: I2cFraming,
        reset_pulse: Duration,
        reset_recovery: Duration,
    ) -> Self {
        Self {
            init,
            ram,
            arguments,
            i2c,
            nop: None,
            reset_pulse,
            reset_recovery,
        }
    }

    /// Sets the NOP opcode, if the chip has one.
    ///
    /// If arguments are sent with RS low, NOPs complete a command that a bus error cut short.
    /// Without a NOP, such a chip needs a `reset` after a bus error.
    pub const fn nop(mut self, opcode: u8) -> Self {
        self.nop = Some(opcode);
        self
    }

    pub(crate) const fn check(&self, columns: usize, pages: usize) -> Result<(), ConfigError> {
        require!(self.init.len() <= u8::MAX as usize, InitTable);
        let mut index = 0;
        while index < self.init.len() {
            let command = self.init[index];
            require!(!matches!(command, [] | [shared::DISPLAY_ON, ..]), InitTable);
            require!(command.len() <= MAX_PAYLOAD, InitTable);
            index += 1;
        }
        if let I2cFraming::ControlByte { address } | I2cFraming::Bare { address } = self.i2c {
            require!(address & 0x81 == 0, I2cAddress);
        }
        match self.ram {
            RamAccess::Nibbles {
                page,
                column_low,
                column_high,
            } => {
                require!(!matches!(self.i2c, I2cFraming::Bare { .. }), I2cFraming);
                require!(page as usize + pages <= 256, AddressOpcode);
                require!(column_low <= 0xF0, AddressOpcode);
                let high_opcodes = columns.div_ceil(16);
                require!(column_high as usize + high_opcodes <= 256, AddressOpcode);
            }
            RamAccess::Opcodes { page, .. } => {
                require!(page.is_some() || pages == 1, AddressOpcode);
            }
        }
        Ok(())
    }
}

/// Princeton PT6892. It is made by [`panel::oed_82r001_c18`](crate::panel::oed_82r001_c18).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pt6892(pub(crate) &'static Spec);

impl Controller for Pt6892 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match (register, self.0.nop) {
            (Register::Resync, Some(nop)) => {
                let lengths = self.0.init.iter().map(|command| command.len());
                // The driver's own commands have two bytes at most.
                let most_arguments = lengths.fold(2, usize::max) - 1;
                // An opcode cannot be taken for an argument that needs RS high.
                let low = self.0.arguments == ArgumentLevel::Low;
                shared::repeat(nop, if low { most_arguments } else { 1 }, out);
            }
            // Only these three commands are public.
            (Register::DisplayOff | Register::DisplayOn | Register::Brightness, _) => {
                shared::encode(register, settings, out);
            }
            _ => {}
        }
    }

    fn init_command(&self, index: usize) -> Option<&[u8]> {
        self.0.init.get(index).copied()
    }

    /// Always sends the whole address, because no source says which parts this chip keeps.
    fn seek(&self, seek: Seek, out: &mut Commands) {
        match self.0.ram {
            RamAccess::Nibbles {
                page,
                column_low,
                column_high,
            } => {
                out.opcode(page.wrapping_add(seek.page));
                out.opcode(column_low.wrapping_add(seek.column & 0x0F));
                out.opcode(column_high.wrapping_add(seek.column >> 4));
            }
            RamAccess::Opcodes { page, column, .. } => {
                if let Some(page) = page {
                    out.opcode(page).argument(seek.page);
                }
                out.opcode(column).argument(seek.column);
            }
        }
    }

    fn framing(&self) -> Framing {
        let mut framing = Framing::new().arguments(self.0.arguments);
        if let RamAccess::Opcodes { write, .. } = self.0.ram {
            framing = framing.write_opcode(write);
        }
        match self.0.i2c {
            I2cFraming::ControlByte { address } => framing.i2c_address(address),
            I2cFraming::Bare { address } => framing.i2c_address(address).without_i2c_control_byte(),
            I2cFraming::Unused => Framing {
                i2c_control_byte: None,
                ..framing
            },
        }
    }
}
