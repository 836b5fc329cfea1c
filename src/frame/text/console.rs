//! A text screen that keeps characters, and renders bytes only as a flush asks for them.
//!
//! Printing changes only the editor's cells. A flush first copies them to the cells that are shown,
//! marking those that differ, and renders from these. So text that is erased and printed again
//! costs nothing, and what a flush reads is always what its marks and its start line describe.

mod cells;
mod editor;
mod escape;
mod layout;
mod lettering;
mod render;
mod update;

use self::{
    cells::{Cells, Place},
    editor::Editor,
    layout::Layout,
    lettering::Lettering,
};
use super::typeface::Typeface;
use crate::{
    frame::{
        Retained, Rotatable, SupportedSize,
        buffers::{
            Contents, Fingerprint, Source, mix,
            storage::{Arrays, Grid},
        },
    },
    panel::Matrix,
};

/// Up to `COLUMNS` by `LINES` characters on glass of `W` by `H` pixels, at four bytes each: two for
/// what was printed, and two for what was flushed.
///
/// Keeping the characters is what lets a console recover from faults and survive power-off.
#[derive(Debug)]
pub struct Console<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
where
    Matrix<W, H>: SupportedSize,
{
    pub(crate) editor: Editor<COLUMNS, LINES>,
    shown: Cells<COLUMNS, LINES>,
    /// The one of those that has the cursor.
    underlined: Option<Place>,
    marks: <Matrix<W, H> as Arrays>::RingMarks,
    start_line: u8,
    /// The start line that the last flush was told.
    collected_start_line: u8,
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize>
    Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline]
    pub(crate) fn new(font: &'static dyn Typeface, ram_rows: Option<u8>, transposed: bool) -> Self {
        let markable = H..=<Self as Contents>::Marks::PAGES * 8;
        let ram_rows = ram_rows.filter(|&rows| markable.contains(&rows.into()));
        let lettering = Lettering::new(font);
        let layout = Self::layout(&lettering, ram_rows, transposed);
        Self {
            editor: Editor::new(lettering, layout),
            shown: Cells::DARK,
            underlined: None,
            marks: Grid::BLANK,
            start_line: 0,
            collected_start_line: 0,
        }
    }

    fn layout(lettering: &Lettering, ram_rows: Option<u8>, transposed: bool) -> Layout {
        Layout::new(
            lettering.metrics(),
            (W, H),
            (COLUMNS, LINES),
            ram_rows,
            transposed,
        )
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

    /// Marks nothing, since the display resends all of RAM after any turn.
    fn transpose(&mut self) {
        let Editor {
            lettering, layout, ..
        } = &self.editor;
        let turned = Self::layout(lettering, layout.ram_rows, !layout.transposed);
        self.editor.lay_out(turned);
        self.shown.clone_from(&self.editor.cells);
        (self.underlined, self.start_line) = (None, 0);
    }
}

impl<const W: usize, const H: usize, const COLUMNS: usize, const LINES: usize> Fingerprint
    for Console<W, H, COLUMNS, LINES>
where
    Matrix<W, H>: SupportedSize,
{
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
