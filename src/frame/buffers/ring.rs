//! A picture that the start line has carried round the ring of RAM's rows.

use super::{marks, storage::Grid};

/// Room for a page of the widest glass.
pub type PageWords = [u32; 64];

/// Where a picture lies in RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ring {
    /// The rows that the start line wraps at.
    pub ram_rows: u8,
    pub glass_rows: u8,
    pub glass_columns: u8,
    /// The RAM row at the top of the glass.
    pub start_line: u8,
    /// How far panel care has moved the picture down the glass.
    pub lowered: i8,
}

impl Ring {
    pub const NONE: Self = Self {
        ram_rows: 0,
        glass_rows: 0,
        glass_columns: 0,
        start_line: 0,
        lowered: 0,
    };

    pub fn pages(self) -> usize {
        usize::from(self.ram_rows).div_ceil(8)
    }

    /// The row of the glass that shows a row of RAM, if any does.
    fn glass_row(self, ram_row: usize) -> Option<usize> {
        let (rows, start) = (usize::from(self.ram_rows), usize::from(self.start_line));
        let row = match ram_row.checked_sub(start) {
            Some(row) => row,
            None => ram_row + rows - start,
        };
        (ram_row < rows && row < self.glass_rows.into()).then_some(row)
    }

    fn picture_row(self, ram_row: usize) -> Option<usize> {
        self.glass_row(ram_row)?
            .checked_add_signed(-isize::from(self.lowered))
    }

    /// The bits of a page of RAM that the glass shows.
    fn shown(self, page: usize) -> u8 {
        let is_shown = |bit: &usize| self.glass_row(page * 8 + bit).is_some();
        (0..8).filter(is_shown).fold(0, |mask, bit| mask | 1 << bit)
    }

    /// Inverts the bits of `out` that the picture lights on a page of RAM.
    pub fn flip_lit(self, picture: &impl Grid, page: usize, out: &mut PageWords) {
        let mut bit = 0;
        while bit < 8 {
            let first = bit;
            bit += 1;
            let Some(row) = self.picture_row(page * 8 + first) else {
                continue;
            };
            // Take at once all the rows that follow it on the same page of the picture.
            let next_row = |bit| row + bit - first;
            while bit < 8
                && next_row(bit) % 8 != 0
                && self.picture_row(page * 8 + bit) == Some(next_row(bit))
            {
                bit += 1;
            }
            // Rotating a word moves each byte's bits, and the mask drops those that change byte.
            let mask = u32::from_ne_bytes([((1u16 << bit) - (1 << first)) as u8; 4]);
            let rotation = first.wrapping_sub(row % 8) as u32 % 32;
            for (slot, word) in out.iter_mut().zip(picture.row(row / 8).unwrap_or_default()) {
                *slot ^= word.rotate_left(rotation) & mask;
            }
        }
    }
}

/// Marks the bytes of a page of RAM that differ between two pictures, each in its own place.
pub fn mark_changes<G: Grid>(
    (old_ring, old): (Ring, &G),
    (new_ring, new): (Ring, &G),
    page: usize,
    marks: &mut [u32],
) {
    let columns = usize::from(new_ring.glass_columns);
    let shown = new_ring.shown(page);
    // Nothing is known of the rows that were out of sight.
    if shown & !old_ring.shown(page) != 0 {
        return marks::set_range(marks, 0..columns);
    }
    let mut differences = [0; 64];
    old_ring.flip_lit(old, page, &mut differences);
    new_ring.flip_lit(new, page, &mut differences);
    for (index, difference) in differences.iter().enumerate().take(columns.div_ceil(4)) {
        marks::set_differences(marks, index, difference & u32::from_ne_bytes([shown; 4]));
    }
}
