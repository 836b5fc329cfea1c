//! Rendering the bytes of display RAM that a flush asks for.

use core::ops::Range;

use super::Console;
use crate::{
    frame::{SupportedSize, text::typeface::Part},
    panel::Matrix,
};

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
    Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    /// Fills `out`, which must be zeros, with a page's bytes from `column` on.
    #[inline(never)]
    pub(super) fn render(&self, page: usize, column: usize, out: &mut [u8]) {
        let layout = &self.editor.layout;
        let (top, rows) = (page.saturating_mul(8), layout.ring().unwrap_or(H));
        if column >= W || top >= rows {
            return;
        }
        let (bits, columns) = ((rows - top).min(8), out.len().min(W - column));
        let out = out.get_mut(..columns).unwrap_or_default();
        if layout.transposed {
            return self.render_rotated(top..top + bits, column, out);
        }
        // RAM above the start line holds the end of the ring.
        let start = usize::from(self.start_line);
        let above = start.saturating_sub(top).min(bits);
        if above > 0 {
            self.render_rows(column, top + rows - start, 0..above, out);
        }
        if above < bits {
            self.render_rows(column, top + above - start, above..bits, out);
        }
    }

    /// Renders upright blocks of 8×8, and transposes each.
    #[inline(never)]
    fn render_rotated(&self, xs: Range<usize>, mut y: usize, out: &mut [u8]) {
        // This moves each of four bits to a byte of its own.
        let spread = |nibble: u8| (u32::from(nibble) * 0x0020_4081) & 0x0101_0101;
        for slots in out.chunks_mut(8) {
            let mut block = [0; 8];
            let block = block.get_mut(..xs.len()).unwrap_or_default();
            self.render_rows(xs.start, y, 0..slots.len(), block);
            let (mut upper, mut lower) = block.iter().rfold((0, 0), |(upper, lower), byte| {
                (
                    upper << 1 | spread(byte & 15),
                    lower << 1 | spread(byte >> 4),
                )
            });
            for slot in slots {
                *slot = upper as u8;
                upper = upper >> 8 | lower << 24;
                lower >>= 8;
            }
            y += 8;
        }
    }

    /// Renders the picture from (`x`, `y`) on, a row into each of `bits`.
    fn render_rows(&self, x: usize, y: usize, mut bits: Range<usize>, out: &mut [u8]) {
        let layout = &self.editor.layout;
        let (width, height) = (layout.cell_width, layout.cell_height);
        let (column, left) = (x / width, x % width);
        let (mut line, mut top) = (y / height, y % height);
        while !bits.is_empty() && line < layout.lines {
            let rows = bits.len().min(height.get() - top).min(8 - top % 8);
            let bit = bits.start;
            let part = Part {
                left,
                top,
                rows,
                bit,
            };
            self.render_cells(column, line, part, out);
            bits.start += rows;
            top += rows;
            if top == height.get() {
                line += 1;
                top = 0;
            }
        }
    }

    /// Renders the same rows of each cell from `column` on.
    fn render_cells(&self, column: usize, line: usize, mut part: Part, mut out: &mut [u8]) {
        let (layout, lettering) = (&self.editor.layout, &self.editor.lettering);
        let has_last_row = part.top + part.rows == layout.cell_height.get();
        let has_cursor = has_last_row && self.underlined.1 == line;
        let underlined = if has_cursor {
            self.underlined.0
        } else {
            usize::MAX
        };
        let cells = self
            .editor
            .cells
            .line(line)
            .get(column..)
            .unwrap_or_default();
        for (column, &cell) in (column..).zip(cells) {
            let width = (layout.cell_width.get() - part.left).min(out.len());
            let (slots, rest) = out.split_at_mut(width);
            lettering.paint(cell, column == underlined, &part, slots);
            if rest.is_empty() {
                break;
            }
            out = rest;
            part.left = 0;
        }
    }
}
