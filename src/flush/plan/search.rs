//! Visits each page of a buffer's dirty marks, from any starting point.

use core::ops::Range;

use super::prices::Prices;
use crate::frame::buffers::{Contents, Source, storage::Grid};

/// The place in the picture where the search for dirty marks continues.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    /// It keeps counting after the last page. [`Self::page`] wraps it.
    page: usize,
    column: usize,
    end_page: usize,
}

impl Search {
    /// Starts at a [`position`](Self::position).
    #[inline]
    pub fn from((page, column): (u8, u8)) -> Self {
        Self {
            page: page.into(),
            column: column.into(),
            // A search that starts inside a page must come back for the start of that page.
            end_page: usize::from(page) + usize::from(column != 0),
        }
    }

    /// The page and the column.
    #[inline]
    pub fn position<S: Source>(self) -> (u8, u8) {
        (self.page::<S>() as u8, self.column as u8)
    }

    #[inline]
    pub fn page<S: Source>(self) -> usize {
        self.page % round::<S>()
    }

    /// Moves to the page of the next run, and returns the run's columns.
    #[inline]
    pub fn next_run<S: Source>(&mut self, source: &mut S, prices: Prices) -> Option<Range<usize>> {
        while self.page < self.end_page + round::<S>() {
            let marks = source.marks(self.page::<S>());
            // Most pages are clean. At the usual 128 columns, this is the quickest test for that.
            if !matches!(marks, [0, 0, 0, 0]) {
                let run = prices.next_run::<S>(marks, self.column);
                if run.end != 0 {
                    return Some(run);
                }
            }
            self.page += 1;
            self.column = 0;
        }
        None
    }

    #[inline]
    pub fn skip_pages(&mut self, pages: usize) {
        self.page += pages;
    }

    #[inline]
    pub fn skip_to_column(&mut self, column: usize) {
        self.column = column;
    }
}

/// The page count that the search wraps at. It is a power of two, as small cores cannot divide.
const fn round<S: Source>() -> usize {
    <S::Inner as Contents>::Marks::PAGES.next_power_of_two()
}
