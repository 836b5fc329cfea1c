//! Encodes the simulated panel as a PNG.

use std::io;
use std::path::Path;
use std::vec::Vec;

use super::Glass;
use super::look::{BEZEL_WIDTH, Color, UNLIT_COLORS, lit_colors};

const BLACK_AND_WHITE: [Color; 2] = [[0x00; 3], [0xFF; 3]];

impl Glass {
    /// Returns a PNG that looks like a real panel in a thin bezel, with each pixel `scale` image
    /// pixels wide. For a snapshot test, use [`to_plain_png`](Self::to_plain_png).
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::InvalidInput`] if `scale` is 0 or the image would exceed 64 megapixels.
    pub fn to_png(&self, scale: u32) -> io::Result<Vec<u8>> {
        let palette = [&UNLIT_COLORS[..], &lit_colors(self.level())].concat();
        let size = self.image_size(BEZEL_WIDTH, scale)?;
        encode(size, &palette, |x, y| self.shade(x, y, scale) as u8)
    }

    /// Writes [`to_png`](Self::to_png) to a file.
    ///
    /// # Errors
    ///
    /// Those of `to_png` and of the file system.
    pub fn save_png(&self, path: impl AsRef<Path>, scale: u32) -> io::Result<()> {
        std::fs::write(path, self.to_png(scale)?)
    }

    /// Returns a PNG of the pixels alone, with each pixel `scale` image pixels wide. Lit pixels are
    /// white at any brightness, and the others are black. It has no bezel and no gaps.
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::InvalidInput`] if the image would be empty or exceed 64 megapixels.
    #[doc(alias = "snapshot")]
    pub fn to_plain_png(&self, scale: u32) -> io::Result<Vec<u8>> {
        let is_lit = |x, y| self.is_lit(x / scale, y / scale).into();
        encode(self.image_size(0, scale)?, &BLACK_AND_WHITE, is_lit)
    }

    /// Writes [`to_plain_png`](Self::to_plain_png) to a file.
    ///
    /// # Errors
    ///
    /// Those of `to_plain_png` and of the file system.
    pub fn save_plain_png(&self, path: impl AsRef<Path>, scale: u32) -> io::Result<()> {
        std::fs::write(path, self.to_plain_png(scale)?)
    }
}

fn encode(
    (width, height): (u32, u32),
    palette: &[Color],
    palette_index: impl Fn(u32, u32) -> u8,
) -> io::Result<Vec<u8>> {
    let positions = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let indices: Vec<u8> = positions.map(|(x, y)| palette_index(x, y)).collect();

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.concat());
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&indices)?;
    writer.finish()?;
    Ok(file)
}
