//! Judging from the status byte whether the chip has restarted.

use super::Chip;
use crate::{
    controller::{Controller, Register},
    flush::backlog::Trust,
    transport::exchange::NOTHING_DRIVES,
};

/// Set in the status while the display is off, as it is after any reset.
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
    /// Nothing says whether it has restarted.
    CannotTell,
}

/// What is known of that bit. Only Sino Wealth documents it on I2C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum OffBit {
    Untested,
    /// It has told of a restart, and has yet to be seen clear.
    OnTrial,
    /// It has been clear while the display was on.
    Works,
    StuckSet,
    StuckClear,
}

impl<C: Controller> Chip<C> {
    /// The glass is about to be lit, which would hide a restart that a check could not see.
    pub fn end_blanking(&mut self) {
        if core::mem::take(&mut self.unwatched) {
            self.doubt_everything();
        }
    }

    /// Takes the status byte, unless it could not be read.
    pub fn judge_status(&mut self, status: Option<u8>) -> Health {
        let doubted = self.backlog.registers;
        // Drawing that outruns an allowance keeps trust from returning, long after the chip is set up.
        if self.backlog.trust == Trust::Lost && !self.is_loaded() {
            return Health::Restarted;
        }
        let Some(status) = status.filter(|&status| status != NOTHING_DRIVES) else {
            return Health::CannotTell;
        };
        let says_off = status & DISPLAY_IS_OFF != 0;
        if doubted.contains(Register::DisplayOn) && self.settings.display_on() {
            return Health::CannotTell;
        }
        if !self.settings.display_on() {
            // A restart cannot be seen now, but a bit that never sets can.
            self.unwatched = true;
            if !says_off && self.settings.is_dark() {
                self.off_bit = OffBit::StuckClear;
            }
            return Health::CannotTell;
        }
        match (self.off_bit, says_off) {
            (OffBit::StuckSet, true) | (OffBit::StuckClear, false) => Health::CannotTell,
            // A line that is held low reads the same.
            (OffBit::Untested, false) if status == 0 => Health::CannotTell,
            (_, false) => {
                self.off_bit = OffBit::Works;
                Health::Running
            }
            // Setting the chip up did not clear it. Should that have been a second restart after
            // all, one more resend cures it, and the bit is then seen to work.
            (OffBit::OnTrial, true) => {
                self.off_bit = OffBit::StuckSet;
                self.doubt_everything();
                Health::CannotTell
            }
            (known, true) => {
                if known != OffBit::Works {
                    self.off_bit = OffBit::OnTrial;
                }
                self.forget();
                Health::Restarted
            }
        }
    }
}
