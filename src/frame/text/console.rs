//! A text screen that keeps characters, and renders bytes only as a flush asks for them.

use core::{fmt, ops::Range};

use embedded_graphics::mono_font::MonoFont;

use super::font::glyph_is_lit;
use crate::{
    ArgumentError,
    frame::{
        Retained, Rotatable, SupportedSize,
        buffers::{
            Contents, Fingerprint, Source, marks, mix,
            storage::{Arrays, Grid},
        },
        orientation::swap_if,
    },
    panel::Matrix,
};

const TAB_STOPS: usize = 4;

/// A glyph's index in the font, plus one. Zero is an empty cell.
type Cell = u16;

/// Up to `COLUMNS` by `LINES` characters on glass of `W` by `H` pixels, at two bytes each.
///
/// Keeping the characters is what lets a console recover from faults and survive power-off.
#[derive(Debug)]
pub struct Console<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
where
    Matrix<W, H>: SupportedSize,
{
    font: &'static MonoFont<'static>,
    cells: [[Cell; COLUMNS]; LINES],
    marks: <Matrix<W, H> as Arrays>::RingMarks,
    /// The column may be one past the last, so that filling a line does not scroll.
    cursor: (usize, usize),
    cursor_visible: bool,
    transposed: bool,
    /// The rows that the start line wraps at, unless it moves along columns.
    ram_rows: Option<u8>,
    start_line: u8,
    /// The start line that the last flush was told.
    collected_start_line: u8,
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
    Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    pub(crate) fn new(
        font: &'static MonoFont<'static>,
        ram_rows: Option<u8>,
        transposed: bool,
    ) -> Self {
        let markable = |rows: &u8| usize::from(*rows) <= <Self as Contents>::Marks::PAGES * 8;
        Self {
            font,
            cells: [[0; COLUMNS]; LINES],
            marks: Grid::BLANK,
            cursor: (0, 0),
            cursor_visible: false,
            transposed,
            ram_rows: ram_rows.filter(markable),
            start_line: 0,
            collected_start_line: 0,
        }
    }

    /// The columns and lines that fit both the glass and the cells.
    pub(crate) fn size(&self) -> (usize, usize) {
        let (width, height) = swap_if(self.transposed, (W, H));
        let (cell_width, cell_height) = self.cell_size();
        // The last character needs no spacing after it.
        let width = width.saturating_add(self.font.character_spacing as usize);
        (
            COLUMNS.min(width / cell_width),
            LINES.min(height / cell_height),
        )
    }

    pub(crate) fn cursor(&self) -> (usize, usize) {
        self.cursor
    }

    pub(crate) fn set_cursor(&mut self, column: usize, line: usize) -> Result<(), ArgumentError> {
        let (columns, lines) = self.size();
        if column >= columns || line >= lines {
            return Err(ArgumentError::Cursor);
        }
        self.moving_cursor(|console| console.cursor = (column, line));
        Ok(())
    }

    pub(crate) fn set_cursor_visible(&mut self, visible: bool) {
        self.moving_cursor(|console| console.cursor_visible = visible);
    }

    pub(crate) fn clear(&mut self) {
        self.moving_cursor(|console| {
            (0..LINES).for_each(|line| console.erase(line, 0));
            console.cursor = (0, 0);
        });
    }

    pub(crate) fn print(&mut self, text: fmt::Arguments<'_>) -> Result<(), ArgumentError> {
        let (columns, lines) = self.size();
        if columns == 0 || lines == 0 {
            return Err(ArgumentError::FontTooLarge);
        }
        // Only a faulty `Display` implementation can fail, and then its text just ends early.
        self.moving_cursor(|console| _ = fmt::write(&mut Printer(|c| console.put(c)), text));
        Ok(())
    }

    fn put(&mut self, character: char) {
        let (columns, _) = self.size();
        match character {
            '\n' => self.new_line(),
            '\r' => self.cursor.0 = 0,
            '\t' => self.cursor.0 = columns.min((self.cursor.0 / TAB_STOPS + 1) * TAB_STOPS),
            _ => {
                if self.cursor.0 >= columns {
                    self.new_line();
                }
                // The font maps a character that it lacks to its replacement glyph.
                let glyph = self.font.glyph_mapping.index(character);
                self.set_cell(self.cursor, glyph.saturating_add(1).try_into().unwrap_or(0));
                self.cursor.0 += 1;
            }
        }
    }

    fn new_line(&mut self) {
        let (columns, lines) = self.size();
        self.cursor.0 = 0;
        if self.cursor.1 + 1 < lines {
            self.cursor.1 += 1;
        } else if let Some(ring) = self.ring() {
            // RAM outside the text is always dark, so the line that comes into view is empty.
            self.erase(0, 0);
            self.start_line = ((usize::from(self.start_line) + self.cell_size().1) % ring) as u8;
            if let Some(shown) = self.cells.get_mut(..lines) {
                (1..shown.len()).for_each(|line| shown.swap(line - 1, line));
            }
        } else {
            for line in 0..lines {
                for column in 0..columns {
                    self.set_cell((column, line), self.cell((column, line + 1)));
                }
            }
        }
    }

    /// The rows that the picture wraps at, if the start line can scroll it.
    fn ring(&self) -> Option<usize> {
        self.ram_rows.filter(|_| !self.transposed).map(usize::from)
    }

    fn cell_size(&self) -> (usize, usize) {
        let size = self.font.character_size;
        let width = size.width.saturating_add(self.font.character_spacing);
        (width.max(1) as usize, size.height.max(1) as usize)
    }

    /// Cells that do not fit the glass are always empty.
    fn cell(&self, (column, line): (usize, usize)) -> Cell {
        let cell = self.cells.get(line).and_then(|cells| cells.get(column));
        cell.copied().unwrap_or(0)
    }

    fn set_cell(&mut self, (column, line): (usize, usize), value: Cell) {
        match self
            .cells
            .get_mut(line)
            .and_then(|cells| cells.get_mut(column))
        {
            Some(cell) if *cell != value => *cell = value,
            _ => return,
        }
        self.mark((column, line));
    }

    fn erase(&mut self, line: usize, from: usize) {
        (from..COLUMNS).for_each(|column| self.set_cell((column, line), 0));
    }

    /// The cell that shows the cursor.
    fn underlined(&self) -> Option<(usize, usize)> {
        let (columns, lines) = self.size();
        let (column, line) = self.cursor;
        (self.cursor_visible && line < lines).then_some((column.min(columns.checked_sub(1)?), line))
    }

    /// Has the cursor redrawn where it was before `change`, and where it is after.
    fn moving_cursor(&mut self, change: impl FnOnce(&mut Self)) {
        self.underlined()
            .into_iter()
            .for_each(|cell| self.mark(cell));
        change(self);
        self.underlined()
            .into_iter()
            .for_each(|cell| self.mark(cell));
    }

    fn mark(&mut self, (column, line): (usize, usize)) {
        let (width, height) = self.cell_size();
        let span = |index: usize, length: usize| -> Range<usize> {
            index.saturating_mul(length)..(index + 1).saturating_mul(length)
        };
        let (columns, rows) = swap_if(self.transposed, (span(column, width), span(line, height)));
        for row in rows.start..rows.end.min(H) {
            let row = self
                .ring()
                .map_or(row, |ring| (row + usize::from(self.start_line)) % ring);
            marks::set_range(self.marks(row / 8), columns.start..columns.end.min(W));
        }
    }

    /// Whether a bit of RAM should be lit.
    fn is_lit(&self, column: usize, ram_row: usize) -> bool {
        let row = match self.ring() {
            Some(ring) if ram_row < ring => (ram_row + ring - usize::from(self.start_line)) % ring,
            _ => ram_row,
        };
        if column >= W || row >= H {
            return false;
        }
        let (x, y) = swap_if(self.transposed, (column, row));
        let (width, height) = self.cell_size();
        let place = (x / width, y / height);
        let (x, y) = (x % width, y % height);
        let glyph = self.cell(place).checked_sub(1);
        glyph.is_some_and(|glyph| glyph_is_lit(self.font, glyph.into(), x as u32, y as u32))
            || y + 1 == height && self.underlined() == Some(place)
    }
}

