//! Fonts whose glyphs are packed in pages, as display RAM is.

mod characters;
mod ragged;
mod rows;
mod source;
mod uniform;

use embedded_graphics::mono_font::DecorationDimensions;

pub(super) use self::{ragged::Ragged, uniform::Uniform};
use super::{
    glyph::Glyph,
    typeface::{ConsoleFont, Typeface},
};

/// A font whose glyphs are page-packed, for [`PackedTextStyle`](crate::frame::PackedTextStyle),
/// [`Canvas::text`](crate::frame::Canvas::text) and
/// [`Builder::packed_console`](crate::Builder::packed_console).
///
/// | From | With | Kept in |
/// |---|---|---|
/// | a font file, or a built-in font | `font!` in the `pmoled-assets` crate | flash |
/// | rows of pixels | [`packed_font!`](crate::packed_font) | flash |
/// | a `MonoFont`, in `build.rs` | [`source`](Self::source) | flash |
/// | packed bytes | [`from_packed`](Self::from_packed), [`from_bytes`](Self::from_bytes) | flash |
/// | a `MonoFont`, at start-up | [`new`](Self::new) | RAM |
#[derive(Clone, Debug)]
#[repr(C)] // Release 0.1.1 has it, and removing it counts as a breaking change.
pub struct PackedFont<'a> {
    pub(super) glyphs: Glyphs<'a>,
    pub(super) baseline: u32,
    pub(super) underline: DecorationDimensions,
    pub(super) strikethrough: DecorationDimensions,
}

/// The two ways in which glyphs are stored.
#[derive(Clone, Debug)]
pub(super) enum Glyphs<'a> {
    Uniform(Uniform<'a>),
    Ragged(Ragged<'a>),
}

impl<'a> PackedFont<'a> {
    /// Makes a font with the default baseline and decorations for its line height.
    const fn with_defaults(glyphs: Glyphs<'a>, height: u32) -> Self {
        Self {
            glyphs,
            baseline: height.saturating_sub(1),
            underline: DecorationDimensions::default_underline(height),
            strikethrough: DecorationDimensions::default_strikethrough(height),
        }
    }

    /// Puts this many pixels between characters.
    #[must_use]
    pub const fn with_spacing(mut self, pixels: u32) -> Self {
        match &mut self.glyphs {
            Glyphs::Uniform(font) => font.metrics.spacing = pixels,
            Glyphs::Ragged(font) => font.metrics.spacing = pixels,
        }
        self
    }

    /// Sets the row for `Baseline::Alphabetic`: the lowest row of a letter such as `x`, where the
    /// top row of the line is 0. The default is the bottom row of the line.
    #[must_use]
    pub const fn with_baseline(mut self, row: u32) -> Self {
        self.baseline = row;
        self
    }

    /// Sets the first row and the height of the underline, for a style that has one. The default is
    /// one row, with a gap of one row between it and the line.
    #[must_use]
    pub const fn with_underline(mut self, row: u32, height: u32) -> Self {
        self.underline = DecorationDimensions::new(row, height);
        self
    }

    /// Sets the first row and the height of the strikethrough, for a style that has one. The
    /// default is the middle row of the line.
    #[must_use]
    pub const fn with_strikethrough(mut self, row: u32, height: u32) -> Self {
        self.strikethrough = DecorationDimensions::new(row, height);
        self
    }

    #[inline]
    pub(super) fn spacing(&self) -> u32 {
        match &self.glyphs {
            Glyphs::Uniform(font) => font.metrics.spacing,
            Glyphs::Ragged(font) => font.metrics.spacing,
        }
    }

    #[inline]
    pub(super) fn line_height(&self) -> u32 {
        match &self.glyphs {
            Glyphs::Uniform(font) => font.metrics.size.height,
            Glyphs::Ragged(font) => font.line_height.into(),
        }
    }

    #[inline]
    pub(super) fn glyph(&self, character: char) -> Glyph<'a> {
        match &self.glyphs {
            Glyphs::Uniform(font) => font.glyph(font.index(character)),
            Glyphs::Ragged(font) => font.glyph(font.index(character)),
        }
    }

    /// For a constant font, the compiler chooses the arm, and links only one kind of font.
    #[inline]
    pub(crate) fn for_console(&'static self) -> ConsoleFont {
        match &self.glyphs {
            Glyphs::Uniform(font) => ConsoleFont::new(font, font.metrics),
            Glyphs::Ragged(font) => ConsoleFont::new(font, font.metrics),
        }
    }
}
