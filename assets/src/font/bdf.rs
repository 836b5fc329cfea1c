//! BDF, the Glyph Bitmap Distribution Format.
//!
//! The `bdf-parser` crate is not used. It refuses a font-wide `DWIDTH` and the two-number form of
//! `ENCODING`, misreads padded rows, accepts a cut file, and reports no line numbers.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use super::{Glyph, Line, Source};
use crate::{
    error::{Error, Result},
    grid::Grid,
    limits::GLYPH_SIDE,
};

pub struct Bdf {
    line: Line,
    glyphs: BTreeMap<char, Glyph>,
    default_char: Option<char>,
}

impl Source for Bdf {
    fn line(&self) -> Line {
        self.line
    }

    fn default_chars(&self) -> Result<BTreeSet<char>> {
        Ok(self.glyphs.keys().copied().collect())
    }

    fn glyph(&self, character: char) -> Result<Option<Glyph>> {
        Ok(self.glyphs.get(&character).cloned())
    }

    fn default_glyph(&self) -> Option<Glyph> {
        self.glyphs.get(&self.default_char?).cloned()
    }
}

/// Gives `None` if the text is not BDF.
pub fn parse(text: &str) -> Option<Result<Bdf>> {
    let mut statements = text.lines().zip(1..).filter_map(Statement::new);
    if statements.next()?.keyword != "STARTFONT" {
        return None;
    }
    let statements: Vec<_> = statements.collect();
    Some(
        match statements
            .iter()
            .position(|statement| statement.keyword == "ENDFONT")
        {
            Some(end) => parse_font(&statements[..end]),
            None => Err(Error::cut("BDF")),
        },
    )
}

