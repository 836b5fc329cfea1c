//! A text screen that keeps characters, and renders bytes only as a flush asks for them.
//!
//! Printing changes only the editor's cells. A flush first compares them with what the last flush
//! showed, and marks the differences dirty. Text that is erased and printed again therefore costs
//! nothing. Every flush does this before it renders, so the start line always matches the cells.

mod cells;
mod editor;
mod escape;
mod layout;
mod lettering;
mod render;
mod update;

use self::{
    cells::{NOWHERE, Place, Shown},
    editor::Editor,
    layout::Layout,
};
use super::typeface::ConsoleFont;
use crate::{
    frame::{
        Retained, Rotatable, SupportedSize,
        buffers::{
            Contents, Source, mix,
            storage::{Arrays, Grid},
            unwrapped,
        },
    },
    panel::Matrix,
};

/// Up to `COLUMNS` by `LINES` characters on a panel of `W` by `H` pixels, at four bytes each, or three
/// on a 16-bit chip.
///
/// Keeping the characters is what lets a console recover from faults and survive power-off.
#[derive(Debug)]
// The arrays come last, so that a small core reaches the other fields with short offsets.
#[repr(C)]
pub struct Console<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
where
    Matrix<W, H>: SupportedSize,
{
    start_line: u8,
    /// The start line that the last flush was given.
    collected_start_line: u8,
    /// Where the last flush showed the cursor.
    underlined: Place,
    /// `shown` is a ring of as many lines as the screen has. This is the index of the top line.
    shown_top: usize,
    pub(crate) editor: Editor<COLUMNS, LINES>,
    shown: [[Shown; COLUMNS]; LINES],
    marks: <Matrix<W, H> as Arrays>::RingMarks,
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
    Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline]
    pub(crate) fn new(font: ConsoleFont, ram_rows: Option<u8>, transposed: bool) -> Self {
        let markable = H..=<Self as Contents>::Marks::PAGES * 8;
        let ram_rows = ram_rows.filter(|&rows| markable.contains(&rows.into()));
        let layout = Layout::new(&font, (W, H), (COLUMNS, LINES), ram_rows, transposed);
        Self {
            editor: Editor::new(font, layout),
            shown: [[Shown::BLANK; COLUMNS]; LINES],
            shown_top: 0,
            underlined: NOWHERE,
            marks: Grid::BLANK,
            start_line: 0,
            collected_start_line: 0,
        }
    }
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Source
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    unwrapped!();

    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.words_mut(page)
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        out.fill(0);
        self.render(page, column, out);
    }

    fn collect(&mut self) -> Option<u8> {
        self.update();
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

    /// This marks nothing dirty, because the display resends all of its RAM after a rotation.
    fn transpose(&mut self) {
        let font = &self.editor.lettering.font;
        let old = &self.editor.layout;
        let rotated = Layout::new(
            font,
            (W, H),
            (COLUMNS, LINES),
            old.ram_rows,
            !old.transposed,
        );
        self.editor.lay_out(rotated);
        self.shown.as_flattened_mut().fill(Shown::BLANK);
        self.shown_top = 0;
        self.underlined = NOWHERE;
        self.start_line = 0;
    }

    fn fingerprint(&self) -> u32 {
        self.editor
            .cells
            .iter()
            .map(|cell| cell.0.into())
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
