//! Moving the picture by a pixel or two on its way to the chip.
//!
//! The chips' own offsets wrap round, and moving the buffer would lose its edges.

use super::{Contents, Source, marks, storage::Grid};

/// An offset along RAM's columns and rows, and marks for the bytes as they are after it.
#[derive(Debug)]
pub struct Shift<M> {
    offset: (i8, i8),
    marks: M,
}

impl<M: Grid> Shift<M> {
    pub const fn new() -> Self {
        Self {
            offset: (0, 0),
            marks: Grid::BLANK,
        }
    }

    /// Each part of the offset must be less than 8 either way.
    pub fn move_to<S: Contents>(&mut self, picture: &S, offset: (i8, i8)) {
        if S::SHIFTS && offset != self.offset {
            self.offset = offset;
            marks::set_all(&mut self.marks, M::PAGES, picture.extent().0);
        }
    }

    /// Takes over the source's marks.
    pub fn collect(&mut self, source: &mut impl Source) -> Option<u8> {
        let start_line = source.collect();
        let ((right, down), (columns, _)) = (self.offset, source.inner().extent());
        let moved = |column: usize| column.saturating_add_signed(right.into()).min(columns);
        for page in 0..M::PAGES {
            let theirs = source.marks(page);
            let mut run = marks::next_run(theirs, 0, 0).columns();
            while !run.is_empty() {
                for page in [page, page.wrapping_add_signed(down.signum().into())] {
                    marks::set_range(self.marks(page), moved(run.start)..moved(run.end));
                }
                run = marks::next_run(theirs, run.end, 0).columns();
            }
            theirs.fill(0);
        }
        start_line
    }

    pub fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.row_mut(page).unwrap_or_default()
    }

    pub fn read(&self, source: &impl Source, page: usize, column: usize, out: &mut [u8]) {
        // What leaves the glass is dropped, so that RAM beside it stays dark.
        let (columns, _) = source.inner().extent();
        let (right, down) = self.offset;
        for (column, slot) in (column..columns).zip(out).filter(|_| page < M::PAGES) {
            let byte = |page| {
                let mut byte = [0];
                if let Some(column) = column.checked_add_signed((-right).into()) {
                    source.read(page, column, &mut byte);
                }
                byte[0]
            };
            *slot = match down {
                0 => byte(page),
                1.. => {
                    (u16::from_be_bytes([byte(page), byte(page.wrapping_sub(1))]) >> (8 - down))
                        as u8
                }
                _ => (u16::from_be_bytes([byte(page + 1), byte(page)]) >> -down) as u8,
            };
        }
    }
}
