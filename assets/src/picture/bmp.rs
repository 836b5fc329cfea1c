//! BMP. The `image` crate decodes it, and this module adds the forms that the crate lacks.

use std::io::Cursor;

use image::{ImageError, codecs::bmp::BmpDecoder};

use super::Frame;
use crate::error::{Error, Result};

// The offsets of fields in the file.
const PIXELS_OFFSET: usize = 10;
const HEADER_SIZE: usize = 14;
const HEIGHT: usize = 22;
const PLANES_AND_DEPTH: usize = 26;
const COMPRESSION: usize = 30;

// The sizes of headers.
const CORE_HEADER: u32 = 12;
const OS2_SHORT_HEADER: u32 = 16;
const INFO_HEADER: u32 = 40;
const ALPHA_MASK_HEADER: u32 = 56;
const OS2_HEADER: u32 = 64;

// The kinds of compression.
const RGB: u32 = 0;
const BITFIELDS: u32 = 3;
const ALPHA_BITFIELDS: u32 = 6;

pub fn decode(bytes: &[u8]) -> Result<Frame> {
    let bytes = with_common_header(bytes).ok_or_else(|| Error::cut("BMP"))?;
    let decoder = BmpDecoder::new(Cursor::new(bytes.as_slice())).map_err(|error| match error {
        ImageError::Unsupported(_) => Error::new(
            format!("this kind of BMP is not supported ({error})"),
            "Save the picture as PNG, or as BMP without compression",
        ),
        _ => Error::damaged("BMP", error),
    })?;
    let mut frame = Frame::from_decoder("BMP", decoder)?;

    // Some programs declare an alpha channel, and leave it zero.
    if frame.pixels.iter().all(|pixel| pixel.alpha == 0) {
        frame.pixels.iter_mut().for_each(|pixel| pixel.alpha = 255);
    }
    Ok(with_undeclared_alpha(&bytes, &frame).unwrap_or(frame))
}

/// Rewrites the headers of OS/2 2.0 and Windows CE as the Windows headers that mean the same.
fn with_common_header(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = bytes.to_vec();
    let mut size = field(&bytes, HEADER_SIZE)?;
    if size == OS2_SHORT_HEADER || size == OS2_HEADER {
        let rest = bytes
            .split_at_checked(HEADER_SIZE + size as usize)?
            .1
            .to_vec();
        bytes.truncate(HEADER_SIZE + size as usize);
        bytes.resize(HEADER_SIZE + INFO_HEADER as usize, 0);
        bytes.extend(rest);
        let offset = field(&bytes, PIXELS_OFFSET)?
            .checked_sub(size)?
            .checked_add(INFO_HEADER)?;
        set_field(&mut bytes, PIXELS_OFFSET, offset);
        size = INFO_HEADER;
    } else if size >= INFO_HEADER && field(&bytes, COMPRESSION)? == ALPHA_BITFIELDS {
        set_field(&mut bytes, COMPRESSION, BITFIELDS);
        size = size.max(ALPHA_MASK_HEADER);
    }
    set_field(&mut bytes, HEADER_SIZE, size);
    Some(bytes)
}

/// By the format, the fourth byte of a plain 32-bit pixel is unused. Some editors store alpha
/// there all the same. The byte counts as alpha if it shows a shape on one hidden background.
fn with_undeclared_alpha(bytes: &[u8], frame: &Frame) -> Option<Frame> {
    let depth = field(bytes, PLANES_AND_DEPTH)? >> 16;
    if field(bytes, HEADER_SIZE)? == CORE_HEADER || depth != 32 || field(bytes, COMPRESSION)? != RGB
    {
        return None;
    }
    let stored = bytes.get(field(bytes, PIXELS_OFFSET)? as usize..)?;
    let is_top_down = (field(bytes, HEIGHT)? as i32) < 0;
    let mut frame = frame.clone();
    for (index, row) in stored
        .chunks(4 * frame.width)
        .take(frame.height)
        .enumerate()
    {
        let y = if is_top_down {
            index
        } else {
            frame.height - 1 - index
        };
        for (pixel, samples) in frame.row_mut(y).iter_mut().zip(row.chunks_exact(4)) {
            pixel.alpha = samples[3];
        }
    }
    let mut hidden = frame.pixels.iter().filter(|pixel| pixel.alpha == 0);
    let background = hidden.next()?;
    let is_shape = hidden.all(|pixel| pixel == background)
        && frame.pixels.iter().any(|pixel| pixel.alpha == 255);
    is_shape.then_some(frame)
}

fn field(bytes: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}

fn set_field(bytes: &mut [u8], offset: usize, value: u32) {
    bytes[offset..offset + 4].copy_from_slice(&value.to_le_bytes());
}
