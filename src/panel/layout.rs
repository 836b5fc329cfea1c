//! Where the panel lies in the display RAM, upright and rotated.

use core::mem::swap;

use crate::controller::{Controller, Settings, settings::Flag};

/// Which lines of the display RAM the chip scans. The start line moves the picture along them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scan {
    Rows,
    RowsWithoutStartLine,
    Columns,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(crate) ram_columns: u8,
    pub(crate) ram_rows: u8,
    pub(crate) column_offset: u8,
    pub(crate) first_row: u8,
    /// The offsets that apply after the columns, the rows or the COM lines are reversed.
    pub(super) other_column_offset: u8,
    pub(super) other_first_row: u8,
    pub(super) other_row_offset: u8,
    pub(super) scan: Scan,
}

impl Layout {
    pub(crate) const fn ram_pages(&self) -> u8 {
        ((self.ram_rows as usize + 7) >> 3) as u8
    }

    /// How many values the start line can take.
    pub(crate) const fn scan_lines(&self) -> u8 {
        match self.scan {
            Scan::Rows => self.ram_rows,
            Scan::RowsWithoutStartLine => 1,
            Scan::Columns => self.ram_columns,
        }
    }

    /// The number of rows at which the picture wraps, if the start line can scroll it upwards.
    pub(crate) fn scroll_rows(&self) -> Option<u8> {
        (self.scan == Scan::Rows).then_some(self.ram_rows)
    }

    /// Puts `margin` columns of display RAM on each side of a panel that is `columns` wide.
    pub(crate) fn centre(&mut self, columns: u8, margin: u8) {
        self.ram_columns = columns + 2 * margin;
        self.column_offset = margin;
        self.other_column_offset = margin;
    }

    /// Makes the chip mirror the picture along its columns, its rows, or both.
    #[inline]
    pub(crate) fn flip(
        &mut self,
        columns: bool,
        rows: bool,
        settings: &mut Settings,
        chip: &impl Controller,
    ) {
        // This is a constant for most chips, so their programs link less code.
        let may_scan_columns = chip.quirks().may_skip_rows;
        let (mut segments, mut commons) = (columns, rows);
        if may_scan_columns && self.scan == Scan::Columns {
            swap(&mut segments, &mut commons);
        }
        settings.flags.toggle_if(Flag::SegmentsReversed, segments);
        settings.flags.toggle_if(Flag::CommonsReversed, commons);
        if columns {
            swap(&mut self.column_offset, &mut self.other_column_offset);
        }
        if may_scan_columns && rows {
            swap(&mut self.first_row, &mut self.other_first_row);
        }
        if commons {
            swap(&mut settings.row_offset, &mut self.other_row_offset);
        }
    }
}
