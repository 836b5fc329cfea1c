//! A console's characters.

/// One character on the screen. [`Lettering`](super::lettering::Lettering) encodes the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u16);

impl Cell {
    pub const BLANK: Self = Self(0);
}

#[cfg(target_pointer_width = "16")]
type Code = i8;
#[cfg(not(target_pointer_width = "16"))]
type Code = i16;

/// What the last flush showed in a cell.
///
/// A 16-bit chip has little RAM, so there this is one byte, which holds the first 127 glyphs, plain
/// or inverse. Any other cell becomes `Code::MIN`, and is sent again whenever its line is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shown(Code);

impl Shown {
    pub const BLANK: Self = Self(0);

    #[inline]
    pub fn new(cell: Cell) -> Self {
        Self(Code::try_from(i32::from(cell.0 as i16)).unwrap_or(Code::MIN))
    }

    #[inline]
    pub fn differs(self, cell: Cell) -> bool {
        self != Self::new(cell) || Code::BITS < u16::BITS && self.0 == Code::MIN
    }
}

/// A column and a line.
pub type Place = (usize, usize);

/// The place of a cursor that is hidden.
pub const NOWHERE: Place = (0, usize::MAX);

/// Lines of cells in a ring, so that scrolling copies nothing. Cells off the screen are blank.
#[derive(Debug)]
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
        self.top = self.index(1);
    }
}
