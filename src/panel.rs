//! Modules as constant data: a controller, its panel, and the values that suit them.
//!
//! Pass one of the constants to [`Builder::new`](crate::Builder::new), [adjust](Panel::adjust)
//! it, or describe a module of your own with a [`Profile`].

mod catalog;
mod check;
pub(crate) mod glass;
mod icon_module;
mod layout;
pub(crate) mod named;
mod profile;
pub(crate) mod timing;

pub use catalog::*;
pub use glass::{Glass, IconMap, Matrix, RamBit};
pub use icon_module::oed_82r001_c18;
pub use named::*;
pub use profile::Profile;
pub use timing::Wait;

use crate::controller::{MatrixController, Settings, limits::DriveLimits};
pub(crate) use layout::Layout;
use profile::Values;
use timing::Sequence;

/// The source of the panel's high voltage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// The chip's own charge pump, fed from VBAT. On a chip without one, this means `External`.
    #[default]
    ChargePump,
    /// A supply on the board, at VCC, VPP or VHA.
    External,
}

/// A checked [`Profile`]: one module, ready for a [`Builder`](crate::Builder).
#[derive(Clone, Copy, Debug)]
pub struct Panel<C, G> {
    pub(crate) controller: C,
    pub(crate) glass: G,
    pub(crate) layout: Layout,
    values: Values,
}

impl<C: Copy, G: Glass> Panel<C, G> {
    /// Reopens the profile, to change some of its values.
    pub const fn adjust(self) -> Profile<C, G> {
        Profile {
            controller: self.controller,
            glass: self.glass,
            values: self.values,
        }
    }
}

impl<C: MatrixController, G: Glass> Panel<C, G> {
    /// Hides the controller's type, so that the chip can be chosen at run time.
    ///
    /// Chip-specific features, such as scrolling or a parallel bus, are then unavailable.
    ///
    /// ```
    /// # use pmoled::panel;
    /// let modules = [panel::SH1106_128X64.dynamic(), panel::SSD1306_128X64.dynamic()];
    /// ```
    pub const fn dynamic(&'static self) -> Panel<&'static dyn MatrixController, G> {
        Panel {
            controller: &self.controller,
            glass: self.glass,
            layout: self.layout,
            values: self.values,
        }
    }
}

impl<C, G> Panel<C, G> {
    /// Stops the console and scroll hints from using the start line. They redraw instead.
    ///
    /// Some 128×32 modules are reported to have too little display RAM for such scrolling. The
    /// driver then writes only the scanned rows, and `set_start_line` accepts only 0. This has no
    /// effect on SH1107 and SH1108, which never scroll in this way.
    #[must_use]
    pub const fn without_start_line_scrolling(mut self) -> Self {
        if let layout::Scan::Rows = self.layout.scan {
            self.layout.scan = layout::Scan::RowsWithoutStartLine;
            self.layout.ram_rows = self.values.pump.settings.multiplex;
            self.values.has_short_ram = true;
        }
        self
    }

    /// The register values of an upright display that is off.
    #[inline]
    pub(crate) fn settings(&self, supply: Supply) -> Settings {
        // A copy of the whole struct would keep the whole profile in an AVR's RAM.
        Settings {
            start_line: 0,
            ..self.values.of(supply).settings
        }
    }

    #[inline]
    pub(crate) fn sequence(&self, supply: Supply) -> Sequence {
        let sequence = self.values.of(supply).sequence;
        // This too copies each field by itself.
        let [a, b, c, d, e, f, g] = sequence.pauses;
        let pauses = [a, b, c, d, e, f, g];
        Sequence { pauses, ..sequence }
    }

    #[inline]
    pub(crate) fn drive_limits(&self) -> DriveLimits {
        self.values.limits.drive
    }

    #[inline]
    pub(crate) fn with_controller<D>(self, controller: D) -> Panel<D, G> {
        Panel {
            controller,
            glass: self.glass,
            layout: self.layout,
            values: self.values,
        }
    }
}
