//! Everything that the two shells decide, so that they are left only to write and to wait.

use core::time::Duration;

use embedded_hal::digital::PinState::{High, Low};

use super::{Display, PowerPins};
use crate::{
    ArgumentError, Error, PowerState, PowerStep,
    controller::{Controller, Framing, Register, settings::Flag},
    flush::{Job, Scope},
    frame::Buffer,
    power::{Line, Step},
    transport::wire::Wire,
};

pub const UNLIMITED: usize = usize::MAX;

/// The next part of a power sequence that blocks or is awaited.
pub enum Action {
    Send(Scope),
    Wait { micros: u32 },
    Done,
}

impl<C: Controller, T: Wire, B: Buffer, P: PowerPins, M> Display<C, T, B, P, M> {
    /// Switches pins until the sequence needs the bus or time. After either, advance `power`.
    #[inline]
    pub(super) fn power_action(&mut self) -> Result<Action, Error> {
        while let Some(step) = self.power.step() {
            match step {
                Step::Raise(line) => self.pins.switch(line, High)?,
                Step::Lower(line) => self.pins.switch(line, Low)?,
                Step::Wait(wait) => match self.power.micros(wait) {
                    0 => {}
                    micros => return Ok(Action::Wait { micros }),
                },
                Step::Boot => {
                    self.chip.forget();
                    self.open_bus()?;
                }
                Step::Load => {
                    self.chip.set_pump_on(self.power.uses_pump());
                    return Ok(Action::Send(Scope::ALL));
                }
                Step::Light => {
                    self.came_on = true;
                    self.chip.set_display_on(!self.blanked);
                    return Ok(Action::Send(Scope::ALL));
                }
                Step::Darken => {
                    self.chip.set_display_on(false);
                    self.chip.set_pump_on(false);
                    return Ok(Action::Send(Scope::DARKEN));
                }
                // With VDD still on, low strobes would start a read.
                Step::Park if P::HAS_LOGIC_RAIL => self.transport.park()?,
                _ => {}
            }
            self.power.advance();
        }
        Ok(Action::Done)
    }

    /// Turns a wait that is due into an answer for a superloop.
    pub(super) fn hand_over(&mut self, wait_micros: Option<u32>) -> Result<PowerStep, Error> {
        let Some(micros) = wait_micros else {
            return self
                .power
                .finish(P::CAN_STOP_CHIP)
                .map(|()| PowerStep::Done);
        };
        self.power.hand_over_wait();
        // `from_micros` would link 64-bit division.
        let (seconds, rest) = (micros / 1_000_000, micros % 1_000_000);
        Ok(PowerStep::Wait(Duration::new(seconds.into(), rest * 1000)))
    }

    pub(super) fn take_over(&mut self) -> Result<(), Error> {
        self.open_bus()?;
        for line in [Line::LogicRail, Line::Reset, Line::PanelRail] {
            self.pins.switch(line, High)?;
        }
        self.power.assume_on();
        self.came_on = true;
        self.chip.settings.dark = false;
        self.chip.set_pump_on(self.power.uses_pump());
        self.chip.set_display_on(!self.blanked);
        self.chip.doubt_everything();
        Ok(())
    }

    #[inline]
    fn open_bus(&mut self) -> Result<(), Error> {
        let framing = self.chip.controller.framing();
        let unusual = T::IS_I2C && framing != Framing::new();
        if unusual && framing.i2c_control_byte != Some(self.transport.signals_role()) {
            return Err(Error::I2cUnspecified);
        }
        if self.chip.longest_init_command() > self.transport.max_payload() {
            return Err(ArgumentError::CommandsTooLong.into());
        }
        self.transport.idle()
    }

    /// `scope` if the chip can be reached, and otherwise nothing: the wish is only remembered.
    pub(super) fn if_reachable(&self, scope: Scope) -> Scope {
        self.power.check_reachable().map_or(Scope::NONE, |()| scope)
    }

    pub(super) fn check_allowance(&self, bytes: usize) -> Result<(), Error> {
        let minimum = Job::minimum_allowance(&self.chip, &self.transport);
        if bytes < minimum {
            return Err(Error::AllowanceTooSmall {
                minimum: minimum as u16,
            });
        }
        self.power.check_reachable()
    }

    pub(super) fn check_raw(&self, commands: &[u8]) -> Result<(), Error> {
        if commands.len() > self.transport.max_payload() {
            return Err(ArgumentError::CommandsTooLong.into());
        }
        self.power.check_reachable()
    }

    pub(super) fn want_brightness(&mut self, level: u8) {
        self.brightness_chosen = true;
        self.chip.set_brightness(level);
    }

    pub(super) fn want_inverted(&mut self, inverted: bool) {
        self.chip
            .set_flag(Flag::Inverted, inverted, Register::Inversion);
    }

    pub(super) fn want_all_on(&mut self, all_on: bool) {
        self.chip.set_flag(Flag::AllOn, all_on, Register::AllOn);
    }

    pub(super) fn want_blanked(&mut self, blanked: bool) {
        self.blanked = blanked;
        if self.power.state() == PowerState::On {
            self.chip.set_display_on(!blanked);
        }
    }
}
