//! The picture on the simulated panel, and its text forms.

mod animation;
mod image;
mod look;
mod view;

use core::fmt;
use std::string::String;
use std::vec::Vec;

pub use animation::Animation;

/// The panel at one moment, upright, with the origin at its top left.
///
/// Two pictures are equal if they have the same size and the same pixels lit, whatever their
/// brightness.
#[derive(Clone)]
#[doc(alias = "screen", alias = "screenshot")]
pub struct Glass {
    width: usize,
    height: usize,
    /// Bands of eight rows, a byte for each column, bit 0 on top. Bits below the panel are clear.
    pixels: Vec<u8>,
    brightness: f32,
}

impl Glass {
    pub(crate) fn new(width: usize, height: usize, pixels: Vec<u8>, brightness: f32) -> Self {
        Self {
            width,
            height,
            pixels,
            brightness,
        }
    }

    pub(crate) fn blank(width: usize, height: usize) -> Self {
        Self::new(width, height, std::vec![0; width * height.div_ceil(8)], 0.0)
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width as u32
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height as u32
    }

    /// Whether a pixel is lit. A pixel outside the panel is never lit.
    pub fn is_lit(&self, x: u32, y: u32) -> bool {
        x < self.width()
            && y < self.height()
            && self.pixels[y as usize / 8 * self.width + x as usize] >> (y % 8) & 1 != 0
    }

    /// The number of lit pixels.
    pub fn lit_count(&self) -> usize {
        self.pixels
            .iter()
            .map(|bits| bits.count_ones() as usize)
            .sum()
    }

    /// The brightness of a lit pixel from 0 to 1, after contrast, fade and reference current.
    ///
    /// It is 0 on an unpowered panel, and at the bottom of a fade, where pixels still count as lit.
    pub fn brightness(&self) -> f32 {
        self.brightness
    }

    /// Returns a line per row, each ending in a newline, with `#` for a lit pixel and `.` for an
    /// unlit one.
    pub fn to_ascii(&self) -> String {
        self.to_text(1, |x, y| if self.is_lit(x, y) { '#' } else { '.' })
    }

    /// Returns a line per two rows, each ending in a newline, in Unicode half blocks.
    pub fn to_terminal(&self) -> String {
        self.to_text(2, |x, y| match (self.is_lit(x, y), self.is_lit(x, y + 1)) {
            (true, true) => '█',
            (true, false) => '▀',
            (false, true) => '▄',
            (false, false) => ' ',
        })
    }

    fn to_text(&self, rows_per_line: usize, symbol: impl Fn(u32, u32) -> char) -> String {
        let mut text = String::new();
        for y in (0..self.height()).step_by(rows_per_line) {
            text.extend((0..self.width()).map(|x| symbol(x, y)));
            text.push('\n');
        }
        text
    }
}

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height) == (other.width, other.height) && self.pixels == other.pixels
    }
}

impl Eq for Glass {}

impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "Glass {}x{}, brightness {:.2}",
            self.width, self.height, self.brightness
        )?;
        f.write_str(&self.to_ascii())
    }
}
