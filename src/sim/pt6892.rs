//! The user's description of a chip whose datasheet is not public.

use core::time::Duration;

use embedded_hal::digital::PinState;

use super::time::{Nanos, nanos};

/// The description of a simulated PT6892, which you must supply.
///
/// Only `AE`, `AF` and `81` are public. The stand-in knows those and what is described here; any
/// other opcode is a violation. It shows that a driver follows a description, not that the
/// description is true of the real chip.
///
/// ```
/// use pmoled::sim::{Module, Pt6892, Sim};
///
/// // Example values, not the maker's.
/// let chip = Pt6892::princeton(16, 2, 0x10, 0x11, 0x12).i2c_address(0x60);
/// let sim = Sim::new(Module::pt6892(chip));
/// assert_eq!((sim.glass().width(), sim.glass().height()), (16, 16));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Pt6892 {
    pub(crate) columns: u8,
    pub(crate) rows: u8,
    pub(crate) addressing: Addressing,
    pub(crate) argument_level: PinState,
    pub(crate) i2c_address: Option<u8>,
    pub(crate) control_byte: bool,
    pub(crate) nop: Option<u8>,
    pub(crate) commands: &'static [(u8, u8)],
    pub(crate) reset_time: Nanos,
}

/// The opcodes that move the RAM pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Addressing {
    Solomon { page: u8, low: u8, high: u8 },
    Princeton { row: u8, column: u8, write: u8 },
}

impl Pt6892 {
    /// A RAM of `columns` × `rows` bytes, addressed by adding the row to the opcode `page` and the
    /// column's nibbles to `low` and `high`. Arguments go with RS low, and I2C has a control byte.
    pub const fn solomon(columns: u8, rows: u8, page: u8, low: u8, high: u8) -> Self {
        Self {
            columns,
            rows,
            addressing: Addressing::Solomon { page, low, high },
            argument_level: PinState::Low,
            i2c_address: None,
            control_byte: true,
            nop: None,
            commands: &[],
            reset_time: 0,
        }
    }

    /// A RAM of `columns` × `rows` bytes. The opcodes `row` and `column` take one argument each,
    /// and data follows `write`. Arguments go with RS high, and I2C has no control byte.
    pub const fn princeton(columns: u8, rows: u8, row: u8, column: u8, write: u8) -> Self {
        Self {
            addressing: Addressing::Princeton { row, column, write },
            argument_level: PinState::High,
            control_byte: false,
            ..Self::solomon(columns, rows, 0, 0, 0)
        }
    }

    /// The RS level of arguments. When it is high, a new opcode ends an unfinished command.
    pub const fn argument_level(mut self, level: PinState) -> Self {
        self.argument_level = level;
        self
    }

    /// The 7-bit I2C address with SA0 low. Without one, the chip answers no address.
    pub const fn i2c_address(mut self, address: u8) -> Self {
        self.i2c_address = Some(address);
        self
    }

    /// Whether I2C has Solomon's control byte. Without it, each write is one opcode and its
    /// arguments or data.
    pub const fn control_byte(mut self, present: bool) -> Self {
        self.control_byte = present;
        self
    }

    /// Sets the NOP opcode.
    pub const fn nop(mut self, opcode: u8) -> Self {
        self.nop = Some(opcode);
        self
    }

    /// The other opcodes, each with its number of arguments. They only change
    /// [`Registers`](super::Registers).
    pub const fn commands(mut self, commands: &'static [(u8, u8)]) -> Self {
        self.commands = commands;
        self
    }

    /// The shortest reset pulse.
    pub const fn reset_time(mut self, time: Duration) -> Self {
        self.reset_time = nanos(time);
        self
    }
}
