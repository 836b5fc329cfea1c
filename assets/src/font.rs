//! From a font file, or the name of a built-in font, to the glyphs that the user chose.

mod bdf;
pub mod built_in;
mod outline;
pub mod pack;

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    error::{Error, Result},
    file,
    grid::Grid,
};

/// `PackedFont` draws this character's glyph for a character that it lacks, or else that of `?`.
const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub chars: Option<BTreeSet<char>>,
    /// The pixels to the em of an outline font. It is not zero.
    pub size: Option<u8>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Glyph {
    /// The smallest grid that holds all lit pixels.
    ink: Grid<bool>,
    /// The columns from the pen to the left edge of the ink.
    left: i32,
    /// The rows from the baseline up to the top edge of the ink.
    rise: i32,
    advance: i32,
}

impl Glyph {
    /// `left` and `rise` place the top left corner of `pixels`, which may have blank margins.
    fn new(pixels: &Grid<bool>, left: i32, rise: i32, advance: i32) -> Self {
        match pixels.lit_area() {
            Some(area) => Self {
                ink: pixels.crop(area),
                left: left + area.left as i32,
                rise: rise - area.top as i32,
                advance,
            },
            None => Self {
                advance,
                ..Self::default()
            },
        }
    }

    fn is_blank(&self) -> bool {
        self.ink.pixels.is_empty()
    }
}

/// An underline or a strikethrough. `offset` counts rows from the top of the line.
#[derive(Clone, Copy, Debug)]
pub struct Decoration {
    pub offset: u32,
    pub height: u32,
}

/// The measures that all glyphs share.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// The rows above the baseline.
    pub ascent: i32,
    pub height: i32,
    pub spacing: u32,
    pub underline: Decoration,
    pub strikethrough: Decoration,
}

impl Line {
    /// Places the decorations by rule, because few files state values that suit whole pixels.
    fn new(ascent: i32, descent: i32) -> Self {
        let height = ascent + descent;
        let thickness = (height / 16).max(1);
        let decoration = |offset: i32| Decoration {
            offset: offset.max(0) as u32,
            height: thickness as u32,
        };
        Self {
            ascent,
            height,
            spacing: 0,
            underline: decoration(ascent + thickness.min(descent - thickness).max(0)),
            strikethrough: decoration(ascent * 2 / 3 - thickness / 2),
        }
    }
}

/// A font of any format, before the characters are chosen.
trait Source {
    fn line(&self) -> Line;

    /// The characters to keep if the user chooses none.
    fn default_chars(&self) -> Result<BTreeSet<char>>;

    fn glyph(&self, character: char) -> Result<Option<Glyph>>;

    /// The glyph that the font itself shows for a character that it lacks.
    fn default_glyph(&self) -> Option<Glyph> {
        None
    }
}

#[derive(Debug)]
pub struct Font {
    pub line: Line,
    glyphs: BTreeMap<char, Glyph>,
}

pub fn load(bytes: &[u8], options: &Options) -> Result<Font> {
    if outline::is_outline_font(bytes) {
        let size = options.size.ok_or_else(|| {
            Error::new(
                "a TrueType or OpenType font needs a size",
                "Add the size in pixels, such as `size = 16`",
            )
        })?;
        return choose(&outline::Outlines::new(bytes, size)?, options);
    }
    let cause = match file::unsupported_format(bytes) {
        Some(name) => format!("the file is {name}, which is not a supported font format"),
        None => match bdf::parse(&file::text(bytes)) {
            Some(font) => return choose_bitmaps(&font?, options),
            None => "the file is in an unknown font format".into(),
        },
    };
    Err(Error::new(
        cause,
        "Use a BDF, TrueType or OpenType file. `pcf2bdf` and FontForge convert other fonts",
    ))
}

fn choose_bitmaps(source: &dyn Source, options: &Options) -> Result<Font> {
    if options.size.is_some() {
        return Err(Error::new(
            "a bitmap font has only one size",
            "Remove `size`, and choose a font of the size that you need",
        ));
    }
    choose(source, options)
}

fn choose(source: &dyn Source, options: &Options) -> Result<Font> {
    let chars = match &options.chars {
        Some(chars) => chars.clone(),
        None => source.default_chars()?,
    };
    let mut glyphs = BTreeMap::new();
    let mut missing = Vec::new();
    for character in chars {
        match source.glyph(character)? {
            Some(glyph) => drop(glyphs.insert(character, glyph)),
            // A range, or a string of several lines, includes control characters by accident.
            None if character.is_control() => {}
            None => missing.push(character),
        }
    }
    if !missing.is_empty() {
        return Err(lacks(&missing));
    }
    let is_meant_to_show = |character: &char| !character.is_whitespace();
    if glyphs.is_empty()
        || glyphs.values().all(Glyph::is_blank) && glyphs.keys().any(is_meant_to_show)
    {
        return Err(Error::new(
            "no glyph has a lit pixel",
            "Choose other `chars`, a larger `size`, or another font",
        ));
    }
    if let Some(glyph) = replacement(source)? {
        // A `?` that is already there serves without a second copy.
        if glyphs.get(&'?') != Some(&glyph) {
            glyphs.insert(REPLACEMENT, glyph);
        }
    }
    Ok(Font {
        line: source.line(),
        glyphs,
    })
}

fn replacement(source: &dyn Source) -> Result<Option<Glyph>> {
    match source
        .glyph(REPLACEMENT)?
        .or_else(|| source.default_glyph())
    {
        Some(glyph) => Ok(Some(glyph)),
        None => source.glyph('?'),
    }
}

fn lacks(missing: &[char]) -> Error {
    const LISTED: usize = 8;
    let names: Vec<String> = missing.iter().take(LISTED).copied().map(name).collect();
    let mut cause = format!("the font lacks {}", names.join(", "));
    if missing.len() > LISTED {
        cause += &format!(" and {} more", missing.len() - LISTED);
    }
    Error::new(
        cause,
        "Remove each missing character from `chars`, or use another font",
    )
}

fn name(character: char) -> String {
    format!("{character:?} (U+{:04X})", u32::from(character))
}

fn too_large(character: char) -> Error {
    Error::new(
        format!(
            "the glyph of {} is beyond the limits: 255 pixels of width, height and advance, \
             and 127 pixels from the pen",
            name(character)
        ),
        "Use a smaller font or `size`, or leave the character out with `chars`",
    )
}

#[cfg(test)]
mod tests;
