//! One chip: what the user wants of it, and how each wish casts doubt on what it holds.

use super::{
    Progress,
    ledger::{Ledger, Place, Registers},
};
use crate::{
    ArgumentError,
    controller::{
        Commands, Controller, FadeMode, FadeRate, OffersScroll, Register, Scroll, Scrolls,
        Settings, Wiring, settings::Flag,
    },
    panel::Layout,
};

#[derive(Debug)]
#[repr(C)] // What is used most comes first, within reach of Thumb's short offsets.
pub struct Chip<C> {
    pub(super) ledger: Ledger,
    pub layout: Layout,
    pub settings: Settings,
    pub(super) scroll: Prepared,
    pub controller: C,
}

/// Commands that were encoded when they were asked for, so that firmware which never scrolls
/// links no encoder.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prepared {
    len: u8,
    bytes: [u8; Self::CAPACITY],
}

impl Prepared {
    /// A scroll area and the longest scroll set-up.
    pub const CAPACITY: usize = 3 + 8;
    const NONE: Self = Self {
        len: 0,
        bytes: [0; Self::CAPACITY],
    };

    fn new(encode: impl FnOnce(&mut Commands)) -> Self {
        let mut commands = Commands::new();
        encode(&mut commands);
        let mut prepared = Self::NONE;
        for (slot, &byte) in prepared.bytes.iter_mut().zip(commands.bytes()) {
            *slot = byte;
            prepared.len += 1;
        }
        prepared
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }
}

impl<C: Controller> Chip<C> {
    #[inline]
    pub fn new(controller: C, layout: Layout, settings: Settings) -> Self {
        Self {
            ledger: Ledger::new(),
            layout,
            settings,
            scroll: Prepared::NONE,
            controller,
        }
    }

    /// The chip has lost power or been reset.
    #[inline]
    pub fn forget(&mut self) {
        self.doubt_everything();
        self.ledger.doubt(Registers::only(Register::Init));
        self.ledger.init_index = 0;
        self.ledger.ram_is_random = true;
    }

    /// The chip may have received anything, but has kept its power.
    #[inline]
    pub fn doubt_everything(&mut self) {
        self.doubt_registers();
        self.doubt_ram();
    }

    /// Casts doubt on the next part of a refresh, and says whether that was the last.
    pub fn doubt_next_part(&mut self) -> Progress {
        let pages = self.layout.ram_pages();
        match self.ledger.refresh_part.checked_sub(1) {
            // Scrolling stops for any write to RAM, and all of it must then be written.
            _ if self.settings.scrolling() => {
                self.doubt_everything();
                self.ledger.refresh_part = pages;
            }
            None => self.doubt_registers(),
            Some(_) if self.ledger.is_sweeping() => return Progress::More,
            Some(page) => {
                self.ledger.sweep = Place { page, column: 0 };
                self.ledger.sweep_end = page + 1;
            }
        }
        self.ledger.refresh_part = if self.ledger.refresh_part < pages {
            self.ledger.refresh_part + 1
        } else {
            0
        };
        if self.ledger.refresh_part == 0 {
            Progress::Done
        } else {
            Progress::More
        }
    }

    /// An init table is for a chip fresh from reset, and may not be safe on a lit one.
    #[inline]
    fn doubt_registers(&mut self) {
        self.ledger
            .doubt(Registers::ALL.without(Registers::only(Register::Init)));
        self.ledger.addressing = None;
    }

    #[inline(never)]
    fn doubt_ram(&mut self) {
        self.ledger.sweep = Place::ORIGIN;
        self.ledger.sweep_end = self.layout.ram_pages();
    }

    /// The user's own commands are about to go out. Cut short, they could spoil anything, so
    /// everything is in doubt until [`Self::end_raw`] is given back what this returns.
    pub fn begin_raw(&mut self) -> Ledger {
        self.ledger.addressing = None;
        let before = self.ledger.clone();
        self.doubt_everything();
        before
    }

    pub fn end_raw(&mut self, before: Ledger) {
        self.ledger = before;
    }

    #[inline]
    pub fn set_flag(&mut self, flag: Flag, on: bool, register: Register) {
        self.settings.flags.set(flag, on);
        self.ledger.doubt(Registers::only(register));
    }

    #[inline]
    pub fn set_display_on(&mut self, on: bool) {
        self.settings.flags.set(Flag::DisplayOn, on);
        self.ledger
            .doubt(const { Registers::of(&[Register::DisplayOff, Register::DisplayOn]) });
    }

