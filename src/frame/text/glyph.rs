//! One glyph of a packed font, and its pixels.

use core::slice;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use crate::frame::drawing::canvas::row_mask;

pub struct Glyph<'a> {
    /// The page-packed pixels. This is empty for a gap.
    pub bytes: &'a [u8],
    /// The distance in bytes from one page to the next.
    pub stride: usize,
    /// Where the pixels go, relative to the pen's x and the top of the line.
    pub area: Rectangle,
    pub advance: u32,
}

impl<'a> Glyph<'a> {
    /// Returns a byte for each column of a page.
    #[inline]
    pub fn page(&self, page: usize) -> &'a [u8] {
        let rest = self.bytes.get(page * self.stride..);
        let columns = rest.and_then(|rest| rest.get(..self.area.size.width as usize));
        columns.unwrap_or_default()
    }

    /// Returns the first row of each page, its bytes, and the bits of them that are in the glyph.
    #[inline]
    pub fn pages(&self) -> impl Iterator<Item = (i32, &'a [u8], u8)> {
        let height = self.area.size.height as usize;
        (0..height.div_ceil(8))
            .map(move |page| (page as i32 * 8, self.page(page), row_mask(page * 8, height)))
    }

    /// Lights the glyph in the `mask` bits of `out`, which is eight rows high. The top left pixel
    /// of the glyph goes to `corner`.
    pub fn paint(&self, corner: Point, mask: u8, out: &mut [u8]) {
        let clipped = |x: i32| usize::try_from(x.max(0)).unwrap_or(usize::MAX);
        let out = out.get_mut(clipped(corner.x)..).unwrap_or_default();
        for (row, bytes, rows) in self.pages() {
            let down = corner.y.saturating_add(row);
            if let (-7..8, Some(bytes)) = (down, bytes.get(clipped(corner.x.saturating_neg())..)) {
                for (slot, byte) in out.iter_mut().zip(bytes) {
                    *slot |= (u32::from(byte & rows) << 8 >> (8 - down)) as u8 & mask;
                }
            }
        }
    }
}

/// Adds two points. Text that is far off the screen must not overflow.
#[inline]
pub fn moved(point: Point, by: Point) -> Point {
    Point::new(point.x.saturating_add(by.x), point.y.saturating_add(by.y))
}

/// A pixel of one colour for each set bit of a page, column by column.
pub struct SetBits<'a, C> {
    bytes: slice::Iter<'a, u8>,
    mask: u8,
    color: C,
    /// The position of bit 0 of the current byte.
    top: Point,
    /// The bits of the current byte that have not been returned.
    bits: u8,
}

impl<'a, C> SetBits<'a, C> {
    /// Only the bits in `mask` count. Bit 0 of the first byte is at `corner`.
    #[inline]
    pub fn new(bytes: &'a [u8], mask: u8, corner: Point, color: C) -> Self {
        Self {
            bytes: bytes.iter(),
            mask,
            color,
            top: Point::new(corner.x.wrapping_sub(1), corner.y),
            bits: 0,
        }
    }
}

impl<C: PixelColor> Iterator for SetBits<'_, C> {
    type Item = Pixel<C>;

    #[inline]
    fn next(&mut self) -> Option<Pixel<C>> {
        while self.bits == 0 {
            self.bits = self.bytes.next()? & self.mask;
            self.top.x = self.top.x.wrapping_add(1);
        }
        let y = self.top.y.wrapping_add_unsigned(self.bits.trailing_zeros());
        self.bits &= self.bits - 1;
        Some(Pixel(Point::new(self.top.x, y), self.color))
    }

    /// These plain loops are much faster than repeated calls of `next` on a core with few registers.
    #[inline]
    fn fold<B, F: FnMut(B, Pixel<C>) -> B>(mut self, mut result: B, mut visit: F) -> B {
        let mut bits = u32::from(self.bits);
        loop {
            let mut y = self.top.y;
            while bits != 0 {
                if bits & 1 != 0 {
                    result = visit(result, Pixel(Point::new(self.top.x, y), self.color));
                }
                bits >>= 1;
                y = y.wrapping_add(1);
            }
            let Some(byte) = self.bytes.next() else {
                return result;
            };
            bits = u32::from(byte & self.mask);
            self.top.x = self.top.x.wrapping_add(1);
        }
    }
}
