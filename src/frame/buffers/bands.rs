//! A buffer of one page, for drawing the picture a strip at a time.

use core::ops::Range;

use super::{
    Contents, Pages, Source, SupportedSize,
    page::PageMut,
    pixel,
    storage::{Arrays, Grid, bytes, bytes_mut},
    unwrapped,
};
use crate::panel::Matrix;

/// A buffer of one page. The picture is drawn into it once for each page of the panel.
#[derive(Debug)]
pub struct Bands<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    strip: <Matrix<W, H> as Arrays>::PagePixels,
    page: u8,
}

impl<const W: usize, const H: usize> Bands<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    pub(crate) const fn new() -> Self {
        Self {
            strip: Grid::BLANK,
            page: 0,
        }
    }

    /// Turns every pixel of the band off.
    pub(crate) fn clear(&mut self) {
        self.strip = Grid::BLANK;
    }

    /// Draws a page of display RAM, for a panel whose top row is the RAM row `top`. It calls `draw`
    /// for each page of the picture that lies on that page.
    pub(crate) fn render(&mut self, ram_page: usize, top: usize, mut draw: impl FnMut(&mut Self)) {
        let mut draw_page = |bands: &mut Self, page: usize| {
            bands.page = page as u8;
            bands.clear();
            if page < H.div_ceil(8) {
                draw(bands);
                pixel::clear_padding(H, page, bytes_mut(bands.strip.words_mut(0), W));
            }
        };
        // A page above the picture wraps to a number far below it, so it stays blank.
        let (page, lowered) = (ram_page.wrapping_sub(top / 8), top % 8);
        draw_page(self, page);
        if lowered != 0 {
            let own = core::mem::replace(&mut self.strip, Grid::BLANK);
            draw_page(self, page.wrapping_sub(1));
            let above = bytes_mut(self.strip.words_mut(0), W);
            for (above, own) in above.iter_mut().zip(bytes(own.words(0), W)) {
                *above = *above >> (8 - lowered) | *own << lowered;
            }
        }
        self.page = ram_page as u8;
    }

    /// Returns zero for the page that the band holds, and an index out of range for any other.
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
    unwrapped!();

    /// Each band is sent whole.
    fn marks(&mut self, _: usize) -> &mut [u32] {
        &mut []
    }

    #[inline]
    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        pixel::read(&self.strip, W, self.index(page), column, out);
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

    fn discard_band(&mut self) {
        self.clear();
    }
}
