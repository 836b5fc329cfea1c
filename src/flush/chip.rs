//! One chip: what the user wants of it, and how each wish casts doubt on what it holds.

mod drive;
mod health;
mod recovery;
mod scroll;

pub use drive::Dimming;
pub use health::Health;

use super::{backlog::Backlog, registers::Registers};
use crate::{
    ArgumentError,
    controller::{
        Controller, FadeMode, FadeRate, Register, Settings, Wiring, limits::DriveLimits,
        settings::Flag,
    },
    panel::Layout,
};
use drive::Drive;
use health::OffBit;
pub(super) use scroll::Prepared;

#[derive(Debug)]
#[repr(C)] // What is used most comes first, within reach of Thumb's short offsets.
pub struct Chip<C> {
    pub(super) backlog: Backlog,
    pub layout: Layout,
    pub settings: Settings,
    pub(super) scroll: Prepared,
    /// The user's values, which `settings` may hold dimmed.
    drive: Drive,
    off_bit: OffBit,
    /// A check was asked for while the glass was dark, when it can see no restart.
    unwatched: bool,
    /// An earlier program may have left the pump off, and display-off is no longer wanted.
    pump_is_unknown: bool,
    pub controller: C,
}

impl<C: Controller> Chip<C> {
    #[inline]
    pub fn new(
        controller: C,
        layout: Layout,
        settings: Settings,
        limits: DriveLimits,
        write_overhead: u8,
    ) -> Self {
        Self {
            backlog: Backlog::new(write_overhead),
            layout,
            settings,
            scroll: Prepared::NONE,
            drive: Drive::new(&settings, limits),
            off_bit: OffBit::Untested,
            unwatched: false,
            pump_is_unknown: false,
            controller,
        }
    }

    #[inline]
    pub fn set_flag(&mut self, flag: Flag, on: bool, register: Register) {
        self.settings.flags.set(flag, on);
        self.backlog.doubt(Registers::only(register));
    }

    #[inline(never)] // The power steps call it from several places: one copy saves 50 bytes.
    pub fn set_display_on(&mut self, on: bool) {
        self.settings.flags.set(Flag::DisplayOn, on);
        self.backlog
            .doubt(const { Registers::of(&[Register::DisplayOff, Register::DisplayOn]) });
    }

    #[inline]
    pub fn set_pump_on(&mut self, on: bool) {
        if on != self.settings.pump_on() {
            self.settings.flags.toggle(Flag::PumpOn);
            self.backlog.doubt(Registers::only(Register::Pump));
        }
    }

    /// The bytes in the longest command of the controller's init table.
    #[inline]
    pub fn longest_init_command(&self) -> usize {
        let commands = (0..u8::MAX).map_while(|index| self.controller.init_command(index.into()));
        commands.map(<[u8]>::len).max().unwrap_or(0)
    }

    /// The RAM row at the top of the glass.
    #[inline]
    pub fn first_row(&self) -> usize {
        match self.controller.quirks().may_skip_rows {
            true => self.layout.first_row.into(),
            false => 0,
        }
    }

    pub fn set_start_line(&mut self, line: u8) -> Result<(), ArgumentError> {
        if line >= self.start_lines() || self.settings.scrolling() {
            return Err(ArgumentError::StartLine);
        }
        self.move_start_line(line);
        Ok(())
    }

    /// [`Self::set_start_line`] for a buffer, which keeps to the lines that it was given.
    #[inline]
    pub fn move_start_line(&mut self, line: u8) {
        self.settings.start_line = line;
        self.backlog.doubt(Registers::only(Register::StartLine));
    }

    /// The rows that the start line wraps at, if it can take the picture through all of them.
    pub fn ring_rows(&self) -> Option<u8> {
        let Self {
            layout, settings, ..
        } = self;
        let is_free = !(settings.scrolling() || settings.zoomed());
        layout
            .scroll_rows()
            .filter(|&rows| is_free && self.start_lines() == rows)
    }

    /// It must lie inside the scroll area, which a scroll leaves as tall as the glass.
    fn start_lines(&self) -> u8 {
        match self.scroll.bytes() {
            _ if !self.controller.quirks().has_start_line => 1,
            [] => self.layout.scan_lines(),
            _ => self.settings.multiplex,
        }
    }

    pub fn set_fade(&mut self, mode: FadeMode, rate: FadeRate) {
        (self.settings.fade_mode, self.settings.fade_rate) = (mode, rate);
        self.backlog.doubt(Registers::only(Register::Fade));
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
        self.layout
            .flip(columns, rows, &mut self.settings, &self.controller);
        self.backlog.doubt(Registers::ORIENTATION);
        self.backlog.doubt_ram();
    }
}
