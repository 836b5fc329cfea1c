//! Turning characters into cells, and cells into pixels.

use core::ops::Range;

use super::cells::Cell;
use crate::frame::text::typeface::{ConsoleFont, Part};

/// Unicode never assigns this code point, so every font gives its replacement glyph for it.
const NO_CHARACTER: char = '\u{FFFF}';
const PRINTABLE: Range<u8> = b' '..0x7F;

/// A console's font.
///
/// A cell holds its glyph's index plus one, or zero for none. An inverse cell holds the complement
/// of that number, which is past the last glyph. A flag bit would halve the number of glyphs.
#[derive(Debug)]
pub struct Lettering {
    pub font: ConsoleFont,
    /// A bit for each ASCII character that has been found to be [as usual](Self::usual). Asking a
    /// `MonoFont` again would take thousands of instructions.
    found_usual: [u8; 16],
}

impl Lettering {
    #[inline]
    pub fn new(font: ConsoleFont) -> Self {
        let mut lettering = Self {
            font,
            found_usual: [0; 16],
        };
        // Looking ASCII up now keeps the first prints fast, but costs a 16-bit chip too much RAM.
        // A smaller font is quick to search, and its mapping may not expect characters that it lacks.
        if usize::BITS > 16 && usize::from(font.glyphs) >= PRINTABLE.len() {
            for code in PRINTABLE {
                lettering.look_up(code.into());
            }
        }
        lettering
    }

    /// Returns the cell for a character, or `None` for a control with no glyph of its own.
    #[inline]
    pub fn cell(&mut self, character: char) -> Option<Cell> {
        let code = character as usize;
        if character.is_ascii() && self.found_usual[code / 8] >> (code % 8) & 1 != 0 {
            Self::usual(code as u8)
        } else {
            self.look_up(character)
        }
    }

    /// Most fonts have the ASCII glyphs in order, starting with a blank space, and no controls.
    #[inline]
    fn usual(code: u8) -> Option<Cell> {
        match code {
            b'!'..=b'~' => Some(Cell((code - b' ' + 1).into())),
            b' ' => Some(Cell::BLANK),
            _ => None,
        }
    }

    #[inline(never)]
    fn look_up(&mut self, character: char) -> Option<Cell> {
        let found = self.ask_font(character);
        let cell = if character.is_control() {
            self.is_own_glyph(found).then_some(found)
        } else if character == ' ' && self.look_alike(found, Cell::BLANK) {
            // Then a space that is printed over an empty cell changes nothing.
            Some(Cell::BLANK)
        } else {
            Some(found)
        };
        if character.is_ascii() && cell == Self::usual(character as u8) {
            self.found_usual[character as usize / 8] |= 1 << (character as usize % 8);
        }
        cell
    }

    fn ask_font(&self, character: char) -> Cell {
        match self.font.typeface.index(character) {
            glyph if glyph < self.font.glyphs.into() => Cell(glyph as u16 + 1),
            _ => Cell::BLANK,
        }
    }

    /// Whether a control character has a glyph other than the space or the replacement.
    fn is_own_glyph(&self, found: Cell) -> bool {
        // Pixels are compared, because `embedded-graphics` gives DEL a copy of the replacement.
        found != Cell::BLANK
            && found != self.ask_font(' ')
            && !self.look_alike(found, self.ask_font(NO_CHARACTER))
    }

    /// Compares the pixels of two cells. This is slow, but its result is remembered for ASCII.
    #[inline(never)]
    fn look_alike(&self, one: Cell, other: Cell) -> bool {
        let (width, height) = (usize::from(self.font.width), usize::from(self.font.height));
        let mut part = Part {
            left: 0,
            top: 0,
            rows: 0,
            bit: 0,
        };
        while one != other && part.top < height {
            part.rows = (height - part.top).min(8);
            let (mut first, mut second) = ([0], [0]);
            self.paint_plain(one, &part, &mut first);
            self.paint_plain(other, &part, &mut second);
            if first != second {
                return false;
            }
            part.left += 1;
            if part.left == width {
                part.left = 0;
                part.top += 8;
            }
        }
        true
    }

    #[inline]
    fn paint_plain(&self, cell: Cell, part: &Part, out: &mut [u8]) {
        if let Some(glyph) = cell.0.checked_sub(1) {
            self.font.typeface.paint(glyph.into(), part, out);
        }
    }

    /// Inverts a plain cell. In a font of over 32,767 glyphs, the later glyphs stay plain.
    #[inline]
    pub fn inverse(&self, cell: Cell) -> Cell {
        let inverse = !cell.0;
        Cell(if inverse > self.font.glyphs {
            inverse
        } else {
            cell.0
        })
    }

    /// Lights a part of a cell in `out`, where its bits must be zero. `underline` adds its last row.
    #[inline]
    pub fn paint(&self, cell: Cell, underline: bool, part: &Part, out: &mut [u8]) {
        let inverse = cell.0 > self.font.glyphs;
        let plain = if inverse { !cell.0 } else { cell.0 };
        self.paint_plain(Cell(plain), part, out);
        if inverse || underline {
            let added = u8::from(underline) << (part.bit + part.rows - 1);
            let flipped = if inverse { part.mask() } else { 0 };
            for slot in out {
                *slot = (*slot | added) ^ flipped;
            }
        }
    }
}
