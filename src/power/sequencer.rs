//! The one table that every power sequence is a stretch of.

use super::{PowerState, PowerTarget};
use crate::{
    Error,
    panel::{Wait, timing::Sequence},
};

/// A pin that the sequences switch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Reset,
    LogicRail,
    PanelRail,
}

/// One thing to do. It is offered again until [`Sequencer::advance`] says that it succeeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Raise(Line),
    Lower(Line),
    Wait(Wait),
    /// Take the chip's registers and RAM for unknown, and ready the bus.
    Boot,
    /// Send the settings and the picture, with the display off.
    Load,
    /// Turn the display on.
    Light,
    /// Turn the display and the pump off.
    Darken,
    /// Stop driving the bus.
    Park,
    /// Stop here if this is the target.
    Rest(PowerTarget),
    /// Go on elsewhere in the table.
    Jump(u8),
    /// Skip this many steps unless the panel rail comes up before the reset ends.
    IfRailFirst(u8),
    /// Skip this many steps if it does.
    UnlessRailFirst(u8),
}

const OFF: u8 = 0;
const BOOT: u8 = 3;
const LOAD: u8 = 11;
const ON: u8 = 16;
const DARKEN: u8 = 17;
const ASLEEP: u8 = 21;
const SHUT_DOWN: u8 = 26;
const ABANDON: u8 = 30;
const ABORT: u8 = 32;

const STEPS: [Step; 35] = {
    use {
        Line::*,
        Step::{
            Boot, Darken, IfRailFirst, Jump, Light, Load, Lower, Park, Raise, Rest, UnlessRailFirst,
        },
    };
    [
        Rest(PowerTarget::Off),
        // No signal may be high while VDD is off, so reset goes low first and ends afterwards.
        Lower(Reset),
        Raise(LogicRail),
        Boot,
        Step::Wait(Wait::LogicSettle),
        IfRailFirst(2),
        Raise(PanelRail),
        Step::Wait(Wait::PanelSettle),
        Step::Wait(Wait::ResetPulse),
        Raise(Reset),
        Step::Wait(Wait::ResetRecovery),
        Load,
        UnlessRailFirst(2),
        Raise(PanelRail),
        Step::Wait(Wait::PanelSettle),
        Light,
        Rest(PowerTarget::On),
        Darken,
        Step::Wait(Wait::PumpDischarge),
        Lower(PanelRail),
        Step::Wait(Wait::PanelDischarge),
        Rest(PowerTarget::Asleep),
        // Waking is powering on from the panel rail.
        IfRailFirst(2),
        Raise(PanelRail),
        Step::Wait(Wait::PanelSettle),
        Jump(LOAD),
        Lower(Reset),
        Lower(LogicRail),
        Park,
        Jump(OFF),
        // With a dead bus, only a reset can turn the display and the pump off before their rail.
        Lower(Reset),
        Step::Wait(Wait::PumpDischarge),
        // Powering off a chip that cannot take commands yet.
        Lower(PanelRail),
        Step::Wait(Wait::PanelDischarge),
        Jump(SHUT_DOWN),
    ]
};

/// How often powering off tries the bus before it goes on without it. Two cover any one fault;
/// three cover a timeout that lets only one command through at a time.
const DARKEN_ATTEMPTS: u8 = 3;

#[derive(Debug)]
pub struct Sequencer {
    at: u8,
    target: PowerTarget,
    darken_attempts: u8,
    /// The current wait was handed to a superloop, whose next call says that it is over.
    wait_handed_over: bool,
    sequence: Sequence,
}

impl Sequencer {
    #[inline]
    pub const fn new(sequence: Sequence) -> Self {
        Self {
            at: OFF,
            target: PowerTarget::Off,
            darken_attempts: 0,
            wait_handed_over: false,
            sequence,
        }
    }

    #[inline]
    pub fn state(&self) -> PowerState {
        match self.at {
            OFF => PowerState::Off,
            ON => PowerState::On,
            ASLEEP => PowerState::Asleep,
            _ => PowerState::Changing,
        }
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
        match self.at {
            OFF => Err(Error::PoweredOff),
            LOAD..SHUT_DOWN => Ok(()),
            _ => Err(Error::PowerChanging),
        }
    }

    pub fn uses_pump(&self) -> bool {
        self.sequence.uses_pump
    }

    pub fn start_afresh(&mut self) {
        self.at = OFF;
    }

    /// Takes over a panel that is already on.
    pub fn assume_on(&mut self) {
        (self.at, self.target) = (ON, PowerTarget::On);
    }

