//! Drawing a strip: up to eight rows of pixels, at any y and in any rotation.

use core::ops::Range;

use super::{
    Blend, Canvas,
    canvas::{clip, row_mask},
};
use crate::frame::Surface;

/// Memory for a [`Strip`]. Only one array is ever filled with zeros, so a narrow strip starts quickly.
#[derive(Default)]
pub(in crate::frame) struct StripMemory {
    narrow: Option<[u32; 9]>,
    /// No panel is wider than 255 pixels.
    wide: Option<[u32; 64]>,
}

/// A byte for each of one or more columns.
///
/// Each byte has the same place in its word as in a page, so that four can be drawn at once.
pub(in crate::frame) struct Strip<'a> {
    pub columns: Range<usize>,
    pub words: &'a mut [u32],
    /// Whether the words are known to be zero.
    blank: bool,
}

impl<'a> Strip<'a> {
    #[inline]
    pub fn new(columns: Range<usize>, memory: &'a mut StripMemory) -> Self {
        let length = (columns.end - 1) / 4 + 1 - columns.start / 4;
        let words = match length {
            ..=9 => memory.narrow.insert([0; 9]).get_mut(..length),
            _ => memory.wide.insert([0; 64]).get_mut(..length),
        };
        let words = words.unwrap_or_default();
        Self {
            columns,
            words,
            blank: true,
        }
    }

    /// Turns every pixel of the strip off, and returns its bytes.
    #[inline]
    pub fn clear(&mut self) -> &mut [u8] {
        if !core::mem::take(&mut self.blank) {
            self.words.fill(0);
        }
        let Range { start, end } = self.columns;
        let bytes = bytemuck::must_cast_slice_mut(self.words);
        bytes
            .get_mut(start % 4..start % 4 + end - start)
            .unwrap_or_default()
    }
}

/// The part of a strip to draw, where to draw it, and how.
pub(super) struct StripPart {
    /// The picture's x coordinates, which must all be in memory.
    pub columns: Range<usize>,
    /// The y of bit 0.
    pub top: i32,
    /// The rows to draw, which must be consecutive.
    pub mask: u8,
    pub blend: Blend,
}

impl<S: Surface> Canvas<'_, S> {
    /// Draws the `mask` rows of a strip, with bit 0 at y = `top`. Its columns must all be in memory.
    #[inline]
    pub(in crate::frame) fn put_strip(
        &mut self,
        strip: &Strip<'_>,
        top: i32,
        mask: u8,
        blend: Blend,
    ) {
        let part = StripPart {
            columns: strip.columns.clone(),
            top,
            mask,
            blend,
        };
        self.put_words(strip.words, &part);
    }

    /// Draws words that are laid out as a strip's, the first of which holds the part's first column.
    #[inline]
    pub(super) fn put_words(&mut self, words: &[u32], part: &StripPart) {
        if self.transposed {
            put_rotated(self.surface, words, part);
        } else {
            put_upright(self.surface, words, part);
        }
    }
}

/// Draws a strip whose columns are columns of display RAM.
#[inline(never)]
fn put_upright<S: Surface>(surface: &mut S, words: &[u32], part: &StripPart) {
    let mut page = part.top >> 3;
    let mut rows = u32::from(part.mask) << (part.top as u32 % 8);
    // This counts to the right, because small cores can rotate only in that direction.
    let mut rotation = 32 - part.top as u32 % 8;
    // A strip that does not start on a page reaches into the next one.
    while rows != 0 {
        let mut mask = rows as u8;
        // A negative page, or one too far down for a 16-bit `usize`, becomes one that does not exist.
        let index = usize::try_from(page as u32).unwrap_or(usize::MAX);
        if index == surface.height() / 8 {
            mask &= row_mask(0, surface.height() % 8);
        }
        if let Some(page) = surface.page_mut(index) {
            // Rotating a word moves each byte's bits, and the mask drops the bits that cross into another byte.
            let columns = part.columns.clone();
            let moved = |new: u32| new.rotate_right(rotation);
            match part.blend {
                Blend::Copy => page.combine(columns, words, mask, |_, new| moved(new)),
                blend => page.combine(columns, words, mask, |old, new| {
                    blend.apply(old, moved(new))
                }),
            }
        }
        page += 1;
        rotation += 8;
        rows >>= 8;
    }
}

/// Draws a strip whose columns are rows of display RAM, by transposing each block of eight bytes.
#[inline(never)]
fn put_rotated<S: Surface>(surface: &mut S, words: &[u32], part: &StripPart) {
    let first = part.top.saturating_add_unsigned(part.mask.trailing_zeros());
    let columns = clip(first, part.mask.count_ones(), 0..surface.width());
    if columns.is_empty() {
        return;
    }
    // The eight transposed bytes go to the columns from `top` on, which may reach into three words.
    let shift = part.top as u32 % 4 * 8;
    let skipped = (columns.start as i32 / 4 - (part.top >> 2)) as usize;
    let mut block = StripPart { columns, ..*part };
    let mut words = words.iter().copied().map(u32::from_le);
    let mut row = part.columns.start;
    while row < part.columns.end {
        // A strip that starts in the lower half of a page has no word for the upper half.
        let upper = if row % 8 < 4 { words.next() } else { None };
        let (left, right) = transpose(upper.unwrap_or(0), words.next().unwrap_or(0));
        let (left, right) = (left.rotate_left(shift), right.rotate_left(shift));
        let middle = left ^ (left ^ right) & u32::MAX << shift;
        let transposed = [left.to_le(), middle.to_le(), right.to_le()];
        block.top = row as i32 & !7;
        block.mask = row_mask(row, part.columns.end);
        put_upright(
            surface,
            transposed.get(skipped..).unwrap_or_default(),
            &block,
        );
        row = (row | 7) + 1;
    }
}

/// Transposes 8×8 bits, held four bytes to a word. It swaps the off-diagonal corners of
/// each 2×2 square, then of each 4×4, then of the whole.
fn transpose(first: u32, second: u32) -> (u32, u32) {
    let swap = |bits: u32, distance: u32, corners: u32| {
        let differ = (bits ^ bits >> distance) & corners;
        bits ^ differ ^ differ << distance
    };
    let quarters = |bits| swap(swap(bits, 7, 0x00AA_00AA), 14, 0x0000_CCCC);
    let (first, second) = (quarters(first), quarters(second));
    let differ = (first >> 4 ^ second) & 0x0F0F_0F0F;
    (first ^ differ << 4, second ^ differ)
}
