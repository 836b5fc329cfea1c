//! A series of pictures as an animated PNG.

mod palette;
mod patch;

use core::time::Duration;
use std::path::Path;
use std::vec::Vec;
use std::{format, io};

use super::Glass;
use super::look::BEZEL_WIDTH;
use palette::Palette;
use patch::Patch;

/// A series of pictures of the panel, for an animated PNG that loops and looks like
/// [`Glass::to_png`].
///
/// ```
/// use core::time::Duration;
/// use pmoled::sim::{Animation, Module, Sim};
///
/// let sim = Sim::new(Module::SH1106_128X64);
/// let mut film = Animation::new();
/// film.push(sim.glass(), Duration::from_millis(500));
/// sim.stray_command(&[0xA5, 0xAF]);
/// film.push(sim.glass(), Duration::from_millis(500));
///
/// assert!(film.to_png(3)?.starts_with(b"\x89PNG"));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Animation {
    frames: Vec<Frame>,
}

#[derive(Clone, Debug)]
struct Frame {
    glass: Glass,
    shown: Duration,
}

impl Animation {
    /// An animation with no frames.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a frame that is `shown` for this time. A frame that looks like the last one extends it.
    pub fn push(&mut self, glass: Glass, shown: Duration) {
        match self.frames.last_mut() {
            Some(last) if look_alike(&last.glass, &glass) => {
                last.shown = last.shown.saturating_add(shown);
            }
            _ => self.frames.push(Frame { glass, shown }),
        }
    }

    /// The animated PNG, with each pixel `scale` image pixels wide.
    ///
    /// A frame stores only what changed, so one in which everything moves or fades costs about as
    /// much as a still. An animation with more than 126 levels of brightness has them rounded.
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::InvalidInput`] if there is no frame, if the frames differ in size, if one
    /// picture lasts over 18 hours, or for a `scale` that [`Glass::to_png`] refuses.
    pub fn to_png(&self, scale: u32) -> io::Result<Vec<u8>> {
        let (width, height) = self.first_of_one_size()?.image_size(BEZEL_WIDTH, scale)?;
        let palette = Palette::new(&self.frames);

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_depth(palette.depth());
        encoder.set_palette(palette.colors().concat());
        encoder.set_trns(std::vec![0]);
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
        encoder.set_animated(self.frames.len() as u32, 0)?;
        let mut writer = encoder.write_header()?;

        let mut before = None;
        for Frame { glass, shown } in &self.frames {
            let patch = Patch::new(before, glass);
            let (columns, rows) = patch.area(scale);
            let (ticks, ticks_per_second) = delay(*shown)?;
            // Each of size and position must fit the other's last value.
            writer.reset_frame_position()?;
            writer.set_frame_dimension(columns.len() as u32, rows.len() as u32)?;
            writer.set_frame_position(columns.start, rows.start)?;
            writer.set_frame_delay(ticks, ticks_per_second)?;
            writer.set_blend_op(png::BlendOp::Over)?;
            writer.write_image_data(&patch.image_data(&palette, scale))?;
            before = Some(glass);
        }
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

    fn first_of_one_size(&self) -> io::Result<&Glass> {
        let mut pictures = self.frames.iter().map(|frame| &frame.glass);
        let first = pictures
            .next()
            .ok_or_else(|| invalid("the animation has no frames"))?;
        match pictures.find(|glass| (glass.width, glass.height) != (first.width, first.height)) {
            None => Ok(first),
            Some(other) => Err(invalid(&format!(
                "all frames must have one size, but there are {}x{} and {}x{}",
                first.width, first.height, other.width, other.height
            ))),
        }
    }
}

fn look_alike(a: &Glass, b: &Glass) -> bool {
    a == b && (a.brightness == b.brightness || a.lit_count() == 0)
}

/// Converts `shown` to the finest fraction of a second that the format's 16 bits hold.
fn delay(shown: Duration) -> io::Result<(u16, u16)> {
    let fraction = |per_second: u16| {
        let ticks = (shown.as_secs_f64() * f64::from(per_second)).round();
        (ticks <= f64::from(u16::MAX)).then_some((ticks as u16, per_second))
    };
    let finest = [10_000, 1000, 100, 10, 1].into_iter().find_map(fraction);
    finest.ok_or_else(|| invalid("one picture can be shown for at most 65535 seconds"))
}

fn invalid(reason: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, reason)
}
