//! Eight rows of pixels on their way onto a canvas, and how they get there.

use core::ops::Range;

use heapless::Vec;

use super::{
    Blend, Canvas,
    canvas::{clip, row_mask},
};
use crate::frame::Surface;

/// A byte for each of one or more columns, laid out in words as a page is, so that four go at once.
pub(in crate::frame) struct Strip<const WORDS: usize = 64> {
    pub columns: Range<usize>,
    words: Vec<u32, WORDS>,
}

impl<const WORDS: usize> Strip<WORDS> {
    /// Call [`Self::clear`] before use. Filling it here would have it copied.
    #[inline]
    pub fn new(columns: Range<usize>) -> Self {
        Self {
            columns,
            words: Vec::new(),
        }
    }

    /// Darkens the strip, and returns its bytes.
    #[inline]
    pub fn clear(&mut self) -> &mut [u8] {
        let Range { start, end } = self.columns;
        self.words.clear();
        // Cannot overflow: no glass is wider than 255.
        let _ = self.words.resize((end - 1) / 4 + 1 - start / 4, 0);
        let bytes = bytemuck::must_cast_slice_mut(&mut self.words);
        bytes
            .get_mut(start % 4..start % 4 + end - start)
            .unwrap_or_default()
    }

    /// The words that hold the columns from `first` on.
    #[inline]
    fn words_from(&self, first: usize) -> &[u32] {
        self.words
            .get(first / 4 - self.columns.start / 4..)
            .unwrap_or_default()
    }
}

/// Which bits of which of a strip's columns to draw, and how.
pub(in crate::frame) struct StripPart {
    pub columns: Range<usize>,
    /// The y of bit 0.
    pub top: i32,
    /// One run of bits.
    pub mask: u8,
    pub blend: Blend,
}

impl<S: Surface> Canvas<'_, S> {
    /// Draws a strip, whose columns must all be in memory.
    #[inline]
    pub(in crate::frame) fn put_strip(&mut self, strip: &Strip, top: i32, mask: u8, blend: Blend) {
        let columns = strip.columns.clone();
        self.put_part(
            strip,
            &StripPart {
                columns,
                top,
                mask,
                blend,
            },
        );
    }

    /// [`Self::put_strip`] for the commonest case: copying rows of one page that are in memory.
    #[inline]
    pub(in crate::frame) fn copy_strip(&mut self, strip: &Strip, page: usize, mask: u8) {
        if self.transposed {
            self.put_strip(strip, page as i32 * 8, mask, Blend::Copy);
        } else if let Some(page) = self.surface.page_mut(page) {
            page.combine(strip.columns.clone(), &strip.words, mask, |_, new| new);
        }
    }

    #[inline]
    pub(in crate::frame) fn put_part(&mut self, strip: &Strip, part: &StripPart) {
        let words = strip.words_from(part.columns.start);
        match self.transposed {
            true => put_turned(self.surface, words, part),
            false => put_upright(self.surface, words, part),
        }
    }
}

#[inline(never)]
fn put_upright<S: Surface>(surface: &mut S, words: &[u32], part: &StripPart) {
    // A negative page becomes one that does not exist.
    let mut page = (part.top >> 3) as u32;
    let mut rotation = part.top as u32 % 8;
    let mut rows = u32::from(part.mask) << rotation;
    // A strip that does not start on a page reaches into the next one.
    while rows != 0 {
        let mut mask = rows as u8;
        if page as usize == surface.height() / 8 {
            mask &= row_mask(0, surface.height() % 8);
        }
        if let Some(page) = surface.page_mut(page as usize) {
            // Rotating a word moves each byte's bits, and the mask drops those that change byte.
            let (columns, moved) = (part.columns.clone(), |new: u32| new.rotate_left(rotation));
            match part.blend {
                Blend::Copy => page.combine(columns, words, mask, |_, new| moved(new)),
                blend => page.combine(columns, words, mask, |old, new| {
                    blend.apply(old, moved(new))
                }),
            }
        }
        (page, rotation, rows) = (page.wrapping_add(1), rotation + 24, rows >> 8);
    }
}

/// Turns each block of eight bytes on its side: the strip's columns are rows of RAM.
#[inline(never)]
fn put_turned<S: Surface>(surface: &mut S, words: &[u32], part: &StripPart) {
    let first = part.top.saturating_add_unsigned(part.mask.trailing_zeros());
    let columns = clip(first, part.mask.count_ones(), 0..surface.width());
    if columns.is_empty() {
        return;
    }
    let skipped = (columns.start as i32).abs_diff(part.top) as usize;
    let mut turned = Strip::<3>::new(columns.clone());
    let mut words = words.iter().copied().map(u32::from_le);
    let mut row = part.columns.start;
    while row < part.columns.end {
        let upper = if row % 8 < 4 { words.next() } else { None };
        let block = u64::from(upper.unwrap_or(0)) | u64::from(words.next().unwrap_or(0)) << 32;
        let bytes = transpose(block).to_le_bytes();
        for (slot, &byte) in turned
            .clear()
            .iter_mut()
            .zip(bytes.get(skipped..).unwrap_or_default())
        {
            *slot = byte;
        }
        let block = StripPart {
            columns: columns.clone(),
            top: row as i32 & !7,
            mask: row_mask(row, part.columns.end),
            blend: part.blend,
        };
        put_upright(surface, &turned.words, &block);
        row = (row | 7) + 1;
    }
}

/// Mirrors 8×8 bits in their diagonal, by swapping the other two corners of each 2×2 square, then
/// of each 4×4, then of the whole.
fn transpose(mut bits: u64) -> u64 {
    let mut swap = |distance: u32, corners: u64| {
        let differ = (bits ^ bits >> distance) & corners;
        bits ^= differ | differ << distance;
    };
    swap(7, 0x00AA_00AA_00AA_00AA);
    swap(14, 0x0000_CCCC_0000_CCCC);
    swap(28, 0x0000_0000_F0F0_F0F0);
    bits
}
