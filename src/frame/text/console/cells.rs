//! A console's characters.

/// What one place shows. [`Lettering`](super::lettering::Lettering) knows what the number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u16);

impl Cell {
    pub const DARK: Self = Self(0);
}

/// A column and a line.
pub type Place = (usize, usize);

/// Lines of cells in a ring, so that scrolling moves none. Those that do not fit the glass are dark.
#[derive(Clone, Debug)]
pub struct Cells<const COLUMNS: usize, const LINES: usize> {
    top: usize,
    lines: [[Cell; COLUMNS]; LINES],
}

impl<const COLUMNS: usize, const LINES: usize> Cells<COLUMNS, LINES> {
    pub const DARK: Self = Self {
        top: 0,
        lines: [[Cell::DARK; COLUMNS]; LINES],
    };

    /// Past the last line, an index that is past the last too.
    #[inline]
    fn index(&self, line: usize) -> usize {
        match line.checked_sub(LINES - self.top) {
            None => self.top + line,
            Some(wrapped) if line < LINES => wrapped,
            Some(_) => LINES,
        }
    }

    /// Empty past the last.
    pub fn line(&self, line: usize) -> &[Cell] {
        self.lines.get(self.index(line)).map_or(&[], |cells| cells)
    }

    pub fn line_mut(&mut self, line: usize) -> &mut [Cell] {
        let index = self.index(line);
        self.lines.get_mut(index).map_or(&mut [], |cells| cells)
    }

    /// In reading order.
    pub fn iter(&self) -> impl Iterator<Item = Cell> {
        (0..LINES).flat_map(|line| self.line(line)).copied()
    }

    /// Darkens a line from this place on.
    pub fn erase(&mut self, (column, line): Place) {
        let cells = self.line_mut(line).get_mut(column..);
        cells.unwrap_or_default().fill(Cell::DARK);
    }

    /// Drops the top line, and moves the others up.
    pub fn scroll(&mut self) {
        self.erase((0, 0));
        self.advance();
    }

    /// Moves the top line to the bottom of the first `lines`, and the others up.
    pub fn rotate(&mut self, lines: usize) {
        if lines < LINES {
            let (top, below) = (self.top, self.index(lines));
            self.lines.swap(top, below);
        }
        self.advance();
    }

    fn advance(&mut self) {
        self.top = if self.top + 1 < LINES {
            self.top + 1
        } else {
            0
        };
    }
}
