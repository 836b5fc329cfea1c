//! Going through a buffer's marks, once round.

use core::ops::Range;

use crate::frame::buffers::{Contents, Source, marks, storage::Grid};

/// Where in the picture the next marks are looked for.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    /// Counts from one, as an area's end does, and on past the last page.
    page: usize,
    column: usize,
    /// The search ends a whole round after this page.
    first_page: usize,
}

impl Search {
    pub const FROM_THE_TOP: Self = Self {
        page: 1,
        column: 0,
        first_page: 0,
    };

    #[inline]
    pub fn after((page, column): (u8, u8)) -> Self {
        match page {
            0 => Self::FROM_THE_TOP,
            _ => Self {
                page: page.into(),
                column: column.into(),
                first_page: page.into(),
            },
        }
    }

    #[inline]
    pub fn page<S: Source>(self) -> usize {
        self.page.wrapping_sub(1) % round::<S>()
    }

    /// Moves to the page of the next run, and returns its columns.
    #[inline]
    pub fn next_run<S: Source>(&mut self, source: &mut S, max_gap: usize) -> Option<Range<usize>> {
        while self.page <= self.first_page + round::<S>() {
            let marks = source.marks(self.page::<S>());
            // Most pages have no marks, and at the usual 128 columns this sees it soonest.
            if !matches!(marks, [0, 0, 0, 0]) {
                let run = marks::next_run(marks, self.column, max_gap);
                if run.end != 0 {
                    return Some(run);
                }
            }
            (self.page, self.column) = (self.page + 1, 0);
        }
        None
    }

    /// Moves behind an area that begins on this page.
    #[inline]
    pub fn pass(&mut self, pages: usize, end_column: usize) {
        (self.page, self.column) = (self.page + pages - 1, end_column);
    }
}

/// The pages that the search wraps at: a power of two, since small cores cannot divide.
const fn round<S: Source>() -> usize {
    <S::Inner as Contents>::Marks::PAGES.next_power_of_two()
}
