//! Display RAM, with a record of the bytes that were never written.

use core::ops::RangeInclusive;
use std::vec::Vec;

/// One byte of RAM: eight pixels, bit 0 on top.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) bits: u8,
    /// Not written since power-up.
    pub(crate) random: bool,
}

#[derive(Debug)]
pub(crate) struct Ram {
    pub(crate) columns: usize,
    pub(crate) pages: usize,
    cells: Vec<Cell>,
    random_cells: usize,
    noise: u64,
}

impl Ram {
    pub(crate) fn new(columns: usize, pages: usize, seed: u64) -> Self {
        let cells = std::vec![Cell { bits: 0, random: true }; columns * pages];
        let mut ram = Self {
            columns,
            pages,
            cells,
            random_cells: 0,
            noise: seed,
        };
        ram.lose_power();
        ram
    }

    pub(crate) fn lose_power(&mut self) {
        self.random_cells = self.cells.len();
        for cell in &mut self.cells {
            // Knuth's MMIX generator, whose top bits are the good ones.
            self.noise = self
                .noise
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407);
            *cell = Cell {
                bits: (self.noise >> 56) as u8,
                random: true,
            };
        }
    }

    /// Returns a seed that gives new noise.
    pub(crate) fn next_seed(&self) -> u64 {
        self.noise
    }

    pub(crate) fn has_random_cells(&self) -> bool {
        self.random_cells > 0
    }

    /// Empty for a page that does not exist.
    pub(crate) fn page(&self, page: usize) -> &[Cell] {
        self.cells
            .get(page * self.columns..(page + 1) * self.columns)
            .unwrap_or_default()
    }

    pub(super) fn write(&mut self, page: usize, column: usize, bits: u8) {
        if let Some(cell) = self.cells.get_mut(page * self.columns + column) {
            self.random_cells -= usize::from(cell.random);
            *cell = Cell {
                bits,
                random: false,
            };
        }
    }

    /// Rotates part of a page by `distance` towards its higher columns.
    pub(super) fn rotate(&mut self, page: usize, columns: RangeInclusive<usize>, distance: i128) {
        let base = page * self.columns;
        let cells = self
            .cells
            .get_mut(base + columns.start()..=base + columns.end());
        if let Some(cells) = cells.filter(|cells| !cells.is_empty()) {
            cells.rotate_right(distance.rem_euclid(cells.len() as i128) as usize);
        }
    }
}
