//! What a policy asks for as time passes.

#[cfg(test)]
pub mod tests;

use core::time::Duration;

use super::Care;
use crate::{PowerTarget, flush::Dimming};

/// A periodic refresh, which takes several calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Refresh {
    Idle,
    Running,
    /// The next refresh came due before this one was over.
    Late,
}

#[derive(Clone, Copy, Debug)]
pub struct Timers {
    policy: Care,
    idle: Duration,
    since_shift: Duration,
    since_refresh: Duration,
    since_check: Duration,
    shift_step: u8,
    refresh: Refresh,
    check_is_due: bool,
}

impl Timers {
    pub const fn new(policy: Care) -> Self {
        Self {
            policy,
            idle: Duration::ZERO,
            since_shift: Duration::ZERO,
            since_refresh: Duration::ZERO,
            since_check: Duration::ZERO,
            shift_step: 0,
            refresh: Refresh::Idle,
            check_is_due: false,
        }
    }

    pub fn advance(&mut self, elapsed: Duration, was_active: bool, picture_changed: bool) {
        // The activity may have come at the very end of `elapsed`.
        if was_active || picture_changed && !self.policy.ignore_drawing {
            self.idle = Duration::ZERO;
        } else {
            self.idle = self.idle.saturating_add(elapsed);
        }
        // A panel that is asleep does not wear, and shows no noise.
        if self.target() == PowerTarget::Asleep {
            return;
        }
        let shift_period = self.policy.shift.map(|(period, _)| period);
        if is_due(&mut self.since_shift, elapsed, shift_period) {
            let reach = self.reach();
            self.shift_step = (self.shift_step + 1) % (4 * reach * (4 * reach + 1)).max(1);
        }
        if is_due(&mut self.since_refresh, elapsed, self.policy.refresh) {
            self.refresh = match self.refresh {
                Refresh::Idle => Refresh::Running,
                Refresh::Running | Refresh::Late => Refresh::Late,
            };
        }
        self.check_is_due |= is_due(&mut self.since_check, elapsed, self.policy.check);
    }

    pub fn target(&self) -> PowerTarget {
        match self.policy.sleep {
            Some(after) if self.idle >= after => PowerTarget::Asleep,
            _ => PowerTarget::On,
        }
    }

    pub fn dimming(&self) -> Dimming {
        match (self.policy.dim_fully, self.policy.dim) {
            (Some(after), _) if self.idle >= after => Dimming::Full,
            (_, Some((after, level))) if self.idle >= after => Dimming::BrightnessAtMost(level),
            _ => Dimming::None,
        }
    }

    pub fn refresh(&self) -> Refresh {
        self.refresh
    }

    pub fn end_refresh(&mut self) {
        self.refresh = Refresh::Idle;
    }

    /// A resend is a refresh too. Counting from its end lets a hardware scroll run between two.
    pub fn note_resend(&mut self) {
        self.since_refresh = Duration::ZERO;
    }

    pub fn has_checks(&self) -> bool {
        self.policy.check.is_some()
    }

    pub fn take_due_check(&mut self) -> bool {
        core::mem::take(&mut self.check_is_due)
    }

    fn reach(&self) -> u8 {
        self.policy.shift.map_or(0, |(_, reach)| reach as u8)
    }

    /// The picture moves left and right, and moves one row each time it passes the middle going right.
    pub fn offset(&self) -> (i8, i8) {
        let reach = self.reach();
        let wave = |step: u8| {
            let phase = (step + reach).checked_rem(4 * reach).unwrap_or(0);
            reach as i8 - phase.abs_diff(2 * reach) as i8
        };
        if self.policy.sideways_only {
            return (wave(self.shift_step), 0);
        }
        let lap = 4 * reach + 1;
        (wave(self.shift_step % lap), wave(self.shift_step / lap))
    }
}

fn is_due(since: &mut Duration, elapsed: Duration, period: Option<Duration>) -> bool {
    *since = since.saturating_add(elapsed);
    let is_due = period.is_some_and(|period| *since >= period);
    if is_due {
        *since = Duration::ZERO;
    }
    is_due
}
