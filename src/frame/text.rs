//! Packed fonts, and the console.

mod console;
mod font;
mod mono;
pub(crate) mod typeface;
mod typeset;

pub use console::Console;
pub use font::PackedFont;
