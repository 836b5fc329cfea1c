//! Sets of registers.

use crate::controller::Register::{self, *};

/// A set of [`Register`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Registers(pub(super) u32);

impl Registers {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((2 << DisplayOn as u32) - 1);
    /// An init table is for a chip that has just reset. It may not be safe while the display is on.
    pub const REFRESHED: Self = Self::ALL.without(Self::only(Init));
    /// What a chip that has reset needs before it is safe to turn its display on.
    pub const VITAL: Self = Self::of(&[Resync, Unlock, DisplayOff, Init, Pump, DisplayOn]);
    /// What scrolling and panel care can change before every flush.
    pub const ANIMATED: Self = Self::of(&[StartLine, Brightness, Precharge, Vcomh]);
    /// What tells the chip where display RAM lies on the panel.
    pub const ORIENTATION: Self = Self::of(&[RowOffset, SegmentOrder, CommonOrder]);
    /// What must wait until display RAM has been written.
    pub const AFTER_RAM: Self = Self::of(&[ScrollSetup, ScrollStart, DisplayOn]);

    pub const fn of(mut registers: &[Register]) -> Self {
        let mut set = Self::NONE;
        while let [register, rest @ ..] = registers {
            set = set.with(Self::only(*register));
            registers = rest;
        }
        set
    }

    pub const fn only(register: Register) -> Self {
        Self(1 << register as u32)
    }

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn contains(self, register: Register) -> bool {
        self.0 & Self::only(register).0 != 0
    }

    #[inline]
    pub fn first(self) -> Option<Register> {
        if self == Self::NONE {
            return None;
        }
        // Small cores have no instruction for `trailing_zeros`, and this loop is the smaller.
        let mut index = 0;
        while self.0 >> index & 1 == 0 {
            index += 1;
        }
        Some(Register::at(index))
    }
}
