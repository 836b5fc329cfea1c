//! GIF, still or animated.

use std::num::NonZeroU64;

use gif::{ColorOutput, DecodeOptions, DecodingError, DisposalMethod, MemoryLimit};

use super::{
    Frame, Frames,
    animation::{Blend, Canvas, Disposal, Patch},
};
use crate::{
    error::{Error, Result},
    limits,
};

const CHANNELS: usize = 4;
const MEMORY: NonZeroU64 = NonZeroU64::new(limits::PIXELS * CHANNELS as u64).unwrap();

pub fn decode(bytes: &[u8], frames: Frames) -> Result<Vec<Frame>> {
    let (mut canvas, count) = survey(bytes, frames)?;
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::RGBA);
    options.set_memory_limit(MemoryLimit::Bytes(MEMORY));
    let stored = options.read_info(bytes).map_err(damaged)?.into_iter();
    stored
        .take(count)
        .map(|frame| Ok(canvas.compose(&patch(&frame.map_err(damaged)?))))
        .collect()
}

/// Reads every header and decodes no pixel, to find a file that is cut or too large.
/// Gives an empty canvas, and the number of frames to decode.
fn survey(bytes: &[u8], frames: Frames) -> Result<(Canvas, usize)> {
    let mut options = DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let mut width = usize::from(decoder.width());
    let mut height = usize::from(decoder.height());
    let mut count = 0;
    while let Some(frame) = decoder.next_frame_info().map_err(damaged)? {
        if count == 0 {
            // Some programs state too small a canvas. Browsers enlarge it for the first frame.
            width = width.max(usize::from(frame.left) + usize::from(frame.width));
            height = height.max(usize::from(frame.top) + usize::from(frame.height));
        }
        if count == 0 || frames == Frames::All {
            count += 1;
            limits::check_picture(
                width.max(frame.width.into()),
                height.max(frame.height.into()),
                count,
            )?;
        }
    }
    limits::check_picture(width, height, count)?;
    Ok((Canvas::new(width, height), count))
}

fn patch(frame: &gif::Frame<'_>) -> Patch {
    Patch {
        pixels: Frame::from_samples(
            frame.width.into(),
            frame.height.into(),
            CHANNELS,
            &frame.buffer,
        ),
        left: frame.left.into(),
        top: frame.top.into(),
        blend: Blend::Over,
        disposal: match frame.dispose {
            DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
            DisposalMethod::Background => Disposal::Clear,
            DisposalMethod::Previous => Disposal::Restore,
        },
    }
}

fn damaged(error: DecodingError) -> Error {
    Error::damaged("GIF", error)
}
