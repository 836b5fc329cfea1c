//! The traits through which the rest of the driver uses a buffer.

use core::ops::Range;

use super::{page::PageMut, ring::Ring, storage::Grid};

/// The flush's view of a buffer: the bytes that display RAM should hold, and which are dirty.
pub trait Source {
    /// The buffer that the user draws on, inside any wrapper or reference.
    type Inner: Contents;

    fn inner(&self) -> &Self::Inner;
    fn inner_mut(&mut self) -> &mut Self::Inner;

    /// Marks each change that is not marked yet. Returns the start line if the buffer moved it.
    fn collect(&mut self) -> Option<u8> {
        None
    }

    /// A page's dirty marks. The slice is empty if the buffer keeps none for that page.
    fn marks(&mut self, page: usize) -> &mut [u32];

    /// Fills `out` with a page's bytes from `column` on. Each bit outside the picture is zero.
    fn read(&self, page: usize, column: usize, out: &mut [u8]);
}

/// The first items of [`Source`], for a buffer that is its own `Inner`.
macro_rules! unwrapped {
    () => {
        type Inner = Self;

        fn inner(&self) -> &Self {
            self
        }

        fn inner_mut(&mut self) -> &mut Self {
            self
        }
    };
}
pub(crate) use unwrapped;

/// The properties of a picture that no wrapper changes.
pub trait Contents {
    /// An array that can hold the buffer's dirty marks.
    type Marks: Grid;

    /// Whether the buffer holds the whole picture.
    const RETAINS: bool = true;
    /// Whether neighbouring bits are neighbouring pixels, so that the picture can be moved.
    const SHIFTS: bool = false;

    /// How many columns and rows of display RAM the panel shows.
    fn extent(&self) -> (usize, usize);

    /// A hash that shows whether the picture has changed. A buffer that does not hold it gives zero.
    fn fingerprint(&self) -> u32 {
        0
    }

    /// Swaps the picture's axes.
    fn transpose(&mut self) {}

    /// Clears the band that was drawn last, so that a start-up does not show it.
    fn discard_band(&mut self) {}

    /// Takes a hint that the next picture is the last one, moved up by `rows`. `ring` says where
    /// the picture lies without hints. Only a buffer that keeps the last picture can use hints.
    fn hint_scroll(&mut self, _rows: i32, _ring: Ring) {}

    /// Where the picture lies in display RAM, while hints are in use.
    fn ring_mut(&mut self) -> Option<&mut Ring> {
        None
    }

    /// Stops using hints, and returns whether they were in use.
    fn end_hints(&mut self) -> bool {
        false
    }
}

/// The view of a buffer for drawing, in the orientation of display RAM.
pub trait Pages {
    fn width(&self) -> usize;
    fn height(&self) -> usize;

    /// The rows that are in memory.
    #[inline]
    fn rows(&self) -> Range<usize> {
        0..self.height()
    }

    fn page(&self, page: usize) -> Option<&[u8]>;
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>>;
}

/// Adds a word to a hash. Each step is reversible, so a change to one word changes the result.
pub fn mix(hash: u32, word: u32) -> u32 {
    (hash.rotate_left(13) ^ word).wrapping_mul(0x9E37_79B1)
}

/// Anything that a [`Display`](crate::Display) can keep its picture in. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a display buffer")]
pub trait Buffer: Source {}

impl<B: Source> Buffer for B {}

/// A buffer that holds the whole picture, and so can send it again. Every buffer except
/// [`Bands`](super::Bands) does. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold the whole picture",
    note = "a banded display draws and sends in one call, `draw_bands`"
)]
pub trait Retained: Buffer {}

/// A buffer that holds every pixel: [`Shadow`](super::Shadow) or
/// [`DirtyMarks`](super::DirtyMarks), owned, lent or under panel care. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a framebuffer",
    note = "a banded display draws through `draw_bands`; icon panels and consoles have no pixels to draw on"
)]
pub trait Picture: Retained + Source<Inner: Surface + Rotatable> {}

/// A buffer that can be rotated and mirrored. Pixels and text can, and icons cannot. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be rotated or mirrored")]
pub trait Rotatable: Source {}

impl<S: Pages + Source> Rotatable for S {}

/// Anything that a [`Canvas`](crate::frame::Canvas) can draw on. Sealed.
pub trait Surface: Pages {}

impl<S: Pages> Surface for S {}

impl<B: Source> Source for &mut B {
    type Inner = B::Inner;

    fn inner(&self) -> &B::Inner {
        B::inner(self)
    }

    fn inner_mut(&mut self) -> &mut B::Inner {
        B::inner_mut(self)
    }

    fn collect(&mut self) -> Option<u8> {
        B::collect(self)
    }

    fn marks(&mut self, page: usize) -> &mut [u32] {
        B::marks(self, page)
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        B::read(self, page, column, out);
    }
}

impl<B: Picture> Retained for &mut B {}
impl<B: Picture> Picture for &mut B {}
