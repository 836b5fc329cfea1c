//! The requested values of the chip's registers.

use super::{FadeMode, FadeRate};

/// How the panel is wired to the chip's pads: the argument of command `DA`.
///
/// It concerns rows on most chips and columns on SSD1316.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Wiring {
    /// `DA 02`.
    Sequential = 0x02,
    /// `DA 12`: neighbouring lines come from opposite sides of the chip.
    Alternating = 0x12,
    /// `DA 22`: sequential, with the two sides swapped.
    SequentialSwapped = 0x22,
    /// `DA 32`: alternating, with the two sides swapped.
    AlternatingSwapped = 0x32,
}

/// Where the segment reference current comes from: the argument of command `AD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// `AD 00`: a resistor on the module.
    External = 0x00,
    /// `AD 10`: inside the chip. 19 µA on SSD1315.
    Internal = 0x10,
    /// `AD 30`: inside the chip, and stronger. 30 µA on SSD1315.
    InternalHigh = 0x30,
}

/// A setting that is on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    DisplayOn,
    PumpOn,
    Scrolling,
    Inverted,
    AllOn,
    Zoomed,
    SegmentsReversed,
    CommonsReversed,
}

/// Every [`Flag`], in one byte of RAM.
#[derive(Clone, Copy, Debug)]
pub struct Flags(u8);

impl Flags {
    pub const NONE: Self = Self(0);

    #[inline]
    pub const fn get(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 != 0
    }

    #[inline]
    pub const fn toggle(&mut self, flag: Flag) {
        self.0 ^= 1 << flag as u8;
    }

    #[inline]
    pub const fn set(&mut self, flag: Flag, on: bool) {
        self.0 = self.0 & !(1 << flag as u8) | (on as u8) << flag as u8;
    }

    #[inline]
    pub const fn toggle_if(&mut self, flag: Flag, condition: bool) {
        self.0 ^= (condition as u8) << flag as u8;
    }
}

/// The values that a [`Controller`](super::Controller) encodes.
#[derive(Clone, Copy, Debug)]
// It is aligned, so that copying it links no `memcpy`.
#[repr(C, align(2))]
pub struct Settings {
    pub(crate) flags: Flags,
    pub(crate) fade_mode: FadeMode,
    pub(crate) fade_rate: FadeRate,
    pub(crate) start_line: u8,
    pub(crate) brightness: u8,
    pub(crate) row_offset: u8,
    pub(crate) multiplex: u8,
    pub(crate) wiring: Wiring,
    pub(crate) iref: Option<Iref>,
    pub(crate) clock: u8,
    pub(crate) precharge: u8,
    pub(crate) vcomh: u8,
    pub(crate) pump_level: u8,
    pub(crate) display_is_off: bool,
}

impl Settings {
    /// Whether the display should be on.
    pub fn display_on(&self) -> bool {
        self.flags.get(Flag::DisplayOn)
    }

    /// Whether the display is known to be off now. Some commands are allowed only then.
    #[doc(alias = "display_off")]
    pub fn is_dark(&self) -> bool {
        self.display_is_off
    }

    /// Whether the charge pump should be enabled.
    pub fn pump_on(&self) -> bool {
        self.flags.get(Flag::PumpOn)
    }

    /// The code for the charge pump's output, from [`pump_levels`](super::Limits::pump_levels).
    pub fn pump_level(&self) -> u8 {
        self.pump_level
    }

    /// Whether hardware scrolling should run.
    pub fn scrolling(&self) -> bool {
        self.flags.get(Flag::Scrolling)
    }

    /// Whether a clear bit of RAM should be lit.
    pub fn inverted(&self) -> bool {
        self.flags.get(Flag::Inverted)
    }

    /// Whether every pixel should be lit, whatever RAM holds.
    pub fn all_on(&self) -> bool {
        self.flags.get(Flag::AllOn)
    }

    /// Whether each row should be shown twice.
    pub fn zoomed(&self) -> bool {
        self.flags.get(Flag::Zoomed)
    }

    /// The fade effect and its speed.
    pub fn fade(&self) -> (FadeMode, FadeRate) {
        (self.fade_mode, self.fade_rate)
    }

    /// The line of RAM that is scanned first.
    pub fn start_line(&self) -> u8 {
        self.start_line
    }

    /// The contrast value.
    #[doc(alias = "contrast")]
    pub fn brightness(&self) -> u8 {
        self.brightness
    }

    /// Whether the segment order is reversed (`A1`).
    pub fn segments_reversed(&self) -> bool {
        self.flags.get(Flag::SegmentsReversed)
    }

    /// Whether the COM lines are scanned downwards (`C8`).
    pub fn commons_reversed(&self) -> bool {
        self.flags.get(Flag::CommonsReversed)
    }

    /// The display offset, in lines.
    pub fn row_offset(&self) -> u8 {
        self.row_offset
    }

    /// How many lines are scanned: at least one.
    pub fn multiplex(&self) -> u8 {
        self.multiplex
    }

    /// How the panel is wired.
    pub fn wiring(&self) -> Wiring {
        self.wiring
    }

    /// The current reference, if the profile selects one.
    pub fn iref(&self) -> Option<Iref> {
        self.iref
    }

    /// The oscillator code and divider.
    pub fn clock(&self) -> u8 {
        self.clock
    }

    /// The two pre-charge phases.
    pub fn precharge(&self) -> u8 {
        self.precharge
    }

    /// The VCOMH code.
    pub fn vcomh(&self) -> u8 {
        self.vcomh
    }
}
