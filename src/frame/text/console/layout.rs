//! Where a console's cells lie, on the screen and in display RAM.

use core::{num::NonZeroUsize, ops::Range};

use crate::frame::{orientation::swap_if, text::typeface::ConsoleFont};

#[derive(Debug)]
pub struct Layout {
    /// The columns and lines that fit both the screen and the cells.
    pub columns: usize,
    pub lines: usize,
    /// This includes the spacing.
    pub cell_width: NonZeroUsize,
    pub cell_height: NonZeroUsize,
    pub transposed: bool,
    /// The row count at which the start line wraps, if it can scroll the picture up.
    pub ram_rows: Option<u8>,
}

impl Layout {
    #[inline]
    pub fn new(
        font: &ConsoleFont,
        screen: (usize, usize),
        cells: (usize, usize),
        ram_rows: Option<u8>,
        transposed: bool,
    ) -> Self {
        let length = |pixels: u16| NonZeroUsize::new(pixels.into()).unwrap_or(NonZeroUsize::MIN);
        let (cell_width, cell_height) = (length(font.width_with_spacing), length(font.height));
        let (width, height) = swap_if(transposed, screen);
        // The last character needs no spacing after it.
        let after_first = width.checked_sub(font.width.into());
        Self {
            columns: after_first.map_or(0, |rest| cells.0.min(rest / cell_width + 1)),
            lines: cells.1.min(height / cell_height),
            cell_width,
            cell_height,
            transposed,
            ram_rows,
        }
    }

    /// Returns the row count at which the picture wraps, if the start line can scroll the text.
    #[inline]
    pub fn ring(&self) -> Option<usize> {
        self.ram_rows.filter(|_| !self.transposed).map(usize::from)
    }

    /// Returns the display RAM columns and rows of some cells, for a start line of zero.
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
