//! A refresh that is spread over several flushes.

use super::Chip;
use crate::{
    controller::{Controller, Register},
    flush::{
        Progress,
        area::Area,
        dirty::{LastFlush, RefreshPart},
        recovery::Event,
        registers::Registers,
    },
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
        let next_page = match dirty.next_refresh_part {
            _ if self.recovery.is_resending() => return Progress::More,
            RefreshPart::Registers => {
                dirty.mark_each(Registers::REFRESHED.without(LAST));
                dirty.planner.mode = None;
                0
            }
            RefreshPart::Page(_) if dirty.all_ram || !dirty.area.is_done() => {
                return Progress::More;
            }
            RefreshPart::Page(page) => {
                let pages = page.into()..usize::from(page) + 1;
                dirty.area = Area::new(pages, 0..self.layout.ram_columns.into());
                page + 1
            }
        };
        if next_page < self.layout.ram_pages() {
            dirty.next_refresh_part = RefreshPart::Page(next_page);
            return Progress::More;
        }
        dirty.mark_each(LAST);
        dirty.next_refresh_part = RefreshPart::Registers;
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
        self.dirty.next_refresh_part = RefreshPart::Registers;
        Progress::Done
    }
}
