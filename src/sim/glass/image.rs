//! The glass as a PNG.

use std::io;
use std::path::Path;
use std::vec::Vec;

use super::Glass;
use super::look::{DARK_COLORS, lit_colors};

impl Glass {
    /// A PNG of the glass in a thin bezel, with each pixel `scale` image pixels wide.
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::InvalidInput`] if `scale` is 0 or the image would exceed 64 megapixels.
    pub fn to_png(&self, scale: u32) -> io::Result<Vec<u8>> {
        let (width, height) = self.image_size(scale)?;
        let shades: Vec<u8> = (0..height)
            .flat_map(|y| (0..width).map(move |x| self.shade(x, y, scale) as u8))
            .collect();

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(
            [&DARK_COLORS[..], &lit_colors(self.level())]
                .concat()
                .concat(),
        );
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&shades)?;
        writer.finish()?;
        Ok(file)
    }

    /// Writes [`to_png`](Self::to_png) to a file.
    ///
    /// # Errors
    ///
    /// Those of `to_png` and of the file system.
    pub fn save_png(&self, path: impl AsRef<Path>, scale: u32) -> io::Result<()> {
        std::fs::write(path, self.to_png(scale)?)
    }
}
