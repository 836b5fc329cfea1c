//! Turning characters into cells, and cells into pixels.

use core::ops::RangeInclusive;

use super::cells::Cell;
use crate::frame::text::typeface::{Metrics, Part, Typeface};

/// Not a character, so that every font gives its replacement glyph for it.
const NO_CHARACTER: char = '\u{FFFF}';
const PRINTABLE: RangeInclusive<u8> = b' '..=b'~';

/// A console's font.
///
/// A cell holds its glyph's index plus one, or zero for none. An inverse cell holds the complement
/// of that, which is past the last glyph, so that no bit is taken from a very large font.
#[derive(Debug)]
pub struct Lettering {
    font: &'static dyn Typeface,
    glyphs: u16,
    /// A bit for each ASCII character that has been found to be [as usual](Self::usual). Asking a
    /// `MonoFont` again would take thousands of instructions.
    found_usual: [u8; 16],
}

impl Lettering {
    pub fn new(font: &'static dyn Typeface) -> Self {
        let mut lettering = Self {
            font,
            glyphs: font.metrics().glyphs.min(usize::from(u16::MAX - 1)) as u16,
            found_usual: [0; 16],
        };
        // Now, so that no print is slow for having many new characters. A smaller font is quick
        // to search, and its mapping may not expect characters that it lacks.
        if usize::from(lettering.glyphs) >= PRINTABLE.len() {
            PRINTABLE.for_each(|code| _ = lettering.look_up(code.into()));
        }
        lettering
    }

    pub fn metrics(&self) -> Metrics {
        self.font.metrics()
    }

    /// The cell for a character, unless it is a control with no glyph of its own.
    #[inline]
    pub fn cell(&mut self, character: char) -> Option<Cell> {
        let code = u32::from(character);
        match character.is_ascii() && self.found_usual[code as usize / 8] >> (code % 8) & 1 != 0 {
            true => Self::usual(character),
            false => self.look_up(character),
        }
    }

    /// What most fonts have for ASCII: glyphs in order from a blank space on, and no controls.
    #[inline]
    fn usual(character: char) -> Option<Cell> {
        match character {
            '!'..='~' => Some(Cell(character as u16 - u16::from(b' ') + 1)),
            ' ' => Some(Cell::DARK),
            _ => None,
        }
    }

    #[inline(never)]
    fn look_up(&mut self, character: char) -> Option<Cell> {
        let found = self.ask_font(character);
        let cell = if character.is_control() {
            self.is_own_glyph(found).then_some(found)
        } else if character == ' ' && self.look_alike(found, Cell::DARK) {
            // So that a space over nothing is no change.
            Some(Cell::DARK)
        } else {
            Some(found)
        };
        if character.is_ascii() && cell == Self::usual(character) {
            self.found_usual[character as usize / 8] |= 1 << (character as usize % 8);
        }
        cell
    }

    fn ask_font(&self, character: char) -> Cell {
        match self.font.index(character) {
            glyph if glyph < self.glyphs.into() => Cell(glyph as u16 + 1),
            _ => Cell::DARK,
        }
    }

    /// Whether a control character's glyph is more than a stand-in for one.
    fn is_own_glyph(&self, found: Cell) -> bool {
        // By its pixels, since the fonts of `embedded-graphics` give DEL a copy of the replacement.
        found != Cell::DARK
            && found != self.ask_font(' ')
            && !self.look_alike(found, self.ask_font(NO_CHARACTER))
    }

    fn look_alike(&self, one: Cell, other: Cell) -> bool {
        let size = self.metrics().size;
        let alike = |part: Part| {
            let block = |cell| {
                let mut block = [0; 8];
                self.paint(cell, false, &part, &mut block);
                u64::from_ne_bytes(block)
            };
            block(one) == block(other)
        };
        one == other
            || Part::pages(size.height).all(|band| {
                let mut lefts = (0..size.width as usize).step_by(8);
                lefts.all(|left| alike(Part { left, ..band }))
            })
    }

    /// A plain cell in inverse. In a font of over 32,767 glyphs, the later ones stay plain.
    #[inline]
    pub fn inverse(&self, cell: Cell) -> Cell {
        match !cell.0 > self.glyphs {
            true => Cell(!cell.0),
            false => cell,
        }
    }

    /// Lights a part of a cell in `out`, where its bits are dark. `underline` adds its last row.
    #[inline]
    pub fn paint(&self, cell: Cell, underline: bool, part: &Part, out: &mut [u8]) {
        let inverse = cell.0 > self.glyphs;
        let plain = if inverse { !cell.0 } else { cell.0 };
        if let Some(glyph) = plain.checked_sub(1) {
            self.font.paint(glyph.into(), part, out);
        }
        if inverse || underline {
            let added = u8::from(underline) << (part.bit + part.rows - 1);
            let flipped = if inverse { part.mask() } else { 0 };
            for slot in out {
                *slot = (*slot | added) ^ flipped;
            }
        }
    }
}
