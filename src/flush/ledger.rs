//! What the chip has not confirmed, apart from the marks that buffers keep.

use crate::{
    controller::{Addressing, Register},
    transport::wire::Role,
};

/// A set of [`Register`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Registers(u32);

impl Registers {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self::of(&Register::ALL);
    /// What tells the chip where RAM lies on the glass.
    pub const ORIENTATION: Self = Self::of(&[
        Register::RowOffset,
        Register::SegmentOrder,
        Register::CommonOrder,
    ]);
    /// What must wait until RAM has been written.
    pub const AFTER_RAM: Self = Self::of(&[
        Register::ScrollSetup,
        Register::ScrollStart,
        Register::DisplayOn,
    ]);

    pub const fn of(mut registers: &[Register]) -> Self {
        let mut set = Self::NONE;
        while let [register, rest @ ..] = registers {
            set = set.with(Self::only(*register));
            registers = rest;
        }
        set
    }

    #[inline]
    pub const fn only(register: Register) -> Self {
        Self(1 << register as u32)
    }

    #[inline]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline]
    pub const fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline]
    pub const fn contains(self, register: Register) -> bool {
        self.0 & Self::only(register).0 != 0
    }

    #[inline]
    pub fn first(self) -> Option<Register> {
        if self == Self::NONE {
            return None;
        }
        Register::ALL
            .iter()
            .copied()
            .find(|&register| self.contains(register))
    }
}

/// A page and a column of RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub page: u8,
    pub column: u8,
}

impl Place {
    pub const ORIGIN: Self = Self { page: 0, column: 0 };
}

#[derive(Clone, Debug)]
#[repr(C)]
pub struct Ledger {
    pub unconfirmed: Registers,
    /// RAM from here up to page `sweep_end` is unknown, beside the glass too.
    pub sweep: Place,
    /// Where the search for marks goes on, so that a bounded flush starves no region.
    pub cursor: Place,
    pub sweep_end: u8,
    /// No sweep has finished since power came on.
    pub ram_is_random: bool,
    pub addressing: Option<Addressing>,
    /// The next of the controller's init commands.
    pub init_index: u8,
    /// Set while a write is under way. Found set later, it tells of an error or a cancellation.
    pub in_flight: Option<Role>,
    /// How many times to halve data writes, so that some fit under a timeout that cuts long ones.
    pub backoff: u8,
    /// How many bytes windows have lately saved, or would have, over page mode.
    pub window_lead: u8,
    /// The next part of a refresh that is spread out: the registers, then each page.
    pub refresh_part: u8,
}

impl Ledger {
    pub const fn new() -> Self {
        Self {
            unconfirmed: Registers::NONE,
            sweep: Place::ORIGIN,
            cursor: Place::ORIGIN,
            sweep_end: 0,
            ram_is_random: false,
            addressing: None,
            init_index: 0,
            in_flight: None,
            backoff: 0,
            window_lead: 0,
            refresh_part: 0,
        }
    }

    #[inline]
    pub fn doubt(&mut self, registers: Registers) {
        self.unconfirmed = self.unconfirmed.with(registers);
    }

    pub fn is_sweeping(&self) -> bool {
        self.sweep.page < self.sweep_end
    }

    /// Accounts for a write that never finished. What it carried is still in doubt.
    #[inline]
    pub fn settle(&mut self) {
        match self.in_flight.take() {
            // The chip may be waiting for arguments. It will take no-operations for them, which
            // spoils only the command that was cut, and that is sent again.
            Some(Role::Command) => self.doubt(Registers::only(Register::Resync)),
            Some(Role::Data) if self.backoff < 7 => self.backoff += 1,
            _ => {}
        }
    }
}
