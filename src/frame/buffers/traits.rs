//! What the rest of the driver asks of a buffer.

use core::ops::Range;

use super::{page::PageMut, ring::Ring, storage::Grid};

/// The flush's view of a buffer: the bytes that RAM should hold, and which it has yet to get.
pub trait Source {
    /// What the user draws on, inside any wrapper or loan.
    type Inner: Contents;

    fn inner(&self) -> &Self::Inner;
    fn inner_mut(&mut self) -> &mut Self::Inner;

    /// Marks whatever has changed and is not marked yet. Returns the start line, if the buffer has
    /// moved it since the last call.
    fn collect(&mut self) -> Option<u8> {
        None
    }

    /// Empty for a page that has none.
    fn marks(&mut self, page: usize) -> &mut [u32];

    /// Fills `out` with a page's bytes from `column` on, and with zeros outside the picture.
    fn read(&self, page: usize, column: usize, out: &mut [u8]);
}

/// The shape of a picture, which no wrapper changes.
pub trait Contents {
    /// Room for its marks.
    type Marks: Grid;

    /// Whether the buffer holds all of the picture.
    const RETAINS: bool = true;
    /// Whether neighbouring bits are neighbouring pixels, so that the picture can be moved.
    const SHIFTS: bool = false;

    /// The RAM columns and rows that the glass shows.
    fn extent(&self) -> (usize, usize);

    /// The picture's axes have been swapped, or swapped back.
    fn transpose(&mut self) {}

    /// Clears the band that was drawn last, so that a start-up does not show it. A buffer that holds
    /// the whole picture does nothing.
    fn discard_band(&mut self) {}

    /// The next picture is mostly the last, moved up by `rows`. `ring` is where the picture lies
    /// if no hint has moved it. Only a buffer that has the last picture can use this.
    fn hint_scroll(&mut self, _rows: i32, _ring: Ring) {}

    /// Where the picture lies, while hints are in use.
    fn ring_mut(&mut self) -> Option<&mut Ring> {
        None
    }

    /// Goes back to pages that lie in RAM as they are, and says whether hints were in use.
    fn end_hints(&mut self) -> bool {
        false
    }
}

/// Drawing's view of a buffer, in the RAM's own orientation.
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

/// Telling whether a picture has changed, without a copy of it.
pub trait Fingerprint {
    fn fingerprint(&self) -> u32;
}

/// Each step is a bijection, so a change to any one word always changes the result.
pub fn mix(hash: u32, word: u32) -> u32 {
    (hash.rotate_left(13) ^ word).wrapping_mul(0x9E37_79B1)
}

/// Anything that a [`Display`](crate::Display) can keep its picture in. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a display buffer")]
pub trait Buffer: Source {}

impl<B: Source> Buffer for B {}

/// A buffer that holds the whole picture, and so can send it again: any but
/// [`Bands`](super::Bands). Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold the whole picture",
    note = "a banded display draws and sends in one call, `draw_bands`"
)]
pub trait Retained: Buffer + Source<Inner: Fingerprint> {}

/// A buffer that holds every pixel: [`Shadow`](super::Shadow) or
/// [`DirtyMarks`](super::DirtyMarks), owned, lent or under panel care. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a framebuffer",
    note = "a banded display draws through `draw_bands`; icon panels and consoles have no pixels to draw on"
)]
pub trait Picture: Retained + Source<Inner: Surface + Rotatable> {}

/// What can be rotated and mirrored: pixels and text, but not icons. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be rotated or mirrored")]
pub trait Rotatable: Source {}

impl<S: Pages + Source> Rotatable for S {}

/// What a [`Canvas`](crate::frame::Canvas) draws on. Sealed.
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
