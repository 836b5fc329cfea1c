//! A page's marks: a bit for each column whose byte the chip has not confirmed.

use core::ops::Range;

use super::storage::Grid;

#[inline]
pub fn set(marks: &mut [u32], column: usize) {
    if let Some(word) = marks.get_mut(column / 32) {
        *word |= 1 << (column % 32);
    }
}

/// Marks the columns that are not zero in the `index`th word of a page's pixels.
#[inline]
pub fn set_differences(marks: &mut [u32], index: usize, difference: u32) {
    if difference == 0 {
        return;
    }
    // Sets the top bit of each byte that is not zero, then gathers those four bits.
    let difference = u32::from_le(difference);
    let tops = (((difference & 0x7F7F_7F7F) + 0x7F7F_7F7F) | difference) & 0x8080_8080;
    let columns = tops.wrapping_mul(0x0020_4081) >> 28;
    if let Some(word) = marks.get_mut(index / 8) {
        *word |= columns << (index % 8 * 4);
    }
}

pub fn set_range(marks: &mut [u32], columns: Range<usize>) {
    edit_range(marks, columns, |word, bits| word | bits);
}

pub fn clear_range(marks: &mut [u32], columns: Range<usize>) {
    edit_range(marks, columns, |word, bits| word & !bits);
}

pub fn set_all(marks: &mut impl Grid, pages: usize, columns: usize) {
    for page in 0..pages {
        set_range(marks.row_mut(page).unwrap_or_default(), 0..columns);
    }
}

#[inline]
fn edit_range(marks: &mut [u32], columns: Range<usize>, edit: impl Fn(u32, u32) -> u32) {
    let mut column = columns.start;
    while column < columns.end {
        let Some(word) = marks.get_mut(column / 32) else {
            return;
        };
        let count = (columns.end - column).min(32);
        *word = edit(*word, u32::MAX >> (32 - count) << (column % 32));
        column = (column | 31) + 1;
    }
}

/// A run of marks, and whether another follows it on the page.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub start: u8,
    /// Zero if there is no run.
    pub end: u8,
    /// Where the next run starts, or zero.
    pub next: u8,
}

impl Run {
    #[inline]
    pub fn columns(self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

/// The first run of marks at or after `from`, reaching across gaps of up to `max_gap` columns.
pub fn next_run(marks: &[u32], from: usize, max_gap: usize) -> Run {
    let (mut start, mut end, mut next) = (0, 0, 0);
    let mut words = marks.get(from / 32..).unwrap_or_default().iter();
    let mut bits = words.next().map_or(0, |word| word >> (from % 32));
    let (mut column, mut base) = (from, from & !31);
    'search: loop {
        while bits == 0 {
            let Some(&word) = words.next() else {
                break 'search;
            };
            base += 32;
            (bits, column) = (word, base);
        }
        while bits << 26 == 0 {
            (bits, column) = (bits >> 6, column + 6);
        }
        while bits & 1 == 0 {
            (bits, column) = (bits >> 1, column + 1);
        }
        if end == 0 {
            start = column;
        } else if column - end > max_gap {
            next = column;
            break;
        }
        while bits & 1 != 0 {
            (bits, column) = (bits >> 1, column + 1);
        }
        end = column;
    }
    // No glass is wider than 255.
    Run {
        start: start as u8,
        end: end as u8,
        next: next as u8,
    }
}
