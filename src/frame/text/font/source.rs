//! Writing a `MonoFont` out as Rust source, for a build script.

use core::fmt;

use embedded_graphics::mono_font::MonoFont;

use super::{PackedFont, characters::Characters};
use crate::{
    ConfigError,
    error::require,
    frame::text::typeface::{Part, Typeface},
};

impl PackedFont<'_> {
    /// Returns Rust source for a constant `PackedFont` with some characters of a `MonoFont`.
    /// `const` code cannot read the pixels of a `MonoFont`, so call this in `build.rs`, and
    /// `include!` the result. The script needs `pmoled`, with `text`, and `embedded-graphics` under
    /// `[build-dependencies]`.
    ///
    /// `characters` is as in [`from_packed`](Self::from_packed). The spacing, baseline and
    /// decorations are kept. The replacement glyph is added, unless `characters` has `\u{FFFD}`.
    /// Fails if a range is broken, or if the font's width or height is zero or more than 65,535.
    ///
    /// ```no_run
    /// use embedded_graphics::mono_font::iso_8859_1::FONT_6X10;
    /// use pmoled::frame::PackedFont;
    ///
    /// let source = PackedFont::source(&FONT_6X10, "\0 ~°µ")?;
    /// std::fs::write(std::env::var("OUT_DIR")? + "/font.rs", source.to_string())?;
    /// // The program then has:
    /// // static FONT: PackedFont = include!(concat!(env!("OUT_DIR"), "/font.rs"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn source<'f>(
        font: &'f MonoFont<'f>,
        characters: &'f str,
    ) -> Result<impl fmt::Display + 'f, ConfigError> {
        let (size, sizes) = (font.character_size, 1..=u32::from(u16::MAX));
        require!(
            sizes.contains(&size.width) && sizes.contains(&size.height),
            FontData
        );
        Ok(Source {
            font,
            list: characters,
            characters: Characters::new(characters)?.0,
        })
    }
}

struct Source<'a> {
    font: &'a MonoFont<'a>,
    list: &'a str,
    characters: Characters<'a>,
}

impl Source<'_> {
    fn write_glyph(&self, character: char, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (glyph, size) = (self.font.index(character), self.font.character_size);
        f.write_str("   ")?;
        for page in Part::pages(size.height) {
            for left in 0..size.width as usize {
                let mut byte = [0];
                self.font.paint(glyph, &Part { left, ..page }, &mut byte);
                write!(f, " {:#04x},", byte[0])?;
            }
        }
        writeln!(f, " // {}", character.escape_default())
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;
        let size = self.font.character_size;
        let listed = self
            .characters
            .codes()
            .any(|code| code == REPLACEMENT.into());
        let added = (!listed).then_some(REPLACEMENT);
        f.write_str("pmoled::checked!(pmoled::frame::PackedFont::from_packed(")?;
        write!(f, "{}, {}, \"", size.width, size.height)?;
        for character in self.list.chars().chain(added) {
            write!(f, "{}", character.escape_default())?;
        }
        f.write_str("\", &[\n")?;
        for code in self.characters.codes().chain(added.map(u32::from)) {
            self.write_glyph(char::from_u32(code).unwrap_or(REPLACEMENT), f)?;
        }
        writeln!(f, "])).with_spacing({})", self.font.character_spacing)?;
        writeln!(f, ".with_baseline({})", self.font.baseline)?;
        let (under, through) = (self.font.underline, self.font.strikethrough);
        writeln!(f, ".with_underline({}, {})", under.offset, under.height)?;
        writeln!(
            f,
            ".with_strikethrough({}, {})",
            through.offset, through.height
        )
    }
}
