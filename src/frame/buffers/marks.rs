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

/// The runs of marks on a page, each reaching across gaps of up to `max_gap` columns.
pub struct Runs<'a> {
    marks: &'a [u32],
    /// The first mark that no run has covered yet, or the end of the page.
    next: usize,
    max_gap: usize,
}

impl<'a> Runs<'a> {
    #[inline]
    pub fn new(marks: &'a [u32], from: usize, max_gap: usize) -> Self {
        let next = find(marks, from, MARKED);
        Self {
            marks,
            next,
            max_gap,
        }
    }
}

impl Iterator for Runs<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let (start, limit) = (self.next, self.marks.len() * 32);
        while self.next < limit {
            let end = find(self.marks, self.next, UNMARKED);
            self.next = find(self.marks, end, MARKED);
            if self.next - end > self.max_gap || self.next >= limit {
                return Some(start..end);
            }
        }
        None
    }
}

/// What turns the columns that are looked for into ones.
const MARKED: u32 = 0;
const UNMARKED: u32 = u32::MAX;

/// The first column of a kind at or after `from`, or one that is past the end of the page.
#[inline(never)]
fn find(marks: &[u32], mut from: usize, kind: u32) -> usize {
    while let Some(word) = marks.get(from / 32) {
        let bits = (word ^ kind) >> (from % 32);
        if bits != 0 {
            return from + bits.trailing_zeros() as usize;
        }
        from = (from | 31) + 1;
    }
    from
}
