//! A rectangle of display RAM, and how far it has been written.

use core::ops::Range;

/// A page and a column of display RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub page: u8,
    pub column: u8,
}

/// An area is written page by page, each page from left to right.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Area {
    /// The next byte to write.
    pub next: Place,
    pub first_column: u8,
    pub end_column: u8,
    pub end_page: u8,
}

impl Area {
    pub const NONE: Self = Self::new(0..0, 0..0);

    /// No chip has more than 255 columns or pages.
    #[inline]
    pub const fn new(pages: Range<usize>, columns: Range<usize>) -> Self {
        Self {
            next: Place {
                page: pages.start as u8,
                column: columns.start as u8,
            },
            first_column: columns.start as u8,
            end_column: columns.end as u8,
            end_page: pages.end as u8,
        }
    }

    #[inline]
    pub fn abandon(&mut self) {
        self.end_page = 0;
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.next.page >= self.end_page
    }
}
