//! Images that are already packed the way the chips want them.

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use crate::{ConfigError, error::require};

/// A page-packed image: bands of eight rows, each a byte per column with bit 0 on top.
///
/// [`bitmap!`](crate::bitmap) makes one from ordinary row-major data at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap<'a> {
    pub(super) bytes: &'a [u8],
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

    /// How many bytes a bitmap of this size has.
    pub const fn packed_len(width: u16, height: u16) -> usize {
        (width as usize).saturating_mul(height.div_ceil(8) as usize)
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

/// Page-packs an image whose rows are padded to whole bytes, leftmost pixel in the highest bit,
/// as `embedded-graphics`' `ImageRaw` holds it. `N` is [`Bitmap::packed_len`].
pub const fn pack_rows<const N: usize>(
    width: u16,
    height: u16,
    rows: &[u8],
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
            let lit = rows[y * stride + x / 8] >> (7 - x % 8) & 1;
            packed[y / 8 * width + x] |= lit << (y % 8);
            x += 1;
        }
        y += 1;
    }
    Ok(packed)
}

/// Makes a [`Bitmap`](crate::frame::Bitmap) at compile time, from a width, a height and the
/// row-major bytes that [`pack_rows`](crate::frame::pack_rows) takes.
///
/// ```
/// use pmoled::{bitmap, frame::Bitmap};
///
/// const ARROW: Bitmap<'static> = bitmap!(5, 3, &[0b0010_0000, 0b0111_0000, 0b1111_1000]);
/// assert_eq!(Ok(ARROW), Bitmap::new(5, 3, &[0b100, 0b110, 0b111, 0b110, 0b100]));
/// ```
#[macro_export]
macro_rules! bitmap {
    ($width:expr, $height:expr, $rows:expr $(,)?) => {{
        const PMOLED_PACKED: [u8; $crate::frame::Bitmap::packed_len($width, $height)] =
            $crate::checked!($crate::frame::pack_rows($width, $height, $rows));
        $crate::checked!($crate::frame::Bitmap::new($width, $height, &PMOLED_PACKED))
    }};
}
