//! The chip state that the driver keeps up to date.

#[cfg(doc)]
use super::Settings;

/// One setting or action of the chip. The driver sends the dirty ones in the order listed.
///
/// The display RAM is written between [`Inversion`](Self::Inversion) and
/// [`ScrollSetup`](Self::ScrollSetup).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Register {
    /// Sends enough NOPs to complete any command that was cut short.
    Resync,
    /// Leaves any mode in which the chip would ignore or misread what follows, such as a lock.
    Unlock,
    /// Turns the display off, if [`Settings::display_on`] is false.
    DisplayOff,
    /// The driver sends [`Controller::init_command`](super::Controller::init_command) here.
    Init,
    /// Stops hardware scrolling, whatever the settings say.
    ScrollStop,
    /// [`Settings::clock`].
    Clock,
    /// [`Settings::multiplex`].
    Multiplex,
    /// [`Settings::row_offset`].
    RowOffset,
    /// [`Settings::start_line`].
    StartLine,
    /// [`Settings::segments_reversed`].
    SegmentOrder,
    /// [`Settings::commons_reversed`].
    CommonOrder,
    /// [`Settings::wiring`].
    Wiring,
    /// [`Settings::iref`].
    Iref,
    /// [`Settings::brightness`].
    Brightness,
    /// [`Settings::precharge`].
    Precharge,
    /// [`Settings::vcomh`].
    Vcomh,
    /// [`Settings::pump_on`] and [`Settings::pump_level`].
    Pump,
    /// [`Settings::fade`].
    Fade,
    /// [`Settings::zoomed`].
    Zoom,
    /// [`Settings::all_on`].
    AllOn,
    /// [`Settings::inverted`].
    Inversion,
    /// The driver sends what [`Scrolls`](super::Scrolls) wrote here.
    ScrollSetup,
    /// Starts hardware scrolling, if [`Settings::scrolling`] is true.
    ScrollStart,
    /// Turns the display on, if [`Settings::display_on`] is true.
    DisplayOn,
}

impl Register {
    /// The inverse of `as u8`. A `match` compiles to nothing, where an array would take RAM on AVR.
    #[inline]
    #[rustfmt::skip]
    pub(crate) const fn at(index: u8) -> Self {
        use Register::*;
        match index {
            0 => Resync, 1 => Unlock, 2 => DisplayOff, 3 => Init, 4 => ScrollStop,
            5 => Clock, 6 => Multiplex, 7 => RowOffset, 8 => StartLine, 9 => SegmentOrder,
            10 => CommonOrder, 11 => Wiring, 12 => Iref, 13 => Brightness, 14 => Precharge,
            15 => Vcomh, 16 => Pump, 17 => Fade, 18 => Zoom, 19 => AllOn,
            20 => Inversion, 21 => ScrollSetup, 22 => ScrollStart, _ => DisplayOn,
        }
    }
}
