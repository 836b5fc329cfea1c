//! The chip and its power sequences together: every decision that the two shells share. It uses
//! pins, but neither the bus nor time.

mod power;
mod reading;

pub use power::Action;

use crate::{
    ArgumentError, Error, PowerState,
    controller::{Controller, Register, settings::Flag},
    flush::{Chip, Job, Scope, recovery::Event},
    power::Sequencer,
    transport::wire::Wire,
};

#[derive(Clone, Debug)]
#[repr(C)] // What is used most comes first, within reach of Thumb's short offsets.
pub struct Driver<C> {
    pub chip: Chip<C>,
    pub power: Sequencer,
    blanked: bool,
    /// The user has done something since panel care last asked.
    user_was_active: bool,
}

impl<C: Controller> Driver<C> {
    #[inline]
    pub fn new(chip: Chip<C>, power: Sequencer) -> Self {
        Self {
            chip,
            power,
            blanked: false,
            user_was_active: false,
        }
    }

    pub fn set_brightness(&mut self, level: u8) {
        self.chip.set_brightness(level);
        self.note_activity();
    }

    pub fn set_precharge(&mut self, code: u8) -> Result<(), ArgumentError> {
        self.chip.set_precharge(code).map(|()| self.note_activity())
    }

    pub fn set_vcomh(&mut self, code: u8) -> Result<(), ArgumentError> {
        self.chip.set_vcomh(code).map(|()| self.note_activity())
    }

    pub fn set_dimmed(&mut self, dimmed: bool) {
        self.chip.set_dimmed(dimmed);
        self.note_activity();
    }

    pub fn note_activity(&mut self) {
        self.user_was_active = true;
    }

    pub fn take_activity(&mut self) -> bool {
        core::mem::take(&mut self.user_was_active)
    }

    /// Returns `scope` if the chip can take it. Otherwise the setting is only remembered.
    pub fn if_ready(&mut self, scope: Scope) -> Scope {
        self.prepare_to_send().map_or(Scope::Nothing, |()| scope)
    }

    /// Fails unless `bytes` are sure to make progress, after `reserved` of them.
    pub fn check_budget(
        &self,
        bytes: usize,
        reserved: usize,
        wire: &impl Wire,
    ) -> Result<(), Error> {
        let minimum = Job::minimum_budget(&self.chip, wire) + reserved;
        if bytes < minimum {
            let minimum = minimum as u16;
            return Err(Error::AllowanceTooSmall { minimum });
        }
        Ok(())
    }

    pub fn prepare_commands(&mut self, commands: &[u8], wire: &impl Wire) -> Result<(), Error> {
        if commands.len() > wire.max_payload() {
            return Err(ArgumentError::CommandsTooLong.into());
        }
        self.prepare_to_send()
    }

    pub fn set_inverted(&mut self, inverted: bool) {
        self.chip
            .set_flag(Flag::Inverted, inverted, Register::Inversion);
    }

    pub fn set_all_on(&mut self, all_on: bool) {
        self.chip.set_flag(Flag::AllOn, all_on, Register::AllOn);
    }

    /// Returns what to send. The user asked for display-on, so it does not wait for bands.
    pub fn set_blanked(&mut self, blanked: bool) -> Scope {
        self.blanked = blanked;
        let is_on = self.power.state() == PowerState::On;
        // The end of a start-up may have sent an earlier blanking in a write that failed.
        if is_on || !self.chip.settings.display_on() {
            self.chip.on(Event::DisplaySwitched);
        }
        if is_on {
            self.chip.set_display_on(!blanked);
            // Display-on would hide a reset from every later check.
            if !blanked && self.chip.recovery().was_checked_while_off() {
                self.chip.on(Event::Wake);
            }
        }
        self.chip.settings_scope(true)
    }
}
