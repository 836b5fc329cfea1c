//! What each call asks of the chip, and what must then be sent. Both shells share this.

use super::{Display, PowerPins};
use crate::{
    ArgumentError, Error, PowerState,
    controller::{Controller, Register, settings::Flag},
    flush::{Job, Scope},
    frame::{Buffer, buffers::Contents},
    transport::wire::Wire,
};

pub const UNLIMITED: usize = usize::MAX;

impl<C: Controller, T: Wire, B: Buffer, P: PowerPins, M> Display<C, T, B, P, M> {
    /// `scope` if the chip can be reached, and otherwise nothing: the wish is only remembered.
    pub(super) fn if_reachable(&mut self, scope: Scope) -> Scope {
        if self.power.is_in_last_wait() {
            // The start-up has sent all that it knew of, and this has it send once more.
            self.chip.set_display_on(!self.blanked);
        }
        self.check_ready().map_or(Scope::NONE, |()| scope)
    }

    /// What a change of setting sends.
    pub(super) fn settings_scope(&self) -> Scope {
        self.chip.settings_scope(B::Inner::RETAINS)
    }

    /// Fails unless `bytes` are sure to get something done, after `reserved` of them.
    pub(super) fn check_allowance(&self, bytes: usize, reserved: usize) -> Result<(), Error> {
        let minimum = Job::minimum_allowance(&self.chip, &self.transport) + reserved;
        if bytes < minimum {
            return Err(Error::AllowanceTooSmall {
                minimum: minimum as u16,
            });
        }
        Ok(())
    }

    pub(super) fn check_raw(&mut self, commands: &[u8]) -> Result<(), Error> {
        if commands.len() > self.transport.max_payload() {
            return Err(ArgumentError::CommandsTooLong.into());
        }
        self.check_ready()
    }

    pub(super) fn want_inverted(&mut self, inverted: bool) {
        self.chip
            .set_flag(Flag::Inverted, inverted, Register::Inversion);
    }

    pub(super) fn want_all_on(&mut self, all_on: bool) {
        self.chip.set_flag(Flag::AllOn, all_on, Register::AllOn);
    }

    /// Returns what to send. Asked for by name, display-on does not wait for bands to be drawn.
    pub(super) fn want_blanked(&mut self, blanked: bool) -> Scope {
        self.blanked = blanked;
        if self.power.state() == PowerState::On {
            self.chip.set_display_on(!blanked);
            if !blanked {
                self.chip.end_blanking();
            }
        }
        self.chip.settings_scope(true)
    }
}
