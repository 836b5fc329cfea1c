//! The colors of an animation.

use std::vec::Vec;

use super::Frame;
use crate::sim::glass::Glass;
use crate::sim::glass::look::{Color, Shade, UNLIT_COLORS, lit_colors};

/// The palette index that leaves a pixel as the frame before had it. The colors follow.
pub(super) const UNCHANGED: u8 = 0;
/// How many levels of brightness fit in a palette, at two colors each.
const MAX_LEVELS: usize = (256 - 1 - UNLIT_COLORS.len()) / 2;

/// The one palette that all frames share.
pub(super) struct Palette {
    /// Sorted, with one entry for each brightness.
    levels: Vec<[Color; 2]>,
    rounded: bool,
}

impl Palette {
    pub(super) fn new(frames: &[Frame]) -> Self {
        let with = |rounded| {
            let colors = |frame: &Frame| Self::colors_of(&frame.glass, rounded);
            let mut levels: Vec<_> = frames.iter().map(colors).collect();
            levels.sort_unstable();
            levels.dedup();
            Self { levels, rounded }
        };
        let exact = with(false);
        if exact.levels.len() <= MAX_LEVELS {
            exact
        } else {
            with(true)
        }
    }

    fn colors_of(glass: &Glass, rounded: bool) -> [Color; 2] {
        let (level, steps) = (glass.level(), (MAX_LEVELS - 1) as f32);
        lit_colors(if rounded {
            (level * steps).round() / steps
        } else {
            level
        })
    }

    pub(super) fn colors(&self) -> Vec<Color> {
        [
            &[Color::default()],
            &UNLIT_COLORS[..],
            self.levels.as_flattened(),
        ]
        .concat()
    }

    pub(super) fn depth(&self) -> png::BitDepth {
        if self.colors().len() <= 16 {
            png::BitDepth::Four
        } else {
            png::BitDepth::Eight
        }
    }

    /// The index of each shade in a picture of `glass`.
    pub(super) fn indices(&self, glass: &Glass) -> impl Fn(Shade) -> u8 + use<> {
        let colors = Self::colors_of(glass, self.rounded);
        let level = self.levels.partition_point(|&other| other < colors) as u8;
        move |shade| match shade {
            Shade::Glow | Shade::Lit => 1 + shade as u8 + 2 * level,
            _ => 1 + shade as u8,
        }
    }
}
