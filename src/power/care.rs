//! The panel care policy: what to do as time passes.

use core::time::Duration;

use crate::flush::Dimming;

/// How far panel care moves the picture from its place, along each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PixelShift {
    /// Up to one pixel either way.
    One = 1,
    /// Up to two pixels either way.
    Two = 2,
}

/// What to do against burn-in and noise. Each measure is off until it is set.
///
/// Pass it to [`Builder::panel_care`](crate::Builder::panel_care), then call
/// [`tend`](crate::Display::tend) in place of `flush`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Care {
    dim: Option<(Duration, u8)>,
    dim_fully: Option<Duration>,
    sleep: Option<Duration>,
    shift: Option<(Duration, PixelShift)>,
    sideways_only: bool,
    refresh: Option<Duration>,
    check: Option<Duration>,
    ignore_drawing: bool,
}

impl Care {
    /// A policy that does nothing.
    pub const fn new() -> Self {
        Self {
            dim: None,
            dim_fully: None,
            sleep: None,
            shift: None,
            sideways_only: false,
            refresh: None,
            check: None,
            ignore_drawing: false,
        }
    }

    /// Lowers the brightness to at most `level` after this long without activity.
    pub const fn dim_after(mut self, idle: Duration, level: u8) -> Self {
        self.dim = Some((idle, level));
        self
    }

    /// Dims as [`set_dimmed`](crate::Display::set_dimmed) does, after this long without activity.
    pub const fn dim_fully_after(mut self, idle: Duration) -> Self {
        self.dim_fully = Some(idle);
        self
    }

    /// Sleeps after this long without activity, and wakes on the next.
    pub const fn sleep_after(mut self, idle: Duration) -> Self {
        self.sleep = Some(idle);
        self
    }

    /// Moves a framebuffer's picture by one pixel this often, staying within `reach`.
    ///
    /// What passes the edge is hidden, not wrapped or lost, so leave a margin. Icons and consoles
    /// are never moved.
    pub const fn shift_every(mut self, period: Duration, reach: PixelShift) -> Self {
        self.shift = Some((period, reach));
        self
    }

    /// Keeps that shift to the glass's own left and right, so that nothing crosses from one colour
    /// of yellow and blue glass to the other.
    pub const fn shift_sideways_only(mut self) -> Self {
        self.sideways_only = true;
        self
    }

    /// Calls [`check_module`](crate::Display::check_module) this often, while the display is on.
    pub const fn check_every(mut self, period: Duration) -> Self {
        self.check = Some(period);
        self
    }

    /// Begins a refresh this often. It is spread over the calls that follow.
    pub const fn refresh_every(mut self, period: Duration) -> Self {
        self.refresh = Some(period);
        self
    }

    /// Stops a changed picture from counting as activity, so that a ticking clock can dim too.
    pub const fn ignore_drawing(mut self) -> Self {
        self.ignore_drawing = true;
        self
    }
}

/// How awake the display should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    pub dimming: Dimming,
    pub asleep: bool,
}

#[derive(Debug)]
pub struct CareState {
    policy: Care,
    idle: Duration,
    since_shift: Duration,
    since_refresh: Duration,
    since_check: Duration,
    active: bool,
    shift_step: u8,
    pub refreshing: bool,
    /// The next refresh came due before this one was over.
    pub refresh_is_late: bool,
    pub check_is_due: bool,
}

impl CareState {
    pub const fn new(policy: Care) -> Self {
        Self {
            policy,
            idle: Duration::ZERO,
            since_shift: Duration::ZERO,
            since_refresh: Duration::ZERO,
            since_check: Duration::ZERO,
            active: false,
            shift_step: 0,
            refreshing: false,
            refresh_is_late: false,
            check_is_due: false,
        }
    }

    pub fn note_activity(&mut self) {
        self.active = true;
    }

    pub fn pass(&mut self, elapsed: Duration, picture_changed: bool) -> Level {
        let policy = self.policy;
        // Activity may have come at the very end of the time that has passed.
        self.idle =
            match core::mem::take(&mut self.active) || picture_changed && !policy.ignore_drawing {
                true => Duration::ZERO,
                false => self.idle.saturating_add(elapsed),
            };
        let asleep = policy.sleep.is_some_and(|after| self.idle >= after);
        // Dark glass does not wear, and shows no noise.
        if !asleep {
            if due(
                &mut self.since_shift,
                elapsed,
                policy.shift.map(|(period, _)| period),
            ) {
                let reach = self.reach();
                self.shift_step = (self.shift_step + 1) % (4 * reach * (4 * reach + 1)).max(1);
            }
            if due(&mut self.since_refresh, elapsed, policy.refresh) {
                self.refresh_is_late = core::mem::replace(&mut self.refreshing, true);
            }
            self.check_is_due |= due(&mut self.since_check, elapsed, policy.check);
        }
        let dimming = match (policy.dim_fully, policy.dim) {
            (Some(after), _) if self.idle >= after => Dimming::Full,
            (_, Some((after, level))) if self.idle >= after => Dimming::BrightnessAtMost(level),
            _ => Dimming::None,
        };
        Level { dimming, asleep }
    }

    pub fn checks(&self) -> bool {
        self.policy.check.is_some()
    }

    fn reach(&self) -> u8 {
        self.policy.shift.map_or(0, |(_, reach)| reach as u8)
    }

    /// Sweeps to and fro across, and moves one row each time it passes the middle going right.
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

fn due(since: &mut Duration, elapsed: Duration, period: Option<Duration>) -> bool {
    *since = since.saturating_add(elapsed);
    let due = period.is_some_and(|period| *since >= period);
    if due {
        *since = Duration::ZERO;
    }
    due
}
