//! Composing whole frames from the patches that a GIF or an APNG stores.

use super::{Frame, Pixel};

/// What happens to the area of a patch before the next patch is drawn.
#[derive(Clone, Copy)]
pub enum Disposal {
    Keep,
    /// The area becomes transparent. Browsers ignore a GIF's background colour too.
    Clear,
    Restore,
}

#[derive(Clone, Copy)]
pub enum Blend {
    Replace,
    Over,
}

pub struct Patch {
    pub pixels: Frame,
    pub left: usize,
    pub top: usize,
    pub blend: Blend,
    pub disposal: Disposal,
}

pub struct Canvas(Frame);

impl Canvas {
    pub fn new(width: usize, height: usize) -> Self {
        Self(Frame::filled(width, height, Pixel::TRANSPARENT))
    }

    /// Gives the frame that the patch completes, and prepares the canvas for the next patch.
    pub fn compose(&mut self, patch: &Patch) -> Frame {
        let mut frame = self.0.clone();
        paint(&mut frame, patch, |below, above| match patch.blend {
            Blend::Replace => below.copy_from_slice(above),
            Blend::Over => {
                for (below, above) in below.iter_mut().zip(above) {
                    *below = above.over(*below);
                }
            }
        });
        match patch.disposal {
            Disposal::Keep => self.0 = frame.clone(),
            Disposal::Clear => paint(&mut self.0, patch, |row, _| row.fill(Pixel::TRANSPARENT)),
            Disposal::Restore => {}
        }
        frame
    }
}

/// Calls `row` with each row of the frame that the patch covers, and that row of the patch.
fn paint(frame: &mut Frame, patch: &Patch, mut row: impl FnMut(&mut [Pixel], &[Pixel])) {
    let left = patch.left.min(frame.width);
    let width = patch.pixels.width.min(frame.width - left);
    let height = patch
        .pixels
        .height
        .min(frame.height.saturating_sub(patch.top));
    for y in 0..height {
        let covered = &mut frame.row_mut(patch.top + y)[left..left + width];
        row(covered, &patch.pixels.row(y)[..width]);
    }
}
