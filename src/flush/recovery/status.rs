//! Judging from the status byte whether the chip has reset.

use super::{Event, Recovery, Screen};
use crate::{flush::dirty::Dirty, transport::exchange::NOTHING_DRIVES};

/// This status bit is set while the display is off, as it is after any reset.
const DISPLAY_IS_OFF: u8 = 0x40;

/// What [`check_module`](crate::Display::check_module) found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Health {
    /// The module says that its display is on.
    Running,
    /// The module has restarted, or may have. The next flush sets it up again.
    Restarted,
    /// Nothing says whether the module has restarted.
    CannotTell,
}

/// What is known about the display-off bit. Only Sino Wealth documents it on I2C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum OffBit {
    Untested,
    /// It has reported a reset, and has never been seen clear.
    OnlySeenSet,
    /// It has been clear while the display was on.
    Works,
    StuckSet,
    StuckClear,
}

impl Recovery {
    /// Takes the status byte, if it could be read, and whether the display should be on.
    pub fn judge(&mut self, status: Option<u8>, should_be_on: bool, dirty: &mut Dirty) -> Health {
        if self.may_have_lost_power() {
            return Health::Restarted;
        }
        // Some HALs hide the NACK of a write. A read that used to work is then the only sign.
        if status.is_none() && self.off_bit == OffBit::Works {
            self.on(Event::OffBitJudged(OffBit::Untested), dirty);
            self.on(Event::RestartSeen, dirty);
            return Health::Restarted;
        }
        let Some(status) = status.filter(|&status| status != NOTHING_DRIVES) else {
            return Health::CannotTell;
        };
        let says_off = status & DISPLAY_IS_OFF != 0;
        if !should_be_on {
            self.on(Event::CheckedWhileOff, dirty);
            if !says_off && self.screen == Screen::Off {
                self.on(Event::OffBitJudged(OffBit::StuckClear), dirty);
            }
        }
        if !should_be_on || self.screen != Screen::On {
            return Health::CannotTell;
        }
        let (verdict, health) = match (self.off_bit, says_off) {
            (OffBit::StuckSet, true) | (OffBit::StuckClear, false) => return Health::CannotTell,
            // A data line that is held low reads the same.
            (OffBit::Untested, false) if status == 0 => return Health::CannotTell,
            (_, false) => (OffBit::Works, Health::Running),
            (OffBit::Works, true) => (OffBit::Works, Health::Restarted),
            // A resend did not clear the bit. The chip may have reset twice, so it gets one more.
            (OffBit::OnlySeenSet, true) => (OffBit::StuckSet, Health::CannotTell),
            (_, true) => (OffBit::OnlySeenSet, Health::Restarted),
        };
        self.on(Event::OffBitJudged(verdict), dirty);
        if says_off {
            self.on(Event::RestartSeen, dirty);
        }
        health
    }
}