fn parse_font(statements: &[Statement<'_>]) -> Result<Bdf> {
    let is_start = |statement: &Statement<'_>| statement.keyword == "STARTCHAR";
    let (header, body) = statements.split_at(
        statements
            .iter()
            .position(is_start)
            .unwrap_or(statements.len()),
    );
    let header = Section(header);
    check_charset(header)?;
    let defaults = Defaults::new(header)?;

    let mut glyphs = BTreeMap::new();
    for section in body.chunk_by(|_, next| !is_start(next)) {
        if let Some((character, glyph)) = parse_glyph(section, &defaults)? {
            glyphs.entry(character).or_insert(glyph);
        }
    }
    if glyphs.is_empty() {
        return Err(Error::new(
            "the font has no glyph with a character code",
            "Give the glyphs Unicode codes in a font editor, and export the font again",
        ));
    }
    Ok(Bdf {
        line: line(header, defaults.bounds)?,
        glyphs,
        default_char: header
            .find("DEFAULT_CHAR")
            .and_then(|found| found.character().ok()?),
    })
}

/// Refuses a font whose codes would show as other characters. A font that names no character set
/// counts as Unicode.
fn check_charset(header: Section<'_>) -> Result<()> {
    let property = |keyword| {
        header
            .find(keyword)
            .map(Statement::string)
            .filter(|value| !value.is_empty())
    };
    // An X font name has 14 fields, and the last two repeat those properties.
    let name_fields: Vec<&str> = property("FONT").unwrap_or_default().split('-').collect();
    let from_name = match name_fields[..] {
        ["", .., registry, encoding] if name_fields.len() >= 15 => [registry, encoding],
        _ => ["", ""],
    };
    let registry = property("CHARSET_REGISTRY").unwrap_or(from_name[0]);
    let encoding = property("CHARSET_ENCODING").unwrap_or(from_name[1]);

    let mut charset = format!("{registry}{encoding}").to_ascii_uppercase();
    charset.retain(|c| c.is_ascii_alphanumeric());
    let is_unicode = charset.starts_with("ISO10646") || charset.starts_with("UNICODE");
    let is_subset =
        matches!(&*charset, "ISO88591" | "LATIN1" | "ISO6461991IRV") || charset.contains("ASCII");
    if registry.is_empty() || is_unicode || is_subset {
        return Ok(());
    }
    Err(Error::new(
        format!(
            "the font's encoding is {registry}-{encoding}, which is neither Unicode nor Latin-1"
        ),
        "Use the font's ISO10646-1 edition, or re-encode the font with FontForge. If its codes are \
         Unicode already, set CHARSET_REGISTRY to \"ISO10646\" and CHARSET_ENCODING to \"1\"",
    ))
}

fn line(header: Section<'_>, bounds: Option<Bounds>) -> Result<Line> {
    let measure = |keyword: &str, fallback: Option<i32>| match header.find(keyword) {
        Some(statement) => statement.first_number(),
        None => fallback.ok_or_else(|| {
            Error::new(
                format!("the font has neither {keyword} nor FONTBOUNDINGBOX"),
                "Add one of them, or export the font again",
            )
        }),
    };
    Ok(Line::new(
        measure("FONT_ASCENT", bounds.map(Bounds::rise))?,
        measure("FONT_DESCENT", bounds.map(|bounds| -bounds.bottom))?,
    ))
}

/// What the header states for all glyphs.
struct Defaults {
    bounds: Option<Bounds>,
    advance: Option<i32>,
    bits_per_pixel: usize,
}

impl Defaults {
    fn new(header: Section<'_>) -> Result<Self> {
        // A grey font has its depth as a fourth number here.
        let size = header.find("SIZE");
        let depth = size.and_then(|size| size.arguments.split_whitespace().nth(3));
        Ok(Self {
            bounds: header
                .find("FONTBOUNDINGBOX")
                .map(Bounds::new)
                .transpose()?,
            advance: header
                .find("DWIDTH")
                .map(Statement::first_number)
                .transpose()?,
            bits_per_pixel: match depth {
                Some("2") => 2,
                Some("4") => 4,
                Some("8") => 8,
                _ => 1,
            },
        })
    }
}

/// Gives `None` for a glyph that has no character. `statements` begins with its `STARTCHAR`.
fn parse_glyph(statements: &[Statement<'_>], defaults: &Defaults) -> Result<Option<(char, Glyph)>> {
    let lacks = |keyword: &str| statements[0].error(format_args!("the glyph has no {keyword}"));
    let [
        _,
        inside @ ..,
        Statement {
            keyword: "ENDCHAR", ..
        },
    ] = statements
    else {
        return Err(lacks("ENDCHAR at its end"));
    };
    let mut parts = inside.splitn(2, |statement| statement.keyword == "BITMAP");
    let fields = Section(parts.next().unwrap_or_default());
    let rows = parts.next().unwrap_or_default();

    let Some(character) = fields
        .find("ENCODING")
        .ok_or_else(|| lacks("ENCODING"))?
        .character()?
    else {
        return Ok(None);
    };
    let advance = fields
        .find("DWIDTH")
        .map(Statement::first_number)
        .transpose()?;
    let advance = advance
        .or(defaults.advance)
        .ok_or_else(|| lacks("DWIDTH"))?;
    let bounds = fields.find("BBX").map(Bounds::new).transpose()?;
    let bounds = bounds.or(defaults.bounds).ok_or_else(|| lacks("BBX"))?;
    if bounds.width.max(bounds.height) > GLYPH_SIDE {
        return Err(Error::new(
            format!(
                "line {}: the glyph is {}x{} pixels, and the limit is {GLYPH_SIDE} a side",
                statements[0].line, bounds.width, bounds.height
            ),
            "Use a smaller font, or remove the glyph",
        ));
    }

    let mut pixels = Grid::filled(bounds.width, bounds.height, false);
    // Editors differ in how many rows they write for a glyph without pixels.
    if !pixels.pixels.is_empty() {
        if rows.len() != bounds.height {
            let problem = format!(
                "the glyph has {} rows, and its BBX says {}",
                rows.len(),
                bounds.height
            );
            return Err(statements[0].error(problem));
        }
        for (y, row) in rows.iter().enumerate() {
            row.read_pixels(pixels.row_mut(y), defaults.bits_per_pixel)?;
        }
    }
    Ok(Some((
        character,
        Glyph::new(&pixels, bounds.left, bounds.rise(), advance),
    )))
}

/// A `BBX` or the `FONTBOUNDINGBOX`. `bottom` counts up from the baseline.
#[derive(Clone, Copy)]
struct Bounds {
    width: usize,
    height: usize,
    left: i32,
    bottom: i32,
}

impl Bounds {
    fn new(statement: &Statement<'_>) -> Result<Self> {
        match statement.numbers()?[..] {
            [width, height, left, bottom] if width >= 0 && height >= 0 => Ok(Self {
                width: width as usize,
                height: height as usize,
                left,
                bottom,
            }),
            _ => Err(statement.error(format_args!(
                "{} needs a width, a height and two offsets",
                statement.keyword
            ))),
        }
    }

    fn rise(self) -> i32 {
        self.bottom + self.height as i32
    }
}

/// The statements of the header, or of one glyph.
#[derive(Clone, Copy)]
struct Section<'a>(&'a [Statement<'a>]);

impl<'a> Section<'a> {
    fn find(self, keyword: &str) -> Option<&'a Statement<'a>> {
        self.0.iter().find(|statement| statement.keyword == keyword)
    }
}

/// A line that is neither blank nor a comment. A row of pixels is a keyword without arguments.
struct Statement<'a> {
    line: usize,
    keyword: &'a str,
    arguments: &'a str,
}

impl<'a> Statement<'a> {
    fn new((text, line): (&'a str, usize)) -> Option<Self> {
        let text = text.trim();
        if text.is_empty() || text.starts_with("COMMENT") || text.starts_with('#') {
            return None;
        }
        let (keyword, arguments) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        Some(Self {
            line,
            keyword,
            arguments,
        })
    }

    fn string(&self) -> &'a str {
        self.arguments.trim().trim_matches('"').trim()
    }

    /// The arguments as measures in pixels. Each fits an `i16`, so sums of them cannot overflow.
    fn numbers(&self) -> Result<Vec<i32>> {
        let number = |word: &str| match word.parse::<i16>() {
            Ok(number) => Ok(number.into()),
            Err(_) => Err(self.error(format_args!("`{word:.40}` is not a whole number of pixels"))),
        };
        self.string().split_whitespace().map(number).collect()
    }

    fn first_number(&self) -> Result<i32> {
        let first = self.numbers()?.first().copied();
        first.ok_or_else(|| self.error(format_args!("{} needs a number", self.keyword)))
    }

    /// Gives `None` for -1, and for any other code that Unicode has no character for.
    fn character(&self) -> Result<Option<char>> {
        let word = self.string().split_whitespace().next().unwrap_or_default();
        match word.parse::<i64>() {
            Ok(code) => Ok(u32::try_from(code).ok().and_then(char::from_u32)),
            Err(_) => Err(self.error(format_args!("`{word:.40}` is not a decimal character code"))),
        }
    }

    /// Reads a row of hexadecimal digits, and ignores its padding. The highest bit of a grey pixel
    /// says whether the pixel is lit.
    fn read_pixels(&self, pixels: &mut [bool], bits_per_pixel: usize) -> Result<()> {
        let digits = self.keyword.chars().map(|digit| digit.to_digit(16));
        let needed = (pixels.len() * bits_per_pixel).div_ceil(4);
        let digits = digits
            .collect::<Option<Vec<u32>>>()
            .filter(|digits| digits.len() >= needed);
        let digits = digits.ok_or_else(|| {
            self.error(format_args!(
                "`{:.40}` is not a row of {needed} or more hexadecimal digits",
                self.keyword
            ))
        })?;
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let bit = x * bits_per_pixel;
            *pixel = digits[bit / 4] & 8 >> (bit % 4) != 0;
        }
        Ok(())
    }

    fn error(&self, problem: impl fmt::Display) -> Error {
        Error::new(
            format!("line {}: {problem}", self.line),
            "Correct the file there, or export the font again",
        )
    }
}
