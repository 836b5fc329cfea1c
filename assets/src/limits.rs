//! The largest inputs that the macros accept. The manual lists the same figures.

use crate::error::{Error, Result};

pub const FILE_MEBIBYTES: u64 = 128;
/// The width or the height of a picture.
pub const PICTURE_SIDE: usize = 16_384;
/// The pixels of all frames together.
pub const PIXELS: u64 = 100_000_000;
pub const FRAMES: usize = 10_000;
/// The width, height or advance of a glyph, and the height of a line.
pub const GLYPH_SIDE: usize = 255;

/// Checks the size that a header states, before any memory is reserved for the pixels.
pub fn check_picture(width: usize, height: usize, frames: usize) -> Result<()> {
    if width == 0 || height == 0 || frames == 0 {
        return Err(Error::new(
            "the picture has no pixels",
            "Export a picture of at least 1x1 pixels",
        ));
    }
    if width.max(height) > PICTURE_SIDE {
        return Err(Error::new(
            format!(
                "the picture is {width}x{height} pixels, and the limit is {PICTURE_SIDE} a side"
            ),
            "Make the picture smaller",
        ));
    }
    if frames > FRAMES {
        return Err(Error::new(
            format!("there are more than {FRAMES} frames, which is the limit"),
            "Split the frames between several files",
        ));
    }
    let pixels = width as u64 * height as u64 * frames as u64;
    if pixels > PIXELS {
        return Err(Error::new(
            format!("there are {pixels} pixels in all, and the limit is {PIXELS}"),
            "Make the picture smaller, or use fewer frames",
        ));
    }
    Ok(())
}
