//! The panel care policy: what to do as time passes.

use core::time::Duration;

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

/// Burn-in protection, and periodic recovery from noise. Each measure is off until you set it.
///
/// Pass it to [`Builder::panel_care`](crate::Builder::panel_care), then call
/// [`tend`](crate::Display::tend) in place of `flush`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
#[doc(alias("burn-in", "screensaver"))]
pub struct Care {
    pub(super) dim: Option<(Duration, u8)>,
    pub(super) dim_fully: Option<Duration>,
    pub(super) sleep: Option<Duration>,
    pub(super) shift: Option<(Duration, PixelShift)>,
    pub(super) sideways_only: bool,
    pub(super) refresh: Option<Duration>,
    pub(super) check: Option<Duration>,
    pub(super) ignore_drawing: bool,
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

    /// Lowers the contrast to at most `level` after this long without activity.
    pub const fn dim_after(mut self, idle: Duration, level: u8) -> Self {
        self.dim = Some((idle, level));
        self
    }

    /// Dims as [`set_dimmed`](crate::Display::set_dimmed) does, after this long without activity.
    pub const fn dim_fully_after(mut self, idle: Duration) -> Self {
        self.dim_fully = Some(idle);
        self
    }

    /// Sleeps after this long without activity, and wakes on the next activity.
    pub const fn sleep_after(mut self, idle: Duration) -> Self {
        self.sleep = Some(idle);
        self
    }

    /// Moves a framebuffer's picture by one pixel this often, staying within `reach`.
    ///
    /// Pixels that pass the edge are hidden until they return, so leave a margin. Icons and consoles
    /// are never moved.
    pub const fn shift_every(mut self, period: Duration, reach: PixelShift) -> Self {
        self.shift = Some((period, reach));
        self
    }

    /// Shifts only to the panel's own left and right. On a yellow and blue panel, nothing then
    /// crosses from one colour to the other.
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
