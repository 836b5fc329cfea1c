//! The buffer, and its builder option, for a panel whose size is known only at run time.

use embedded_graphics_core::{draw_target::DrawTarget, pixelcolor::BinaryColor};

use crate::{
    Builder,
    controller::MatrixController,
    display::recipe::Recipe,
    frame::{
        Canvas, Picture, Retained, Shadow,
        buffers::{Contents, Pages, Source, page::PageMut, pixel, ring::Ring, unwrapped},
    },
    panel::{AnyMatrix, Layout, Matrix},
};

/// The size that every [`AnyMatrix`] fits in.
type Largest = Matrix<{ AnyMatrix::MAX_SIDE }, { AnyMatrix::MAX_SIDE }>;

/// The buffer of a module from [`by_name`](crate::panel::by_name).
///
/// It is a 160×160 framebuffer, of which the display uses only the top left corner.
#[derive(Debug)]
#[repr(C)] // With the buffer last, Thumb code reaches the other fields with short offsets.
pub struct Cropped<B = Shadow<160, 160>> {
    size: AnyMatrix,
    /// A `u16` leaves no padding. With padding, `build` makes a second buffer on the stack.
    pages: u16,
    /// Outside the panel, no pixel is on and no byte is dirty, so a flush needs no clipping.
    buffer: B,
}

impl<B> Cropped<B> {
    /// Returns the whole framebuffer, or the reference to it.
    pub fn into_inner(self) -> B {
        self.buffer
    }
}

impl<S: Recipe<Largest, Buffer: Picture>> Recipe<AnyMatrix> for S {
    type Buffer = Cropped<S::Buffer>;

    #[inline]
    fn make(self, size: AnyMatrix, layout: &Layout, transposed: bool) -> Cropped<S::Buffer> {
        let buffer = Recipe::<Largest>::make(self, Matrix, layout, transposed);
        let pages = size.height.div_ceil(8).into();
        Cropped {
            size,
            pages,
            buffer,
        }
    }
}

/// Options for a module from [`by_name`](crate::panel::by_name).
impl<C: MatrixController, T, S, P, K> Builder<C, AnyMatrix, T, S, P, K> {
    /// Draws on a 160×160 [`Shadow`] or [`DirtyMarks`](crate::frame::DirtyMarks) that you own.
    ///
    /// The buffer is cleared, because it may hold a picture for a larger panel.
    pub fn buffer<'a, B>(self, buffer: &'a mut B) -> Builder<C, AnyMatrix, T, &'a mut B, P, K>
    where
        B: Picture,
        &'a mut B: Recipe<Largest>,
    {
        let Ok(()) = Canvas::new(buffer.inner_mut(), false).clear(BinaryColor::Off);
        // A new display sends all of display RAM anyway.
        buffer.collect();
        for page in 0..AnyMatrix::MAX_SIDE / 8 {
            buffer.marks(page).fill(0);
        }
        self.with_recipe(buffer)
    }
}

impl<B: Picture> Pages for Cropped<B> {
    fn width(&self) -> usize {
        self.size.width.into()
    }

    fn height(&self) -> usize {
        self.size.height.into()
    }

    #[inline]
    fn page(&self, page: usize) -> Option<&[u8]> {
        if page >= self.pages.into() {
            return None;
        }
        self.buffer.inner().page(page)?.get(..self.width())
    }

    #[inline]
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>> {
        if page >= self.pages.into() {
            return None;
        }
        let columns = self.width();
        let whole = self.buffer.inner_mut().page_mut(page)?;
        Some(PageMut { columns, ..whole })
    }
}

impl<B: Picture> Source for Cropped<B> {
    unwrapped!();

    fn collect(&mut self) -> Option<u8> {
        self.buffer.collect()
    }

    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.buffer.marks(page)
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        self.buffer.read(page, column, out);
    }
}

impl<B: Picture> Contents for Cropped<B> {
    type Marks = <B::Inner as Contents>::Marks;

    const SHIFTS: bool = true;

    fn extent(&self) -> (usize, usize) {
        (self.width(), self.height())
    }

    fn transpose(&mut self) {
        pixel::transpose(self);
    }

    fn hint_scroll(&mut self, rows: i32, ring: Ring) {
        self.buffer.inner_mut().hint_scroll(rows, ring);
    }

    fn ring_mut(&mut self) -> Option<&mut Ring> {
        self.buffer.inner_mut().ring_mut()
    }

    fn end_hints(&mut self) -> bool {
        self.buffer.inner_mut().end_hints()
    }

    fn fingerprint(&self) -> u32 {
        self.buffer.inner().fingerprint()
    }
}

impl<B: Picture> Retained for Cropped<B> {}
impl<B: Picture> Picture for Cropped<B> {}