struct Printer<F>(F);

impl<F: FnMut(char)> fmt::Write for Printer<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().for_each(&mut self.0);
        Ok(())
    }
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Source
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    type Inner = Self;

    fn inner(&self) -> &Self {
        self
    }

    fn inner_mut(&mut self) -> &mut Self {
        self
    }

    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.row_mut(page).unwrap_or_default()
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        for (column, slot) in (column..).zip(out) {
            let lit = |bit: &usize| self.is_lit(column, page * 8 + bit);
            *slot = (0..8).filter(lit).fold(0, |byte, bit| byte | 1 << bit);
        }
    }

    fn collect(&mut self) -> Option<u8> {
        let before = core::mem::replace(&mut self.collected_start_line, self.start_line);
        (before != self.start_line).then_some(self.start_line)
    }
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Contents
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    type Marks = <Matrix<W, H> as Arrays>::RingMarks;

    fn extent(&self) -> (usize, usize) {
        (W, H)
    }

    /// Keeps the characters that still fit. The display resends all of RAM after any turn.
    fn transpose(&mut self) {
        self.transposed = !self.transposed;
        self.start_line = 0;
        let (columns, lines) = self.size();
        (0..LINES).for_each(|line| self.erase(line, if line < lines { columns } else { 0 }));
        self.cursor = (
            self.cursor.0.min(columns),
            self.cursor.1.min(lines.saturating_sub(1)),
        );
    }
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Fingerprint
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    fn fingerprint(&self) -> u32 {
        self.cells
            .as_flattened()
            .iter()
            .map(|&cell| cell.into())
            .fold(0, mix)
    }
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Retained
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Rotatable
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
}
