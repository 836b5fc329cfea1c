//! The limits of a chip, which profiles are checked against.

use super::{Controller, Iref, Wiring};

/// A chip whose limits are known at compile time, so that profiles for it can be checked.
#[diagnostic::on_unimplemented(
    message = "a profile for `{Self}` cannot be checked, because it does not implement `HasLimits`"
)]
pub trait HasLimits: Controller + Copy {
    /// The limits of this chip.
    const LIMITS: Limits;
}

/// The size of a chip's display RAM, and the values that its registers accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) columns: u8,
    pub(crate) rows: u8,
    pub(crate) min_multiplex: u8,
    pub(crate) columns_are_scanned: bool,
    /// Set if the scan lies in the middle of RAM, and grows by this many lines at a time.
    pub(crate) centred_scan: Option<u8>,
    pub(crate) drive: DriveLimits,
    pub(crate) display_on_wait_ms: u8,
    pub(crate) default_vcomh: u8,
    pub(crate) pump_levels: &'static [u8],
    pub(crate) wirings: &'static [Wiring],
    pub(crate) irefs: &'static [Iref],
}

impl Limits {
    /// Describes a chip with this much display RAM, no charge pump and no choice of current
    /// reference. It accepts any wiring, VCOMH code and multiplex ratio.
    pub const fn new(columns: u8, rows: u8) -> Self {
        Self {
            columns,
            rows,
            min_multiplex: 1,
            columns_are_scanned: false,
            centred_scan: None,
            drive: DriveLimits {
                optional_first_phase: false,
                vcomh_bits: 0xFF,
            },
            display_on_wait_ms: 0,
            default_vcomh: 0x20,
            pump_levels: &[],
            wirings: &[
                Wiring::Sequential,
                Wiring::Alternating,
                Wiring::SequentialSwapped,
                Wiring::AlternatingSwapped,
            ],
            irefs: &[],
        }
    }

    /// Sets the fewest lines that the chip can scan.
    pub const fn min_multiplex(mut self, lines: u8) -> Self {
        self.min_multiplex = lines;
        self
    }

    /// Says that RAM columns drive the COM lines and pages the segments, as on SH1107. The
    /// multiplex ratio, the row offset and the start line then act on columns.
    pub const fn columns_are_scanned(mut self) -> Self {
        self.columns_are_scanned = true;
        self
    }

    /// Allows zero in the low nibble of the pre-charge value.
    pub const fn optional_first_phase(mut self) -> Self {
        self.drive.optional_first_phase = true;
        self
    }

    /// Sets which bits a VCOMH code may have.
    pub const fn vcomh_bits(mut self, mask: u8) -> Self {
        self.drive.vcomh_bits = mask;
        self
    }

    /// Lists the codes for the charge pump's output. The first is the default.
    pub const fn pump_levels(mut self, codes: &'static [u8]) -> Self {
        self.pump_levels = codes;
        self
    }

    /// Lists the wirings that the chip can drive.
    pub const fn wirings(mut self, wirings: &'static [Wiring]) -> Self {
        self.wirings = wirings;
        self
    }

    /// Lists the current references that can be selected.
    pub const fn irefs(mut self, irefs: &'static [Iref]) -> Self {
        self.irefs = irefs;
        self
    }

    /// Says that the chip scans the middle of RAM, `step` lines at a time, and has no row offset.
    pub(super) const fn centred_scan(mut self, step: u8) -> Self {
        self.centred_scan = Some(step);
        self
    }

    /// Sets how long the chip must get no data after the display is turned on.
    pub(super) const fn display_on_wait_ms(mut self, millis: u8) -> Self {
        self.display_on_wait_ms = millis;
        self
    }
}

/// The limits for pre-charge and VCOMH. A display keeps them, to check its setters at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DriveLimits {
    optional_first_phase: bool,
    vcomh_bits: u8,
}

impl DriveLimits {
    pub const fn allow_precharge(self, code: u8) -> bool {
        code & 0xF0 != 0 && (code & 0x0F != 0 || self.optional_first_phase)
    }

    pub const fn allow_vcomh(self, code: u8) -> bool {
        code & !self.vcomh_bits == 0
    }
}
