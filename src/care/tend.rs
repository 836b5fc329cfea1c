//! What one call of `tend` or `tend_within` decides.

use core::{mem::replace, time::Duration};

use super::{Cared, timers::Refresh};
use crate::{
    Error, PowerState, PowerTarget, Progress,
    controller::Controller,
    driver::{Action, Driver},
    flush::Scope,
    frame::{Retained, buffers::Contents},
    power::{Event, Requester, Switch, WaitOwner, Wired},
    transport::{exchange::Exchange, wire::Wire},
};

/// What the smallest byte budget grows by if the policy checks the module. A check takes more, but
/// release 0.1.1 accepts this budget. Under it, checks and pixels take turns.
const CHECK_RESERVE: usize = 4;

/// What one call of `tend_within` sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TendStep {
    /// Nothing, because a wait of a power sequence is passing.
    Wait,
    Power(Scope),
    Flush,
}

impl TendStep {
    pub fn scope(self) -> Scope {
        match self {
            Self::Wait => Scope::Nothing,
            Self::Power(scope) => scope,
            Self::Flush => Scope::All,
        }
    }

    /// Takes the result of the step's job, and says whether the display is now as it should be.
    pub fn end(self, sent: Progress, driver: &mut Driver<impl Controller>) -> Progress {
        match (self, sent) {
            (Self::Flush, _) => return sent,
            (Self::Power(_), Progress::Done) => driver.power.on(Event::StepDone),
            _ => {}
        }
        Progress::More
    }
}

impl<B: Retained> Cared<B> {
    /// Advances the timers, and applies dimming, pixel shift, refresh and sleep. Returns whether the
    /// power target is panel care's.
    pub(crate) fn advance(
        &mut self,
        elapsed: Duration,
        driver: &mut Driver<impl Controller>,
        wired: Wired,
    ) -> bool {
        driver.skip_last_flush(wired);
        let is_on = driver.power.state() == PowerState::On;
        // Idle time counts only from when the screen is lit.
        let is_coming_on = !is_on && driver.power.target() == PowerTarget::On;
        let was_active = driver.take_activity() || is_coming_on;
        let fingerprint = self.buffer.inner().fingerprint();
        let changed = replace(&mut self.fingerprint, fingerprint) != fingerprint;
        let (timers, chip) = (&mut self.timers, &mut driver.chip);
        timers.advance(elapsed, was_active, changed);

        chip.dim(timers.dimming());
        if B::Inner::SHIFTS {
            self.shift.move_to(timers.offset());
        }
        let refreshed = match timers.refresh() {
            _ if chip.recovery().is_resending() => {
                timers.note_resend();
                chip.abandon_refresh()
            }
            Refresh::Running if is_on => chip.mark_refresh_part(),
            Refresh::Late if is_on => chip.mark_late_refresh_part(),
            _ => Progress::More,
        };
        if refreshed == Progress::Done {
            timers.end_refresh();
        }
        let request = Event::Request(timers.target(), Requester::Care, wired);
        driver.power.on(request);
        driver.power.requester() == Requester::Care
    }

    /// Whether to check the module now. The check is then paid for from `budget`.
    pub(crate) fn take_due_check(
        &mut self,
        driver: &Driver<impl Controller>,
        budget: Option<&mut usize>,
    ) -> bool {
        // Under the tightest limit, checks and pixels take turns. After a known restart, a check
        // could only delay the resend.
        let chip = &driver.chip;
        let must_wait = chip.last_flush_was_starved() || chip.recovery().may_have_lost_power();
        let is_on = driver.power.state() == PowerState::On;
        let is_due = is_on && !must_wait && self.timers.take_due_check();
        if let Some(bytes) = budget.filter(|_| is_due) {
            *bytes = bytes.saturating_sub(Exchange::status().wire_bytes());
        }
        is_due
    }

    /// As [`Self::advance`], and runs a power sequence as far as it goes without waiting.
    pub(crate) fn next_step<P: Switch, W: Wire>(
        &mut self,
        elapsed: Duration,
        budget: usize,
        driver: &mut Driver<impl Controller>,
        pins: &mut P,
        wire: &mut W,
    ) -> Result<TendStep, Error> {
        let has_checks = W::IS_I2C && self.timers.has_checks();
        driver.check_budget(budget, if has_checks { CHECK_RESERVE } else { 0 }, wire)?;
        if driver.power.is_new() {
            driver.request(PowerTarget::On, P::WIRED)?;
        }
        self.advance(elapsed, driver, P::WIRED);
        // Only the user's own calls power off.
        if driver.power.target() == PowerTarget::Off {
            return driver.prepare_to_send().map(|()| TendStep::Flush);
        }
        // A wait counts only from a call that sent nothing, so no transfer is taken for a wait.
        let mut passed = match driver.power.wait_owner() {
            WaitOwner::Tend | WaitOwner::StepPowerAndTend => {
                self.waited_nanos.saturating_add(nanos(elapsed))
            }
            WaitOwner::Nobody | WaitOwner::StepPower => 0,
        };
        let mut is_first = true;
        loop {
            let wait = match driver.power_action(pins, wire)? {
                Action::Wait { micros } => micros.saturating_mul(1000),
                Action::Send(Scope::All) => {
                    driver.skip_last_flush(P::WIRED);
                    // The idle time is zero already, and counts from this call.
                    driver.take_activity();
                    return Ok(TendStep::Flush);
                }
                Action::Send(scope) => return Ok(TendStep::Power(scope)),
                Action::Done => return Ok(TendStep::Flush),
            };
            // A pin may just have moved, and a new wait counts from then.
            if !replace(&mut is_first, false) && !driver.power.is_within_wait() && P::WIRED.any() {
                passed = 0;
            }
            let Some(spare) = passed.checked_sub(wait) else {
                driver.power.on(Event::WaitCounted);
                self.waited_nanos = passed;
                return Ok(TendStep::Wait);
            };
            passed = spare;
            driver.power.on(Event::WaitPassed);
        }
    }
}

/// Saturates at about 4 s, far above any one wait. `Duration`'s own subtraction links a panic.
fn nanos(time: Duration) -> u32 {
    time.as_nanos().try_into().unwrap_or(u32::MAX)
}
