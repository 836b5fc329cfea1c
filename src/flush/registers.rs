//! Sets of registers: those in doubt, and those that a job may send.

use crate::controller::Register::{self, *};

/// A set of [`Register`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Registers(u32);

impl Registers {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self::of(&Register::ALL);
    /// An init table is for a chip fresh from reset, and may not be safe on a lit one.
    pub const REFRESHED: Self = Self::ALL.without(Self::only(Init));
    /// What tells the chip where RAM lies on the glass.
    pub const ORIENTATION: Self = Self::of(&[RowOffset, SegmentOrder, CommonOrder]);
    /// What must wait until RAM has been written.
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

    pub const fn within(self, scope: Scope) -> Self {
        Self(self.0 & scope.0.0)
    }

    pub const fn contains(self, register: Register) -> bool {
        self.0 & Self::only(register).0 != 0
    }

    #[inline]
    pub fn first(self) -> Option<Register> {
        if self == Self::NONE {
            return None;
        }
        let mut in_order = Register::ALL.iter().copied();
        in_order.find(|&register| self.contains(register))
    }
}

/// What a job may send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope(Registers);

impl Scope {
    pub const NONE: Self = Self(Registers::NONE);
    /// The picture and every register.
    pub const ALL: Self = Self(Registers::ALL);
    /// A part of the picture, with more to come before the glass may be lit.
    pub const BAND: Self = Self(Registers::ALL.without(Registers::AFTER_RAM));
    /// The registers that make sense without the picture.
    pub const SETTINGS: Self = Self(
        Registers::ALL
            .without(Registers::ORIENTATION)
            .without(Registers::of(&[ScrollSetup, ScrollStart])),
    );
    /// Those, except the one that lights the glass.
    pub const UNLIT_SETTINGS: Self = Self(Self::SETTINGS.0.without(Registers::AFTER_RAM));
    /// Just enough to turn the glass off.
    pub const DARKEN: Self = Self(Registers::of(&[Resync, Unlock, DisplayOff, Pump]));

    /// The picture goes with the orientation, since neither is right without the other.
    pub(super) const fn has_picture(self) -> bool {
        self.0.contains(SegmentOrder)
    }
}
