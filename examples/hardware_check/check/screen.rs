//! The screens: their order, their names, and what to change when one fails.

use core::fmt;

use pmoled::controller::Family;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Placement = 1,
    PartialUpdates,
    Windows,
    Rotation,
    Refresh,
    Dimming,
    Sleep,
    StartLine,
    HardwareScroll,
}

impl Screen {
    pub const ALL: [Self; 9] = [
        Self::Placement,
        Self::PartialUpdates,
        Self::Windows,
        Self::Rotation,
        Self::Refresh,
        Self::Dimming,
        Self::Sleep,
        Self::StartLine,
        Self::HardwareScroll,
    ];

    pub fn number(self) -> u8 {
        self as u8
    }

    pub fn applies_to(self, family: Family) -> bool {
        family == Family::Solomon || !matches!(self, Self::Windows | Self::HardwareScroll)
    }

    pub fn cure(self) -> &'static str {
        match self {
            Self::Placement => {
                "  Choose a profile from `panel`, and `adjust` it:
  - Blank: check the supply. A module with a RES pin may need `reset_pin`.
  - Noise at one side: an SH1106 that cannot be read. Use `SH1106_128X64`.
  - A side of the border is missing: `column_offset`, usually 0 or 2, as in
    `CH1115_128X64` and `SSD1309_128X64_COLUMN_2`.
  - Rows missing or interleaved: the panel is not 128x64, or needs `wiring`.
  - Mirrored: `SSD1312_128X64`, or flip `segments_reversed` or
    `commons_reversed`.
  Judge the other screens as if this fault were not there."
            }
            Self::PartialUpdates => {
                "  Try the bus at 100 kHz. If that does not help, call `refresh` in place of
  `flush`, which sends whole pages."
            }
            Self::Windows => "  Use `ANY_128X64`, or add `page_mode_only()` to the profile.",
            Self::Rotation => {
                "  - A side of the border is missing: set the profile's `turned_column_offset`.
  - Otherwise keep to `Rotation::Deg0`."
            }
            Self::Refresh => "  Call `init` in place of `refresh`. The screen then blinks.",
            Self::Dimming => {
                "  - Black or flickering: use `set_brightness` in place of `set_dimmed`.
  - Dim all along: an SSD1315 with no IREF resistor. Use `SSD1315_128X64`,
    adjusted with `iref(Iref::Internal)`.
  - Bright all along: this panel has little range. Let it `sleep` when idle."
            }
            Self::Sleep => {
                "  - It did not turn off: try `set_blanked`, or switch its supply off.
  - It did not come back: call `init` in place of `wake`."
            }
            Self::StartLine => {
                "  Do without `hint_scroll`, `set_start_line` and the console, which all move
  the start line."
            }
            Self::HardwareScroll => "  Do without `start_scroll`: draw each frame and flush it.",
        }
    }
}

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Placement => "offset and wiring",
            Self::PartialUpdates => "partial updates",
            Self::Windows => "windows",
            Self::Rotation => "rotation",
            Self::Refresh => "refresh",
            Self::Dimming => "dimming",
            Self::Sleep => "sleep",
            Self::StartLine => "start-line scroll",
            Self::HardwareScroll => "hardware scroll",
        })
    }
}
