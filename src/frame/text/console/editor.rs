//! The text as the user has printed it, and the cursor.

use core::fmt;

use super::{
    cells::{Cell, Cells, NOWHERE, Place},
    escape::Sequence,
    layout::Layout,
    lettering::Lettering,
};
use crate::{ArgumentError, frame::text::typeface::ConsoleFont};

const TAB_STOPS: usize = 4;
const BACKSPACE: char = '\x08';

/// What may differ from the text of the last flush.
#[derive(Clone, Copy, Debug)]
pub struct Changes {
    /// How many lines the text has moved up. If that is a screenful or more, no old text is left.
    pub scrolled: usize,
    /// The lines above this one have only moved.
    pub first_line: usize,
}

impl Changes {
    pub const NONE: Self = Self {
        scrolled: 0,
        first_line: usize::MAX,
    };
    const ALL: Self = Self {
        scrolled: usize::MAX,
        first_line: 0,
    };
}

#[derive(Debug)]
// The cells come last, so that a small core reaches the other fields with short offsets.
#[repr(C)]
pub struct Editor<const COLUMNS: usize, const LINES: usize> {
    pub cursor_visible: bool,
    pub inverse: bool,
    defers_scroll: bool,
    sequence: Sequence,
    /// The column may be one past the last, so that filling a line does not scroll. The line
    /// may be one past the last while a scroll is deferred.
    cursor: Place,
    pub(super) layout: Layout,
    // With the padding of `layout` just before it, building `lettering` would link `memcpy`.
    pub(super) changes: Changes,
    pub(super) lettering: Lettering,
    pub(super) cells: Cells<COLUMNS, LINES>,
}

impl<const COLUMNS: usize, const LINES: usize> Editor<COLUMNS, LINES> {
    #[inline]
    pub(super) fn new(font: ConsoleFont, layout: Layout) -> Self {
        Self {
            cursor_visible: false,
            inverse: false,
            defers_scroll: false,
            sequence: Sequence::Outside,
            cursor: (0, 0),
            changes: Changes::NONE,
            layout,
            lettering: Lettering::new(font),
            cells: Cells::BLANK,
        }
    }

    pub fn size(&self) -> (usize, usize) {
        (self.layout.columns, self.layout.lines)
    }

    pub fn cursor(&self) -> Place {
        self.cursor
    }

    pub fn set_cursor(&mut self, column: usize, line: usize) -> Result<(), ArgumentError> {
        if column >= self.layout.columns || line >= self.layout.lines {
            return Err(ArgumentError::Cursor);
        }
        self.cursor = (column, line);
        self.sequence = Sequence::Outside;
        Ok(())
    }

    pub fn set_scroll_deferred(&mut self, deferred: bool) {
        self.defers_scroll = deferred;
        if !deferred {
            self.reveal_cursor();
        }
    }

    pub fn clear(&mut self) {
        (0..self.layout.lines).for_each(|line| self.cells.erase((0, line)));
        self.cursor = (0, 0);
        self.sequence = Sequence::Outside;
        self.changes = Changes::ALL;
    }

    pub fn clear_to_end_of_line(&mut self) {
        if self.inverse {
            self.reveal_cursor();
        }
        let (column, line) = self.cursor;
        let blank = self.styled(Cell::BLANK);
        if line < self.layout.lines {
            let columns = column..self.layout.columns;
            let cells = self.edit_line(line).get_mut(columns);
            cells.unwrap_or_default().fill(blank);
        }
    }

    /// Prints a string. This does not link `core::fmt`.
    #[inline(never)]
    pub fn print(&mut self, text: &str) -> Result<(), ArgumentError> {
        if self.layout.columns == 0 || self.layout.lines == 0 {
            return Err(ArgumentError::FontTooLarge);
        }
        text.chars().for_each(|character| self.put(character));
        Ok(())
    }

    pub fn print_formatted(&mut self, text: fmt::Arguments<'_>) -> Result<(), ArgumentError> {
        // A font that is too large is reported even if the text is empty.
        self.print("")?;
        // Now only a faulty `Display` implementation can fail, and then its text just ends early.
        _ = fmt::write(self, text);
        Ok(())
    }

    /// Changes the layout. The cursor's line and the lines before it that fit are kept, cut to the
    /// new width.
    pub(super) fn lay_out(&mut self, layout: Layout) {
        let line = self.cursor.1;
        let unused = |line| {
            self.cells
                .line(line)
                .iter()
                .all(|&cell| cell == Cell::BLANK)
        };
        let may_wait = self.defers_scroll && (line..LINES).all(unused);
        let last = layout.lines.saturating_sub(usize::from(!may_wait));
        (last..line).for_each(|_| self.cells.scroll());
        for line in 0..LINES {
            let kept = if line < layout.lines {
                layout.columns
            } else {
                0
            };
            self.cells.erase((kept, line));
        }
        self.cursor = (self.cursor.0.min(layout.columns), line.min(last));
        self.layout = layout;
        self.changes = Changes::ALL;
    }

    /// Returns the cell that shows the cursor.
    pub(super) fn underlined(&self) -> Place {
        let (column, line) = self.cursor;
        match self.layout.columns.checked_sub(1) {
            Some(last) if self.cursor_visible && line < self.layout.lines => {
                (column.min(last), line)
            }
            _ => NOWHERE,
        }
    }

    #[inline]
    fn put(&mut self, character: char) {
        if self.sequence.swallows(character) {
            return;
        }
        let column = self.cursor.0;
        match character {
            '\n' => self.new_line(),
            '\r' => self.cursor.0 = 0,
            '\t' => self.cursor.0 = (self.layout.columns).min((column / TAB_STOPS + 1) * TAB_STOPS),
            _ => match self.lettering.cell(character) {
                Some(cell) => self.put_cell(cell),
                None if character == BACKSPACE => self.cursor.0 = column.saturating_sub(1),
                None => self.sequence.begin(character),
            },
        }
    }

    #[inline]
    fn put_cell(&mut self, cell: Cell) {
        if self.cursor.0 >= self.layout.columns {
            self.new_line();
        }
        self.reveal_cursor();
        let cell = self.styled(cell);
        let (column, line) = self.cursor;
        if let Some(slot) = self.edit_line(line).get_mut(column) {
            *slot = cell;
        }
        self.cursor.0 = column + 1;
    }

    fn styled(&self, cell: Cell) -> Cell {
        if self.inverse {
            self.lettering.inverse(cell)
        } else {
            cell
        }
    }

    fn edit_line(&mut self, line: usize) -> &mut [Cell] {
        self.changes.first_line = self.changes.first_line.min(line);
        self.cells.line_mut(line)
    }

    fn new_line(&mut self) {
        self.reveal_cursor();
        self.cursor = (0, self.cursor.1 + 1);
        if !self.defers_scroll {
            self.reveal_cursor();
        }
    }

    /// Scrolls, if the cursor is below the last line.
    fn reveal_cursor(&mut self) {
        if self.cursor.1 >= self.layout.lines {
            self.scroll();
        }
    }

    #[inline(never)]
    fn scroll(&mut self) {
        self.cells.scroll();
        self.cursor.1 = self.layout.lines.saturating_sub(1);
        self.changes = Changes {
            scrolled: self.changes.scrolled.saturating_add(1),
            first_line: self.changes.first_line.saturating_sub(1).min(self.cursor.1),
        };
    }
}

impl<const COLUMNS: usize, const LINES: usize> fmt::Write for Editor<COLUMNS, LINES> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text).map_err(|_| fmt::Error)
    }
}
