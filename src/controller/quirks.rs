//! What the crate knows about its own chips, beyond the public `Controller` trait.

use super::Settings;

/// When a chip that has reset can be set up again only with its display off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DisplayOffToReinit {
    Never,
    /// A reset turns the charge pump on, and only a chip with its display off takes the command.
    IfPumpOff,
    /// As `IfPumpOff`, but the command also sets the level. The value is the level after a reset.
    IfPumpOffOrLevelIsNot(u8),
    Always,
}

impl DisplayOffToReinit {
    #[inline]
    pub fn applies(self, settings: &Settings) -> bool {
        match self {
            Self::Never => false,
            Self::IfPumpOff => !settings.pump_on(),
            Self::IfPumpOffOrLevelIsNot(level) => {
                !settings.pump_on() || settings.pump_level != level
            }
            Self::Always => true,
        }
    }
}

/// These are constants for most chips, so a program links only the code that its chip needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quirks {
    /// The chip has a horizontal addressing mode, in which an earlier program may have left it.
    pub must_select_page_mode: bool,
    pub display_off_to_reinit: DisplayOffToReinit,
    /// Rows may drive the segments, so the panel can begin below the first row of display RAM.
    pub may_skip_rows: bool,
    pub has_start_line: bool,
    /// The lowest VCOMH code, if panels are known to stay lit with it.
    pub dimmest_vcomh: Option<u8>,
}

impl Quirks {
    /// These values are safe on any chip.
    pub const UNKNOWN: Self = Self {
        must_select_page_mode: false,
        display_off_to_reinit: DisplayOffToReinit::Always,
        may_skip_rows: true,
        has_start_line: true,
        dimmest_vcomh: None,
    };

    pub const SOLOMON: Self = Self {
        must_select_page_mode: true,
        display_off_to_reinit: DisplayOffToReinit::Never,
        may_skip_rows: false,
        dimmest_vcomh: Some(0x00),
        ..Self::UNKNOWN
    };
}
