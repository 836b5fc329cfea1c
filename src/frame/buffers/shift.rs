//! Moving the picture by a pixel or two on its way to the chip.
//!
//! The chips' own offsets wrap round, and moving the buffer would lose its edges.

use super::{Contents, Source, marks, rows, storage::Grid};

/// An offset along RAM's columns and rows, and marks for the bytes as they are after it.
#[derive(Debug)]
pub struct Shift<M> {
    right: i8,
    down: i8,
    /// As much of `down` as the buffer does not see to by itself.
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

    /// Each part of the offset must be less than 8 either way.
    pub fn move_to(&mut self, offset: (i8, i8)) {
        self.has_moved |= offset != (self.right, self.down);
        (self.right, self.down) = offset;
    }

    /// Takes over the source's marks.
    pub fn collect(&mut self, source: &mut impl Source) -> Option<u8> {
        let (columns, rows) = source.inner().extent();
        let mut pages = rows.div_ceil(8);
        self.own_down = self.down;
        if let Some(ring) = source.inner_mut().ring_mut() {
            (ring.lowered, self.own_down, pages) = (self.down, 0, ring.pages());
        }
        if core::mem::take(&mut self.has_moved) {
            marks::set_all(&mut self.marks, pages, columns);
        }
        let start_line = source.collect();
        let (right, spill) = (self.right.into(), self.own_down.signum().into());
        let moved = |column: usize| column.saturating_add_signed(right).min(columns);
        for page in 0..M::PAGES {
            let theirs = source.marks(page);
            for run in marks::runs(theirs, 0) {
                let neighbour = page.checked_add_signed(spill).filter(|&page| page < pages);
                for page in [page, neighbour.unwrap_or(page)] {
                    marks::set_range(self.marks(page), moved(run.start)..moved(run.end));
                }
            }
            theirs.fill(0);
        }
        start_line
    }

    pub fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.row_mut(page).unwrap_or_default()
    }

    pub fn read(&self, source: &impl Source, page: usize, column: usize, out: &mut [u8]) {
        out.fill(0);
        // What leaves the glass is dropped, so that RAM beside it stays dark.
        let (columns, rows) = source.inner().extent();
        if page >= rows.div_ceil(8) && self.own_down != 0 || page >= M::PAGES {
            return;
        }
        let on_glass = out.len().min(columns.saturating_sub(column));
        let from = column as isize - isize::from(self.right);
        let out = out.get_mut(from.min(0).unsigned_abs()..on_glass);
        let top = page as isize * 8 - isize::from(self.own_down);
        rows::read(source, top, from.max(0) as usize, out.unwrap_or_default());
    }
}
