//! The description of a module, and its setters.

use core::time::Duration;

use super::{
    Glass, Supply, Wait,
    timing::{Pause, Sequence, micros},
};
use crate::controller::{
    Controller, FadeMode, FadeRate, HasLimits, Iref, Limits, PageMode, Settings, Wiring,
    settings::{Flag, Flags},
};

/// A module's description, before it is checked.
///
/// Register values are the bytes that the module maker's init code sends. A setter applies to
/// both supplies, and a setter that ends in `_for` applies to one.
///
/// The [manual](crate::manual::extending#a-panel) has an example.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Profile<C, G> {
    pub(super) controller: C,
    pub(super) glass: G,
    pub(super) values: Values,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Values {
    pub limits: Limits,
    pub column_offset: u8,
    pub rotated_column_offset: Option<u8>,
    pub first_row: u8,
    /// `build` works out the settings' row offset and multiplex ratio from these two.
    pub row_offset: u8,
    pub multiplex: Option<u8>,
    /// The offsets are given for a scan of all lines, although only the panel's lines are scanned.
    pub offsets_assume_full_scan: bool,
    pub has_short_ram: bool,
    pub wait_too_long: bool,
    pub pump: SupplyValues,
    pub external: SupplyValues,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct SupplyValues {
    pub settings: Settings,
    pub sequence: Sequence,
}

impl Values {
    #[inline]
    pub const fn of(&self, supply: Supply) -> &SupplyValues {
        match supply {
            Supply::ChargePump if !self.limits.pump_levels.is_empty() => &self.pump,
            _ => &self.external,
        }
    }

    const fn of_mut(&mut self, supply: Supply) -> &mut SupplyValues {
        match supply {
            Supply::ChargePump => &mut self.pump,
            Supply::External => &mut self.external,
        }
    }
}

/// Changes a field of the settings of both supplies. A `const fn` cannot take a closure.
macro_rules! both {
    ($values:expr, $($change:tt)+) => {
        $values.pump.settings.$($change)+;
        $values.external.settings.$($change)+;
    };
}
pub(super) use both;

impl<C: HasLimits, G: Glass> Profile<C, G> {
    /// Starts from common values, to be overridden with the maker's.
    ///
    /// The panel has no offsets, is upright under `A1 C8`, and has alternating wiring. Only its own
    /// lines are scanned, except on SH1108, which scans all. Contrast is `7F`, clock `80`,
    /// pre-charge `22`, and VCOMH `20` (`34` on SSD1305, SSD1309 and SPD0301). The charge pump has
    /// the chip's default level. The waits are:
    ///
    /// | [`Wait`] | Time |
    /// |---|---|
    /// | `LogicSettle` | 1 ms |
    /// | `ResetPulse`, `ResetRecovery` | 10 µs, 3 µs |
    /// | `PanelSettle`, `PanelDischarge` | 100 ms |
    /// | `PumpDischarge` | none |
    /// | `DisplayOn` | 100 ms on SH1107, SH1108, CH1115 and CH1116, otherwise none |
    pub const fn new(controller: C, glass: G) -> Self {
        Self::with_limits(controller, glass, C::LIMITS)
    }
}

impl<C: Controller + Copy, G: Glass> Profile<C, G> {
    /// Never uses horizontal addressing mode, which some modules and emulators lack or get wrong.
    /// Flushes send a few more bytes, and the program needs less flash.
    ///
    /// ```
    /// use pmoled::{checked, controller::{PageMode, Ssd1306}, panel::{self, Matrix, Panel}};
    ///
    /// const CLONE: Panel<PageMode<Ssd1306>, Matrix<128, 64>> =
    ///     checked!(panel::SSD1306_128X64.adjust().page_mode_only().build());
    /// ```
    pub const fn page_mode_only(self) -> Profile<PageMode<C>, G> {
        Profile {
            controller: PageMode(self.controller),
            glass: self.glass,
            values: self.values,
        }
    }
}

impl<C: Copy, G: Glass> Profile<C, G> {
    pub(super) const fn with_limits(controller: C, glass: G, limits: Limits) -> Self {
        let settings = Settings {
            flags: Flags::NONE,
            display_is_off: false,
            fade_mode: FadeMode::Off,
            fade_rate: FadeRate::FASTEST,
            start_line: 0,
            brightness: 0x7F,
            row_offset: 0,
            multiplex: 0,
            wiring: Wiring::Alternating,
            iref: None,
            clock: 0x80,
            precharge: 0x22,
            vcomh: limits.default_vcomh,
            pump_level: match limits.pump_levels {
                [first, ..] => *first,
                [] => 0,
            },
        };
        let sequence = Sequence {
            pauses: [Pause::NONE; 7],
            rail_before_reset: false,
            uses_pump: false,
        };
        let mut pump = SupplyValues { settings, sequence };
        pump.sequence.uses_pump = true;
        let values = Values {
            limits,
            column_offset: 0,
            rotated_column_offset: None,
            first_row: 0,
            row_offset: 0,
            multiplex: None,
            offsets_assume_full_scan: false,
            has_short_ram: false,
            wait_too_long: false,
            pump,
            external: SupplyValues { settings, sequence },
        };
        Self {
            controller,
            glass,
            values,
        }
        .segments_reversed(true)
        .commons_reversed(true)
        .wait(Wait::LogicSettle, Duration::from_millis(1))
        .wait(Wait::ResetPulse, Duration::from_micros(10))
        .wait(Wait::ResetRecovery, Duration::from_micros(3))
        .wait(Wait::PanelSettle, Duration::from_millis(100))
        .wait(Wait::PanelDischarge, Duration::from_millis(100))
        .wait(
            Wait::DisplayOn,
            Duration::from_millis(limits.display_on_wait_ms as u64),
        )
    }

    /// Sets the RAM column at the left edge of the upright panel.
    pub const fn column_offset(mut self, columns: u8) -> Self {
        self.values.column_offset = columns;
        self
    }

    /// Sets the column offset of the panel when it is rotated by 180 degrees. By default the offset
    /// follows from the width of the RAM, so only a clone with another RAM width needs this.
    pub const fn turned_column_offset(mut self, columns: u8) -> Self {
        self.values.rotated_column_offset = Some(columns);
        self
    }

    /// Sets the RAM row at the top edge of the upright panel, on a chip whose rows drive the
    /// segments: SH1107 and SH1108. Other chips take [`row_offset`](Self::row_offset) for this.
    pub const fn first_row(mut self, row: u8) -> Self {
        self.values.first_row = row;
        self
    }

    /// Sets the display offset (`D3`) of the upright panel. The rotated offset follows from it.
    pub const fn row_offset(mut self, lines: u8) -> Self {
        self.values.row_offset = lines;
        self
    }

    /// Sets how many lines are scanned: the argument of `A8`, plus one. On SH1108 it is 64, 96, 128
    /// or 160.
    ///
    /// The catalog's SH1107 profiles give their offsets for 128 lines, and the driver converts them
    /// to the shorter scan. After this call, the offsets are sent unchanged.
    pub const fn multiplex(mut self, lines: u8) -> Self {
        self.values.multiplex = Some(lines);
        self
    }

    /// Says whether the panel is upright under `A1` (true) or `A0`.
    pub const fn segments_reversed(mut self, reversed: bool) -> Self {
        both!(self.values, flags.set(Flag::SegmentsReversed, reversed));
        self
    }

    /// Says whether the panel is upright under `C8` (true) or `C0`.
    pub const fn commons_reversed(mut self, reversed: bool) -> Self {
        both!(self.values, flags.set(Flag::CommonsReversed, reversed));
        self
    }

    /// Sets the wiring (`DA`).
    pub const fn wiring(mut self, wiring: Wiring) -> Self {
        both!(self.values, wiring = wiring);
        self
    }

    /// Selects the current reference (`AD`). Without this, the command is not sent.
    pub const fn iref(mut self, iref: Iref) -> Self {
        both!(self.values, iref = Some(iref));
        self
    }

    /// Sets the oscillator code and divider (`D5`).
    pub const fn clock(mut self, code: u8) -> Self {
        both!(self.values, clock = code);
        self
    }

    /// Sets the charge pump's output, by the chip's own code. That is the argument of `8D` (`AD` on
    /// SH1107) that enables it, or `30` to `33` on SH1106, CH1115 and CH1116.
    pub const fn pump_level(mut self, code: u8) -> Self {
        both!(self.values, pump_level = code);
        self
    }

    /// Sets the contrast (`81`) that a display starts with.
    #[doc(alias = "contrast")]
    pub const fn brightness(mut self, level: u8) -> Self {
        both!(self.values, brightness = level);
        self
    }

    /// Sets the contrast for one supply.
    pub const fn brightness_for(mut self, supply: Supply, level: u8) -> Self {
        self.values.of_mut(supply).settings.brightness = level;
        self
    }

    /// Sets the two pre-charge phases (`D9`).
    pub const fn precharge(mut self, code: u8) -> Self {
        both!(self.values, precharge = code);
        self
    }

    /// Sets the pre-charge phases for one supply.
    pub const fn precharge_for(mut self, supply: Supply, code: u8) -> Self {
        self.values.of_mut(supply).settings.precharge = code;
        self
    }

    /// Sets VCOMH (`DB`).
    pub const fn vcomh(mut self, code: u8) -> Self {
        both!(self.values, vcomh = code);
        self
    }

    /// Sets VCOMH for one supply.
    pub const fn vcomh_for(mut self, supply: Supply, code: u8) -> Self {
        self.values.of_mut(supply).settings.vcomh = code;
        self
    }

    /// Sets a wait. It is rounded up to 31 or fewer microseconds times a power of ten, so 25 ms
    /// is kept exactly and 35 ms becomes 40.
    pub const fn wait(self, wait: Wait, time: Duration) -> Self {
        self.wait_for(Supply::ChargePump, wait, time)
            .wait_for(Supply::External, wait, time)
    }

    /// Sets a [`wait`](Self::wait) for one supply.
    pub const fn wait_for(mut self, supply: Supply, wait: Wait, time: Duration) -> Self {
        self.values.wait_too_long |= micros(time) > micros(Pause::LONGEST);
        self.values.of_mut(supply).sequence.pauses[wait as usize] = Pause::at_least(micros(time));
        self
    }

    /// Says whether, on this supply, the panel rail comes up before the reset ends (true), or
    /// after RAM has been written.
    pub const fn rail_before_reset(mut self, supply: Supply, before: bool) -> Self {
        self.values.of_mut(supply).sequence.rail_before_reset = before;
        self
    }
}
