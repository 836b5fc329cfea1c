//! Drawing page-packed bitmaps, at any position.

use embedded_graphics_core::geometry::Point;

use super::{
    Bitmap, Canvas,
    canvas::{clip, row_mask},
    strip::Strip,
};
use crate::frame::Surface;

/// What a bitmap's pixels do to those under them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Blend {
    /// Replace them.
    Copy,
    /// Replace them with the bitmap's negative.
    CopyInverted,
    /// Lit pixels light them.
    Set,
    /// Lit pixels darken them.
    Clear,
    /// Lit pixels invert them.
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

impl<S: Surface> Canvas<'_, S> {
    /// Draws a bitmap with its top left corner at `at`.
    pub fn blit(&mut self, bitmap: &Bitmap<'_>, at: Point, blend: Blend) {
        let mut strip = Strip::new(clip(at.x, bitmap.width as u32, self.bounds().0));
        if strip.columns.is_empty() {
            return;
        }
        let mut start = (strip.columns.start as i32).abs_diff(at.x) as usize;
        for row in (0..bitmap.height).step_by(8) {
            let bytes = bitmap.bytes.get(start..).unwrap_or_default();
            for (slot, &byte) in strip.clear().iter_mut().zip(bytes) {
                *slot = byte;
            }
            let top = at.y.saturating_add(row as i32);
            self.put_strip(&strip, top, row_mask(row, bitmap.height), blend);
            start += bitmap.width;
        }
    }
}
