//! PBM, and its grey and colour relatives PGM and PPM. In PBM a set bit is black.

use std::io::Cursor;

use image::{ImageDecoder, codecs::pnm::PnmDecoder};

use super::Frame;
use crate::error::{Error, Result};

const FORMAT: &str = "PBM";

/// Decodes P1, P2 or P3. Gives `None` if the text is none of these.
pub fn decode_plain(text: &str) -> Option<Result<Frame>> {
    // The decoder accepts comments only between the fields of the header.
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default());
    let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
    matches!(words.first(), Some(&("P1" | "P2" | "P3"))).then(|| decode_words(&words))
}

fn decode_words(words: &[&str]) -> Result<Frame> {
    let frame = Frame::from_decoder(FORMAT, open(words.join(" ").as_bytes())?)?;
    // A wrong width would scramble the picture, and the decoder ignores what is left over.
    if let ["P1", _, _, raster @ ..] = words {
        let digits = raster.iter().flat_map(|word| word.bytes());
        let count = digits.take_while(u8::is_ascii_digit).count();
        if count > frame.pixels.len() {
            return Err(Error::new(
                format!(
                    "the PBM file has {count} pixels, and its header says {}x{}",
                    frame.width, frame.height
                ),
                "Correct the width and the height in the header",
            ));
        }
    }
    Ok(frame)
}

/// Decodes P4, P5 or P6.
pub fn decode_binary(bytes: &[u8]) -> Result<Frame> {
    let decoder = open(bytes)?;
    let (width, height) = decoder.dimensions();
    let row_bits = u64::from(width) * u64::from(decoder.original_color_type().bits_per_pixel());
    let raster_len = row_bits.div_ceil(8).saturating_mul(height.into());
    let (header, raster) = bytes.split_at(decoder.into_inner().0.position() as usize);

    // The header ends with one byte of white space. If a program wrote CRLF there, the LF would
    // shift every row. The length tells that LF from a first byte of pixels with the same value.
    let raster = match (header, raster) {
        ([.., b'\r'], [b'\n', rest @ ..]) if rest.len() as u64 >= raster_len => rest,
        _ => raster,
    };
    Frame::from_decoder(FORMAT, open(&[header, raster].concat())?)
}

fn open(bytes: &[u8]) -> Result<PnmDecoder<Cursor<&[u8]>>> {
    PnmDecoder::new(Cursor::new(bytes)).map_err(|error| Error::damaged(FORMAT, error))
}
