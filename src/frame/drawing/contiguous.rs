//! Packing a stream of colours, line by line, into page bytes.

use embedded_graphics_core::{pixelcolor::BinaryColor, primitives::Rectangle};

use super::{
    Blend, Canvas,
    canvas::{clip, row_mask},
    strip::{Strip, StripPart},
};
use crate::frame::Surface;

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
        // Clipped pixels still have colours.
        let cut = |first: usize, start: i32| (first as u32).wrapping_sub(start as u32) as usize;
        let between_lines = (size.width - xs.len() as u32) as usize;
        let mut skip = cut(xs.start, top_left.x);
        if ys.start as i32 != top_left.y {
            let above = cut(ys.start, top_left.y).saturating_mul(size.width as usize);
            skip = skip.saturating_add(above);
        }

        let mut strip = Strip::new(xs);
        let mut y = ys.start;
        while y < ys.end {
            let mask = row_mask(y, ys.end);
            let (mut bit, end_bit) = (1 << (y % 8), u32::from(mask) + (1 << (y % 8)));
            let bytes = strip.clear();
            while bit < end_bit {
                let next_bit = if between_lines == 0 {
                    end_bit
                } else {
                    bit << 1
                };
                let packed = match skip == 0 || discard(colors, bytes, skip) {
                    true => pack(colors, bytes, bit, next_bit),
                    false => Err(RanOut { bit, index: 0 }),
                };
                if let Err(ran_out) = packed {
                    return self.put_ragged(&strip, y as i32 & !7, mask, ran_out);
                }
                (bit, skip) = (next_bit, between_lines);
            }
            self.copy_strip(&strip, y / 8, mask);
            y = (y | 7) + 1;
        }
    }

    /// Draws a strip up to where its colours ran out.
    #[cold]
    #[inline(never)]
    fn put_ragged(&mut self, strip: &Strip, top: i32, mask: u8, end: RanOut) {
        self.put_strip(strip, top, mask & (end.bit - 1) as u8, Blend::Copy);
        if end.index > 0 {
            let columns = strip.columns.start..strip.columns.start + end.index;
            let (mask, blend) = (end.bit as u8, Blend::Copy);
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
    }
}

/// The first pixel that got no colour.
struct RanOut {
    bit: u32,
    index: usize,
}

/// Packs a line for `bit`, and for each higher bit below `end_bit`.
///
/// This is the only place that calls `next`, which lets the compiler inline it here.
#[inline(never)]
fn pack(
    colors: &mut impl Iterator<Item = BinaryColor>,
    strip: &mut [u8],
    mut bit: u32,
    end_bit: u32,
) -> Result<(), RanOut> {
    loop {
        for (index, byte) in strip.iter_mut().enumerate() {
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

/// Drops `count` colours, and says whether there were that many.
#[inline]
fn discard(
    colors: &mut impl Iterator<Item = BinaryColor>,
    strip: &mut [u8],
    mut count: usize,
) -> bool {
    // An endless stream can skip billions at once.
    if colors.size_hint().0 >= count {
        return colors.nth(count - 1).is_some();
    }
    while count > 0 {
        let length = count.min(strip.len());
        if pack(colors, strip.get_mut(..length).unwrap_or_default(), 0, 0).is_err() {
            return false;
        }
        count -= length;
    }
    true
}
