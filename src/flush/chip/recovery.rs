//! What is sent again after a fault, a restart or on request.

use core::ops::Range;

use super::{Chip, OffBit};
use crate::{
    Error,
    controller::{Controller, Register, settings::Flag},
    flush::{
        Progress, Scope,
        area::Area,
        backlog::{Backlog, Trust},
        registers::Registers,
    },
    transport::exchange::Outcome,
};

/// How many setbacks in a row each start a resend from the top. After that the bus counts as flaky,
/// and a resend carries on instead, since it might never get through whole.
const PATIENCE: u8 = 8;

/// Display-on comes last, so that a chip that has restarted does not show its random RAM. The pump
/// goes with it: a cut command may stop that, and only display-on starts it again.
const LAST_OF_A_REFRESH: Registers = Registers::of(&[Register::Pump, Register::DisplayOn]);

impl<C: Controller> Chip<C> {
    /// The chip may have received anything, and may have restarted. The glass stays as it is.
    #[inline]
    pub fn doubt_everything(&mut self) {
        self.backlog.doubt_everything();
    }

    /// As [`Self::doubt_everything`], and the chip is started as after a reset.
    #[inline]
    fn suspect(&mut self) {
        self.doubt_everything();
        self.backlog.registers = Registers::ALL;
        self.backlog.init_index = 0;
    }

    /// As [`Self::suspect`], and RAM is taken for random. It may even be another chip.
    #[inline]
    pub fn forget(&mut self) {
        self.suspect();
        self.backlog.trust = Trust::Lost;
        if let Some(any) = self.controller.as_any() {
            any.detect_again();
        }
    }

    /// A start-up begins, on what may be another module.
    #[inline]
    pub fn boot(&mut self) {
        self.forget();
        self.set_display_on(false);
        self.off_bit = OffBit::Untested;
    }

    /// The board may have cut the supply during a sleep, or changed the module.
    #[inline]
    pub fn wake(&mut self, picture_is_kept: bool) {
        self.suspect();
        match self.controller.as_any() {
            Some(any) if picture_is_kept => any.detect_again(),
            // Detection spoils RAM, so it waits until there is a picture to send.
            Some(any) => any.detect_again_later(),
            None => {}
        }
    }

    /// Every page is about to be drawn.
    pub fn begin_bands(&mut self) {
        if let Some(any) = self.controller.as_any() {
            any.detect_again_if_due();
        }
    }

    /// Whether every register and all of RAM have been sent since they were last in doubt together.
    #[inline]
    pub fn is_loaded(&self) -> bool {
        !self.backlog.registers.contains(Register::DisplayOn)
    }

    /// A start-up is to be finished with the display wanted on from here.
    #[inline]
    pub fn note_broken_start(&mut self) {
        if self.starts_pump_in_the_dark() {
            self.pump_is_unknown = self.backlog.registers.contains(Register::Pump);
        }
    }

    /// A constant for most chips, which then link none of what depends on it.
    #[inline]
    fn starts_pump_in_the_dark(&self) -> bool {
        let mut stopped = self.settings;
        stopped.flags.set(Flag::PumpOn, false);
        self.controller
            .quirks()
            .display_off_to_reinit
            .applies(&stopped)
    }

    /// The chip is lit and was set up by an earlier program.
    pub fn adopt(&mut self) {
        self.doubt_everything();
        self.backlog.registers = Registers::REFRESHED;
        self.backlog.trust = Trust::Whole;
        self.settings.dark = false;
        // Detection needs the glass dark, and spoils RAM.
        if C::is_any() {
            self.forget();
        }
    }

    /// Whether the display must go off, though it is wanted on, for the chip to be set up again.
    #[inline]
    pub(in crate::flush) fn must_darken_to_restart(&self) -> bool {
        let for_pump = self.starts_pump_in_the_dark() && self.pump_is_unknown;
        (for_pump
            || self
                .controller
                .quirks()
                .display_off_to_reinit
                .applies(&self.settings))
            && self.backlog.registers.contains(Register::Init)
    }

    /// The picture lies elsewhere in RAM now, so no setting may be shown without it.
    pub fn rewind(&mut self) {
        self.move_start_line(0);
        self.backlog.doubt_ram();
        self.backlog.trust = self.backlog.trust.min(Trust::Shaken);
    }

    /// Takes note of a transfer that failed, and hands its error back.
    #[inline]
    pub fn note_failure(&mut self, error: Error) -> Error {
        if self.starts_pump_in_the_dark() {
            self.pump_is_unknown &= self.backlog.registers.contains(Register::Pump);
        }
        let backlog = &mut self.backlog;
        backlog.note_cut_write();
        if error.may_be_nack() {
            // A module that stays away is no flaky one.
            backlog.setbacks = match core::mem::take(&mut backlog.answered) {
                true => (backlog.setbacks + 1).min(2 * PATIENCE),
                false => backlog.setbacks.saturating_sub(1),
            };
            if backlog.setbacks > PATIENCE {
                backlog.trust = Trust::Flaky;
            } else {
                self.off_bit = OffBit::Untested;
                self.forget();
            }
        }
        error
    }

