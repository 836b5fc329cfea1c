//! Packed fonts, and the console.

mod console;
mod font;

pub use console::Console;
pub use font::PackedFont;
