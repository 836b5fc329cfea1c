//! The controller that detects which 128×64 chip is on the bus.

mod detect;
mod search;
#[cfg(test)]
mod tests;

use super::{
    Commands, Controller, Limits, MatrixController, Register, Settings, Sh1106, Wiring,
    quirks::Quirks, solomon,
};
use detect::Stage;
use search::Search;

/// The VCOMH code that SSD1306 and SSD1315 have after a reset.
const VCOMH_AFTER_RESET: u8 = 0x20;
/// The SH1106's charge pump level after a reset.
const SH1106_PUMP_LEVEL: u8 = 0x32;

/// The values that suit both families.
pub(crate) const LIMITS: Limits = Limits::new(128, 64)
    .min_multiplex(16)
    .vcomh_bits(0x30)
    .pump_levels(&[0x14])
    .wirings(&[Wiring::Sequential, Wiring::Alternating]);

/// The groups of chips that detection can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// The display RAM cannot be read: SSD1306, SSD1309, SSD1315 or a clone of one.
    Solomon,
    /// The display RAM can be read. The chip is driven as an SH1106.
    SinoWealth,
}

impl Family {
    /// The unused columns of display RAM on each side of a 128-column panel.
    pub(crate) fn margin(self) -> u8 {
        match self {
            Self::Solomon => 0,
            Self::SinoWealth => 2,
        }
    }
}

/// The controller of [`ANY_128X64`](crate::panel::ANY_128X64) until the builder gets an I2C bus.
/// No other bus can read a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NeedsI2c;

/// The controller of a display made from [`ANY_128X64`](crate::panel::ANY_128X64).
#[derive(Debug)]
pub struct AnyChip {
    stage: Stage,
    search: Search,
    vcomh_was_changed: bool,
}

impl AnyChip {
    pub(crate) const fn new() -> Self {
        Self {
            stage: Stage::Search,
            search: Search::NEW,
            vcomh_was_changed: false,
        }
    }

    pub(crate) fn family(&self) -> Option<Family> {
        match self.stage {
            Stage::Found(family) => Some(family),
            _ => None,
        }
    }

    /// Restarts detection, because the module may have been replaced.
    pub(crate) fn detect_again(&mut self) {
        self.stage = Stage::Search;
        self.search.restart();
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
            let mut settings = *settings;
            settings.pump_level = SH1106_PUMP_LEVEL;
            return Sh1106.encode(register, &settings, out);
        }
        match register {
            // SSD1309 lacks these.
            Register::Fade | Register::Zoom => {}
            // SSD1309 does not list this code. Every chip starts at about this level, so the code
            // is sent only to undo another one.
            Register::Vcomh if settings.vcomh == VCOMH_AFTER_RESET && !self.vcomh_was_changed => {}
            _ => solomon::encode_with_contrast_floor(register, settings, out),
        }
    }

    #[inline]
    fn quirks(&self) -> Quirks {
        if self.is_sino_wealth() {
            Sh1106.quirks()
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
