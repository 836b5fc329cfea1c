//! The one pixel format that all decoders give.

use image::{ColorType, ImageDecoder};

use super::Frame;
use crate::{
    error::{Error, Result},
    limits,
};

/// Lightness and opacity, each from 0 to 255. The lightness is not multiplied by the opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pixel {
    pub luma: u8,
    pub alpha: u8,
}

impl Pixel {
    pub const TRANSPARENT: Self = Self { luma: 0, alpha: 0 };

    pub fn opaque(luma: u8) -> Self {
        Self { luma, alpha: 255 }
    }

    /// Takes grey, grey and alpha, RGB or RGBA.
    fn from_samples(samples: &[u8]) -> Self {
        // The weights are those of ITU-R BT.601.
        let luma = |red: u8, green: u8, blue: u8| {
            ((299 * red as u32 + 587 * green as u32 + 114 * blue as u32 + 500) / 1000) as u8
        };
        match *samples {
            [luma] => Self::opaque(luma),
            [luma, alpha] => Self { luma, alpha },
            [red, green, blue] => Self::opaque(luma(red, green, blue)),
            [red, green, blue, alpha] => Self {
                luma: luma(red, green, blue),
                alpha,
            },
            _ => Self::TRANSPARENT,
        }
    }

    /// The result of painting this pixel over another.
    pub fn over(self, below: Self) -> Self {
        match self.alpha {
            0 => below,
            255 => self,
            alpha => {
                let upper = u32::from(alpha) * 255;
                let lower = u32::from(below.alpha) * u32::from(255 - alpha);
                let luma = u32::from(self.luma) * upper + u32::from(below.luma) * lower;
                Self {
                    luma: (luma / (upper + lower)) as u8,
                    alpha: ((upper + lower) / 255) as u8,
                }
            }
        }
    }
}

impl Frame {
    /// Takes rows without padding, and a byte for each of the `channels` of a pixel.
    pub(super) fn from_samples(
        width: usize,
        height: usize,
        channels: usize,
        samples: &[u8],
    ) -> Self {
        let pixels = samples[..width * height * channels].chunks_exact(channels);
        Self {
            width,
            height,
            pixels: pixels.map(Pixel::from_samples).collect(),
        }
    }

    /// Runs a decoder of the `image` crate, unless the picture is too large.
    pub(super) fn from_decoder(format: &str, decoder: impl ImageDecoder) -> Result<Self> {
        let (width, height) = decoder.dimensions();
        let (width, height) = (width as usize, height as usize);
        limits::check_picture(width, height, 1)?;
        let color = decoder.color_type();
        let mut samples = vec![0; decoder.total_bytes() as usize];
        decoder
            .read_image(&mut samples)
            .map_err(|error| Error::damaged(format, error))?;
        if matches!(color, ColorType::L16 | ColorType::Rgb16) {
            let high_byte = |pair: &[u8]| (u16::from_ne_bytes([pair[0], pair[1]]) >> 8) as u8;
            samples = samples.chunks_exact(2).map(high_byte).collect();
        }
        Ok(Self::from_samples(
            width,
            height,
            color.channel_count().into(),
            &samples,
        ))
    }
}
