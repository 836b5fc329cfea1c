//! The builder's choice of buffer. The buffer itself is made only in `build`.

use crate::{
    Care, Cared,
    frame::{Bands, Buffer, DirtyMarks, Icons, Retained, Shadow, SupportedSize, buffers::Contents},
    panel::{IconMap, Layout, Matrix},
};

#[diagnostic::on_unimplemented(
    message = "this buffer does not suit `{G}`",
    note = "a lent buffer must be a `Shadow` or a `DirtyMarks` of the panel's own size",
    note = "in generic code, add `where Matrix<W, H>: SupportedSize`"
)]
pub trait Recipe<G> {
    type Buffer: Buffer;

    fn make(self, shape: G, layout: &Layout, transposed: bool) -> Self::Buffer;
}

/// A shadow copy, of pixels or of icons.
#[derive(Debug)]
pub struct Standard;

#[derive(Debug)]
pub struct Marked;

#[derive(Debug)]
pub struct Banded;

/// Implements a recipe whose buffer has the size of the panel.
macro_rules! recipe {
    ($recipe:ty, $shape:ident => $buffer:ty, |$this:pat_param, $map:pat_param| $make:expr) => {
        impl<'a, const W: usize, const H: usize> Recipe<$shape<W, H>> for $recipe
        where
            Matrix<W, H>: SupportedSize,
        {
            type Buffer = $buffer;

            #[inline]
            fn make(self, $map: $shape<W, H>, _: &Layout, _: bool) -> $buffer {
                let $this = self;
                $make
            }
        }
    };
}

recipe!(Standard, Matrix => Shadow<W, H>, |_, _| Shadow::new());
recipe!(Standard, IconMap => Icons<W, H>, |_, map| Icons::new(map));
recipe!(Marked, Matrix => DirtyMarks<W, H>, |_, _| DirtyMarks::new());
recipe!(Banded, Matrix => Bands<W, H>, |_, _| Bands::new());
recipe!(&'a mut Shadow<W, H>, Matrix => Self, |loan, _| {
    // An earlier display may have left the buffer with scroll hints in use.
    loan.end_hints();
    loan
});
recipe!(&'a mut DirtyMarks<W, H>, Matrix => Self, |loan, _| loan);

/// Wraps a buffer in panel care (burn-in protection), or leaves it as it is.
pub trait Wrap<B> {
    type Buffer: Buffer;

    fn wrap(self, buffer: B) -> Self::Buffer;
}

#[derive(Debug)]
pub struct NoCare;

impl<B: Buffer> Wrap<B> for NoCare {
    type Buffer = B;

    #[inline]
    fn wrap(self, buffer: B) -> B {
        buffer
    }
}

impl<B: Retained> Wrap<B> for Care {
    type Buffer = Cared<B>;

    #[inline]
    fn wrap(self, buffer: B) -> Cared<B> {
        Cared::new(buffer, self)
    }
}
