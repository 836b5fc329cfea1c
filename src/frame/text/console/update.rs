//! Comparing the printed text with the text of the last flush, and marking the differences dirty.

use core::{mem, ops::Range};

use super::{
    Console,
    cells::{Cell, NOWHERE, Shown},
    editor::Changes,
};
use crate::{
    frame::{
        SupportedSize,
        buffers::{Source, marks},
    },
    panel::Matrix,
};

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
    Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline(never)]
    pub(super) fn update(&mut self) {
        let mut changes = mem::replace(&mut self.editor.changes, Changes::NONE);
        let underlined = self.editor.underlined();
        let ring = self.editor.layout.ring();
        let ring = ring.filter(|_| self.start_line_helps(changes.scrolled));
        let cursor_moves = ring.is_some() || underlined != self.underlined;
        if cursor_moves {
            self.mark_cursor();
        }
        match ring {
            Some(ring) => (0..changes.scrolled).for_each(|_| self.move_start_line(ring)),
            None if changes.scrolled > 0 => changes.first_line = 0,
            None => {}
        }
        for line in changes.first_line..self.editor.layout.lines {
            self.update_line(line);
        }
        self.underlined = underlined;
        if cursor_moves {
            self.mark_cursor();
        }
    }

    /// Returns what the last flush showed on a line, and what is printed there now.
    fn lines(&mut self, line: usize) -> (&mut [Shown], &[Cell]) {
        let index = self.shown_top + line;
        let index = index.checked_sub(self.editor.layout.lines).unwrap_or(index);
        let shown = self.shown.get_mut(index).map_or(&mut [][..], |cells| cells);
        (shown, self.editor.cells.line(line))
    }

    /// Moving the start line helps if the picture changed, and some scrolled text is still visible.
    fn start_line_helps(&mut self, scrolled: usize) -> bool {
        let lines = self.editor.layout.lines;
        (1..lines).contains(&scrolled)
            && (0..lines).any(|line| {
                let (shown, cells) = self.lines(line);
                shown
                    .iter()
                    .zip(cells)
                    .any(|(shown, &cell)| shown.differs(cell))
            })
    }

    /// Moves what is shown up by a line.
    fn move_start_line(&mut self, ring: usize) {
        let lines = self.editor.layout.lines;
        let height = self.editor.layout.cell_height.get();
        // If the text fills the RAM, the top line comes into view at the bottom. Otherwise the RAM
        // outside the text is kept blank, so the line that comes into view is empty.
        if lines * height != ring {
            let (top, _) = self.lines(0);
            let (mut first, mut end) = (COLUMNS, 0);
            for (column, shown) in top.iter_mut().enumerate() {
                if mem::replace(shown, Shown::BLANK) != Shown::BLANK {
                    first = first.min(column);
                    end = column + 1;
                }
            }
            self.mark(first..end, 0);
        }
        let next = self.shown_top + 1;
        self.shown_top = if next < lines { next } else { 0 };
        let moved = usize::from(self.start_line) + height;
        self.start_line = moved.checked_sub(ring).unwrap_or(moved) as u8;
    }

    fn update_line(&mut self, line: usize) {
        let mut from = 0;
        while let Some(run) = copy_run(self.lines(line), from) {
            from = run.end;
            self.mark(run, line);
        }
    }

    fn mark_cursor(&mut self) {
        let (column, line) = self.underlined;
        if self.underlined != NOWHERE {
            self.mark(column..column + 1, line);
        }
    }

    fn mark(&mut self, cells: Range<usize>, line: usize) {
        let layout = &self.editor.layout;
        let (columns, rows) = layout.area(cells, line);
        let start = usize::from(self.start_line);
        let ring = layout.ring().unwrap_or(H);
        let (mut row, end) = (rows.start + start, rows.end.min(H) + start);
        while row < end {
            let ram_row = row.checked_sub(ring).unwrap_or(row);
            marks::set_range(self.marks(ram_row / 8), columns.start..columns.end.min(W));
            row += (8 - ram_row % 8).min(ring - ram_row);
        }
    }
}

/// Finds the first run of cells at or after `from` that differ, and records them as shown.
fn copy_run((old, new): (&mut [Shown], &[Cell]), from: usize) -> Option<Range<usize>> {
    let mut pairs = new.iter().zip(old).enumerate().skip(from);
    let (start, (first, slot)) = pairs.find(|(_, (new, old))| old.differs(**new))?;
    *slot = Shown::new(*first);
    let mut end = start + 1;
    for (_, (cell, slot)) in pairs.take_while(|(_, (new, old))| old.differs(**new)) {
        *slot = Shown::new(*cell);
        end += 1;
    }
    Some(start..end)
}
