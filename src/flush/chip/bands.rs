//! What a banded display sends. It keeps no picture, so each band is dirty only while it is held.

use core::ops::Range;

use super::Chip;
use crate::{
    controller::Controller,
    flush::{area::Area, recovery::Event},
};

/// Pages and columns of display RAM.
pub type Region = (Range<usize>, Range<usize>);

impl<C: Controller> Chip<C> {
    /// The display RAM that holds these rows and columns of the panel.
    pub fn region_of(&self, rows: Range<usize>, columns: Range<usize>) -> Region {
        let (top, left) = (self.first_row(), usize::from(self.layout.column_offset));
        let pages = (top + rows.start) / 8..(top + rows.end).div_ceil(8);
        (pages, left + columns.start..left + columns.end)
    }

    /// All of display RAM, if all of it is dirty.
    pub fn dirty_region(&self) -> Option<Region> {
        let (pages, columns) = (self.layout.ram_pages(), self.layout.ram_columns);
        let everything = (0..pages.into(), 0..columns.into());
        self.dirty.all_ram.then_some(everything)
    }

    pub fn mark_band(&mut self, page: usize, columns: Range<usize>) {
        self.dirty.area = Area::new(page..page + 1, columns);
    }

    /// Every band of [`Self::dirty_region`] has been sent.
    pub fn note_ram_sent(&mut self) {
        self.dirty.all_ram = false;
        self.on(Event::RamBegun);
    }
}
