//! Where the glass lies in the chip's RAM, upright and turned.

use crate::controller::{Controller, Settings, settings::Flag};

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(crate) ram_columns: u8,
    pub(crate) ram_rows: u8,
    pub(crate) column_offset: u8,
    pub(crate) first_row: u8,
    /// The offsets that the glass has once its columns, its rows or its COM lines are reversed.
    pub(super) other_column_offset: u8,
    pub(super) other_first_row: u8,
    pub(super) other_row_offset: u8,
    pub(crate) columns_are_scanned: bool,
}

impl Layout {
    pub(crate) const fn ram_pages(&self) -> u8 {
        ((self.ram_rows as usize + 7) >> 3) as u8
    }

    /// How many lines the start line and the row offset wrap at.
    pub(crate) const fn scan_lines(&self) -> u8 {
        if self.columns_are_scanned {
            self.ram_columns
        } else {
            self.ram_rows
        }
    }

    /// The rows at which the picture wraps, if the start line can scroll it upwards.
    pub(crate) fn scroll_rows(&self) -> Option<u8> {
        (!self.columns_are_scanned).then_some(self.ram_rows)
    }

    /// Puts `margin` columns of RAM on each side of glass that is `columns` wide.
    pub(crate) fn centre(&mut self, columns: u8, margin: u8) {
        self.ram_columns = columns + 2 * margin;
        (self.column_offset, self.other_column_offset) = (margin, margin);
    }

    /// Has the chip mirror the picture along the RAM's columns, its rows, or both.
    #[inline]
    pub(crate) fn flip(
        &mut self,
        columns: bool,
        rows: bool,
        settings: &mut Settings,
        chip: &impl Controller,
    ) {
        // Known at compile time for most chips, which then link less.
        let may_be_swapped = chip.quirks().may_skip_rows;
        let (segments, commons) = match may_be_swapped && self.columns_are_scanned {
            true => (rows, columns),
            false => (columns, rows),
        };
        settings.flags.toggle_if(Flag::SegmentsReversed, segments);
        settings.flags.toggle_if(Flag::CommonsReversed, commons);
        if columns {
            core::mem::swap(&mut self.column_offset, &mut self.other_column_offset);
        }
        if may_be_swapped && rows {
            core::mem::swap(&mut self.first_row, &mut self.other_first_row);
        }
        if commons {
            core::mem::swap(&mut settings.row_offset, &mut self.other_row_offset);
        }
    }
}