    /// The bytes in the longest command of the controller's init table.
    #[inline]
    pub fn longest_init_command(&self) -> usize {
        let commands = (0..u8::MAX).map_while(|index| self.controller.init_command(index.into()));
        commands.map(<[u8]>::len).max().unwrap_or(0)
    }

    #[inline(never)]
    pub fn set_pump_on(&mut self, on: bool) {
        if on != self.settings.pump_on() {
            self.set_flag(Flag::PumpOn, on, Register::Pump);
        }
    }

    pub fn set_brightness(&mut self, level: u8) {
        self.settings.brightness = level;
        self.ledger.doubt(Registers::only(Register::Brightness));
    }

    pub fn set_start_line(&mut self, line: u8) -> Result<(), ArgumentError> {
        // It must lie inside the scroll area, which a scroll leaves as tall as the glass.
        let lines = if self.scroll.len == 0 {
            self.layout.scan_lines()
        } else {
            self.settings.multiplex
        };
        if line >= lines || self.settings.scrolling() {
            return Err(ArgumentError::StartLine);
        }
        self.settings.start_line = line;
        self.ledger.doubt(Registers::only(Register::StartLine));
        Ok(())
    }

    pub fn set_fade(&mut self, mode: FadeMode, rate: FadeRate) {
        (self.settings.fade_mode, self.settings.fade_rate) = (mode, rate);
        self.ledger.doubt(Registers::only(Register::Fade));
    }

    pub fn set_zoomed(&mut self, zoomed: bool) -> Result<(), ArgumentError> {
        let alternates = matches!(
            self.settings.wiring,
            Wiring::Alternating | Wiring::AlternatingSwapped
        );
        if zoomed && !alternates {
            return Err(ArgumentError::ZoomWiring);
        }
        self.set_flag(Flag::Zoomed, zoomed, Register::Zoom);
        Ok(())
    }

    /// Mirrors RAM's columns, its rows, both or neither, and has all of it sent again: a new
    /// segment order applies only to later writes.
    pub fn turn(&mut self, columns: bool, rows: bool) {
        self.layout.flip(columns, rows, &mut self.settings);
        self.ledger.doubt(Registers::ORIENTATION);
        self.doubt_ram();
    }

    pub fn start_scroll<K>(&mut self, scroll: &Scroll<K>) -> Result<(), ArgumentError>
    where
        C: OffersScroll<K>,
    {
        let ram = (self.layout.ram_columns, self.layout.ram_pages());
        let setup = scroll.resolve(self.controller.scroll_intervals(), ram, &self.settings)?;
        self.replace_scroll(
            true,
            Prepared::new(|out| {
                // The area after a reset is too tall for glass that is shorter than the RAM.
                if setup.rows_per_step.is_some() {
                    self.controller
                        .set_scroll_area(setup.area.0, setup.area.1, out);
                }
                self.controller.set_up_scroll(&setup, out);
            }),
        );
        Ok(())
    }

    pub fn stop_scroll(&mut self)
    where
        C: Scrolls,
    {
        if self.settings.scrolling() {
            // The start line must stay inside the area, so leave it as large as it may be.
            let whole_glass = |out: &mut Commands| {
                self.controller
                    .set_scroll_area(0, self.settings.multiplex, out)
            };
            self.replace_scroll(false, Prepared::new(whole_glass));
        }
    }

    fn replace_scroll(&mut self, scrolling: bool, commands: Prepared) {
        self.pause_scroll();
        self.scroll = commands;
        self.set_flag(Flag::Scrolling, scrolling, Register::ScrollStart);
        self.ledger.doubt(Registers::only(Register::ScrollSetup));
    }

    /// If the chip may be scrolling, has it stop, be rewritten and start again, and returns true.
    ///
    /// While the set-up is in doubt, the chip has been stopped or is about to be.
    #[inline]
    pub(super) fn pause_scroll(&mut self) -> bool {
        use Register::{ScrollSetup, ScrollStart, ScrollStop, StartLine};
        let running = self.settings.scrolling() && !self.ledger.unconfirmed.contains(ScrollSetup);
        if running {
            // Nothing says where a stopped scroll leaves the picture, so the start line goes too.
            self.ledger
                .doubt(const { Registers::of(&[ScrollStop, StartLine, ScrollSetup, ScrollStart]) });
            self.doubt_ram();
        }
        running
    }
}
