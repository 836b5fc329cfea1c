//! Where a display is in its power sequences, where it is going, and who decided that.
//!
//! [`Sequencer::on`] is the only function that changes the target.
//!
//! | Event | Condition | Result |
//! |---|---|---|
//! | `Request` by panel care | the display is on, or panel care set the target | as by the user |
//! | | otherwise | ignored |
//! | `Request` of `On` | | the target is `On`. A sequence that is going down finishes first, so that no wait is cut short |
//! | `Request` of `Asleep` or `Off` | on, or going up from sleep or past the reset | `Darkening` at once, so that the screen does not flash |
//! | `Request` of `Off` | new, or before the end of the reset | `Abandoning` if a pin can stop the chip, or else `OpeningBus` |
//! | | the fourth in `Darkening` | `Abandoning`, since the rails must come down with a dead bus too |
//! | `Restart` | | `Off`, and the next start is cold |
//! | `NoAnswer` | `Darkening`, before the start-up time has passed | `WaitingForChip` |
//! | `StillRunning` | the end of `Abandoning` | `Darkening`, so that the next call tries the bus again |
//! | `Started` | | `On` |
//! | `StepDone` | | the next step, or the [next phase](Phase::next) |
//! | `WaitBegun`, `WaitCounted`, `WaitPassed` | | see [`WaitOwner`] |

#[cfg(test)]
mod tests;

use super::{
    PowerState, PowerTarget, Wired,
    sequences::{Phase, RailOrder, Step},
    table,
};
use crate::{
    Error,
    panel::{Wait, timing::Sequence},
};

/// A longer wait is split into parts, because the user's timeouts must outlast each part.
const LONGEST_WAIT_MICROS: u32 = 100_000;

/// How often powering off tries the bus before it goes on without it. Two tries cover any one fault.
/// Three cover a timeout that lets only one command through at a time.
const DISPLAY_OFF_ATTEMPTS: u8 = 3;

/// Who set the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Requester {
    User,
    Care,
}

/// Who may say that the current wait has passed. A new step, part or target has no owner yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WaitOwner {
    /// No superloop. A call with a `DelayNs` waits for the whole part itself.
    Nobody,
    /// `step_power` returned the wait, so its next call says that the wait has passed.
    StepPower,
    /// `tend_within` is adding up the time.
    Tend,
    /// `tend_within` is adding up the time of a wait that `step_power` returned. Both know that the
    /// whole part has passed before they say so.
    StepPowerAndTend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Request(PowerTarget, Requester, Wired),
    /// The module may just have been given power.
    Restart,
    /// The chip did not take the display-off command, and may still be held in reset.
    NoAnswer,
    /// Powering off gave up on the bus, and no pin can stop the chip.
    StillRunning,
    /// A flush has finished a start-up, or an earlier program did.
    Started,
    StepDone,
    /// `step_power` returns the current wait.
    WaitBegun,
    /// `tend_within` counts the current wait from here.
    WaitCounted,
    WaitPassed,
}

