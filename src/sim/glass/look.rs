//! How the panel looks in an image.

use std::io;

use super::Glass;

/// In pixels of the panel.
pub(super) const BEZEL_WIDTH: u32 = 3;
const MAX_IMAGE_PIXELS: u64 = 1 << 26;
/// Below this scale a gap between pixels would swallow them.
const SMALLEST_SCALE_WITH_GAP: u32 = 3;

pub(super) type Color = [u8; 3];

const BEZEL: Color = [0x1C, 0x1F, 0x26];
const BACKGROUND: Color = [0x03, 0x04, 0x07];
const UNLIT: Color = [0x0A, 0x0D, 0x13];
const LIT: Color = [0xC8, 0xF0, 0xFF];
/// How much of a lit pixel's light spills into the gap beside it.
const GLOW: f32 = 0.45;

/// The colors that no brightness changes, in the order of [`Shade`].
pub(super) const UNLIT_COLORS: [Color; 3] = [BEZEL, BACKGROUND, UNLIT];

/// An index into [`UNLIT_COLORS`] followed by [`lit_colors`].
#[derive(Clone, Copy)]
pub(super) enum Shade {
    Bezel,
    Background,
    Unlit,
    Glow,
    Lit,
}

/// The colors of [`Shade::Glow`] and [`Shade::Lit`] at a [`Glass::level`].
pub(super) fn lit_colors(level: f32) -> [Color; 2] {
    [mix(BACKGROUND, LIT, level * GLOW), mix(UNLIT, LIT, level)]
}

impl Glass {
    /// The width and height of an image with a border of this many panel pixels.
    pub(super) fn image_size(&self, border: u32, scale: u32) -> io::Result<(u32, u32)> {
        let side = |pixels: u32| (pixels + 2 * border).saturating_mul(scale);
        let (width, height) = (side(self.width()), side(self.height()));
        if !(1..=MAX_IMAGE_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
            let reason = "the scale must be at least 1, and give from 1 pixel to 64 megapixels";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, reason));
        }
        Ok((width, height))
    }

    /// The brightness as an image holds it: brightness is linear light, and sRGB is not.
    pub(super) fn level(&self) -> f32 {
        self.brightness.powf(1.0 / 2.2)
    }

    pub(super) fn shade(&self, image_x: u32, image_y: u32, scale: u32) -> Shade {
        let inset = |at: u32, size: u32| at.min(size + 2 * BEZEL_WIDTH - 1 - at);
        let (x, y) = (image_x / scale, image_y / scale);
        let in_gap = scale >= SMALLEST_SCALE_WITH_GAP
            && (image_x % scale == scale - 1 || image_y % scale == scale - 1);
        match inset(x, self.width()).min(inset(y, self.height())) {
            0 => Shade::Bezel,
            1..BEZEL_WIDTH => Shade::Background,
            _ => match (self.is_lit(x - BEZEL_WIDTH, y - BEZEL_WIDTH), in_gap) {
                (true, false) => Shade::Lit,
                (true, true) => Shade::Glow,
                (false, false) => Shade::Unlit,
                (false, true) => Shade::Background,
            },
        }
    }
}

fn mix(from: Color, to: Color, share: f32) -> Color {
    core::array::from_fn(|i| (f32::from(from[i]) * (1.0 - share) + f32::from(to[i]) * share) as u8)
}
