//! A page's dirty marks: one bit for each column whose byte must be sent.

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
    if let Some(word) = marks.get_mut(index / 8) {
        *word |= nonzero_bytes(difference) << (index % 8 * 4);
    }
}

/// Returns one bit for each of the word's four bytes, set if that byte is not zero.
#[inline]
pub fn nonzero_bytes(word: u32) -> u32 {
    // Sets the top bit of each such byte, then gathers those four bits.
    let word = u32::from_le(word);
    let tops = (((word & 0x7F7F_7F7F) + 0x7F7F_7F7F) | word) & 0x8080_8080;
    tops.wrapping_mul(0x0020_4081) >> 28
}

pub fn set_range(marks: &mut [u32], columns: Range<usize>) {
    if !columns.is_empty() {
        edit_range(marks, columns, |word, bits| word | bits);
    }
}

/// `columns` must not be empty.
#[inline]
pub fn clear_range(marks: &mut [u32], columns: Range<usize>) {
    edit_range(marks, columns, |word, bits| word & !bits);
}

pub fn set_all(marks: &mut impl Grid, pages: usize, columns: usize) {
    for page in 0..pages {
        set_range(marks.words_mut(page), 0..columns);
    }
}

#[inline]
fn edit_range(marks: &mut [u32], columns: Range<usize>, edit: impl Fn(u32, u32) -> u32) {
    let mut column = columns.start;
    while let Some(word) = marks.get_mut(column / 32) {
        let bits = u32::MAX >> (32 - (columns.end - column).min(32));
        *word = edit(*word, bits << (column % 32));
        column = (column | 31) + 1;
        if column >= columns.end {
            return;
        }
    }
}

/// Returns the first run of marks at or after `from`, or `0..0` if there is none. A run continues
/// across each gap of at most `max_gap` columns.
#[inline(never)]
pub fn next_run(marks: &[u32], from: usize, max_gap: usize) -> Range<usize> {
    let (mut start, mut end, mut column) = (0, 0, from);
    while let Some(word) = marks.get(column / 32) {
        let mut bits = word >> (column % 32);
        if bits == 0 {
            column = (column | 31) + 1;
            if end != 0 && column - end > max_gap {
                break;
            }
            continue;
        }
        let skipped = bits.trailing_zeros();
        column += skipped as usize;
        if end == 0 {
            start = column;
        } else if column - end > max_gap {
            break;
        }
        bits >>= skipped;
        // Filling gaps of up to three columns at once saves a pass of this loop for each of them.
        if max_gap >= 3 {
            bits |= bits >> 1;
            bits |= bits >> 2;
        }
        column += bits.trailing_ones() as usize;
        end = column;
    }
    start..end
}
