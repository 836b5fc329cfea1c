//! A stretch of RAM that is addressed once and then written.

use core::ops::Range;

use crate::controller::{Addressing, Commands, Controller, Seek, Window};

/// A run of columns on one page, or a window of several pages.
#[derive(Clone, Copy, Debug)]
pub struct Burst {
    pub addressing: Addressing,
    /// The next byte.
    pub page: usize,
    pub column: usize,
    pub first_column: usize,
    pub end_column: usize,
    pub end_page: usize,
}

/// Which parts of a burst's address this flush has already set.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    /// The page of a run, or the columns of a window.
    pub axis: bool,
    pub high_nibble: bool,
}

impl Known {
    pub const NOTHING: Self = Self {
        axis: false,
        high_nibble: false,
    };
}

impl Burst {
    /// Says nothing of the chip's pointer, which is trusted only within one flush.
    pub const NONE: Self = Self {
        addressing: Addressing::Window,
        page: 0,
        column: 0,
        first_column: 0,
        end_column: 0,
        end_page: 0,
    };

    #[inline]
    pub fn new(addressing: Addressing, pages: Range<usize>, columns: Range<usize>) -> Self {
        Self {
            addressing,
            page: pages.start,
            column: columns.start,
            first_column: columns.start,
            end_column: columns.end,
            end_page: pages.end,
        }
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.page >= self.end_page
    }

    /// Steps over the rest of the current page, or `limit` bytes if that is fewer.
    #[inline(never)]
    pub fn advance(&mut self, limit: usize) -> Range<usize> {
        let columns = self.column..self.end_column.min(self.column + limit);
        self.column = columns.end;
        if self.column == self.end_column {
            self.column = self.first_column;
            self.page += 1;
        }
        columns
    }

    /// What the finished `previous` burst leaves set for this one.
    #[inline]
    pub fn known_after(&self, previous: &Self, ram_columns: usize) -> Known {
        if previous.addressing != self.addressing {
            return Known::NOTHING;
        }
        let other_start = previous.first_column ^ self.first_column;
        match self.addressing {
            Addressing::Window => Known {
                axis: other_start == 0 && previous.end_column == self.end_column,
                high_nibble: false,
            },
            // Where the pointer is after the last column is undocumented.
            Addressing::Page if previous.end_column >= ram_columns => Known::NOTHING,
            // So is whether a lone nibble joins the address last set or the pointer: both must agree.
            Addressing::Page => Known {
                axis: previous.end_page == self.end_page,
                high_nibble: other_start | (previous.end_column ^ self.first_column) < 16,
            },
        }
    }

    /// Points the chip at the next byte.
    #[inline]
    pub fn address(&self, known: Known, controller: &impl Controller, out: &mut Commands) {
        if controller.has_windows() && self.addressing == Addressing::Window {
            let window = Window {
                first_column: self.first_column as u8,
                last_column: (self.end_column - 1) as u8,
                first_page: self.page as u8,
                last_page: (self.end_page - 1) as u8,
                columns_are_set: known.axis,
            };
            return controller.open_window(window, out);
        }
        let seek = Seek {
            page: self.page as u8,
            column: self.column as u8,
            page_is_set: known.axis,
            high_nibble_is_set: known.high_nibble,
        };
        controller.seek(seek, out);
    }
}
