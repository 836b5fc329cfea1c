//! One chip and its requested settings. Changing a setting marks its register dirty.

mod bands;
mod detection;
mod drive;
mod refresh;
mod scroll;

pub use bands::Region;
pub use drive::Dimming;

use super::{
    Health, Scope,
    dirty::{Dirty, LastFlush},
    recovery::{Depth, Event, Recovery, Screen},
    registers::Registers,
};
use crate::{
    ArgumentError, Error,
    controller::{
        Controller, FadeMode, FadeRate, Register, Settings, Wiring, limits::DriveLimits,
        quirks::DisplayOffToReinit, settings::Flag,
    },
    panel::Layout,
};
use drive::Drive;
pub(super) use scroll::ScrollCommands;

#[derive(Clone, Debug)]
#[repr(C)] // What is used most comes first, within reach of Thumb's short offsets.
pub struct Chip<C> {
    pub(super) dirty: Dirty,
    pub(super) recovery: Recovery,
    pub settings: Settings,
    pub layout: Layout,
    pub(super) scroll: ScrollCommands,
    /// The user's values. `settings` holds lower ones while the display is dimmed.
    drive: Drive,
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
            dirty: Dirty::new(write_overhead),
            recovery: Recovery::new(),
            layout,
            settings,
            scroll: ScrollCommands::NONE,
            drive: Drive::new(&settings, limits),
            controller,
        }
    }

    #[inline(always)]
    pub fn on(&mut self, event: Event) {
        self.recovery.on(event, &mut self.dirty);
    }

    #[inline]
    pub fn recovery(&self) -> &Recovery {
        &self.recovery
    }

    /// Tells recovery of a transfer that failed, and returns its error.
    #[inline]
    pub fn note_failure(&mut self, error: Error) -> Error {
        if error.may_be_nack() {
            self.on(Event::Nack);
        } else {
            self.on(Event::BusError);
        }
        error
    }

    pub fn judge_status(&mut self, status: Option<u8>) -> Health {
        let should_be_on = self.settings.display_on();
        self.recovery.judge(status, should_be_on, &mut self.dirty)
    }

    /// A start-up begins.
    #[inline]
    pub fn power_up(&mut self) {
        self.on(Event::PowerUp);
        self.settings.flags.set(Flag::DisplayOn, false);
        self.scroll.restore_area();
    }

    /// Whether a start-up has nothing left to send but new drawing.
    #[inline]
    pub fn is_started(&self) -> bool {
        self.recovery.screen() == Screen::On
            || !(self.settings.display_on() || self.recovery.is_resending())
    }

    /// Whether the running resend must turn the display off before the init table.
    #[inline]
    pub(super) fn must_reinit_with_display_off(&self) -> bool {
        let quirk = self.controller.quirks().display_off_to_reinit;
        quirk != DisplayOffToReinit::Never
            && self.recovery.depth() >= Some(Depth::Reinit)
            && (self.recovery.depth() == Some(Depth::PowerUp) || quirk.applies(&self.settings))
    }

    /// What a change of setting must send. During a resend, display-on waits for the picture.
    pub fn settings_scope(&self, may_turn_on: bool) -> Scope {
        let would_blank = self.detection_is_due() || self.must_reinit_with_display_off();
        match self.recovery.depth() {
            None => Scope::Settings,
            Some(depth) if may_turn_on || depth == Depth::PowerUp => Scope::All,
            // A banded display may still show a picture that only the user can send again.
            Some(_) if would_blank => Scope::Nops,
            Some(_) => Scope::SettingsUnlit,
        }
    }

    pub fn last_flush_was_starved(&self) -> bool {
        self.dirty.last_flush == LastFlush::Starved
    }

    #[inline]
    pub fn set_flag(&mut self, flag: Flag, on: bool, register: Register) {
        self.settings.flags.set(flag, on);
        self.dirty.mark(register);
    }

    #[inline(never)] // The power steps call it from several places: one copy saves 50 bytes.
    pub fn set_display_on(&mut self, on: bool) {
        self.set_flag(Flag::DisplayOn, on, Register::DisplayOn);
        self.dirty.mark(Register::DisplayOff);
    }

    #[inline(never)]
    pub fn set_charge_pump_on(&mut self, on: bool) {
        if on != self.settings.pump_on() {
            self.settings.flags.toggle(Flag::PumpOn);
            self.dirty.mark(Register::Pump);
        }
    }

    /// The bytes in the longest command of the controller's init table.
    #[inline]
    pub fn longest_init_command(&self) -> usize {
        let commands = (0..u8::MAX).map_while(|index| self.controller.init_command(index.into()));
        commands.map(<[u8]>::len).max().unwrap_or(0)
    }

    /// The row of display RAM at the top of the panel.
    #[inline]
    pub fn first_row(&self) -> usize {
        if self.controller.quirks().may_skip_rows {
            self.layout.first_row.into()
        } else {
            0
        }
    }

    pub fn check_start_line(&self, line: u8) -> Result<(), ArgumentError> {
        if line >= self.start_lines() || self.settings.scrolling() {
            return Err(ArgumentError::StartLine);
        }
        Ok(())
    }

    #[inline]
    pub fn set_start_line(&mut self, line: u8) {
        self.settings.start_line = line;
        self.dirty.mark(Register::StartLine);
    }

    /// Scroll hints have ended. The picture moves in display RAM, so it is sent with the next setting.
    pub fn rewind(&mut self) {
        self.set_start_line(0);
        self.dirty.all_ram = true;
        self.on(Event::Invalidate);
    }

    /// The rows that the start line wraps at, if it can move the picture through all of them.
    pub fn ring_rows(&self) -> Option<u8> {
        let is_free = !(self.settings.scrolling() || self.settings.zoomed());
        let rows = self.layout.scroll_rows();
        rows.filter(|&rows| is_free && self.start_lines() == rows)
    }

    /// The start line must lie inside the scroll area, which a scroll leaves as tall as the panel.
    fn start_lines(&self) -> u8 {
        if !self.controller.quirks().has_start_line {
            1
        } else if self.scroll.bytes().is_empty() {
            self.layout.scan_lines()
        } else {
            self.layout.scan_lines().min(self.settings.multiplex)
        }
    }

    pub fn set_fade(&mut self, mode: FadeMode, rate: FadeRate) {
        self.settings.fade_mode = mode;
        self.settings.fade_rate = rate;
        self.dirty.mark(Register::Fade);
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

    /// Mirrors the columns, the rows, both or neither. A new segment order applies only to later
    /// writes, so all of display RAM becomes dirty.
    pub fn flip(&mut self, columns: bool, rows: bool, keeps_picture: bool) {
        self.layout
            .flip(columns, rows, &mut self.settings, &self.controller);
        self.dirty.all_ram = true;
        // A resend that changed the order halfway would miss some columns.
        if !self.recovery.ram_has_begun() {
            self.dirty.mark_each(Registers::ORIENTATION);
        } else if keeps_picture {
            self.on(Event::Invalidate);
        } else {
            self.on(Event::Refresh);
        }
    }
}
