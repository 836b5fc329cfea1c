//! The two framebuffers, which differ in how they find what has changed.

use super::{
    Contents, Fingerprint, Pages, Picture, Retained, Source, SupportedSize, marks, mix,
    page::PageMut,
    pixel,
    storage::{Arrays, Grid, bytes},
};
use crate::panel::Matrix;

/// A framebuffer with a copy of what was last flushed, so that only real differences are sent.
///
/// Clearing and redrawing the same picture costs nothing on the bus.
#[derive(Debug)]
#[repr(C)]
pub struct Shadow<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    marks: <Matrix<W, H> as Arrays>::Marks,
    pixels: <Matrix<W, H> as Arrays>::Pixels,
    /// The pixels at the last flush. Those that the chip has not confirmed are marked.
    flushed: <Matrix<W, H> as Arrays>::Pixels,
}

/// A framebuffer with no copy: drawing marks each byte whose value it changes.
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

impl<const W: usize, const H: usize> Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    /// A dark picture. It is all zeros, so a `static` of it takes no flash.
    #[inline]
    pub const fn new() -> Self {
        Self {
            marks: Grid::BLANK,
            pixels: Grid::BLANK,
            flushed: Grid::BLANK,
        }
    }

    #[inline]
    fn edit(&mut self, page: usize) -> Option<PageMut<'_>> {
        let words = self.pixels.row_mut(page)?;
        Some(PageMut {
            words,
            columns: W,
            marks: None,
        })
    }

    // On its own, the loop keeps everything in registers.
    #[inline(never)]
    fn mark_changes(&mut self) {
        for page in 0..H.div_ceil(8) {
            let new = self.pixels.row(page).unwrap_or_default();
            let old = self.flushed.row_mut(page).unwrap_or_default();
            let marks = self.marks.row_mut(page).unwrap_or_default();
            // Most of the picture is as it was, so pass over it four words at a time.
            for (group, (old, new)) in old.chunks_exact_mut(4).zip(new.chunks_exact(4)).enumerate()
            {
                if matches!((&*old, new), ([a, b, c, d], [e, f, g, h]) if (a ^ e) | (b ^ f) | (c ^ g) | (d ^ h) != 0)
                {
                    catch_up(marks, group * 4, old, new);
                }
            }
        }
    }
}

impl<const W: usize, const H: usize> DirtyMarks<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    /// A dark picture. It is all zeros, so a `static` of it takes no flash.
    #[inline]
    pub const fn new() -> Self {
        Self {
            marks: Grid::BLANK,
            pixels: Grid::BLANK,
        }
    }

    #[inline]
    fn edit(&mut self, page: usize) -> Option<PageMut<'_>> {
        let words = self.pixels.row_mut(page)?;
        let marks = Some(self.marks.row_mut(page)?);
        Some(PageMut {
            words,
            columns: W,
            marks,
        })
    }

    /// Drawing has marked them already.
    fn mark_changes(&mut self) {}
}

#[inline(never)]
fn catch_up(marks: &mut [u32], first: usize, old: &mut [u32], new: &[u32]) {
    for (index, (old, &new)) in old.iter_mut().zip(new).enumerate() {
        marks::set_differences(marks, first + index, core::mem::replace(old, new) ^ new);
    }
}

/// Everything that the two have in common.
macro_rules! framebuffer {
    ($name:ident) => {
        impl<const W: usize, const H: usize> Default for $name<W, H>
        where
            Matrix<W, H>: SupportedSize,
        {
            #[inline]
            fn default() -> Self {
                Self::new()
            }
        }

        impl<const W: usize, const H: usize> Pages for $name<W, H>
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
                self.edit(page)
            }
        }

        impl<const W: usize, const H: usize> Source for $name<W, H>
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

            fn collect(&mut self) -> Option<u8> {
                self.mark_changes();
                None
            }

            #[inline]
            fn marks(&mut self, page: usize) -> &mut [u32] {
                self.marks.row_mut(page).unwrap_or_default()
            }

            #[inline]
            fn read(&self, page: usize, column: usize, out: &mut [u8]) {
                pixel::read(self, page, column, out);
            }
        }

        impl<const W: usize, const H: usize> Contents for $name<W, H>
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
        }

        impl<const W: usize, const H: usize> Fingerprint for $name<W, H>
        where
            Matrix<W, H>: SupportedSize,
        {
            fn fingerprint(&self) -> u32 {
                let pages = (0..H.div_ceil(8)).filter_map(|page| self.pixels.row(page));
                pages.flatten().copied().fold(0, mix)
            }
        }

        impl<const W: usize, const H: usize> Retained for $name<W, H> where
            Matrix<W, H>: SupportedSize
        {
        }
        impl<const W: usize, const H: usize> Picture for $name<W, H> where
            Matrix<W, H>: SupportedSize
        {
        }
    };
}

framebuffer!(Shadow);
framebuffer!(DirtyMarks);
