//! The macro that packs a font from rows of pixels, at compile time.

/// Makes a [`PackedFont`](crate::frame::PackedFont) at compile time, from a width, a height, its
/// characters and their rows of pixels.
///
/// The characters are as in [`from_packed`](crate::frame::PackedFont::from_packed). The glyphs
/// come one after another, each as the rows that [`bitmap!`](crate::bitmap) takes: padded to whole
/// bytes, with the leftmost pixel in the highest bit.
///
/// ```
/// use embedded_graphics::prelude::Size;
/// use pmoled::{frame::PackedFont, packed_font};
///
/// static SIGNS: PackedFont = packed_font!(3, 3, "+-", &[
///     0b010_00000, 0b111_00000, 0b010_00000,
///     0b000_00000, 0b111_00000, 0b000_00000,
/// ]).with_spacing(1);
/// assert_eq!(SIGNS.measure("+-+"), Size::new(11, 3));
/// ```
///
/// Too few rows or too many stop the build:
///
/// ```compile_fail,E0080
/// # use pmoled::{frame::PackedFont, packed_font};
/// static SIGNS: PackedFont = packed_font!(3, 3, "+", &[0x40, 0xE0, 0x40, 0x00]);
/// ```
#[macro_export]
macro_rules! packed_font {
    ($width:expr, $height:expr, $characters:expr, $rows:expr $(,)?) => {{
        const PMOLED_SIZE: (u16, u16) = ($width, $height);
        const PMOLED_ROWS: &[u8] = $rows;
        const PMOLED_ROWS_LEN: usize = PMOLED_SIZE.0.div_ceil(8) as usize * PMOLED_SIZE.1 as usize;
        const PMOLED_GLYPH_LEN: usize =
            $crate::frame::Bitmap::packed_len(PMOLED_SIZE.0, PMOLED_SIZE.1);
        const PMOLED_GLYPHS: usize =
            $crate::checked!(match PMOLED_ROWS.len().checked_rem(PMOLED_ROWS_LEN) {
                ::core::option::Option::Some(0) =>
                    ::core::result::Result::Ok(PMOLED_ROWS.len() / PMOLED_ROWS_LEN),
                _ => ::core::result::Result::Err($crate::ConfigError::FontData),
            });
        const PMOLED_PACKED: [u8; PMOLED_GLYPH_LEN * PMOLED_GLYPHS] = {
            let mut packed = [0; PMOLED_GLYPH_LEN * PMOLED_GLYPHS];
            let mut index = 0;
            let mut rest = PMOLED_ROWS;
            while let ::core::option::Option::Some((rows, after)) =
                rest.split_at_checked(PMOLED_ROWS_LEN)
            {
                // This cannot fail, because the lengths were computed from the same size.
                if let ::core::result::Result::Ok(glyph) =
                    $crate::frame::pack_rows::<PMOLED_GLYPH_LEN>(PMOLED_SIZE.0, PMOLED_SIZE.1, rows)
                {
                    let mut bytes = glyph.as_slice();
                    while let [byte, later @ ..] = bytes {
                        packed[index] = *byte;
                        index += 1;
                        bytes = later;
                    }
                }
                rest = after;
            }
            packed
        };
        $crate::checked!($crate::frame::PackedFont::from_packed(
            PMOLED_SIZE.0,
            PMOLED_SIZE.1,
            $characters,
            &PMOLED_PACKED,
        ))
    }};
}
