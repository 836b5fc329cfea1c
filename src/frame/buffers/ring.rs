//! A picture that the start line has moved around the ring of display RAM's rows.

use super::storage::Grid;

/// Where a picture lies in display RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ring {
    /// The row count that the start line wraps at.
    pub ram_rows: u8,
    pub panel_rows: u8,
    pub panel_columns: u8,
    /// The RAM row at the top of the panel.
    pub start_line: u8,
    /// How far the pixel shift has moved the picture down the panel.
    pub lowered: i8,
}

impl Ring {
    pub const NONE: Self = Self {
        ram_rows: 0,
        panel_rows: 0,
        panel_columns: 0,
        start_line: 0,
        lowered: 0,
    };

    pub fn pages(self) -> usize {
        usize::from(self.ram_rows).div_ceil(8)
    }

    pub fn panel_pages(self) -> usize {
        usize::from(self.panel_rows).div_ceil(8)
    }

    /// The ring after the picture has moved up by `rows`, which must be fewer than `ram_rows`.
    pub fn scrolled(mut self, rows: i8) -> Self {
        let (line, ram_rows) = (
            i16::from(self.start_line) + i16::from(rows),
            i16::from(self.ram_rows),
        );
        self.start_line = line.checked_rem_euclid(ram_rows).unwrap_or(0) as u8;
        self
    }

    /// Whether a page of RAM holds only rows that were already in view before a scroll by `rows`.
    pub fn keeps_page(self, before: Self, rows: i8, page: usize) -> bool {
        (page * 8..page * 8 + 8).all(|ram_row| {
            let both = self.picture_row(ram_row).zip(before.picture_row(ram_row));
            both.is_some_and(|(new, old)| new.wrapping_add_signed(rows.into()) == old)
        })
    }

    /// The row of the panel that shows a row of RAM, if any does.
    fn panel_row(self, ram_row: usize) -> Option<usize> {
        let (rows, start) = (usize::from(self.ram_rows), usize::from(self.start_line));
        let row = ram_row.checked_sub(start).unwrap_or(ram_row + rows - start);
        (ram_row < rows && row < self.panel_rows.into()).then_some(row)
    }

    /// The row of the picture that a row of RAM holds, if it holds one.
    fn picture_row(self, ram_row: usize) -> Option<usize> {
        let row = self
            .panel_row(ram_row)?
            .wrapping_add_signed(-isize::from(self.lowered));
        (row < self.panel_rows.into()).then_some(row)
    }

    /// The bits of a page of RAM that the panel shows.
    pub fn shown(self, page: usize) -> u8 {
        let is_shown = |bit: &usize| self.panel_row(page * 8 + bit).is_some();
        (0..8).filter(is_shown).fold(0, |mask, bit| mask | 1 << bit)
    }

    /// Inverts the bits of `out` that the picture lights on a page of RAM. Returns a mask of the
    /// bits that hold a row of the picture.
    pub fn flip_lit(self, picture: &impl Grid, page: usize, out: &mut [u32]) -> u32 {
        let (mut bit, mut held) = (0, 0);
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
            for (slot, word) in out.iter_mut().zip(picture.words(row / 8)) {
                *slot ^= word.rotate_left(rotation) & mask;
            }
            held |= mask;
        }
        held
    }
}
