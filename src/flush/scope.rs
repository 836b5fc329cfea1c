//! What one job may send.

use super::registers::Registers;
use crate::controller::Register::{DisplayOff, Pump, Resync, ScrollSetup, ScrollStart, Unlock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Nothing,
    /// Only what turns the display and the charge pump off.
    DisplayOff,
    /// The registers that make sense without the picture.
    Settings,
    /// The same registers, except display-on.
    SettingsUnlit,
    /// One band of the picture. Display-on waits for the other bands.
    Band,
    /// As `All`, but it ends with display-on, because some chips need a wait after that command.
    PowerUp,
    /// The picture and every register.
    All,
}

impl Scope {
    #[inline]
    pub(super) fn registers(self) -> Registers {
        const SETTINGS: Registers = Registers::ALL
            .without(Registers::ORIENTATION)
            .without(Registers::of(&[ScrollSetup, ScrollStart]));
        match self {
            Self::Nothing => Registers::NONE,
            Self::DisplayOff => const { Registers::of(&[Resync, Unlock, DisplayOff, Pump]) },
            Self::Settings => SETTINGS,
            Self::SettingsUnlit => SETTINGS.without(Registers::AFTER_RAM),
            Self::Band => Registers::ALL.without(Registers::AFTER_RAM),
            Self::PowerUp | Self::All => Registers::ALL,
        }
    }

    #[inline]
    pub(super) fn has_picture(self) -> bool {
        matches!(self, Self::Band | Self::PowerUp | Self::All)
    }
}
