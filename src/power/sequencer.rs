//! Where a display is in its power sequences, and where it turns when the target changes.

use super::{
    PowerState, PowerTarget,
    sequences::{Phase, RailOrder, Step},
    table,
};
use crate::{
    Error,
    panel::{Wait, timing::Sequence},
};

/// Longer waits are handed out in parts, since users' timeouts must outlast each.
const LONGEST_WAIT_MICROS: u32 = 100_000;

/// How often powering off tries the bus before it goes on without it. Two cover any one fault;
/// three cover a timeout that lets only one command through at a time.
const DARKEN_ATTEMPTS: u8 = 3;

/// Which lines have a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wired {
    pub reset: bool,
    pub logic_rail: bool,
    pub panel_rail: bool,
}

impl Wired {
    /// Whether the chip can be stopped without the bus.
    pub const fn can_stop_chip(self) -> bool {
        self.reset || self.logic_rail
    }

    pub const fn any(self) -> bool {
        self.can_stop_chip() || self.panel_rail
    }
}

#[derive(Debug)]
pub struct Sequencer {
    phase: Phase,
    /// The next of the phase's steps.
    index: u8,
    /// How many parts of that step's wait have passed.
    parts_waited: u16,
    target: PowerTarget,
    darken_attempts: u8,
    /// The current wait was handed to a superloop, whose next call says that it is over.
    wait_handed_over: bool,
    /// The module may have had power for less than its start-up time.
    cold: bool,
    /// What the other waits of a start leave of that time.
    module_millis: u16,
    sequence: Sequence,
}

impl Sequencer {
    #[inline]
    pub fn new(mut sequence: Sequence, start_up_micros: u32, has_panel_rail: bool) -> Self {
        sequence.rail_before_reset |= !has_panel_rail;
        let micros = |wait| sequence.pauses[wait as usize].micros();
        let mut rest = start_up_micros.saturating_sub(micros(Wait::LogicSettle));
        if sequence.rail_before_reset {
            rest = rest.saturating_sub(micros(Wait::PanelSettle));
        }
        Self {
            phase: Phase::Unknown,
            index: 0,
            parts_waited: 0,
            target: PowerTarget::Off,
            darken_attempts: 0,
            wait_handed_over: false,
            cold: true,
            module_millis: rest.div_ceil(1000).try_into().unwrap_or(u16::MAX),
            sequence,
        }
    }

    #[inline]
    pub fn state(&self) -> PowerState {
        match self.phase {
            Phase::Unknown | Phase::Off => PowerState::Off,
            Phase::Finishing | Phase::On => PowerState::On,
            Phase::Asleep => PowerState::Asleep,
            _ => PowerState::Changing,
        }
    }

    /// Whether nothing has been asked of the display yet.
    pub fn is_new(&self) -> bool {
        self.phase == Phase::Unknown
    }

    pub fn target(&self) -> PowerTarget {
        self.target
    }

    /// Whether the chip is at rest with its logic powered.
    #[inline]
    pub fn check_reachable(&self) -> Result<(), Error> {
        match self.state() {
            PowerState::On | PowerState::Asleep => Ok(()),
            PowerState::Off => Err(Error::PoweredOff),
            PowerState::Changing => Err(Error::PowerChanging),
        }
    }

    /// Fails if VDD is off, or on its way up or down: there is then no sleep to enter or leave.
    pub fn check_booted(&self) -> Result<(), Error> {
        match self.phase {
            Phase::Unknown | Phase::Off => Err(Error::PoweredOff),
            Phase::Starting
            | Phase::Reaching
            | Phase::Awaiting
            | Phase::Abandoning
            | Phase::Stopping => Err(Error::PowerChanging),
            _ => Ok(()),
        }
    }

    pub fn uses_pump(&self) -> bool {
        self.sequence.uses_pump
    }

    /// Whether the way up broke off where a flush can finish it.
    #[inline]
    pub fn needs_only_the_bus(&self) -> bool {
        self.phase == Phase::Lighting && !self.wait_handed_over
    }

    /// Whether a superloop is sitting out the wait that follows display-on.
    pub fn is_in_last_wait(&self) -> bool {
        self.phase == Phase::Lighting && self.wait_handed_over
    }

    #[inline]
    pub fn leave_to_flush(&mut self) {
        self.enter(Phase::Finishing);
    }

    /// Takes the panel for lit.
    #[inline]
    pub fn assume_on(&mut self) {
        self.enter(Phase::On);
        (self.target, self.cold) = (PowerTarget::On, false);
    }

    /// Takes the module for one that has just been given power.
    pub fn start_afresh(&mut self) {
        self.enter(Phase::Off);
        self.cold = true;
    }

    /// The next start is a cold one.
    pub fn note_logic_rail_off(&mut self) {
        self.cold = true;
    }

    /// Sets the target. A sequence that is going down finishes first, so that no wait is cut
    /// short. One that is going up turns round at once, so that the glass does not flash.
    #[inline]
    pub fn aim(&mut self, target: PowerTarget, wired: Wired) -> Result<(), Error> {
        if target != PowerTarget::On {
            self.turn_down(target, wired)?;
        }
        (self.target, self.wait_handed_over) = (target, false);
        Ok(())
    }

