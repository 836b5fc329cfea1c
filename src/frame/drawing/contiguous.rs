//! Packing a stream of colours, line by line, into page bytes.

use embedded_graphics_core::{pixelcolor::BinaryColor, primitives::Rectangle};

use super::{
    Blend, Canvas,
    canvas::clip,
    strip::{Strip, StripMemory, StripPart},
};
use crate::frame::Surface;

/// A number of colours. It saturates, which limits the work that an endless stream causes.
#[cfg(target_pointer_width = "64")]
type Count = u64;
#[cfg(not(target_pointer_width = "64"))]
type Count = u32;

impl<S: Surface> Canvas<'_, S> {
    /// Fills an area from its colours: up to eight lines are packed, then each byte is written once.
    #[inline]
    pub(super) fn fill_from_colors(
        &mut self,
        area: &Rectangle,
        colors: &mut impl Iterator<Item = BinaryColor>,
    ) {
        let Rectangle { top_left, size } = *area;
        let (across, down) = self.bounds();
        let xs = clip(top_left.x, size.width, across);
        let ys = clip(top_left.y, size.height, down);
        if xs.is_empty() {
            return;
        }
        // The stream has colours for the clipped pixels too, and those must be skipped.
        let clipped = |first: usize, start: i32| (first as u32).wrapping_sub(start as u32) as Count;
        let between_lines = (size.width - xs.len() as u32) as Count;
        let mut skip = clipped(xs.start, top_left.x);
        if ys.start as i32 != top_left.y {
            let above = clipped(ys.start, top_left.y).saturating_mul(size.width as Count);
            skip = skip.saturating_add(above);
        }

        let mut memory = StripMemory::default();
        let mut strip = Strip::new(xs.clone(), &mut memory);
        let mut y = ys.start;
        while y < ys.end {
            let (mut bit, end_bit) = (1 << (y % 8), 1 << (ys.end - (y & !7)).min(8));
            let mask = (end_bit - bit) as u8;
            let bytes = strip.clear();
            while bit < end_bit {
                // With nothing to skip between them, all of a strip's lines are packed in one call.
                let next_bit = if between_lines == 0 {
                    end_bit
                } else {
                    bit << 1
                };
                let packed = if skip == 0 || skip_colors(colors, bytes, skip) {
                    pack_lines(colors, bytes, bit, next_bit)
                } else {
                    Err(RanOut { bit, index: 0 })
                };
                if let Err(ran_out) = packed {
                    return self.put_unfinished(&strip, y as i32 & !7, mask, ran_out);
                }
                bit = next_bit;
                skip = between_lines;
            }
            if self.transposed {
                self.put_strip(&strip, y as i32 & !7, mask, Blend::Copy);
            } else if let Some(page) = self.surface.page_mut(y / 8) {
                // The strip lies on one page, so its bits need no shift.
                page.combine(xs.clone(), strip.words, mask, |_, new| new);
            }
            y = (y | 7) + 1;
        }
    }

    /// Draws a strip whose colours ran out: its whole lines, then the start of the next.
    #[cold]
    #[inline(never)]
    fn put_unfinished(&mut self, strip: &Strip<'_>, top: i32, mask: u8, end: RanOut) {
        self.put_strip(strip, top, mask & (end.bit - 1) as u8, Blend::Copy);
        if end.index > 0 {
            let last_line = StripPart {
                columns: strip.columns.start..strip.columns.start + end.index,
                top,
                mask: end.bit as u8,
                blend: Blend::Copy,
            };
            self.put_words(strip.words, &last_line);
        }
    }
}

/// The first pixel that got no colour: its bit, and its byte in the strip.
struct RanOut {
    bit: u32,
    index: usize,
}

/// Packs a line of colours into `bit` of each byte, and another for each higher bit below `end_bit`.
///
/// This is the only place that calls `next`, which lets the compiler inline it here.
#[inline(never)]
fn pack_lines(
    colors: &mut impl Iterator<Item = BinaryColor>,
    bytes: &mut [u8],
    mut bit: u32,
    end_bit: u32,
) -> Result<(), RanOut> {
    loop {
        for (index, byte) in bytes.iter_mut().enumerate() {
            if colors.next().ok_or(RanOut { bit, index })?.is_on() {
                *byte |= bit as u8;
            }
        }
        bit <<= 1;
        if bit >= end_bit {
            return Ok(());
        }
    }
}

/// Drops `count` colours, and says whether there were that many. `bytes` are left as they are.
#[inline]
fn skip_colors(
    colors: &mut impl Iterator<Item = BinaryColor>,
    bytes: &mut [u8],
    count: Count,
) -> bool {
    // A 16-bit `usize` cannot hold the count, so there its upper half goes first, 65,536 at a time.
    for _ in 0..count.checked_shr(usize::BITS).unwrap_or(0) {
        if colors.nth(usize::MAX).is_none() {
            return false;
        }
    }
    let mut count = count as usize;
    // A stream that knows its length, or is endless, can often skip without making each colour.
    if count > 0 && colors.size_hint().0 >= count {
        return colors.nth(count - 1).is_some();
    }
    while count > 0 {
        let length = count.min(bytes.len());
        // With a bit mask of zero, this consumes the colours and changes nothing.
        if pack_lines(colors, bytes.get_mut(..length).unwrap_or_default(), 0, 0).is_err() {
            return false;
        }
        count -= length;
    }
    true
}
