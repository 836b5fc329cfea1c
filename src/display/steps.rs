//! The power sequences, as far as they go without the bus or time. The shells supply those.

use core::time::Duration;

use embedded_hal::digital::PinState::{High, Low};

use super::{Display, PowerPins};
use crate::{
    ArgumentError, Error, PowerStep,
    controller::{Controller, Framing},
    flush::Scope,
    frame::{Buffer, buffers::Contents},
    power::Step,
    transport::wire::Wire,
};

/// The next part of a power sequence that blocks or is awaited.
pub enum Action {
    /// Once this is sent, call `power.advance`.
    Send(Scope),
    /// Once this has passed, call `power.waited`.
    Wait {
        micros: u32,
    },
    Done,
}

impl<C: Controller, T: Wire, B: Buffer, P: PowerPins, M> Display<C, T, B, P, M> {
    /// Switches pins until the sequence needs the bus or time.
    #[inline]
    pub(super) fn power_action(&mut self) -> Result<Action, Error> {
        while let Some(step) = self.power.step(P::WIRED) {
            match step {
                Step::LowerReset => self.pins.set_reset(Low)?,
                Step::RaiseReset => self.pins.set_reset(High)?,
                Step::LowerLogicRail if P::WIRED.logic_rail => {
                    self.power.note_logic_rail_off();
                    self.pins.set_logic_rail(Low)?;
                }
                Step::RaiseLogicRail => self.pins.set_logic_rail(High)?,
                Step::LowerPanelRail => self.pins.set_panel_rail(Low)?,
                Step::RaisePanelRail => self.pins.set_panel_rail(High)?,
                Step::Pause(_) | Step::AwaitModule => {
                    if let Some(micros) = self.power.next_wait(step) {
                        return Ok(Action::Wait { micros });
                    }
                }
                Step::Boot => {
                    self.chip.boot();
                    self.open_bus()?;
                }
                Step::Suspect => self.chip.wake(B::Inner::RETAINS),
                Step::Load if self.chip.is_loaded() => {}
                Step::Load | Step::Light | Step::Darken => {
                    return Ok(Action::Send(self.want(step)));
                }
                // With VDD still on, low strobes would start a read.
                Step::Park if P::WIRED.logic_rail => self.transport.park()?,
                Step::Park | Step::LowerLogicRail => {}
            }
            self.power.advance();
        }
        Ok(Action::Done)
    }

    /// Has the pump and the display as a step that uses the bus leaves them.
    #[inline(never)]
    fn want(&mut self, step: Step) -> Scope {
        let (lit, darkened) = (matches!(step, Step::Light), matches!(step, Step::Darken));
        self.came_on |= lit;
        self.chip.set_pump_on(!darkened && self.power.uses_pump());
        if lit || darkened {
            self.chip.set_display_on(lit && !self.blanked);
        }
        if darkened { Scope::DARKEN } else { Scope::ALL }
    }

    /// Fails unless the chip can take a picture. A start-up that broke off with the rails up is
    /// left for that picture to finish, since much firmware never looks at its result.
    #[inline]
    pub(super) fn check_ready(&mut self) -> Result<(), Error> {
        if self.power.needs_only_the_bus() {
            self.chip.note_broken_start();
            self.want(Step::Light);
            self.power.leave_to_flush();
        }
        self.power.check_reachable()
    }

    /// Turns a wait that is due into an answer for a superloop.
    pub(super) fn hand_over(&mut self, wait_micros: Option<u32>) -> Result<PowerStep, Error> {
        let Some(micros) = wait_micros else {
            return self.power.finish(P::WIRED).map(|()| PowerStep::Done);
        };
        self.power.hand_over_wait();
        Ok(PowerStep::Wait(duration(micros)))
    }

    pub(super) fn take_over(&mut self) -> Result<(), Error> {
        self.open_bus()?;
        self.pins.set_logic_rail(High)?;
        self.pins.set_reset(High)?;
        self.pins.set_panel_rail(High)?;
        self.power.assume_on();
        self.want(Step::Light);
        self.chip.adopt();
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
}

/// For a wait, which is less than a second. `from_micros` would link 64-bit division.
fn duration(micros: u32) -> Duration {
    Duration::new(0, micros.min(999_999) * 1000)
}
