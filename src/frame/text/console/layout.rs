//! Where a console's cells lie, on the glass and in RAM.

use core::{num::NonZeroUsize, ops::Range};

use crate::frame::{orientation::swap_if, text::typeface::Metrics};

/// More than any glass is wide or tall. Larger cells are cut to it, so that nothing overflows.
const BEYOND_GLASS: u32 = 256;

#[derive(Debug)]
pub struct Layout {
    /// The columns and lines that fit both the glass and the cells.
    pub columns: usize,
    pub lines: usize,
    /// With the spacing.
    pub cell_width: NonZeroUsize,
    pub cell_height: NonZeroUsize,
    pub transposed: bool,
    /// The rows that the start line wraps at, unless it moves along columns.
    pub ram_rows: Option<u8>,
}

impl Layout {
    pub fn new(
        font: Metrics,
        glass: (usize, usize),
        cells: (usize, usize),
        ram_rows: Option<u8>,
        transposed: bool,
    ) -> Self {
        let cut = |pixels: u32| {
            NonZeroUsize::new(pixels.min(BEYOND_GLASS) as usize).unwrap_or(NonZeroUsize::MIN)
        };
        let cell_width = cut(font.size.width.saturating_add(font.spacing));
        let cell_height = cut(font.size.height);
        let (width, height) = swap_if(transposed, glass);
        // The last character needs no spacing after it.
        let after_first = width.checked_sub(cut(font.size.width).get());
        Self {
            columns: after_first.map_or(0, |rest| cells.0.min(rest / cell_width + 1)),
            lines: cells.1.min(height / cell_height),
            cell_width,
            cell_height,
            transposed,
            ram_rows,
        }
    }

    /// The rows that the picture wraps at, if the start line can scroll it.
    #[inline]
    pub fn ring(&self) -> Option<usize> {
        self.ram_rows.filter(|_| !self.transposed).map(usize::from)
    }

    /// The RAM columns and rows of some cells of a line, while the start line is zero.
    #[inline]
    pub fn area(&self, columns: Range<usize>, line: usize) -> (Range<usize>, Range<usize>) {
        let (width, height) = (self.cell_width.get(), self.cell_height.get());
        let across = columns.start * width..columns.end * width;
        swap_if(
            self.transposed,
            (across, line * height..(line + 1) * height),
        )
    }
}