    fn turn_down(&mut self, target: PowerTarget, wired: Wired) -> Result<(), Error> {
        if target == PowerTarget::Asleep {
            self.check_booted()?;
        }
        match self.phase {
            Phase::Unknown | Phase::Starting => {
                self.darken_attempts = 0;
                self.enter(match wired.can_stop_chip() {
                    true => Phase::Abandoning,
                    false => Phase::Reaching,
                });
            }
            Phase::Waking | Phase::RaisingRail | Phase::Lighting | Phase::Finishing | Phase::On => {
                self.darken_attempts = 0;
                self.enter(Phase::Darkening);
            }
            _ => {}
        }
        if target == PowerTarget::Off && self.phase == Phase::Darkening {
            self.darken_attempts += 1;
            // The rails must come down even with a dead bus.
            if self.gave_up_on_bus() {
                self.enter(Phase::Abandoning);
            }
        }
        Ok(())
    }

    /// As [`Self::aim`], for a caller that has sat out the wait it was last handed.
    pub fn aim_after_wait(&mut self, target: PowerTarget, wired: Wired) -> Result<(), Error> {
        // Another target may come at any time, so the wait is then handed over again.
        if self.has_handed_over_wait() && target == self.target {
            self.waited();
        }
        self.aim(target, wired)
    }

    pub fn hand_over_wait(&mut self) {
        self.wait_handed_over = true;
    }

    pub fn has_handed_over_wait(&self) -> bool {
        self.wait_handed_over
    }

    /// Whether earlier parts of the current wait have passed.
    pub fn is_within_wait(&self) -> bool {
        self.parts_waited > 0
    }

    /// Judges one attempt to power off: `None` if the bus failed and there should be another.
    /// `bus_error` keeps the first such failure, to be reported once the rails are down.
    pub fn judge_off(
        &mut self,
        attempt: Result<(), Error>,
        wired: Wired,
        bus_error: &mut Option<Error>,
    ) -> Option<Result<(), Error>> {
        match attempt {
            Ok(()) => Some(bus_error.map_or(Ok(()), Err).and(self.finish(wired))),
            Err(error) if self.phase == Phase::Darkening => {
                match self.cold && error.may_be_nack() {
                    true => self.enter(Phase::Awaiting),
                    false => _ = bus_error.get_or_insert(error),
                }
                None
            }
            Err(_) => Some(attempt),
        }
    }

    /// A reset may be what cures the bus, so its errors on the way down do not stop one.
    pub fn ready_to_restart(&self, stopped: Result<(), Error>) -> Result<(), Error> {
        match self.phase {
            Phase::Off => Ok(()),
            _ => stopped,
        }
    }

    fn gave_up_on_bus(&self) -> bool {
        self.darken_attempts > DARKEN_ATTEMPTS
    }

    /// Ends a sequence. If powering off got no command through and no pin stops the chip, it is
    /// still running, and the next attempt starts with the bus again.
    pub fn finish(&mut self, wired: Wired) -> Result<(), Error> {
        let gave_up = self.phase == Phase::Off && self.gave_up_on_bus();
        self.darken_attempts = 0;
        if gave_up && !wired.can_stop_chip() {
            self.enter(Phase::Darkening);
            return Err(Error::StillRunning);
        }
        Ok(())
    }

    /// Asking `wired` leaves the other order out of a program that has no such pin.
    #[inline]
    fn order(&self, wired: Wired) -> RailOrder {
        match self.sequence.rail_before_reset || !wired.panel_rail {
            true => RailOrder::BeforeReset,
            false => RailOrder::AfterRam,
        }
    }

    /// The step that is due, or `None` at the target. It is offered again until [`Self::advance`].
    #[inline(never)]
    pub fn step(&mut self, wired: Wired) -> Option<Step> {
        loop {
            match table::step(self.phase, self.order(wired), self.index) {
                Some(step) => return Some(step),
                None => self.enter(self.phase.next(self.target)?),
            }
        }
    }

    /// The next part of the wait that `step` is, in microseconds, or `None` if no more is left.
    /// It is offered again until [`Self::waited`].
    #[inline]
    pub fn next_wait(&mut self, step: Step) -> Option<u32> {
        let micros = match step {
            Step::Pause(wait) => self.sequence.pauses.get(wait as usize)?.micros(),
            _ if self.cold => u32::from(self.module_millis) * 1000,
            _ => return None,
        };
        let waited = u32::from(self.parts_waited) * LONGEST_WAIT_MICROS;
        if micros > waited {
            return Some((micros - waited).min(LONGEST_WAIT_MICROS));
        }
        if step == Step::AwaitModule {
            self.cold = false;
        }
        None
    }

    #[inline]
    pub fn waited(&mut self) {
        self.parts_waited += 1;
    }

    #[inline]
    pub fn advance(&mut self) {
        (self.index, self.parts_waited) = (self.index + 1, 0);
    }

    #[inline]
    fn enter(&mut self, phase: Phase) {
        (self.phase, self.index, self.parts_waited) = (phase, 0, 0);
    }
}
