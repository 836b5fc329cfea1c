//! The framebuffer that finds its changes by comparing.

mod hints;

use super::{
    Contents, Pages, Picture, Retained, Source, SupportedSize, marks,
    page::PageMut,
    pixel,
    ring::Ring,
    storage::{Arrays, Grid, bytes},
    unwrapped,
};
use crate::panel::Matrix;
use hints::Hints;

/// A framebuffer with a copy of what was last flushed, so that only real differences are sent.
///
/// Clearing and redrawing the same picture costs nothing on the bus.
#[derive(Debug)]
#[repr(C)] // The small fields come first, within reach of Thumb's short offsets.
pub struct Shadow<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    /// Entry `page % 8` is set for each page that was drawn on since the last flush.
    touched: [bool; 8],
    hints: Hints<Self>,
    /// The marks are for the pages of display RAM. Under hints, those are not the picture's pages.
    marks: <Matrix<W, H> as Arrays>::RingMarks,
    pixels: <Matrix<W, H> as Arrays>::Pixels,
    /// The pixels at the last flush. The bytes that the chip has not received yet are marked.
    flushed: <Matrix<W, H> as Arrays>::Pixels,
}

impl<const W: usize, const H: usize> Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    /// Returns a blank picture. It is all zeros, so a `static` of it takes no flash.
    #[inline]
    pub const fn new() -> Self {
        Self {
            touched: [false; 8],
            hints: Hints::NONE,
            marks: Grid::BLANK,
            pixels: Grid::BLANK,
            flushed: Grid::BLANK,
        }
    }

    // Out of line, the loop keeps everything in registers.
    #[inline(never)]
    fn mark_changes(&mut self) {
        for page in 0..H.div_ceil(8) {
            let rows = (
                self.flushed.row_mut(page),
                self.pixels.row(page),
                self.marks.row_mut(page),
            );
            if let (true, (Some(old), Some(new), Some(marks))) = (self.touched[page % 8], rows) {
                compare_page(old, new, marks);
            }
        }
        self.touched = [false; 8];
    }
}

#[inline(never)]
fn compare_page(old: &mut [u32], new: &[u32], marks: &mut [u32]) {
    for (index, marks) in marks.iter_mut().enumerate() {
        let block = 8 * index..new.len().min(8 * index + 8);
        let (Some(old), Some(new)) = (old.get_mut(block.clone()), new.get(block)) else {
            return;
        };
        let Some(end) = end_of_changes(old, new) else {
            continue;
        };
        if let (Some(old), Some(new)) = (old.get_mut(..end), new.get(..end)) {
            *marks |= copy_changes(old, new);
        }
    }
}

/// Where the last changed word ends, among at most eight.
// Most of a picture is unchanged, so this search is unrolled.
#[inline(always)]
fn end_of_changes(old: &[u32], new: &[u32]) -> Option<usize> {
    let changed = |index: usize| (old.get(index) != new.get(index)).then_some(index + 1);
    changed(7)
        .or_else(|| changed(6))
        .or_else(|| changed(5))
        .or_else(|| changed(4))
        .or_else(|| changed(3))
        .or_else(|| changed(2))
        .or_else(|| changed(1))
        .or_else(|| changed(0))
}

/// Copies up to 32 columns, and returns marks for those that this changes.
// Out of line, the loop keeps everything in registers.
#[inline(never)]
fn copy_changes(old: &mut [u32], new: &[u32]) -> u32 {
    let mut changed = 0;
    for (old, &new) in old.iter_mut().zip(new).rev() {
        changed <<= 4;
        if *old != new {
            changed |= marks::nonzero_bytes(core::mem::replace(old, new) ^ new);
        }
    }
    changed
}

impl<const W: usize, const H: usize> Default for Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<const W: usize, const H: usize> Pages for Shadow<W, H>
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
        self.touched[page % 8] = true;
        Some(PageMut {
            words,
            columns: W,
            marks: None,
        })
    }
}

impl<const W: usize, const H: usize> Source for Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    unwrapped!();

    #[inline]
    fn collect(&mut self) -> Option<u8> {
        if let Some(methods) = self.hints.methods {
            return (methods.collect)(self);
        }
        self.mark_changes();
        None
    }

    #[inline]
    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.marks.words_mut(page)
    }

    #[inline]
    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        if let Some(methods) = self.hints.methods {
            return (methods.read)(self, page, column, out);
        }
        pixel::read(&self.pixels, W, page, column, out);
        pixel::clear_padding(H, page, out);
    }
}

impl<const W: usize, const H: usize> Contents for Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Marks = <Matrix<W, H> as Arrays>::RingMarks;

    const SHIFTS: bool = true;

    fn extent(&self) -> (usize, usize) {
        (W, H)
    }

    fn transpose(&mut self) {
        pixel::transpose(self);
    }

    fn hint_scroll(&mut self, rows: i32, ring: Ring) {
        self.take_hint(rows, ring);
    }

    fn ring_mut(&mut self) -> Option<&mut Ring> {
        self.hints.methods.map(|_| &mut self.hints.ring)
    }

    fn end_hints(&mut self) -> bool {
        self.hints.methods.take().is_some()
    }

    fn fingerprint(&self) -> u32 {
        pixel::fingerprint(&self.pixels)
    }
}

impl<const W: usize, const H: usize> Retained for Shadow<W, H> where Matrix<W, H>: SupportedSize {}
impl<const W: usize, const H: usize> Picture for Shadow<W, H> where Matrix<W, H>: SupportedSize {}
