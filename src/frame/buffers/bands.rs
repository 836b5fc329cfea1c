//! A buffer of one page, for drawing the picture a strip at a time.

use core::ops::Range;

use super::{
    Contents, Pages, Source, SupportedSize, marks,
    page::PageMut,
    pixel,
    storage::{Arrays, Grid, bytes},
};
use crate::panel::Matrix;

/// One page of pixels, which the picture is drawn into once per page of the glass.
#[derive(Debug)]
pub struct Bands<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    strip: <Matrix<W, H> as Arrays>::PagePixels,
    marks: <Matrix<W, H> as Arrays>::PageMarks,
    page: u8,
}

impl<const W: usize, const H: usize> Bands<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    pub(crate) const fn new() -> Self {
        Self {
            strip: Grid::BLANK,
            marks: Grid::BLANK,
            page: 0,
        }
    }

    /// Moves on to a dark strip for this page, all of which is to be sent.
    pub(crate) fn begin(&mut self, page: usize) {
        self.page = page as u8;
        self.strip = Grid::BLANK;
        marks::set_all(&mut self.marks, 1, W);
    }

    /// Zero for the page that is held, and out of range for any other.
    fn index(&self, page: usize) -> usize {
        page ^ usize::from(self.page)
    }
}

impl<const W: usize, const H: usize> Pages for Bands<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    fn width(&self) -> usize {
        W
    }

    fn height(&self) -> usize {
        H
    }

    fn rows(&self) -> Range<usize> {
        let first = usize::from(self.page) * 8;
        first..H.min(first + 8)
    }

    fn page(&self, page: usize) -> Option<&[u8]> {
        Some(bytes(self.strip.row(self.index(page))?, W))
    }

    #[inline]
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>> {
        let words = self.strip.row_mut(self.index(page))?;
        Some(PageMut {
            words,
            columns: W,
            marks: None,
        })
    }
}

impl<const W: usize, const H: usize> Source for Bands<W, H>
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
        self.marks.row_mut(self.index(page)).unwrap_or_default()
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        pixel::read(self, page, column, out);
    }
}

impl<const W: usize, const H: usize> Contents for Bands<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Marks = <Matrix<W, H> as Arrays>::Marks;

    const RETAINS: bool = false;

    fn extent(&self) -> (usize, usize) {
        (W, H)
    }
}
