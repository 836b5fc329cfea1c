//! The RAM pointer, and whether the datasheets define its position.

use crate::sim::chip::{Chip, Model};
use crate::sim::log::Log;
use crate::sim::violation::Violation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Horizontal,
    Vertical,
    Page,
    /// `20 03`. Moves like page addressing mode.
    Invalid,
    /// SH1107's vertical mode, which wraps the page and keeps the column.
    SingleColumn,
}

/// What follows the last column in page addressing mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PageEnd {
    /// SH1107 documents a wrap.
    Wraps,
    /// Solomon chips keep the page, but do not say which column comes next.
    LosesColumn,
    /// Both axes must be set again.
    LosesBoth,
}

const LOW_NIBBLE: u8 = 0x0F;
const HIGH_NIBBLE: u8 = 0xF0;

#[derive(Debug)]
pub(super) struct Pointer {
    columns: usize,
    pages: usize,
    page_end: PageEnd,
    mode: Mode,
    column: u8,
    page: u8,
    column_window: (u8, u8),
    page_window: (u8, u8),
    /// The address last set, which data does not advance. A lone nibble may combine with this.
    addressed_column: u8,
    nibble_since_data: bool,
    uncertain_column_bits: u8,
    uncertain_page: bool,
    past_page_end: bool,
    /// The column that `E0` remembers.
    saved_column: Option<u8>,
}

impl Pointer {
    pub(super) fn after_reset(model: &Model) -> Self {
        let (columns, pages) = (model.columns(), model.pages());
        Self {
            columns,
            pages,
            page_end: match model {
                Model::Matrix(Chip::Sh1107) => PageEnd::Wraps,
                _ if model.is_solomon() => PageEnd::LosesColumn,
                _ => PageEnd::LosesBoth,
            },
            mode: Mode::Page,
            column: 0,
            page: 0,
            column_window: (0, columns.saturating_sub(1) as u8),
            page_window: (0, pages.saturating_sub(1) as u8),
            addressed_column: 0,
            nibble_since_data: false,
            uncertain_column_bits: if matches!(model, Model::Pt6892(_)) {
                u8::MAX
            } else {
                0
            },
            // Only Sino Wealth states the page after reset.
            uncertain_page: !model.is_sino_wealth(),
            past_page_end: false,
            saved_column: None,
        }
    }

    pub(super) fn mode(&self) -> Mode {
        self.mode
    }

    pub(super) fn set_mode(&mut self, mode: Mode) {
        if mode != self.mode {
            self.mode = mode;
            self.uncertain_column_bits = u8::MAX;
            self.uncertain_page = true;
        }
    }

    pub(super) fn set_page(&mut self, page: u8) {
        self.page = page;
        self.uncertain_page = false;
    }

    pub(super) fn set_column(&mut self, column: u8) {
        self.set_column_bits(u8::MAX, column);
    }

    pub(super) fn set_low_nibble(&mut self, nibble: u8) {
        self.set_column_bits(LOW_NIBBLE, nibble);
    }

    pub(super) fn set_high_nibble(&mut self, nibble: u8) {
        self.set_column_bits(HIGH_NIBBLE, nibble << 4);
    }

    fn set_column_bits(&mut self, mask: u8, bits: u8) {
        self.column = self.column & !mask | bits & mask;
        self.addressed_column = self.addressed_column & !mask | bits & mask;
        self.uncertain_column_bits &= !mask;
        self.nibble_since_data = true;
        self.past_page_end = false;
    }

    pub(super) fn set_column_window(&mut self, first: u8, last: u8) {
        self.column_window = (first, last);
        self.set_column(first);
    }

    pub(super) fn set_page_window(&mut self, first: u8, last: u8) {
        self.page_window = (first, last);
        self.set_page(first);
    }

    pub(super) fn save_column(&mut self) {
        self.saved_column = Some(self.column);
    }

    pub(super) fn restore_column(&mut self) {
        if let Some(column) = self.saved_column.take() {
            self.set_column(column);
        }
    }

    /// The page and column of the next data byte, if it lands in RAM.
    pub(super) fn next_cell(&mut self, log: &mut Log) -> Option<(usize, usize)> {
        let (page, column) = (usize::from(self.page), usize::from(self.column));
        let outside = column >= self.columns || page >= self.pages;
        let is_ambiguous = self.nibble_since_data && self.column != self.addressed_column;
        // Whether page addressing mode wraps at the end of the last window is undocumented.
        let windowed = self.mode == Mode::Page
            && (usize::from(self.column_window.1) + 1 < self.columns
                || self.column_window.0 > self.column);
        if outside || self.past_page_end {
            log.flag(Violation::WritePastRam);
        } else if is_ambiguous
            || windowed
            || self.uncertain_column_bits != 0
            || self.uncertain_page
            || self.mode == Mode::Invalid
        {
            log.flag(Violation::UncertainPointer);
        }
        self.nibble_since_data = false;
        if outside {
            return None;
        }
        self.advance();
        Some((page, column))
    }

    /// The page and column that a read fetches, if they are in RAM.
    pub(super) fn next_cell_to_read(&mut self) -> Option<(usize, usize)> {
        let (page, column) = (usize::from(self.page), usize::from(self.column));
        if column >= self.columns || page >= self.pages {
            return None;
        }
        // Between `E0` and `EE` only writes advance.
        if self.saved_column.is_none() {
            self.nibble_since_data = false;
            self.advance();
        }
        Some((page, column))
    }

    fn advance(&mut self) {
        let column = (&mut self.column, self.column_window, self.columns);
        let page = (&mut self.page, self.page_window, self.pages);
        match self.mode {
            Mode::Horizontal => _ = step(column) && step(page),
            Mode::Vertical => _ = step(page) && step(column),
            Mode::SingleColumn => _ = step(page),
            Mode::Page | Mode::Invalid => {
                self.column += 1;
                if usize::from(self.column) == self.columns {
                    self.end_page();
                }
            }
        }
    }

    fn end_page(&mut self) {
        if self.page_end == PageEnd::LosesBoth {
            self.uncertain_page = true;
        } else {
            self.column = 0;
        }
        if self.page_end != PageEnd::Wraps {
            self.uncertain_column_bits = u8::MAX;
            self.past_page_end = true;
        }
    }
}

/// Moves along one axis inside its window. Returns whether it wrapped.
fn step((position, (first, last), size): (&mut u8, (u8, u8), usize)) -> bool {
    let wraps = *position == last || usize::from(*position) + 1 >= size;
    *position = if wraps { first } else { *position + 1 };
    wraps
}
