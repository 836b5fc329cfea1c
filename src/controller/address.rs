//! Places in a chip's RAM.

use core::ops::Range;

/// How the RAM pointer moves after each data byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Addressing {
    /// Along the rows of a window, page after page.
    Window,
    /// Along one page. The driver never writes past its end.
    Page,
}

/// Where the pointer should go under [`Addressing::Page`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Seek {
    /// The RAM page.
    pub page: u8,
    /// The RAM column.
    pub column: u8,
    /// This flush has already set the page, so its command may be left out.
    pub page_is_set: bool,
    /// Always false: both nibbles of the column are to be sent.
    pub high_nibble_is_set: bool,
}

/// A rectangle of RAM, with its last column and page included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// The leftmost RAM column.
    pub first_column: u8,
    /// The rightmost RAM column.
    pub last_column: u8,
    /// The top RAM page.
    pub first_page: u8,
    /// The bottom RAM page.
    pub last_page: u8,
    /// Always false: the columns are to be sent.
    pub columns_are_set: bool,
}

impl Window {
    /// Neither range may be empty.
    #[inline]
    pub(crate) fn new(pages: Range<u8>, columns: Range<u8>) -> Self {
        Self {
            first_column: columns.start,
            last_column: columns.end.wrapping_sub(1),
            first_page: pages.start,
            last_page: pages.end.wrapping_sub(1),
            columns_are_set: false,
        }
    }
}
