//! Whichever 128×64 chip is on the bus.

mod detect;

use super::{
    Commands, Controller, Limits, MatrixController, Register, Settings, Sh1106, Wiring,
    quirks::Quirks, solomon,
};
use detect::Stage;

/// The VCOMH code that SSD1306 and SSD1315 have after a reset.
const VCOMH_AFTER_RESET: u8 = 0x20;
/// The SH1106's pump level after a reset.
const SH1106_PUMP_LEVEL: u8 = 0x32;

/// The values that suit both families.
pub(crate) const LIMITS: Limits = Limits::new(128, 64)
    .min_multiplex(16)
    .vcomh_bits(0x30)
    .pump_levels(&[0x14])
    .wirings(&[Wiring::Sequential, Wiring::Alternating]);

/// The two makers' chips, as far as reading can tell them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// It does not give its RAM back: SSD1306, SSD1309, SSD1315 or a clone of one.
    Solomon,
    /// It gives its RAM back, and is driven as an SH1106.
    SinoWealth,
}

impl Family {
    /// The columns of RAM on each side of 128-column glass.
    pub(crate) fn margin(self) -> u8 {
        match self {
            Self::Solomon => 0,
            Self::SinoWealth => 2,
        }
    }
}

/// Stands for the chip of [`ANY_128X64`](crate::panel::ANY_128X64) until it is given an I2C bus,
/// the only kind on which a chip can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NeedsI2c;

/// The controller of a display made from [`ANY_128X64`](crate::panel::ANY_128X64).
#[derive(Debug)]
pub struct AnyChip {
    stage: Stage,
    is_stale: bool,
    vcomh_was_changed: bool,
}

impl AnyChip {
    pub(crate) const fn new() -> Self {
        Self {
            stage: Stage::FIRST,
            is_stale: false,
            vcomh_was_changed: false,
        }
    }

    pub(crate) fn family(&self) -> Option<Family> {
        match self.stage {
            Stage::Found(family) => Some(family),
            _ => None,
        }
    }

    /// The module may have been changed for another.
    pub(crate) fn detect_again(&mut self) {
        (self.stage, self.is_stale) = (Stage::FIRST, false);
    }

    pub(crate) fn detect_again_later(&mut self) {
        self.is_stale = true;
    }

    pub(crate) fn detect_again_if_due(&mut self) {
        if self.is_stale {
            self.detect_again();
        }
    }

    pub(crate) fn note_vcomh_change(&mut self) {
        self.vcomh_was_changed = true;
    }

    fn is_sino_wealth(&self) -> bool {
        self.family() == Some(Family::SinoWealth)
    }
}

impl Controller for AnyChip {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        if self.is_sino_wealth() {
            let pump_level = SH1106_PUMP_LEVEL;
            return Sh1106.encode(
                register,
                &Settings {
                    pump_level,
                    ..*settings
                },
                out,
            );
        }
        match register {
            // SSD1309 lacks these.
            Register::Fade | Register::Zoom => {}
            // Its table has no code for the usual level in common with the others', but every
            // chip starts there.
            Register::Vcomh if settings.vcomh == VCOMH_AFTER_RESET && !self.vcomh_was_changed => {}
            _ => solomon::encode_with_contrast_floor(register, settings, out),
        }
    }

    #[inline]
    fn quirks(&self) -> Quirks {
        // Detection has turned the display off already.
        if self.is_sino_wealth() {
            Quirks {
                must_select_page_mode: false,
                dimmest_vcomh: None,
                ..Quirks::SOLOMON
            }
        } else {
            Quirks::SOLOMON
        }
    }

    fn is_any() -> bool {
        true
    }

    fn as_any(&mut self) -> Option<&mut AnyChip> {
        Some(self)
    }
}

impl MatrixController for AnyChip {}
