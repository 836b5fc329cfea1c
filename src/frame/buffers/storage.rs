//! Arrays whose lengths follow from a panel's size.
//!
//! Stable Rust cannot write `[T; H / 8]` for a generic `H`, so each length is a trait
//! implementation.

use core::fmt::Debug;

use crate::panel::Matrix;

/// Rows of words, one per page: pixels at four columns a word, or marks at 32.
///
/// Pixels are kept as words because small cores can load a word only from a known alignment.
pub trait Grid: Copy + Debug {
    /// It is all zeros, so a `static` that holds it takes no flash.
    const BLANK: Self;
    const PAGES: usize;
    const WORDS: usize;

    fn row(&self, page: usize) -> Option<&[u32]>;
    fn row_mut(&mut self, page: usize) -> Option<&mut [u32]>;

    /// A page's words. The slice is empty if there is no such page.
    #[inline]
    fn words(&self, page: usize) -> &[u32] {
        self.row(page).unwrap_or_default()
    }

    #[inline]
    fn words_mut(&mut self, page: usize) -> &mut [u32] {
        self.row_mut(page).unwrap_or_default()
    }
}

impl<const WORDS: usize, const PAGES: usize> Grid for [[u32; WORDS]; PAGES] {
    const BLANK: Self = [[0; WORDS]; PAGES];
    const PAGES: usize = PAGES;
    const WORDS: usize = WORDS;

    #[inline]
    fn row(&self, page: usize) -> Option<&[u32]> {
        Some(self.get(page)?)
    }

    #[inline]
    fn row_mut(&mut self, page: usize) -> Option<&mut [u32]> {
        Some(self.get_mut(page)?)
    }
}

/// The columns of a row of pixels, without the padding that makes it a multiple of four words.
#[inline]
pub fn bytes(words: &[u32], columns: usize) -> &[u8] {
    bytemuck::must_cast_slice(words)
        .get(..columns)
        .unwrap_or_default()
}

#[inline]
pub fn bytes_mut(words: &mut [u32], columns: usize) -> &mut [u8] {
    bytemuck::must_cast_slice_mut(words)
        .get_mut(..columns)
        .unwrap_or_default()
}

#[derive(Debug)]
pub struct Length<const N: usize>;

pub trait Width {
    type Pixels<const PAGES: usize>: Grid;
    type Marks<const PAGES: usize>: Grid;
}

pub trait Height {
    type Pixels<W: Width>: Grid;
    type Marks<W: Width>: Grid;
    /// Marks for at least 64 rows, which is where a start line wraps.
    type RingMarks<W: Width>: Grid;
}

macro_rules! dimensions {
    ($($high:literal)+) => {$(
        dimensions!(@sixteen $high: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    )+};
    (@sixteen $high:literal: $($low:literal)+) => {$(
        dimensions!(@one join($high, $low));
    )+};
    (@one $n:expr) => {
        impl Width for Length<{ $n }> {
            type Pixels<const PAGES: usize> = [[u32; usize::div_ceil($n, 16) * 4]; PAGES];
            type Marks<const PAGES: usize> = [[u32; usize::div_ceil($n, 32)]; PAGES];
        }

        impl Height for Length<{ $n }> {
            type Pixels<W: Width> = W::Pixels<{ usize::div_ceil($n, 8) }>;
            type Marks<W: Width> = W::Marks<{ usize::div_ceil($n, 8) }>;
            type RingMarks<W: Width> = W::Marks<{ ring_pages($n) }>;
        }
    };
}

dimensions!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);

const fn join(high: usize, low: usize) -> usize {
    high * 16 + low
}

const fn ring_pages(rows: usize) -> usize {
    if rows < 64 { 8 } else { rows.div_ceil(8) }
}

pub trait Arrays {
    type Pixels: Grid;
    type Marks: Grid;
    type RingMarks: Grid;
    type PagePixels: Grid;
}

impl<const W: usize, const H: usize> Arrays for Matrix<W, H>
where
    Length<W>: Width,
    Length<H>: Height,
{
    type Pixels = <Length<H> as Height>::Pixels<Length<W>>;
    type Marks = <Length<H> as Height>::Marks<Length<W>>;
    type RingMarks = <Length<H> as Height>::RingMarks<Length<W>>;
    type PagePixels = <Length<W> as Width>::Pixels<1>;
}

/// A [`Matrix`] of at most 255 by 255. Only code that is generic over size needs this bound.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be at most 255 by 255",
    note = "in generic code, add `where Matrix<W, H>: SupportedSize`"
)]
pub trait SupportedSize: Arrays {}

impl<T: Arrays> SupportedSize for T {}
