//! What one job may send.

use super::registers::Registers;
use crate::controller::Register::{DisplayOff, Pump, Resync, ScrollSetup, ScrollStart, Unlock};

const SETTINGS: Registers = Registers::ALL
    .without(Registers::ORIENTATION)
    .without(Registers::of(&[ScrollSetup, ScrollStart]));

/// These bits of a scope lie above those of its registers.
const PICTURE: u32 = 1 << 31;
const ENDS_AT_DISPLAY_ON: u32 = 1 << 30;

/// Each value holds the set of registers that the job may send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Scope {
    Nothing = 0,
    /// Only what completes a command that was cut.
    Nops = Registers::only(Resync).0,
    /// Only what turns the display and the charge pump off.
    DisplayOff = Registers::of(&[Resync, Unlock, DisplayOff, Pump]).0,
    /// The registers that make sense without the picture.
    Settings = SETTINGS.0,
    /// The same registers, except display-on.
    SettingsUnlit = SETTINGS.without(Registers::AFTER_RAM).0,
    /// One band of the picture. Display-on waits for the other bands.
    Band = Registers::ALL.without(Registers::AFTER_RAM).0 | PICTURE,
    /// As `All`, but it ends with display-on, because some chips need a wait after that command.
    PowerUp = Registers::ALL.0 | PICTURE | ENDS_AT_DISPLAY_ON,
    /// The picture and every register.
    All = Registers::ALL.0 | PICTURE,
}

impl Scope {
    #[inline]
    pub(super) fn select(self, registers: Registers) -> Registers {
        Registers(registers.0 & self as u32)
    }

    #[inline]
    pub(super) fn has_picture(self) -> bool {
        self as u32 & PICTURE != 0
    }
}
