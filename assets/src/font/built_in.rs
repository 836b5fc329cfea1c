//! The fonts of `embedded-graphics`, by name.

use std::collections::BTreeSet;

use embedded_graphics::{
    image::GetPixel,
    mono_font::{
        self, DecorationDimensions, MonoFont,
        mapping::{self, StrGlyphMapping},
    },
    pixelcolor::BinaryColor,
    prelude::{OriginDimensions, Point},
};

use super::{Decoration, Font, Glyph, Line, Options, Source};
use crate::{
    error::{Error, Result},
    grid::Grid,
};

/// A module of `embedded_graphics::mono_font`.
struct Module {
    name: &'static str,
    mapping: &'static StrGlyphMapping<'static>,
    fonts: &'static [(&'static str, &'static MonoFont<'static>)],
}

macro_rules! module {
    ($module:ident, $mapping:ident) => {
        module!($module, $mapping:
            FONT_4X6 FONT_5X7 FONT_5X8 FONT_6X9 FONT_6X10 FONT_6X12
            FONT_6X13 FONT_6X13_BOLD FONT_6X13_ITALIC FONT_7X13 FONT_7X13_BOLD FONT_7X13_ITALIC
            FONT_7X14 FONT_7X14_BOLD FONT_8X13 FONT_8X13_BOLD FONT_8X13_ITALIC
            FONT_9X15 FONT_9X15_BOLD FONT_9X18 FONT_9X18_BOLD FONT_10X20)
    };
    ($module:ident, $mapping:ident: $($font:ident)+) => {
        Module {
            name: stringify!($module),
            mapping: &mapping::$mapping,
            fonts: &[$((stringify!($font), &mono_font::$module::$font)),+],
        }
    };
}

const MODULES: &[Module] = &[
    module!(ascii, ASCII),
    module!(iso_8859_1, ISO_8859_1),
    module!(iso_8859_2, ISO_8859_2),
    module!(iso_8859_3, ISO_8859_3),
    module!(iso_8859_4, ISO_8859_4),
    module!(iso_8859_5, ISO_8859_5),
    module!(iso_8859_7, ISO_8859_7),
    module!(iso_8859_9, ISO_8859_9),
    module!(iso_8859_10, ISO_8859_10),
    module!(iso_8859_13, ISO_8859_13),
    module!(iso_8859_14, ISO_8859_14),
    module!(iso_8859_15, ISO_8859_15),
    module!(iso_8859_16, ISO_8859_16),
    module!(jis_x0201, JIS_X0201: FONT_6X13 FONT_7X14 FONT_8X13 FONT_9X15 FONT_9X18 FONT_10X20),
];

/// `path` is such as `ascii::FONT_6X10`, and may start with `embedded_graphics::mono_font`.
pub fn load(path: &str, options: &Options) -> Result<Font> {
    let path = path
        .trim_start_matches("embedded_graphics::")
        .trim_start_matches("mono_font::");
    let (module_name, font_name) = path.split_once("::").unwrap_or_default();
    let Some(module) = MODULES.iter().find(|module| module.name == module_name) else {
        let names: Vec<_> = MODULES.iter().map(|module| module.name).collect();
        return Err(Error::new(
            "the name does not start with a font module of embedded-graphics",
            format!(
                "Write a name such as `ascii::FONT_6X10`, or the path of a file in quotes. \
                 The modules are {}",
                names.join(", ")
            ),
        ));
    };
    let Some((_, font)) = module.fonts.iter().find(|(name, _)| *name == font_name) else {
        let names: Vec<_> = module.fonts.iter().map(|(name, _)| *name).collect();
        return Err(Error::new(
            "embedded-graphics has no such font",
            format!("Choose one of {}", names.join(", ")),
        ));
    };
    super::choose_bitmaps(
        &BuiltIn {
            font,
            mapping: module.mapping,
        },
        options,
    )
}

struct BuiltIn {
    font: &'static MonoFont<'static>,
    mapping: &'static StrGlyphMapping<'static>,
}

impl BuiltIn {
    /// The glyph that `embedded-graphics` draws, which is `?` for a missing character.
    fn drawn(&self, character: char) -> Glyph {
        let size = self.font.character_size;
        let (width, height) = (size.width as usize, size.height as usize);
        let index = self.font.glyph_mapping.index(character);
        let glyphs_in_row = self.font.image.size().width as usize / width;
        let pixels = Grid::from_fn(width, height, |x, y| {
            let x = index % glyphs_in_row * width + x;
            let y = index / glyphs_in_row * height + y;
            self.font.image.pixel(Point::new(x as i32, y as i32)) == Some(BinaryColor::On)
        });
        Glyph::new(&pixels, 0, self.line().ascent, width as i32)
    }
}

impl Source for BuiltIn {
    fn line(&self) -> Line {
        let decoration = |DecorationDimensions { offset, height }| Decoration { offset, height };
        Line {
            ascent: self.font.baseline as i32 + 1,
            height: self.font.character_size.height as i32,
            spacing: self.font.character_spacing,
            underline: decoration(self.font.underline),
            strikethrough: decoration(self.font.strikethrough),
        }
    }

    fn default_chars(&self) -> Result<BTreeSet<char>> {
        Ok(self.mapping.chars().collect())
    }

    fn glyph(&self, character: char) -> Result<Option<Glyph>> {
        Ok(self
            .mapping
            .contains(character)
            .then(|| self.drawn(character)))
    }
}
