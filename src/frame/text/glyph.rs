//! One glyph of a packed font, and its pixels.

use core::{convert::Infallible, slice};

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

    /// Visits each page of a glyph whose top left pixel is at `corner`. `visit` gets the page's
    /// corner, its bytes, and a mask of the rows that are in the glyph.
    #[inline]
    pub fn for_each_page<E>(
        &self,
        mut corner: Point,
        mut visit: impl FnMut(Point, &[u8], u8) -> Result<(), E>,
    ) -> Result<(), E> {
        let Size { width, mut height } = self.area.size;
        let mut start = 0;
        while let Some(bytes) = self.bytes.get(start..start + width as usize) {
            visit(corner, bytes, row_mask(0, height as usize))?;
            if height <= 8 {
                break;
            }
            start += self.stride;
            height -= 8;
            corner.y = corner.y.wrapping_add(8);
        }
        Ok(())
    }

    /// Lights the glyph in the `mask` bits of `out`, which is eight rows high. The top left pixel
    /// of the glyph goes to `corner`.
    pub fn paint(&self, corner: Point, mask: u8, out: &mut [u8]) {
        let clipped = |x: i32| usize::try_from(x.max(0)).unwrap_or(usize::MAX);
        let out = out.get_mut(clipped(corner.x)..).unwrap_or_default();
        let Ok(()) = self.for_each_page::<Infallible>(corner, |at, bytes, rows| {
            if let (-7..8, Some(bytes)) = (at.y, bytes.get(clipped(at.x.saturating_neg())..)) {
                for (slot, byte) in out.iter_mut().zip(bytes) {
                    *slot |= (u32::from(byte & rows) << 8 >> (8 - at.y)) as u8 & mask;
                }
            }
            Ok(())
        });
    }
}

/// Adds two points. Text that is far off the screen must not overflow.
#[inline]
pub fn moved(point: Point, by: Point) -> Point {
    Point::new(point.x.saturating_add(by.x), point.y.saturating_add(by.y))
}

/// Draws the set bits of a page. Out of line, the loop over the pixels has all the registers.
#[inline(never)]
pub fn draw_page<D: DrawTarget>(
    target: &mut D,
    bytes: &[u8],
    corner: Point,
    mask: u8,
    color: D::Color,
) -> Result<(), D::Error> {
    target.draw_iter(SetBits {
        bytes: bytes.iter(),
        mask,
        color,
        top: Point::new(corner.x.wrapping_sub(1), corner.y),
        bits: 0,
    })
}

/// The lowest set bit of each byte. A Cortex-M0 has no instruction for this.
static LOWEST_BIT: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 1;
    while byte < table.len() {
        table[byte] = byte.trailing_zeros() as u8;
        byte += 1;
    }
    table
};

/// A pixel of one colour for each set bit of a page, column by column.
struct SetBits<'a, C> {
    bytes: slice::Iter<'a, u8>,
    mask: u8,
    color: C,
    /// The position of bit 0 of the current byte.
    top: Point,
    /// The bits of the current byte that have not been returned.
    bits: usize,
}

impl<C: PixelColor> SetBits<'_, C> {
    #[inline]
    fn next_column(&mut self) -> Option<()> {
        self.bits = usize::from(self.bytes.next()? & self.mask);
        self.top.x = self.top.x.wrapping_add(1);
        Some(())
    }

    #[inline]
    fn lowest_pixel(&self) -> Pixel<C> {
        let row = match usize::BITS {
            // An AVR would keep the table in RAM.
            16 => self.bits.trailing_zeros(),
            _ => LOWEST_BIT[self.bits % 256].into(),
        };
        Pixel(
            Point::new(self.top.x, self.top.y.wrapping_add_unsigned(row)),
            self.color,
        )
    }
}

impl<C: PixelColor> Iterator for SetBits<'_, C> {
    type Item = Pixel<C>;

    fn next(&mut self) -> Option<Pixel<C>> {
        while self.bits == 0 {
            self.next_column()?;
        }
        let pixel = self.lowest_pixel();
        self.bits &= self.bits - 1;
        Some(pixel)
    }

    /// Nested loops are much faster than repeated calls of `next` on a core with few registers.
    #[inline]
    fn fold<B, F: FnMut(B, Pixel<C>) -> B>(mut self, mut result: B, mut visit: F) -> B {
        loop {
            while self.bits != 0 {
                result = visit(result, self.lowest_pixel());
                self.bits &= self.bits - 1;
            }
            if self.next_column().is_none() {
                return result;
            }
        }
    }
}