    /// Sets the target. A sequence that is going down finishes first, so that no wait is cut
    /// short. One that is going up turns round at once, so that the glass does not flash.
    #[inline]
    pub fn aim(&mut self, target: PowerTarget) -> Result<(), Error> {
        if target == PowerTarget::Asleep {
            self.check_booted()?;
        }
        if target != PowerTarget::On {
            self.at = match self.at {
                at if OFF < at && at < BOOT => SHUT_DOWN,
                BOOT..LOAD => ABORT,
                at if (LOAD..DARKEN).contains(&at) || (ASLEEP < at && at < SHUT_DOWN) => {
                    self.darken_attempts = 0;
                    DARKEN
                }
                at => at,
            };
        }
        if target == PowerTarget::Off && self.at == DARKEN {
            self.darken_attempts += 1;
            // The rails must come down even with a dead bus.
            if self.gave_up_on_bus() {
                self.at = ABANDON;
            }
        }
        (self.target, self.wait_handed_over) = (target, false);
        Ok(())
    }

    /// As [`Self::aim`], for a caller that has sat out the wait it was last handed.
    pub fn aim_after_wait(&mut self, target: PowerTarget) -> Result<(), Error> {
        // Another target may come at any time, so the wait is then handed over again.
        if self.wait_handed_over && target == self.target {
            self.advance();
        }
        self.aim(target)
    }

    pub fn hand_over_wait(&mut self) {
        self.wait_handed_over = true;
    }

    /// Judges one attempt to power off: `None` if the bus failed and there should be another.
    /// `bus_error` keeps the first such failure, to be reported once the rails are down.
    pub fn judge_off(
        &mut self,
        attempt: Result<(), Error>,
        pins_stop_chip: bool,
        bus_error: &mut Option<Error>,
    ) -> Option<Result<(), Error>> {
        match attempt {
            Ok(()) => Some(
                bus_error
                    .map_or(Ok(()), Err)
                    .and(self.finish(pins_stop_chip)),
            ),
            Err(error) if self.at == DARKEN => {
                bus_error.get_or_insert(error);
                None
            }
            Err(_) => Some(attempt),
        }
    }

    /// A reset may be what cures the bus, so its errors on the way down do not stop one.
    pub fn ready_to_restart(&self, stopped: Result<(), Error>) -> Result<(), Error> {
        if self.at == OFF { Ok(()) } else { stopped }
    }

    fn gave_up_on_bus(&self) -> bool {
        self.darken_attempts > DARKEN_ATTEMPTS
    }

    /// Ends a sequence. If powering off got no command through and `pins_stop_chip` is false,
    /// the chip is still running, and the next attempt starts with the bus again.
    #[inline]
    pub fn finish(&mut self, pins_stop_chip: bool) -> Result<(), Error> {
        let still_running = self.at == OFF && self.gave_up_on_bus() && !pins_stop_chip;
        self.darken_attempts = 0;
        if still_running {
            self.at = DARKEN;
            return Err(Error::StillRunning);
        }
        Ok(())
    }

    /// The next step that needs doing, or `None` at the target.
    #[inline]
    pub fn step(&mut self) -> Option<Step> {
        loop {
            let step = *STEPS.get(usize::from(self.at))?;
            let rail_first = self.sequence.rail_before_reset;
            self.at = match step {
                Step::Rest(state) if state == self.target => return None,
                Step::Rest(PowerTarget::Asleep) if self.target == PowerTarget::Off => SHUT_DOWN,
                Step::Jump(to) => to,
                Step::IfRailFirst(count) if !rail_first => self.at + 1 + count,
                Step::UnlessRailFirst(count) if rail_first => self.at + 1 + count,
                Step::Rest(_) | Step::IfRailFirst(_) | Step::UnlessRailFirst(_) => self.at + 1,
                _ => return Some(step),
            };
        }
    }

    #[inline]
    pub fn advance(&mut self) {
        self.at = self.at.wrapping_add(1);
    }

    #[inline]
    pub fn micros(&self, wait: Wait) -> u32 {
        self.sequence
            .pauses
            .get(wait as usize)
            .map_or(0, |pause| pause.micros())
    }
}

const _: () = {
    assert!(matches!(STEPS[OFF as usize], Step::Rest(PowerTarget::Off)));
    assert!(matches!(STEPS[LOAD as usize], Step::Load));
    assert!(matches!(STEPS[BOOT as usize], Step::Boot));
    assert!(matches!(STEPS[ON as usize], Step::Rest(PowerTarget::On)));
    assert!(matches!(STEPS[DARKEN as usize], Step::Darken));
    assert!(matches!(
        STEPS[ASLEEP as usize],
        Step::Rest(PowerTarget::Asleep)
    ));
    assert!(matches!(
        STEPS[SHUT_DOWN as usize],
        Step::Lower(Line::Reset)
    ));
    assert!(matches!(STEPS[ABANDON as usize], Step::Lower(Line::Reset)));
    assert!(matches!(
        STEPS[ABORT as usize],
        Step::Lower(Line::PanelRail)
    ));
};
