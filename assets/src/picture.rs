//! From the bytes of an image file to lit and dark pixels.

mod animation;
mod bmp;
mod convert;
mod gif;
mod pixel;
mod png;
mod pnm;
mod scale;
mod xbm;

use self::pixel::Pixel;
use crate::{
    error::{Error, Result},
    file,
    grid::Grid,
};

/// One whole frame, as a viewer shows it.
type Frame = Grid<Pixel>;

/// Which frames of a file are needed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Frames {
    First,
    All,
}

/// A width and a height in pixels. Neither is zero.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

/// How grey becomes lit or dark.
#[derive(Clone, Copy, Debug)]
pub enum Shading {
    /// The lowest level that is lit. It is not zero.
    Threshold(u8),
    Dither,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub invert: bool,
    pub shading: Shading,
    pub fit: Option<Size>,
    pub cell: Option<Size>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            invert: false,
            shading: Shading::Threshold(128),
            fit: None,
            cell: None,
        }
    }
}

/// Gives at least one frame. All frames have the same size.
pub fn load(bytes: &[u8], frames: Frames, options: &Options) -> Result<Vec<Grid<bool>>> {
    convert::convert(decode(bytes, frames)?, options)
}

fn decode(bytes: &[u8], frames: Frames) -> Result<Vec<Frame>> {
    let frame = match bytes {
        [0x89, b'P', b'N', b'G', ..] => return png::decode(bytes, frames),
        [b'G', b'I', b'F', b'8', ..] => return gif::decode(bytes, frames),
        [b'B', b'M', ..] => bmp::decode(bytes)?,
        [b'P', b'4'..=b'6', ..] => pnm::decode_binary(bytes)?,
        [0xEF, 0xBB, 0xBF, b'P', b'4'..=b'6', ..] => {
            pnm::decode_binary(&bytes[file::BYTE_ORDER_MARK.len()..])?
        }
        _ => decode_text(bytes)?,
    };
    Ok(vec![frame])
}

fn decode_text(bytes: &[u8]) -> Result<Frame> {
    const CURE: &str = "Save the picture as PNG, BMP, GIF, PBM or XBM";
    if let Some(name) = file::unsupported_format(bytes) {
        let cause = format!("the file is {name}, which is not a supported image format");
        return Err(Error::new(cause, CURE));
    }
    let text = file::text(bytes);
    pnm::decode_plain(&text)
        .or_else(|| xbm::decode(&text))
        .unwrap_or_else(|| {
            let cure =
                format!("{CURE}. For a C array use `pmoled::bitmap!`, and for a font `font!`");
            Err(Error::new("the file is in an unknown image format", cure))
        })
}

#[cfg(test)]
mod tests;
