//! Works out which bit of the display RAM each pixel shows.

use std::vec::Vec;

use super::chip::{Chip, Model};
use super::controller::Controller;
use super::glass::Glass;
use super::module::{Module, Wiring};

/// What the panel shows while it is powered.
#[derive(Debug)]
pub(crate) struct Scan<'a> {
    module: &'a Module,
    controller: &'a Controller,
    /// For each x, the RAM column. `None` where nothing drives the panel.
    columns: Vec<Option<usize>>,
    /// For each y, 8 × page + bit.
    rows: Vec<Option<usize>>,
}

impl<'a> Scan<'a> {
    pub(crate) fn new(module: &'a Module, controller: &'a Controller) -> Self {
        let (width, height) = (module.width, module.height);
        let (columns, rows) = match module.model {
            Model::Pt6892(_) => (
                (0..width).map(Some).collect(),
                (0..height).map(Some).collect(),
            ),
            Model::Matrix(chip) => {
                let matrix = Matrix {
                    chip,
                    module,
                    controller,
                };
                let segments = |count| (0..count).map(|at| matrix.segment_source(at)).collect();
                let commons = |count| (0..count).map(|at| matrix.com_source(at, count)).collect();
                if module.model.has_swapped_axes() {
                    (commons(width), segments(height))
                } else {
                    (segments(width), commons(height))
                }
            }
        };
        Self {
            module,
            controller,
            columns,
            rows,
        }
    }

    pub(crate) fn glass(&self) -> Glass {
        let (width, height) = (self.columns.len(), self.rows.len());
        let mut pixels = std::vec![0; width * height.div_ceil(8)];
        for (band, rows) in pixels.chunks_mut(width.max(1)).zip(self.rows.chunks(8)) {
            // Rows that share a source are copied together. Usually that is all eight.
            let upside_down = rows.first() > rows.last();
            let mut sources = [None; 8];
            for (bit, row) in rows.iter().enumerate() {
                sources[bit] = row.map(|row| Source::new(row, bit, upside_down));
            }
            let mut first_bit = 0;
            for run in sources.chunk_by(|a, b| a == b) {
                if let Some(source) = run[0] {
                    self.copy(source, u8::MAX >> (8 - run.len()) << first_bit, band);
                }
                first_bit += run.len();
            }
        }
        Glass::new(width, height, pixels, self.brightness())
    }

    /// Fills the rows of `band` that are in `mask`.
    fn copy(&self, source: Source, mask: u8, band: &mut [u8]) {
        let registers = &self.controller.registers;
        let inverted = if registers.inverted { u8::MAX } else { 0 };
        let forced = if registers.all_on { u8::MAX } else { 0 };
        let cells = self.controller.ram.page(source.page);
        for (pixels, column) in band.iter_mut().zip(&self.columns) {
            if let Some(cell) = column.and_then(|column| cells.get(column)) {
                *pixels |= (source.align(cell.bits) ^ inverted | forced) & mask;
            }
        }
    }

    pub(crate) fn shows_random_ram(&self) -> bool {
        let mut pages: Vec<_> = self.rows.iter().flatten().map(|row| row / 8).collect();
        pages.dedup();
        !self.controller.registers.all_on
            && pages.into_iter().any(|page| {
                let cells = self.controller.ram.page(page);
                self.columns
                    .iter()
                    .flatten()
                    .any(|&at| cells.get(at).is_some_and(|cell| cell.random))
            })
    }

    fn brightness(&self) -> f32 {
        let registers = &self.controller.registers;
        let has_reference = self.module.has_iref_resistor || registers.internal_iref();
        let reference = if has_reference { 1.0 } else { 0.1 };
        (f32::from(registers.contrast) + 1.0) / 256.0 * reference * self.controller.fade_level()
    }
}

/// A page of RAM, and how its bits line up with a band of eight rows on the panel.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Source {
    page: usize,
    upside_down: bool,
    rotation: u32,
}

