//! Laying glyphs out as the bytes that the constructors of `PackedFont` take.

use std::collections::HashMap;

use super::{Font, Glyph, too_large};
use crate::{
    error::{Error, Result},
    grid::Grid,
    limits::GLYPH_SIDE,
};

/// The version of the format of `PackedFont::from_bytes`.
const VERSION: u8 = 1;
/// `PackedFont::from_packed` searches its runs one by one, so it suits only a few of them.
const MOST_CELL_RUNS: usize = 8;
/// Offsets into the pixels have 24 bits.
const MOST_PIXEL_BYTES: usize = 1 << 24;

#[derive(Debug)]
pub enum Packed {
    /// For `PackedFont::from_packed`: every glyph fills a cell of the same size.
    Cells {
        width: u16,
        height: u16,
        characters: String,
        pixels: Vec<u8>,
    },
    /// For `PackedFont::from_bytes`: each glyph has its own size and place.
    Ragged(Vec<u8>),
}

/// Characters whose codes follow each other.
struct Run {
    first: char,
    last: char,
    first_glyph: usize,
}

/// Chooses the smaller of the layouts that can hold the font.
pub fn pack(font: &Font) -> Result<Packed> {
    let height = u8::try_from(font.line.height)
        .ok()
        .filter(|&height| height > 0);
    let height = height.ok_or_else(|| {
        Error::new(
            format!(
                "a line is {} pixels high, and the limits are 1 and {GLYPH_SIDE}",
                font.line.height
            ),
            "Use another `size`, or correct the font's ascent and descent",
        )
    })?;
    let runs = runs(font);
    let ragged = ragged(font, height, &runs)?;
    if let Some(width) = cell_width(font).filter(|_| runs.len() <= MOST_CELL_RUNS) {
        let cells_len = font.glyphs.len() * usize::from(width) * usize::from(height.div_ceil(8));
        if cells_len <= ragged.len() {
            return Ok(cells(font, width, height, &runs));
        }
    }
    Ok(Packed::Ragged(ragged))
}

fn runs(font: &Font) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (index, &character) in font.glyphs.keys().enumerate() {
        match runs.last_mut() {
            Some(run) if u32::from(run.last) + 1 == u32::from(character) => run.last = character,
            _ => runs.push(Run {
                first: character,
                last: character,
                first_glyph: index,
            }),
        }
    }
    runs
}

/// The advance, if all glyphs share it and keep their ink within it and within the line.
fn cell_width(font: &Font) -> Option<u8> {
    let width = font.glyphs.values().next()?.advance;
    let fits = |glyph: &Glyph| {
        let top = top(font, glyph);
        glyph.advance == width
            && glyph.left.min(top) >= 0
            && glyph.left + glyph.ink.width as i32 <= width
            && top + glyph.ink.height as i32 <= font.line.height
    };
    u8::try_from(width)
        .ok()
        .filter(|&width| width > 0 && font.glyphs.values().all(fits))
}

/// The rows from the top of the line down to the ink.
fn top(font: &Font, glyph: &Glyph) -> i32 {
    if glyph.is_blank() {
        0
    } else {
        font.line.ascent - glyph.rise
    }
}

fn cells(font: &Font, width: u8, height: u8, runs: &[Run]) -> Packed {
    let mut pixels = Vec::new();
    for glyph in font.glyphs.values() {
        let mut cell = Grid::filled(width.into(), height.into(), false);
        for y in 0..glyph.ink.height {
            let row = cell.row_mut(top(font, glyph) as usize + y);
            row[glyph.left as usize..][..glyph.ink.width].copy_from_slice(glyph.ink.row(y));
        }
        pixels.extend(cell.pages());
    }
    Packed::Cells {
        width: width.into(),
        height: height.into(),
        characters: runs
            .iter()
            .flat_map(|run| ['\0', run.first, run.last])
            .collect(),
        pixels,
    }
}

/// Writes the format that the documentation of `PackedFont::from_bytes` describes.
fn ragged(font: &Font, height: u8, runs: &[Run]) -> Result<Vec<u8>> {
    let too_much = |what: &str| {
        Error::new(
            format!("the font has more than {what}, which is the limit"),
            "Choose fewer characters with `chars`",
        )
    };
    let count = u16::try_from(font.glyphs.len()).map_err(|_| too_much("65535 glyphs"))?;
    let highest = font.glyphs.values().map(|glyph| top(font, glyph)).min();
    // If this is too little, the record of the highest glyph gives the error.
    let headroom = (-highest.unwrap_or(0)).clamp(0, 255);

    let mut bytes = vec![VERSION, height, headroom as u8];
    bytes.extend(count.to_le_bytes());
    bytes.extend((runs.len() as u16).to_le_bytes());
    for run in runs {
        bytes.extend(&u32::from(run.first).to_le_bytes()[..3]);
        bytes.extend((run.first_glyph as u16).to_le_bytes());
    }

    let mut pixels = Vec::new();
    // Glyphs that look the same share their pixels.
    let mut starts = HashMap::new();
    for (&character, glyph) in &font.glyphs {
        let start = *starts.entry(glyph.ink.pages()).or_insert_with_key(|pages| {
            pixels.extend_from_slice(pages);
            pixels.len() - pages.len()
        });
        if pixels.len() >= MOST_PIXEL_BYTES {
            return Err(too_much("16 MiB of pixels"));
        }
        bytes.extend(&start.to_le_bytes()[..3]);
        bytes.extend(
            measures(glyph, top(font, glyph) + headroom).ok_or_else(|| too_large(character))?,
        );
    }
    bytes.extend(pixels);
    Ok(bytes)
}

fn measures(glyph: &Glyph, top: i32) -> Option<[u8; 5]> {
    Some([
        glyph.ink.width.try_into().ok()?,
        glyph.ink.height.try_into().ok()?,
        i8::try_from(glyph.left).ok()? as u8,
        top.try_into().ok()?,
        glyph.advance.try_into().ok()?,
    ])
}
