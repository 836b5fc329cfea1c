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
    if let Some(word) = marks.get_mut(index / 8) {
        *word |= nonzero_bytes(difference) << (index % 8 * 4);
    }
}

/// A bit for each of a word's four columns that is not zero.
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
#[inline(never)]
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
    let (mut index, mut bits) = (columns.start / 32, u32::MAX << (columns.start % 32));
    while let Some(word) = marks.get_mut(index) {
        if index == columns.end / 32 {
            *word = edit(*word, bits & !(u32::MAX << (columns.end % 32)));
            return;
        }
        *word = edit(*word, bits);
        (index, bits) = (index + 1, u32::MAX);
    }
}

/// The first run of marks at or after `from`, reaching across gaps of up to `max_gap` columns, which
/// can be at most 7. Empty if there is none.
#[inline(never)]
pub fn next_run(marks: &[u32], from: usize, max_gap: usize) -> Range<usize> {
    let (mut index, mut start) = (from / 32, from);
    let mut bits = marks.get(index).map_or(0, |word| word >> (from % 32));
    while bits == 0 {
        index += 1;
        let Some(&word) = marks.get(index) else {
            return 0..0;
        };
        (bits, start) = (word, index * 32);
    }
    start += bits.trailing_zeros() as usize;
    let mut end = start;
    loop {
        let length = bridge_gaps(from_column(marks, end), max_gap).trailing_ones() as usize;
        end += length;
        // Otherwise a mark that is in reach may lie beyond the 32 columns.
        if length + max_gap < 32 {
            return start..end;
        }
    }
}

/// Also sets the `max_gap` bits below each one that is set.
#[inline]
fn bridge_gaps(bits: u32, max_gap: usize) -> u32 {
    // Each step doubles the reach, up to the gap.
    let widen =
        |bits: u32, reach: usize| bits | bits >> (max_gap + 1).saturating_sub(reach).min(reach);
    widen(widen(widen(bits, 1), 2), 4)
}

/// The marks of the 32 columns from this one on.
#[inline]
fn from_column(marks: &[u32], column: usize) -> u32 {
    let word = |index| marks.get(index).copied().unwrap_or(0);
    word(column / 32) >> (column % 32) | word(column / 32 + 1) << 1 << (31 - column % 32)
}

/// Every run of a page.
pub fn runs(marks: &[u32], max_gap: usize) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    core::iter::from_fn(move || {
        let run = next_run(marks, from, max_gap);
        from = run.end;
        (!run.is_empty()).then_some(run)
    })
}
