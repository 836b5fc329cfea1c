//! Changes the bytes of one page, and marks them dirty if the buffer keeps marks.

use core::ops::Range;

use super::{marks, storage::bytes_mut};

/// A change to a byte: the bits to keep, then the bits to flip.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub keep: u8,
    pub flip: u8,
}

impl Edit {
    #[inline]
    pub fn paint(mask: u8, lit: bool) -> Self {
        let flip = if lit { mask } else { 0 };
        Self { keep: !mask, flip }
    }

    #[inline]
    pub fn apply(self, byte: u8) -> u8 {
        byte & self.keep ^ self.flip
    }
}

#[derive(Debug)]
pub struct PageMut<'a> {
    pub words: &'a mut [u32],
    pub columns: usize,
    /// `None` if the buffer finds its changes by other means.
    pub marks: Option<&'a mut [u32]>,
}

impl<'a> PageMut<'a> {
    #[inline]
    pub fn put(mut self, column: usize, edit: Edit) {
        if let Some(byte) = bytes_mut(self.words, self.columns).get_mut(column) {
            store(byte, edit.apply(*byte), column, &mut self.marks);
        }
    }

    #[inline]
    pub fn fill(mut self, columns: Range<usize>, edit: Edit) {
        let first = columns.start;
        let bytes = bytes_mut(self.words, self.columns)
            .get_mut(columns)
            .unwrap_or_default();
        for (index, byte) in bytes.iter_mut().enumerate() {
            store(byte, edit.apply(*byte), first + index, &mut self.marks);
        }
    }

    /// Gives every byte one value, a word at a time.
    // Inlined, only the loop for this kind of buffer is left, and it has a constant length.
    #[inline(always)]
    pub fn fill_all(mut self, value: u8) {
        let filled = u32::from_ne_bytes([value; 4]);
        let whole = self.columns / 16 * 4;
        if let Some(marks) = &mut self.marks {
            for (index, word) in self.words.iter_mut().enumerate().take(whole) {
                marks::set_differences(marks, index, *word ^ filled);
                *word = filled;
            }
        } else {
            // Four words at a time, because a small core spends longer on the loop than on a store.
            let mut words = self.words.get_mut(..whole).unwrap_or_default();
            while let [a, b, c, d, rest @ ..] = words {
                [*a, *b, *c, *d] = [filled; 4];
                words = rest;
            }
        }
        let (rest, flip) = (whole * 4..self.columns, value);
        self.fill(rest, Edit { keep: 0, flip });
    }

    /// Combines the `mask` bits of some columns with `source`, whose first word holds the first.
    #[inline]
    pub fn combine(
        mut self,
        columns: Range<usize>,
        source: &[u32],
        mask: u8,
        combine: impl Fn(u32, u32) -> u32,
    ) {
        let (first, last) = (columns.start / 4, columns.end.wrapping_sub(1) / 4);
        let (Some([words @ .., last_word]), Some([others @ .., last_other])) = (
            self.words.get_mut(first..last + 1),
            source.get(..(last + 1).wrapping_sub(first)),
        ) else {
            return;
        };
        let mut change = |index: usize, word: &mut u32, other: u32, mask: u32| {
            let difference = (*word ^ combine(*word, other)) & mask;
            if let Some(marks) = &mut self.marks {
                marks::set_differences(marks, index, difference);
            }
            *word ^= difference;
        };
        let all = u32::from_ne_bytes([mask; 4]);
        let mut mask = all & (u32::MAX << (columns.start % 4 * 8)).to_le();
        for (index, (word, &other)) in words.iter_mut().zip(others).enumerate() {
            change(first + index, word, other, mask);
            mask = all;
        }
        mask &= (u32::MAX >> (columns.end.wrapping_neg() % 4 * 8)).to_le();
        change(last, last_word, *last_other, mask);
    }

    /// Returns the bytes themselves. It marks them all, because it cannot see which will change.
    pub fn into_raw(self) -> &'a mut [u8] {
        if let Some(marks) = self.marks {
            marks::set_range(marks, 0..self.columns);
        }
        bytes_mut(self.words, self.columns)
    }
}

#[inline]
fn store(byte: &mut u8, value: u8, column: usize, marks: &mut Option<&mut [u32]>) {
    match marks {
        Some(marks) if *byte != value => marks::set(marks, column),
        _ => {}
    }
    *byte = value;
}
