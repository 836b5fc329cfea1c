//! Images that are packed in pages, as display RAM is.

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::unpack;
use crate::{ConfigError, error::require};

/// A page-packed image: pages of eight rows, each a byte per column with bit 0 on top.
///
/// [`bitmap!`](crate::bitmap) makes one from ordinary row-major data at compile time.
/// [`Canvas::blit`](super::Canvas::blit) draws it eight rows at a time. It is also an
/// `ImageDrawable`, for any other target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap<'a> {
    bytes: &'a [u8],
    pub(super) width: usize,
    pub(super) height: usize,
}

impl<'a> Bitmap<'a> {
    /// Wraps bytes that are page-packed, and [`packed_len`](Self::packed_len) long.
    pub const fn new(width: u16, height: u16, bytes: &'a [u8]) -> Result<Self, ConfigError> {
        require!(bytes.len() == Self::packed_len(width, height), BitmapLength);
        Ok(Self {
            bytes,
            width: width as usize,
            height: height as usize,
        })
    }

    /// Returns the number of bytes in a bitmap of this size.
    pub const fn packed_len(width: u16, height: u16) -> usize {
        (width as usize).saturating_mul(height.div_ceil(8) as usize)
    }

    /// Returns the bytes from the start of a page on. The page must exist.
    #[inline]
    pub(super) fn page(&self, page: usize) -> &'a [u8] {
        self.bytes.get(page * self.width..).unwrap_or_default()
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl ImageDrawable for Bitmap<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        unpack::draw_area(self.size(), |page| self.page(page), area, target)
    }
}

/// Page-packs an image whose rows are padded to whole bytes, leftmost pixel in the highest bit,
/// as `embedded-graphics`' `ImageRaw` holds it. `N` is [`Bitmap::packed_len`].
pub const fn pack_rows<const N: usize>(
    width: u16,
    height: u16,
    rows: &[u8],
) -> Result<[u8; N], ConfigError> {
    pack(width, height, rows, Leftmost::HighestBit)
}

/// Packs XBM data as [`pack_rows`] packs rows. This is public only for `bitmap!`.
#[doc(hidden)]
pub const fn pack_xbm<const N: usize>(
    width: u16,
    height: u16,
    rows: &[u8],
) -> Result<[u8; N], ConfigError> {
    pack(width, height, rows, Leftmost::LowestBit)
}

/// Where a byte of a row holds the first of its eight pixels.
#[derive(Clone, Copy)]
enum Leftmost {
    HighestBit,
    LowestBit,
}

const fn pack<const N: usize>(
    width: u16,
    height: u16,
    rows: &[u8],
    leftmost: Leftmost,
) -> Result<[u8; N], ConfigError> {
    require!(N == Bitmap::packed_len(width, height), BitmapLength);
    let (width, height) = (width as usize, height as usize);
    let stride = width.div_ceil(8);
    require!(rows.len() == stride.saturating_mul(height), BitmapLength);
    let mut packed = [0; N];
    let mut y = 0;
    while y < height {
        let mut x = 0;
        while x < width {
            let bit = match leftmost {
                Leftmost::HighestBit => 7 - x % 8,
                Leftmost::LowestBit => x % 8,
            };
            let lit = rows[y * stride + x / 8] >> bit & 1;
            packed[y / 8 * width + x] |= lit << (y % 8);
            x += 1;
        }
        y += 1;
    }
    Ok(packed)
}

/// Makes a [`Bitmap`](crate::frame::Bitmap) at compile time, from a width, a height and the
/// row-major bytes that [`pack_rows`](crate::frame::pack_rows) takes. After `xbm:` the leftmost
/// pixel of each byte is its lowest bit, as in an XBM file.
///
/// ```
/// use pmoled::{bitmap, frame::Bitmap};
///
/// const ARROW: Bitmap<'static> = bitmap!(5, 3, &[0b0010_0000, 0b0111_0000, 0b1111_1000]);
/// assert_eq!(Ok(ARROW), Bitmap::new(5, 3, &[0b100, 0b110, 0b111, 0b110, 0b100]));
///
/// const DIAGONAL: Bitmap<'static> = bitmap!(8, 3, xbm: &[0x01, 0x02, 0x04]);
/// assert_eq!(DIAGONAL, bitmap!(8, 3, &[0x80, 0x40, 0x20]));
/// ```
#[macro_export]
macro_rules! bitmap {
    ($width:expr, $height:expr, xbm: $rows:expr $(,)?) => {{
        const PMOLED_PACKED: [u8; $crate::frame::Bitmap::packed_len($width, $height)] =
            $crate::checked!($crate::frame::pack_xbm($width, $height, $rows));
        $crate::checked!($crate::frame::Bitmap::new($width, $height, &PMOLED_PACKED))
    }};
    ($width:expr, $height:expr, $rows:expr $(,)?) => {{
        const PMOLED_PACKED: [u8; $crate::frame::Bitmap::packed_len($width, $height)] =
            $crate::checked!($crate::frame::pack_rows($width, $height, $rows));
        $crate::checked!($crate::frame::Bitmap::new($width, $height, &PMOLED_PACKED))
    }};
}
