//! Drawing page-packed images, at any position.

use core::ops::Range;

use embedded_graphics_core::geometry::Point;

use super::{
    Bitmap, Canvas, Offscreen,
    canvas::{clip, row_mask},
    strip::{Strip, StripMemory, StripPart},
};
use crate::{
    frame::{SupportedSize, Surface, buffers::storage::Grid},
    panel::Matrix,
};

/// How a bitmap's pixels are combined with the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Blend {
    /// The bitmap replaces the picture.
    Copy,
    /// The bitmap's negative replaces the picture.
    CopyInverted,
    /// The bitmap's lit pixels turn the picture's pixels on.
    Set,
    /// The bitmap's lit pixels turn the picture's pixels off.
    Clear,
    /// The bitmap's lit pixels invert the picture's pixels.
    Xor,
}

impl Blend {
    #[inline]
    pub(super) fn apply(self, old: u32, new: u32) -> u32 {
        match self {
            Self::Copy => new,
            Self::CopyInverted => !new,
            Self::Set => old | new,
            Self::Clear => old & !new,
            Self::Xor => old ^ new,
        }
    }
}

/// The part of an image that is inside the buffer.
struct Visible {
    /// The picture's x coordinates that the part covers.
    xs: Range<usize>,
    /// The picture's y just below the part.
    end_y: usize,
    /// The first visible column of the image.
    first_column: usize,
    /// The pages of the image that are wholly or partly visible.
    pages: Range<usize>,
}

impl<S: Surface> Canvas<'_, S> {
    /// Draws a bitmap with its top left corner at `at`.
    pub fn blit(&mut self, bitmap: &Bitmap<'_>, at: Point, blend: Blend) {
        if let Some(visible) = self.visible(at, bitmap.width, bitmap.height) {
            let page = |page| bitmap.page(page);
            self.blit_bytes(page, bitmap.height, visible, at.y, blend);
        }
    }

    /// Draws an off-screen picture with its top left corner at `at`.
    ///
    /// It is faster when `at.x` is a multiple of 4, and fastest when it also copies to a y that is
    /// a multiple of 8.
    pub fn blit_offscreen<const W: usize, const H: usize>(
        &mut self,
        image: &Offscreen<W, H>,
        at: Point,
        blend: Blend,
    ) where
        Matrix<W, H>: SupportedSize,
    {
        let Some(visible) = self.visible(at, W, H) else {
            return;
        };
        let words = |page| image.pixels.row(page).unwrap_or_default();
        if at.x % 4 != 0 {
            let page = |page| bytemuck::must_cast_slice(words(page));
            return self.blit_bytes(page, H, visible, at.y, blend);
        }
        // Each byte already has its place in its word, so no strip is needed.
        for page in visible.pages {
            let words = words(page)
                .get(visible.first_column / 4..)
                .unwrap_or_default();
            let columns = visible.xs.clone();
            let top = at.y + page as i32 * 8;
            if self.transposed || blend != Blend::Copy || at.y % 8 != 0 {
                let mask = row_mask(page * 8, H);
                let part = StripPart {
                    columns,
                    top,
                    mask,
                    blend,
                };
                self.put_words(words, &part);
            } else if let Some(page) = self.surface.page_mut(top as usize / 8) {
                // The pages line up, so the bits need no shift either.
                let mask = row_mask(top as usize, visible.end_y);
                page.combine(columns, words, mask, |_, new| new);
            }
        }
    }

    #[inline]
    fn visible(&self, at: Point, width: usize, height: usize) -> Option<Visible> {
        let (across, down) = self.bounds();
        let xs = clip(at.x, width as u32, across);
        let ys = clip(at.y, height as u32, down);
        // These differences lie within the image, so they fit any `usize`.
        let from = |start: i32, position: usize| (position as i32 - start) as usize;
        (!xs.is_empty() && !ys.is_empty()).then(|| Visible {
            end_y: ys.end,
            first_column: from(at.x, xs.start),
            pages: from(at.y, ys.start) / 8..from(at.y, ys.end).div_ceil(8),
            xs,
        })
    }

    /// Draws an image whose top is at `y`, by copying each of its pages to a strip.
    #[inline]
    fn blit_bytes<'a>(
        &mut self,
        bytes: impl Fn(usize) -> &'a [u8],
        height: usize,
        visible: Visible,
        y: i32,
        blend: Blend,
    ) {
        let mut memory = StripMemory::default();
        let mut strip = Strip::new(visible.xs, &mut memory);
        for page in visible.pages {
            let bytes = bytes(page).get(visible.first_column..).unwrap_or_default();
            for (slot, &byte) in strip.clear().iter_mut().zip(bytes) {
                *slot = byte;
            }
            let mask = row_mask(page * 8, height);
            self.put_strip(&strip, y + page as i32 * 8, mask, blend);
        }
    }
}
