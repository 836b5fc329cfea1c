//! Addresses in the display RAM.

use core::ops::Range;

/// How the RAM pointer moves after each data byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Addressing {
    /// Horizontal addressing mode: the pointer moves through a [`Window`], page after page.
    #[doc(alias = "horizontal")]
    Window,
    /// Page addressing mode: the pointer moves along one page. The driver stops at its end.
    Page,
}

/// The address that the RAM pointer should move to, in page addressing mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Seek {
    /// The RAM page.
    pub page: u8,
    /// The RAM column.
    pub column: u8,
    /// This flush has already set the page, so its command may be left out.
    pub page_is_set: bool,
    /// This is always false, so ignore it and send both nibbles of the column.
    pub high_nibble_is_set: bool,
}

/// A range of columns and pages in the display RAM. Both ranges include their ends.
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
    /// This is always false, so ignore it and send the column range.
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