impl Source {
    /// The source that puts RAM row `row` at `bit` of the band.
    fn new(row: usize, bit: usize, upside_down: bool) -> Self {
        let from = if upside_down { 7 - row % 8 } else { row % 8 };
        Self {
            page: row / 8,
            upside_down,
            rotation: ((bit + 8 - from) % 8) as u32,
        }
    }

    fn align(self, bits: u8) -> u8 {
        let bits = if self.upside_down {
            bits.reverse_bits()
        } else {
            bits
        };
        bits.rotate_left(self.rotation)
    }
}

/// Traces a position on the panel back through pad and output to RAM.
struct Matrix<'a> {
    chip: Chip,
    module: &'a Module,
    controller: &'a Controller,
}

impl Matrix<'_> {
    fn segment_source(&self, position: usize) -> Option<usize> {
        let count = self.chip.segments();
        let mirror = |index, mirrored| if mirrored { count - 1 - index } else { index };
        let column = usize::from(self.module.first_column) + position;
        if column >= count {
            return None;
        }
        let mut segment = mirror(column, self.module.upright_remapped);
        if self.chip.rewires_segments() {
            segment = self.rewire(segment, count);
        }
        let remapped = self.controller.registers.segments_remapped;
        Some(mirror(
            segment,
            remapped && !self.controller.remaps_on_write(),
        ))
    }

    fn com_source(&self, position: usize, panel_lines: usize) -> Option<usize> {
        let registers = &self.controller.registers;
        let count = self.chip.com_lines();
        let along = if self.module.upright_reversed {
            panel_lines - 1 - position
        } else {
            position
        };
        let mut line = usize::from(self.module.first_com_line) + along;
        if line >= count {
            return None;
        }
        let has_one_order = self.chip.has_swapped_axes() || self.chip == Chip::Ch1115;
        if !(has_one_order || self.chip.rewires_segments()) {
            line = self.rewire(line, count);
        }

        let last_row = usize::from(registers.multiplex);
        if self.chip == Chip::Sh1108 {
            // It drives the middle lines, each from the column of its own number or its mirror.
            let mirrored = count - 1 - line;
            let is_driven = line.abs_diff(mirrored) <= last_row;
            return is_driven.then_some(if registers.scan_reversed {
                mirrored
            } else {
                line
            });
        }
        let unshifted = if registers.scan_reversed {
            count + last_row - line
        } else {
            line
        };
        let mut scan_row = (unshifted + usize::from(registers.offset)) % count;
        if scan_row > last_row {
            return None;
        }
        if registers.zoom && registers.wiring.alternates() {
            scan_row /= 2;
        }
        // The start line wraps at the end of RAM, not at the last multiplexed row.
        let ram_rows = self
            .module
            .ram_rows
            .map_or(count, |rows| count.min(rows.into()));
        let row = (scan_row + usize::from(registers.start_line)).checked_rem(ram_rows)?;
        Some(self.scrolled(row) % ram_rows)
    }

    fn scrolled(&self, row: usize) -> usize {
        let Some(shift) = self.controller.vertical_shift() else {
            return row;
        };
        let (top, height) = (
            usize::from(shift.area.fixed_rows),
            usize::from(shift.area.rows),
        );
        if (top..top + height).contains(&row) {
            top + (row - top + usize::from(shift.rows)) % height
        } else {
            row
        }
    }

    /// The output that `DA` puts on the pad where the panel expects output `line`.
    fn rewire(&self, line: usize, count: usize) -> usize {
        let half = count / 2;
        let swap = |pad, wiring: Wiring| {
            if wiring.swaps_halves() {
                pad ^ half
            } else {
                pad
            }
        };
        let (panel, chip) = (self.module.wiring, self.controller.registers.wiring);
        let pad = if panel.alternates() {
            line / 2 + line % 2 * half
        } else {
            line
        };
        let pad = swap(swap(pad, panel), chip);
        if chip.alternates() {
            pad % half * 2 + pad / half
        } else {
            pad
        }
    }
}
