//! Moves the picture by a pixel or two while it is sent, for burn-in protection.
//!
//! The chips' own offsets would wrap the picture around, and moving the buffer would lose its edges.

use crate::frame::buffers::{Contents, Source, marks, pixel, rows, storage::Grid};

/// An offset along the columns and rows of display RAM, and dirty marks for the moved bytes.
#[derive(Debug)]
pub struct Shift<M> {
    right: i8,
    down: i8,
    /// Equals `down`, or zero if the buffer moves its rows itself, as it does under scroll hints.
    own_down: i8,
    has_moved: bool,
    marks: M,
}

impl<M: Grid> Shift<M> {
    pub const fn new() -> Self {
        Self {
            right: 0,
            down: 0,
            own_down: 0,
            has_moved: false,
            marks: Grid::BLANK,
        }
    }

    /// Each part of the offset must be between -7 and 7.
    pub fn move_to(&mut self, offset: (i8, i8)) {
        self.has_moved |= offset != (self.right, self.down);
        (self.right, self.down) = offset;
    }

    /// Moves the source's marks into this shift, and returns the source's new start line, if any.
    pub fn collect(&mut self, source: &mut impl Source) -> Option<u8> {
        let (columns, rows) = source.inner().extent();
        let mut pages = rows.div_ceil(8);
        self.own_down = self.down;
        if let Some(ring) = source.inner_mut().ring_mut() {
            ring.lowered = self.down;
            self.own_down = 0;
            pages = ring.pages();
        }
        if core::mem::take(&mut self.has_moved) {
            marks::set_all(&mut self.marks, pages, columns);
        }
        let start_line = source.collect();
        let (right, spill) = (self.right.into(), self.own_down.signum().into());
        let moved = |column: usize| column.saturating_add_signed(right).min(columns);
        for page in 0..M::PAGES {
            let theirs = source.marks(page);
            let neighbour = page.checked_add_signed(spill).filter(|&page| page < pages);
            let mut run = marks::next_run(theirs, 0, 0);
            while !run.is_empty() {
                for page in [page, neighbour.unwrap_or(page)] {
                    marks::set_range(self.marks(page), moved(run.start)..moved(run.end));
                }
                run = marks::next_run(theirs, run.end, 0);
            }
            theirs.fill(0);
        }
        start_line
    }

    pub fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.words_mut(page)
    }

    pub fn read(&self, source: &impl Source, page: usize, column: usize, out: &mut [u8]) {
        out.fill(0);
        // Pixels that leave the panel are dropped, so that the display RAM around it stays zero.
        let (columns, rows) = source.inner().extent();
        if page >= rows.div_ceil(8) && self.own_down != 0 || page >= M::PAGES {
            return;
        }
        let on_panel = out.len().min(columns.saturating_sub(column));
        let from = column as isize - isize::from(self.right);
        let skipped = from.min(0).unsigned_abs();
        let out = out.get_mut(skipped..on_panel).unwrap_or_default();
        let top = page as isize * 8 - isize::from(self.own_down);
        rows::read(source, top, from.max(0) as usize, out);
        if self.own_down != 0 {
            pixel::clear_padding(rows, page, out);
        }
    }
}
