//! Fonts that are made at compile time, and so stay in flash.

use embedded_graphics_core::geometry::Size;

use super::{Characters, FIRST_LISTED, LISTED, Mapping, Metrics, PackedFont, UNLISTED};
use crate::{ConfigError, error::require, frame::Bitmap};

impl<'a> PackedFont<'a> {
    /// Wraps glyphs that are packed already, one after another, each as a [`Bitmap`] of `width`
    /// by `height` is.
    ///
    /// `characters` names them in order. As in `embedded-graphics`' `StrGlyphMapping`, `\0` and
    /// two characters stand for a range: `"\0 ~°"` is printable ASCII and a degree sign. Any other
    /// character is drawn as `\u{FFFD}` if the font has that, or else as `?`, or else as a gap.
    ///
    /// Fails if a size is zero, a range is broken, or there is not one glyph for each character.
    pub const fn from_packed(
        width: u16,
        height: u16,
        characters: &'a str,
        glyphs: &'a [u8],
    ) -> Result<Self, ConfigError> {
        let (characters, count) = match Characters::new(characters) {
            Ok(list) => list,
            Err(error) => return Err(error),
        };
        let glyph_len = Bitmap::packed_len(width, height);
        require!(glyph_len != 0 && count != 0, FontData);
        require!(glyphs.len() == glyph_len.saturating_mul(count), FontData);

        let replacement = match (
            characters.position(char::REPLACEMENT_CHARACTER),
            characters.position('?'),
        ) {
            (Some(glyph), _) | (None, Some(glyph)) => glyph,
            (None, None) => count,
        };
        let mut listed = [UNLISTED; LISTED];
        let mut place = 0;
        while place < LISTED {
            let glyph = match characters.position((FIRST_LISTED + place as u8) as char) {
                Some(glyph) => glyph,
                None => replacement,
            };
            if glyph < UNLISTED as usize {
                listed[place] = glyph as u16;
            }
            place += 1;
        }
        Ok(Self {
            glyphs,
            widths: &[],
            glyph_len,
            metrics: Metrics {
                size: Size::new(width as u32, height as u32),
                spacing: 0,
                glyphs: count,
            },
            mapping: Mapping::List {
                characters,
                replacement,
            },
            listed,
        })
    }
}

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
            let (mut index, mut rest) = (0, PMOLED_ROWS);
            while let ::core::option::Option::Some((rows, after)) =
                rest.split_at_checked(PMOLED_ROWS_LEN)
            {
                // Cannot fail: the lengths were worked out above.
                if let ::core::result::Result::Ok(glyph) =
                    $crate::frame::pack_rows::<PMOLED_GLYPH_LEN>(PMOLED_SIZE.0, PMOLED_SIZE.1, rows)
                {
                    let mut bytes = glyph.as_slice();
                    while let [byte, later @ ..] = bytes {
                        packed[index] = *byte;
                        (index, bytes) = (index + 1, later);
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
