//! The framebuffer that marks its changes as they are drawn.

use super::{
    Contents, Pages, Picture, Retained, Source, SupportedSize,
    page::PageMut,
    pixel,
    storage::{Arrays, Grid, bytes},
    unwrapped,
};
use crate::panel::Matrix;

/// A framebuffer without a shadow copy. Drawing marks each byte dirty when it changes its value.
///
/// Clearing and redrawing resends every lit byte, so draw over the old picture instead.
#[derive(Debug)]
#[repr(C)]
pub struct DirtyMarks<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    marks: <Matrix<W, H> as Arrays>::Marks,
    pixels: <Matrix<W, H> as Arrays>::Pixels,
}

impl<const W: usize, const H: usize> DirtyMarks<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    /// Returns a blank picture. It is all zeros, so a `static` of it takes no flash.
    #[inline]
    pub const fn new() -> Self {
        Self {
            marks: Grid::BLANK,
            pixels: Grid::BLANK,
        }
    }
}

impl<const W: usize, const H: usize> Default for DirtyMarks<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<const W: usize, const H: usize> Pages for DirtyMarks<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    fn width(&self) -> usize {
        W
    }

    fn height(&self) -> usize {
        H
    }

    #[inline]
    fn page(&self, page: usize) -> Option<&[u8]> {
        Some(bytes(self.pixels.row(page)?, W))
    }

    #[inline]
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>> {
        let words = self.pixels.row_mut(page)?;
        Some(PageMut {
            words,
            columns: W,
            marks: Some(self.marks.row_mut(page)?),
        })
    }
}

impl<const W: usize, const H: usize> Source for DirtyMarks<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    unwrapped!();

    #[inline]
    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.words_mut(page)
    }

    #[inline]
    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        pixel::read(&self.pixels, W, page, column, out);
        pixel::clear_padding(H, page, out);
    }
}

impl<const W: usize, const H: usize> Contents for DirtyMarks<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Marks = <Matrix<W, H> as Arrays>::Marks;

    const SHIFTS: bool = true;

    fn extent(&self) -> (usize, usize) {
        (W, H)
    }

    fn transpose(&mut self) {
        pixel::transpose(self);
    }

    fn fingerprint(&self) -> u32 {
        pixel::fingerprint(&self.pixels)
    }
}

impl<const W: usize, const H: usize> Retained for DirtyMarks<W, H> where Matrix<W, H>: SupportedSize {}
impl<const W: usize, const H: usize> Picture for DirtyMarks<W, H> where Matrix<W, H>: SupportedSize {}