    /// Takes note of a write whose future was dropped, if there was one.
    ///
    /// Some HALs go on sending from the dropped buffer, or let D/C change under the last bytes, so
    /// anything may have arrived. A resend that is under way carries on, or a timeout that cuts
    /// every call would never let it end.
    pub fn note_dropped_write(&mut self) {
        if self.backlog.in_flight.is_some() {
            self.backlog.note_cut_write();
            if self.backlog.trust == Trust::Whole {
                self.doubt_everything();
            }
        }
    }

    /// A job has sent all that there was.
    #[inline]
    pub(in crate::flush) fn note_up_to_date(&mut self) {
        match core::mem::replace(&mut self.backlog.trust, Trust::Whole) {
            Trust::Flaky => self.doubt_everything(),
            _ => self.backlog.setbacks = 0,
        }
    }

    /// Takes the outcome of an exchange that [`AnyChip`](crate::controller::AnyChip) asked for.
    pub fn note_detection(&mut self, outcome: Outcome) -> Result<(), Error> {
        let Some(any) = self.controller.as_any() else {
            return Ok(());
        };
        self.backlog.answered |= outcome.is_ok();
        if let Err(error) = any.note(outcome) {
            return Err(self.note_failure(error));
        }
        if let Some(family) = any.family() {
            self.layout.centre(128, family.margin());
            self.settings.dark = true;
            self.refit_vcomh();
            self.doubt_everything();
        }
        Ok(())
    }

    /// What a change of setting has to send. After a restart, display-on waits for the picture.
    pub fn settings_scope(&self, may_light: bool) -> Scope {
        match self.backlog.trust {
            Trust::Whole => Scope::SETTINGS,
            Trust::Shaken if !may_light => Scope::UNLIT_SETTINGS,
            _ => Scope::ALL,
        }
    }

    /// Casts doubt on the next part of a refresh, and says whether that was the last.
    pub fn doubt_next_part(&mut self) -> Progress {
        let (backlog, pages) = (&mut self.backlog, self.layout.ram_pages());
        match backlog.refresh_part.checked_sub(1) {
            // Scrolling stops for any write to RAM, and all of it must then be written.
            _ if self.settings.scrolling() => {
                backlog.doubt_everything();
                backlog.refresh_part = pages;
            }
            None => {
                backlog.doubt(Registers::REFRESHED.without(LAST_OF_A_REFRESH));
                backlog.planner.mode = None;
            }
            Some(_) if backlog.all_ram || !backlog.area.is_done() => return Progress::More,
            Some(page) => {
                let page = usize::from(page);
                backlog.area = Area::new(page..page + 1, 0..self.layout.ram_columns.into());
            }
        }
        if backlog.refresh_part < pages {
            backlog.refresh_part += 1;
            return Progress::More;
        }
        backlog.doubt(LAST_OF_A_REFRESH);
        backlog.refresh_part = 0;
        Progress::Done
    }

    /// Makes the rest of a stepwise refresh one whole resend, if it is waiting for the bus: drawing
    /// that outruns an allowance would hold it up for good.
    pub fn hurry_refresh(&mut self) -> Progress {
        if self.backlog.area.is_done() || !self.is_loaded() {
            return Progress::More;
        }
        self.doubt_everything();
        self.backlog.refresh_part = 0;
        Progress::Done
    }

    /// The pages and columns of RAM that a banded display must draw to show `extent`: all of them,
    /// if RAM is in doubt.
    pub fn band_area(&self, (columns, rows): (usize, usize)) -> (Range<usize>, Range<usize>) {
        let (top, left) = (self.first_row(), usize::from(self.layout.column_offset));
        match self.backlog.all_ram {
            true => (
                0..self.layout.ram_pages().into(),
                0..self.layout.ram_columns.into(),
            ),
            false => (top / 8..(top + rows).div_ceil(8), left..left + columns),
        }
    }

    pub fn doubt_band(&mut self, page: usize, columns: Range<usize>) {
        self.backlog.area = Area::new(page..page + 1, columns);
    }

    /// Every page of [`Self::band_area`] has been sent.
    pub fn note_bands_sent(&mut self) {
        self.backlog.all_ram = false;
    }

    /// The user's own commands are about to go out. Cut short, they could spoil anything, so
    /// everything is in doubt until [`Self::end_raw`] is given back what this returns.
    pub fn begin_raw(&mut self) -> Backlog {
        self.backlog.planner.mode = None;
        let before = self.backlog;
        self.doubt_everything();
        before
    }

    pub fn end_raw(&mut self, before: Backlog) {
        self.backlog = before;
    }
}
