//! Deciding which pixels are lit.

use super::{Frame, Options, Pixel, Shading, Size, scale};
use crate::{
    error::{Error, Result},
    grid::{Area, Grid},
    limits,
};

/// How far an opaque pixel's lightness may be from an icon's. A translucent pixel may be further,
/// because editors that store colour multiplied by alpha lose precision at the edges.
const ICON_TOLERANCE: u32 = 4;

/// What makes a pixel lit.
#[derive(Clone, Copy)]
enum Ink {
    Light,
    /// The picture is an icon of one colour on transparency.
    Opaque,
}

pub fn convert(mut frames: Vec<Frame>, options: &Options) -> Result<Vec<Grid<bool>>> {
    if let Some(cell) = options.cell {
        frames = cells(&frames, cell)?;
    }
    let fitted = options
        .fit
        .map(|limit| scale::fitted(size_of_all(&frames), limit));
    if let Some(size) = fitted {
        limits::check_picture(size.width, size.height, frames.len())?;
    }

    // One rule serves all frames, so that an animation does not flicker between the two.
    let is_icon = frames.iter().all(has_one_colour) && frames.iter().any(has_transparency);
    let ink = if is_icon { Ink::Opaque } else { Ink::Light };
    let mut is_blank = true;
    let mut bitmaps = Vec::new();
    for frame in frames {
        let mut levels = frame.map(|&pixel| level(pixel, ink, options.invert));
        is_blank = is_blank && levels.pixels.iter().all(|&level| level == 0);
        if let Some(size) = fitted {
            levels = scale::resize(&levels, size);
        }
        bitmaps.push(match options.shading {
            // With `invert`, exactly the opaque pixels below the threshold are lit.
            Shading::Threshold(lowest) if options.invert => {
                levels.map(|&level| level > 255 - lowest)
            }
            Shading::Threshold(lowest) => levels.map(|&level| level >= lowest),
            Shading::Dither => dither(&levels),
        });
    }
    if !is_blank && bitmaps.iter().all(Grid::is_dark) {
        return Err(wholly_dark(options));
    }
    Ok(bitmaps)
}

fn wholly_dark(options: &Options) -> Error {
    let cure = match options.shading {
        Shading::Dither => "Replace `dither` with a `threshold`, or change `invert`",
        Shading::Threshold(_) if options.invert => {
            "Give a higher `threshold` (the default is 128), add `dither`, or remove `invert`"
        }
        Shading::Threshold(_) => {
            "Add `invert` to light the dark parts, give a lower `threshold` \
             (the default is 128), or add `dither`"
        }
    };
    Error::new(
        "the picture comes out wholly dark, though the file is not blank",
        cure,
    )
}

fn size_of_all(frames: &[Frame]) -> Size {
    Size {
        width: frames[0].width,
        height: frames[0].height,
    }
}

/// Cuts each frame into cells, in the order of reading.
fn cells(frames: &[Frame], cell: Size) -> Result<Vec<Frame>> {
    let sheet = size_of_all(frames);
    let Size { width, height } = cell;
    if sheet.width % width != 0 || sheet.height % height != 0 {
        return Err(Error::new(
            format!(
                "the sheet of {}x{} pixels is not a whole number of {width}x{height} cells",
                sheet.width, sheet.height
            ),
            "Correct `cell`, or export the sheet without margins and gaps",
        ));
    }
    let count = frames.len() * (sheet.width / width) * (sheet.height / height);
    limits::check_picture(width, height, count)?;
    let mut cells = Vec::new();
    for frame in frames {
        for top in (0..sheet.height).step_by(height) {
            for left in (0..sheet.width).step_by(width) {
                cells.push(frame.crop(Area {
                    left,
                    top,
                    width,
                    height,
                }));
            }
        }
    }
    Ok(cells)
}

fn has_transparency(frame: &Frame) -> bool {
    frame.pixels.iter().any(|pixel| pixel.alpha < 128)
}

fn has_one_colour(frame: &Frame) -> bool {
    let opaque = frame.pixels.iter().find(|pixel| pixel.alpha == 255);
    let clearest = opaque.or_else(|| frame.pixels.iter().max_by_key(|pixel| pixel.alpha));
    let luma = clearest.map_or(0, |pixel| pixel.luma);
    let is_close = |pixel: &Pixel| {
        pixel.luma.abs_diff(luma) as u32 * pixel.alpha as u32 <= ICON_TOLERANCE * 255
    };
    frame.pixels.iter().all(is_close)
}

/// How much light a pixel gives, from 0 to 255.
fn level(pixel: Pixel, ink: Ink, invert: bool) -> u8 {
    let on_black = |luma: u8| ((luma as u32 * pixel.alpha as u32 + 127) / 255) as u8;
    match ink {
        Ink::Light if invert => on_black(255 - pixel.luma),
        Ink::Light => on_black(pixel.luma),
        Ink::Opaque if invert => 255 - pixel.alpha,
        Ink::Opaque => pixel.alpha,
    }
}

/// Floyd-Steinberg dithering. Black, white and transparent pixels stay as they are.
fn dither(levels: &Grid<u8>) -> Grid<bool> {
    // The errors are in sixteenths. Each row has a spare place at both ends.
    let mut errors = Grid::filled(levels.width + 2, 2, 0_i32);
    Grid::from_fn(levels.width, levels.height, |x, y| {
        let (this_row, next_row) = (y % 2, (y + 1) % 2);
        if x == 0 {
            errors.row_mut(next_row).fill(0);
        }
        let level = i32::from(levels.row(y)[x]);
        if level == 0 || level == 255 {
            return level == 255;
        }
        let value = level + errors.row(this_row)[x + 1] / 16;
        let is_lit = value >= 128;
        let error = if is_lit { value - 255 } else { value };
        errors.row_mut(this_row)[x + 2] += 7 * error;
        let below = errors.row_mut(next_row);
        below[x] += 3 * error;
        below[x + 1] += 5 * error;
        below[x + 2] += error;
        is_lit
    })
}
