//! Runs the power sequences as far as they go without the bus or time.

use core::time::Duration;

use embedded_hal::digital::PinState::{High, Low};

use super::Driver;
use crate::{
    ArgumentError, Error, PowerState, PowerStep, PowerTarget,
    controller::{Controller, Framing},
    flush::{Scope, recovery},
    power::{Event, Requester, Step, Switch, WaitOwner, Wired},
    transport::wire::Wire,
};

/// The next part of a power sequence that blocks or is awaited.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// Send this, and then report [`Event::StepDone`].
    Send(Scope),
    /// Let this time pass, and then report [`Event::WaitPassed`].
    Wait {
        micros: u32,
    },
    Done,
}

impl<C: Controller> Driver<C> {
    /// Sets the target for a call of the user's, which always overrides panel care.
    #[inline]
    pub fn request(&mut self, target: PowerTarget, wired: Wired) -> Result<(), Error> {
        if target == PowerTarget::Asleep {
            self.power.check_booted()?;
        }
        self.power
            .on(Event::Request(target, Requester::User, wired));
        Ok(())
    }

    /// As [`Self::request`], for `step_power`. Its caller has waited as the last call asked.
    pub fn request_step(&mut self, target: PowerTarget, wired: Wired) -> Result<(), Error> {
        self.request(target, wired)?;
        if let WaitOwner::StepPower | WaitOwner::StepPowerAndTend = self.power.wait_owner() {
            self.power.on(Event::WaitPassed);
        }
        Ok(())
    }

    /// Turns the wait that is due, if any, into the answer of `step_power`.
    pub fn end_step(&mut self, wait_micros: Option<u32>) -> PowerStep {
        let Some(micros) = wait_micros else {
            return PowerStep::Done;
        };
        self.power.on(Event::WaitBegun);
        // A part is shorter than a second. `from_micros` would link 64-bit division.
        PowerStep::Wait(Duration::new(0, micros.min(999_999) * 1000))
    }

    /// Switches pins until the sequence needs the bus or time.
    #[inline]
    pub fn power_action<P: Switch>(
        &mut self,
        pins: &mut P,
        wire: &mut impl Wire,
    ) -> Result<Action, Error> {
        while let Some(step) = self.power.step(P::WIRED) {
            match step {
                Step::LowerReset => pins.set_reset(Low)?,
                Step::RaiseReset => pins.set_reset(High)?,
                Step::LowerLogicRail => pins.set_logic_rail(Low)?,
                Step::RaiseLogicRail => pins.set_logic_rail(High)?,
                Step::LowerPanelRail => pins.set_panel_rail(Low)?,
                Step::RaisePanelRail => pins.set_panel_rail(High)?,
                Step::Pause(_) | Step::AwaitModule => {
                    if let Some(micros) = self.power.next_wait(step) {
                        return Ok(Action::Wait { micros });
                    }
                }
                Step::OpenBus => {
                    self.chip.power_up();
                    self.open_bus(wire)?;
                }
                Step::Wake => self.chip.on(recovery::Event::Wake),
                Step::Load => {
                    self.chip.set_charge_pump_on(self.power.uses_charge_pump());
                    return Ok(Action::Send(Scope::PowerUp));
                }
                Step::Light => {
                    self.prepare_to_light();
                    return Ok(Action::Send(Scope::PowerUp));
                }
                Step::Flush => {
                    self.prepare_to_light();
                    return Ok(Action::Send(Scope::All));
                }
                Step::Darken => {
                    self.chip.set_charge_pump_on(false);
                    self.chip.set_display_on(false);
                    return Ok(Action::Send(Scope::DisplayOff));
                }
                Step::CheckStopped if P::WIRED.can_stop_chip() => {}
                Step::CheckStopped if self.power.target() == PowerTarget::Off => {
                    self.power.on(Event::StillRunning);
                    return Err(Error::StillRunning);
                }
                // While VDD is on, low strobes would start a read.
                Step::Park if P::WIRED.logic_rail => wire.park()?,
                Step::Park | Step::CheckStopped => {}
            }
            self.power.on(Event::StepDone);
        }
        Ok(Action::Done)
    }

