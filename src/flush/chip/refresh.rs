//! A refresh that is spread over several flushes.

use super::Chip;
use crate::{
    controller::{Controller, Register},
    flush::{Progress, area::Area, dirty::LastFlush, recovery::Event, registers::Registers},
};

/// Display-on comes last, so that a chip that has reset does not show random display RAM. The charge
/// pump goes with it, because a cut command may stop the pump and only display-on starts it again.
const LAST: Registers = Registers::of(&[Register::Pump, Register::DisplayOn]);

impl<C: Controller> Chip<C> {
    /// Marks the next part dirty, and says whether that was the last part.
    pub fn mark_refresh_part(&mut self) -> Progress {
        // Any write to display RAM stops a scroll, and all of display RAM must then be written.
        if self.settings.scrolling() {
            return self.mark_whole_refresh();
        }
        let dirty = &mut self.dirty;
        match usize::from(dirty.refresh_part) {
            _ if self.recovery.is_resending() => return Progress::More,
            0 => {
                dirty.mark_each(Registers::REFRESHED.without(LAST));
                dirty.planner.mode = None;
            }
            _ if dirty.all_ram || !dirty.area.is_done() => return Progress::More,
            part => dirty.area = Area::new(part - 1..part, 0..self.layout.ram_columns.into()),
        }
        if dirty.refresh_part < self.layout.ram_pages() {
            dirty.refresh_part += 1;
            return Progress::More;
        }
        dirty.mark_each(LAST);
        dirty.refresh_part = 0;
        Progress::Done
    }

    /// Drawing that outruns a byte budget can delay a part for ever. It cannot delay a resend.
    pub fn mark_late_refresh_part(&mut self) -> Progress {
        match self.dirty.last_flush {
            LastFlush::Finished => self.mark_refresh_part(),
            LastFlush::Stopped | LastFlush::Starved => self.mark_whole_refresh(),
        }
    }

    fn mark_whole_refresh(&mut self) -> Progress {
        self.on(Event::Invalidate);
        self.abandon_refresh()
    }

    /// A resend does the rest, so the next refresh begins with its first part.
    pub fn abandon_refresh(&mut self) -> Progress {
        self.dirty.refresh_part = 0;
        Progress::Done
    }
}