#[derive(Clone, Copy, Debug)]
#[repr(C)] // In this order, making it links no `memcpy`.
pub struct Sequencer {
    sequence: Sequence,
    phase: Phase,
    /// The next of the phase's steps.
    index: u8,
    wait_owner: WaitOwner,
    /// How often `Off` has been requested in this phase.
    attempts: u8,
    target: PowerTarget,
    requester: Requester,
    /// The module may have had power for less than its start-up time.
    is_cold: bool,
    /// How many parts of the current wait have passed.
    parts_waited: u16,
    /// The start-up time, less the other waits of a start-up.
    module_millis: u16,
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
            phase: Phase::New,
            index: 0,
            parts_waited: 0,
            wait_owner: WaitOwner::Nobody,
            attempts: 0,
            target: PowerTarget::Off,
            requester: Requester::User,
            is_cold: true,
            module_millis: rest.div_ceil(1000).try_into().unwrap_or(u16::MAX),
            sequence,
        }
    }

    // The event is a constant at each call, so only its own arm is left.
    #[inline(always)]
    pub fn on(&mut self, event: Event) {
        match (event, self.wait_owner) {
            (Event::Request(_, Requester::Care, _), _) if !self.obeys_care() => {}
            (Event::Request(target, requester, wired), _) => {
                if target != self.target {
                    self.wait_owner = WaitOwner::Nobody;
                }
                self.target = target;
                self.requester = requester;
                if target != PowerTarget::On {
                    self.turn_down(wired);
                }
            }
            (Event::Restart, _) => {
                self.enter(Phase::Off);
                self.is_cold = true;
            }
            (Event::NoAnswer, _) => self.enter(Phase::WaitingForChip),
            (Event::StillRunning, _) => self.enter(Phase::Darkening),
            (Event::Started, _) => {
                self.enter(Phase::On);
                self.is_cold = false;
            }
            (Event::StepDone, _) => self.go_to_step(self.index + 1),
            (Event::WaitBegun, WaitOwner::Tend) | (Event::WaitCounted, WaitOwner::StepPower) => {
                self.wait_owner = WaitOwner::StepPowerAndTend;
            }
            (Event::WaitBegun, WaitOwner::Nobody) => self.wait_owner = WaitOwner::StepPower,
            (Event::WaitCounted, WaitOwner::Nobody) => self.wait_owner = WaitOwner::Tend,
            (Event::WaitBegun | Event::WaitCounted, _) => {}
            (Event::WaitPassed, _) => {
                self.parts_waited += 1;
                self.wait_owner = WaitOwner::Nobody;
            }
        }
    }

    fn turn_down(&mut self, wired: Wired) {
        match self.phase {
            Phase::New | Phase::Starting if wired.can_stop_chip() => self.enter(Phase::Abandoning),
            Phase::New | Phase::Starting => self.enter(Phase::OpeningBus),
            Phase::Waking | Phase::RaisingRail | Phase::Lighting | Phase::On => {
                self.enter(Phase::Darkening);
            }
            _ => {}
        }
        if self.target == PowerTarget::Off && self.phase == Phase::Darkening {
            self.attempts += 1;
            if self.attempts > DISPLAY_OFF_ATTEMPTS {
                self.enter(Phase::Abandoning);
            }
        }
    }

    #[inline(never)]
    fn go_to_step(&mut self, index: u8) {
        self.index = index;
        self.parts_waited = 0;
        self.wait_owner = WaitOwner::Nobody;
    }

    #[inline(never)]
    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.attempts = 0;
        self.go_to_step(0);
    }

    /// The step that is due, or `None` at the target. It is due until [`Event::StepDone`].
    #[inline(never)]
    pub fn step(&mut self, wired: Wired) -> Option<Step> {
        // Testing `wired` leaves the other order out of a program that has no panel rail pin.
        let order = if self.sequence.rail_before_reset || !wired.panel_rail {
            RailOrder::BeforeReset
        } else {
            RailOrder::AfterRam
        };
        loop {
            match table::step(self.phase, order, self.index) {
                Some(step) => {
                    self.is_cold |= wired.logic_rail && step == Step::LowerLogicRail;
                    return Some(step);
                }
                None => self.enter(self.phase.next(self.target)?),
            }
        }
    }

    /// The next part of the wait of `step`, in microseconds, or `None` if the wait is over.
    #[inline]
    pub fn next_wait(&mut self, step: Step) -> Option<u32> {
        let micros = match step {
            Step::Pause(wait) => self.sequence.pauses.get(wait as usize)?.micros(),
            _ if self.is_cold => u32::from(self.module_millis) * 1000,
            _ => return None,
        };
        let waited = u32::from(self.parts_waited) * LONGEST_WAIT_MICROS;
        if micros > waited {
            return Some((micros - waited).min(LONGEST_WAIT_MICROS));
        }
        self.is_cold &= step != Step::AwaitModule;
        None
    }

    #[inline]
    pub fn state(&self) -> PowerState {
        match self.phase {
            Phase::New | Phase::Off => PowerState::Off,
            Phase::On => PowerState::On,
            Phase::Asleep => PowerState::Asleep,
            _ => PowerState::Changing,
        }
    }

    /// Whether nothing has been asked of the display yet.
    pub fn is_new(&self) -> bool {
        self.phase == Phase::New
    }

    pub fn is_cold(&self) -> bool {
        self.is_cold
    }

    pub fn is_darkening(&self) -> bool {
        self.phase == Phase::Darkening
    }

    pub fn target(&self) -> PowerTarget {
        self.target
    }

    pub fn requester(&self) -> Requester {
        self.requester
    }

    /// Panel care ends only a sleep that it began, and never interrupts a call of the user's.
    pub fn obeys_care(&self) -> bool {
        self.requester == Requester::Care || self.phase == Phase::On
    }

    pub fn wait_owner(&self) -> WaitOwner {
        self.wait_owner
    }

    /// Whether earlier parts of the current wait have passed.
    pub fn is_within_wait(&self) -> bool {
        self.parts_waited > 0
    }

    pub fn uses_charge_pump(&self) -> bool {
        self.sequence.uses_pump
    }

    /// Whether the rails are up and no superloop is waiting, so that a flush can finish the start-up.
    #[inline]
    pub fn needs_only_the_bus(&self) -> bool {
        self.phase == Phase::Lighting && self.wait_owner == WaitOwner::Nobody
    }

    /// Fails if VDD is off, or on its way up or down. There is then no sleep to enter or leave.
    pub fn check_booted(&self) -> Result<(), Error> {
        match self.phase {
            Phase::New | Phase::Off => Err(Error::PoweredOff),
            Phase::Starting
            | Phase::OpeningBus
            | Phase::WaitingForChip
            | Phase::Abandoning
            | Phase::Stopping => Err(Error::PowerChanging),
            _ => Ok(()),
        }
    }
}
