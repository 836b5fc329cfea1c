#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arguments;
mod error;
mod expand;
mod file;
mod font;
mod grid;
mod limits;
mod picture;

use proc_macro::TokenStream;

use crate::picture::Frames;

/// Makes a `pmoled::frame::Bitmap<'static>` from a PNG, BMP, GIF, PBM or XBM file.
///
/// The path is relative to your `Cargo.toml`. The content of the file tells its format, and PGM and
/// PPM work too. An animation gives its first frame.
///
/// ```
/// use pmoled::frame::Bitmap;
///
/// static LOGO: Bitmap = pmoled_assets::image!("tests/files/logo.png");
/// static SMALL: Bitmap = pmoled_assets::image!("tests/files/logo.png", fit = (16, 16), invert);
/// ```
///
/// # Which pixels are lit
///
/// - Light pixels are lit. Dark and transparent pixels are dark.
/// - An icon of one colour on transparency is lit where it is opaque, even if the colour is black.
/// - In XBM a set bit is lit. In PBM a set bit is black, so it is dark.
///
/// # Options
///
/// | Option | Effect |
/// |---|---|
/// | `invert` | Lights the dark pixels in place of the light ones. Transparent pixels stay dark, except that an icon of one colour becomes its negative. |
/// | `threshold = 100` | Sets the lightness, from 1 to 255, at which a pixel counts as light. For an icon it sets the opacity. The default is 128. |
/// | `dither` | Shows grey as a pattern of dots, in place of a threshold. |
/// | `fit = (128, 64)` | Scales the picture up or down to the largest size within that width and height. The proportions stay, and no margin is added. |
///
/// # Errors
///
/// The build stops if the file is missing, cut, damaged or in another format, or if the picture
/// comes out wholly dark though the file is not blank. It also stops beyond these limits: a file of
/// 128 MiB, 16,384 pixels a side, 10,000 frames, and 100 million pixels in all frames together.
///
/// ```compile_fail
/// static LOGO: pmoled::frame::Bitmap = pmoled_assets::image!("no such file.png");
/// ```
#[proc_macro]
pub fn image(input: TokenStream) -> TokenStream {
    output(expand::picture(input.into(), Frames::First))
}

/// Makes a `&'static [pmoled::frame::Bitmap<'static>]` from an animation or a sprite sheet.
///
/// Each frame of a GIF or an animated PNG is the whole picture, as a viewer shows it. The delays
/// between the frames are not kept. A still picture gives one frame.
///
/// With `cell = (width, height)`, the file is a sprite sheet without margins or gaps. The cells
/// come from left to right, and then from top to bottom.
///
/// ```
/// use pmoled::frame::Bitmap;
///
/// static SPINNER: &[Bitmap] = pmoled_assets::frames!("tests/files/spinner.gif");
/// static ARROWS: &[Bitmap] = pmoled_assets::frames!("tests/files/arrows.pbm", cell = (5, 5));
/// assert_eq!(ARROWS.len(), 4);
/// ```
///
/// The formats, the other options and the errors are those of [`image!`]. `fit` applies to each
/// frame or cell. The rule for icons applies if every frame or cell has one colour.
#[proc_macro]
pub fn frames(input: TokenStream) -> TokenStream {
    output(expand::picture(input.into(), Frames::All))
}

/// Makes a `pmoled::frame::PackedFont<'static>` from a BDF, TrueType or OpenType file, or from a
/// built-in font of `embedded-graphics`. It needs the `text` feature of `pmoled`.
///
/// The path is relative to your `Cargo.toml`. The name of a built-in font is its module and its
/// constant, and needs no `use`. Keep the font in a `static`, so that flash holds one copy.
///
/// ```
/// use pmoled::frame::PackedFont;
///
/// static TINY: PackedFont = pmoled_assets::font!("tests/files/tiny.bdf");
/// static SMALL: PackedFont = pmoled_assets::font!(ascii::FONT_6X10);
/// static DIGITS: PackedFont = pmoled_assets::font!(iso_8859_1::FONT_10X20, chars = ['0'..='9', ".°C"]);
/// ```
///
/// # Options
///
/// | Option | Effect |
/// |---|---|
/// | `chars = "0123456789:"` | Keeps only these characters. It takes a string, a character, a range such as `' '..='~'`, or a list of those in brackets. In a string, `\0` and two characters stand for a range, as in `packed_font!`. |
/// | `size = 16` | Sets the pixels to the em, as `font-size` does in CSS. TrueType and OpenType need it, and bitmap fonts refuse it. |
///
/// Without `chars`, a bitmap font keeps all of its characters, and an outline font keeps printable
/// ASCII. One more glyph is kept, to show for every other character: the font's U+FFFD, or else
/// its `DEFAULT_CHAR`, or else its `?`.
///
/// # Formats
///
/// Each glyph keeps its advance and its offsets, and ink outside the advance is drawn. There is no
/// kerning.
///
/// - A BDF font must be in Unicode, Latin-1 or ASCII. One that names no encoding counts as Unicode.
///   Glyphs without a code are left out, and of two glyphs with one code the first is kept.
/// - Outlines are drawn without the font's hinting, so below about 12 pixels a BDF font looks
///   better. Use a pixel font at the size that it was designed for. A collection gives its first
///   font, and a variable font gives its default style.
///
/// # Errors
///
/// The build stops if the file is missing, cut, damaged, or in another format or encoding. It stops
/// if the font lacks a chosen character, unless that is a control character. It also stops beyond
/// these limits: a file of 128 MiB, 65,535 glyphs, 16 MiB of packed pixels, and 255 pixels for the
/// height of a line or for the width, height or advance of a glyph.
///
/// ```compile_fail
/// static SMALL: pmoled::frame::PackedFont = pmoled_assets::font!(ascii::FONT_6X10, chars = "°C");
/// ```
#[proc_macro]
pub fn font(input: TokenStream) -> TokenStream {
    output(expand::font(input.into()))
}

fn output(expanded: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expanded
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
