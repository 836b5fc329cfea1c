//! PNG and animated PNG.

use std::io::Cursor;

use png::{BlendOp, Decoder, DecodingError, DisposeOp, FrameControl, Transformations};

use super::{
    Frame, Frames,
    animation::{Blend, Canvas, Disposal, Patch},
};
use crate::{
    error::{Error, Result},
    limits,
};

type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

pub fn decode(bytes: &[u8], frames: Frames) -> Result<Vec<Frame>> {
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    let (width, height) = (header.width as usize, header.height as usize);
    limits::check_picture(width, height, 1)?;

    let mut reader = decoder.read_info().map_err(damaged)?;
    let decoded = match reader.info().animation_control {
        None => vec![next_image(&mut reader)?],
        Some(animation) => {
            let count = match frames {
                Frames::First => 1,
                Frames::All => animation.num_frames as usize,
            };
            limits::check_picture(width, height, count)?;
            compose(&mut reader, Canvas::new(width, height), count)?
        }
    };
    // This notices a file that is cut after the last frame that was needed.
    reader.finish().map_err(damaged)?;
    Ok(decoded)
}

fn compose(reader: &mut Reader<'_>, mut canvas: Canvas, count: usize) -> Result<Vec<Frame>> {
    if reader.info().frame_control.is_none() {
        // The first image is only for viewers that cannot animate.
        next_image(reader)?;
    }
    let mut next_frame = || {
        let pixels = next_image(reader)?;
        let control = reader.info().frame_control.unwrap_or_default();
        Ok(canvas.compose(&patch(pixels, &control)))
    };
    (0..count).map(|_| next_frame()).collect()
}

fn next_image(reader: &mut Reader<'_>) -> Result<Frame> {
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let image = reader.next_frame(&mut samples).map_err(damaged)?;
    let (width, height) = (image.width as usize, image.height as usize);
    Ok(Frame::from_samples(
        width,
        height,
        image.color_type.samples(),
        &samples,
    ))
}

fn patch(pixels: Frame, control: &FrameControl) -> Patch {
    Patch {
        pixels,
        left: control.x_offset as usize,
        top: control.y_offset as usize,
        blend: match control.blend_op {
            BlendOp::Source => Blend::Replace,
            BlendOp::Over => Blend::Over,
        },
        disposal: match control.dispose_op {
            DisposeOp::None => Disposal::Keep,
            DisposeOp::Background => Disposal::Clear,
            DisposeOp::Previous => Disposal::Restore,
        },
    }
}

fn damaged(error: DecodingError) -> Error {
    Error::damaged("PNG", error)
}
