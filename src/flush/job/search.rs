//! Going through a buffer's marks, once round.

use core::ops::Range;

use crate::{
    controller::Controller,
    flush::Chip,
    frame::buffers::{Contents, Source, marks, storage::Grid},
};

/// The page and column of the picture that the next marks are looked for from.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub page: usize,
    pub column: usize,
    /// It began at, or has gone back to, the first page.
    wrapped: bool,
}

impl Search {
    pub const START: Self = Self {
        page: 0,
        column: 0,
        wrapped: true,
    };

    /// Goes on after the last area, so that a bounded flush starves no region.
    #[inline]
    pub fn after(chip: &Chip<impl Controller>) -> Self {
        let last = &chip.backlog.area;
        match usize::from(last.end_page).checked_sub(chip.first_row().div_ceil(8) + 1) {
            None => Self::START,
            Some(page) => Self {
                page,
                column: usize::from(last.end_column)
                    .saturating_sub(chip.layout.column_offset.into()),
                wrapped: false,
            },
        }
    }

    /// Moves to the page of the next run, and returns its columns.
    #[inline]
    pub fn next_run<S: Source>(&mut self, source: &mut S, max_gap: usize) -> Option<Range<usize>> {
        loop {
            if self.page >= <S::Inner as Contents>::Marks::PAGES {
                if self.wrapped {
                    return None;
                }
                *self = Self::START;
            }
            let run = marks::next_run(source.marks(self.page), self.column, max_gap);
            if run.end != 0 {
                return Some(run);
            }
            (self.page, self.column) = (self.page + 1, 0);
        }
    }
}