    /// Asks for the charge pump and the display as they are when the display is on.
    #[inline(never)]
    fn prepare_to_light(&mut self) {
        self.user_was_active |= self.power.requester() == Requester::User;
        self.chip.set_charge_pump_on(self.power.uses_charge_pump());
        if self.chip.settings.display_on() == self.blanked {
            self.chip.set_display_on(!self.blanked);
        }
    }

    /// Fails unless the chip can take a picture. Much firmware ignores the result of a start-up, so
    /// one that failed with the rails up is finished by that picture.
    #[inline]
    pub fn prepare_to_send(&mut self) -> Result<(), Error> {
        match self.power.state() {
            PowerState::On | PowerState::Asleep => Ok(()),
            PowerState::Off => Err(Error::PoweredOff),
            PowerState::Changing if self.power.needs_only_the_bus() => {
                self.prepare_to_light();
                // A timeout may have dropped the flush that lit the screen.
                self.end_job(Scope::All);
                Ok(())
            }
            PowerState::Changing => Err(Error::PowerChanging),
        }
    }

    /// A job of the user's may have finished a start-up. A job of the sequence has more steps to come.
    #[inline(never)]
    pub fn end_job(&mut self, scope: Scope) {
        if self.power.needs_only_the_bus() && scope != Scope::PowerUp && self.chip.is_started() {
            self.power.on(Event::Started);
        }
    }

    /// Skips the last step of a start-up, for a caller that flushes next. Drawing may outrun that
    /// flush for ever, and the display must still count as on.
    pub fn skip_last_flush(&mut self, wired: Wired) {
        if self.power.step(wired) == Some(Step::Flush) {
            self.prepare_to_light();
            self.power.on(Event::Started);
        }
    }

    /// Judges one attempt to power off. `None` means that the bus failed, and another should follow.
    /// `bus_error` keeps the first such failure, which is reported once the rails are down.
    pub fn end_power_off(
        &mut self,
        attempt: Result<(), Error>,
        bus_error: &mut Option<Error>,
    ) -> Option<Result<(), Error>> {
        match attempt {
            Ok(()) | Err(Error::StillRunning) => return Some(bus_error.map_or(attempt, Err)),
            Err(_) if !self.power.is_darkening() => return Some(attempt),
            Err(error) if self.power.is_cold() && error.may_be_nack() => {
                self.power.on(Event::NoAnswer);
            }
            Err(error) => _ = bus_error.get_or_insert(error),
        }
        None
    }

    /// A reset may be what repairs the bus, so only an error that kept the display on stops it.
    pub fn check_stopped(&self, stopped: Result<(), Error>) -> Result<(), Error> {
        match self.power.state() {
            PowerState::Off => Ok(()),
            _ => stopped,
        }
    }

    /// Takes over a panel that an earlier program left on.
    pub fn attach<P: Switch>(&mut self, pins: &mut P, wire: &mut impl Wire) -> Result<(), Error> {
        self.open_bus(wire)?;
        pins.set_logic_rail(High)?;
        pins.set_reset(High)?;
        pins.set_panel_rail(High)?;
        self.request(PowerTarget::On, P::WIRED)?;
        self.power.on(Event::Started);
        self.prepare_to_light();
        self.chip.on(recovery::Event::Attach);
        // Detection turns the display off, and overwrites display RAM.
        if C::is_any() {
            self.chip.on(recovery::Event::RestartSeen);
        }
        Ok(())
    }

    #[inline]
    fn open_bus<W: Wire>(&self, wire: &mut W) -> Result<(), Error> {
        let framing = self.chip.controller.framing();
        let is_unusual = W::IS_I2C && framing != Framing::new();
        if is_unusual && framing.i2c_control_byte != Some(wire.signals_role()) {
            return Err(Error::I2cUnspecified);
        }
        if self.chip.longest_init_command() > wire.max_payload() {
            return Err(ArgumentError::CommandsTooLong.into());
        }
        wire.idle()
    }
}
