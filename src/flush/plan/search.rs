//! Finds the next dirty marks, from any starting point.

use core::ops::Range;

use super::prices::Prices;
use crate::frame::buffers::{Contents, Source, storage::Grid};

/// The place in the picture where the search for dirty marks continues.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub page: u8,
    pub column: u8,
}

impl Search {
    pub const FROM_THE_TOP: Self = Self { page: 0, column: 0 };

    /// Returns the page and the columns of the next run. After the last page it wraps to the first.
    #[inline]
    pub fn next_run<S: Source>(
        self,
        source: &mut S,
        prices: Prices,
    ) -> Option<(usize, Range<usize>)> {
        let (mut page, mut from) = (usize::from(self.page), self.column.into());
        // A search that starts inside a page must come back for the start of that page.
        for _ in 0..wrap::<S>() + 1 {
            page %= wrap::<S>();
            let marks = source.marks(page);
            // Most pages are clean. At the usual 128 columns, this is the quickest test for that.
            if !matches!(marks, [0, 0, 0, 0]) {
                let run = prices.next_run::<S>(marks, from);
                if run.end != 0 {
                    return Some((page, run));
                }
            }
            page += 1;
            from = 0;
        }
        None
    }
}

/// The page count that the search wraps at. It is a power of two, as small cores cannot divide.
pub const fn wrap<S: Source>() -> usize {
    <S::Inner as Contents>::Marks::PAGES.next_power_of_two()
}
