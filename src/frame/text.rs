//! Packed fonts, the text style that draws them, and the console.

mod console;
mod font;
mod glyph;
pub(crate) mod mono;
mod style;
pub(crate) mod typeface;
mod typeset;

pub use console::Console;
pub use font::PackedFont;
pub use style::PackedTextStyle;
