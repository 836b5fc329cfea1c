//! A console's characters.

/// One character on the screen. [`Lettering`](super::lettering::Lettering) encodes the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u16);

impl Cell {
    pub const BLANK: Self = Self(0);
}

/// A column and a line.
pub type Place = (usize, usize);

/// Lines of cells in a ring, so that scrolling copies nothing. Cells off the screen are blank.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Cells<const COLUMNS: usize, const LINES: usize> {
    top: usize,
    lines: [[Cell; COLUMNS]; LINES],
}

impl<const COLUMNS: usize, const LINES: usize> Cells<COLUMNS, LINES> {
    pub const BLANK: Self = Self {
        top: 0,
        lines: [[Cell::BLANK; COLUMNS]; LINES],
    };

    /// The ring wraps once, so `line` must be at most `LINES`.
    #[inline]
    fn index(&self, line: usize) -> usize {
        let index = self.top + line;
        index.checked_sub(LINES).unwrap_or(index)
    }

    pub fn line(&self, line: usize) -> &[Cell] {
        self.lines.get(self.index(line)).map_or(&[], |cells| cells)
    }

    pub fn line_mut(&mut self, line: usize) -> &mut [Cell] {
        let index = self.index(line);
        self.lines.get_mut(index).map_or(&mut [], |cells| cells)
    }

    /// Returns the cells in reading order.
    pub fn iter(&self) -> impl Iterator<Item = Cell> {
        (0..LINES).flat_map(|line| self.line(line)).copied()
    }

    /// Erases a line from this place to its end.
    #[inline(never)]
    pub fn erase(&mut self, (column, line): Place) {
        let cells = self.line_mut(line).get_mut(column..);
        cells.unwrap_or_default().fill(Cell::BLANK);
    }

    /// Drops the top line, and moves the others up.
    pub fn scroll(&mut self) {
        self.erase((0, 0));
        self.advance();
    }

    /// Moves the top line to the bottom of the first `lines`, and the others up.
    pub fn rotate(&mut self, lines: usize) {
        if lines < LINES {
            // The line below the screen is blank. Swapping whole lines would link `memmove`.
            for column in 0..COLUMNS {
                let cell = self.line(0).get(column).copied().unwrap_or(Cell::BLANK);
                if let Some(slot) = self.line_mut(lines).get_mut(column) {
                    *slot = cell;
                }
            }
            self.erase((0, 0));
        }
        self.advance();
    }

    fn advance(&mut self) {
        self.top = self.index(1);
    }
}
