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
    let field_count = if bytes.starts_with(b"P4") { 3 } else { 4 };
    let mut header = Vec::new();
    let mut rest = bytes;
    for _ in 0..field_count {
        while let Some(after) = after_comment(rest) {
            rest = after;
        }
        rest = rest.trim_ascii_start();
        let len = rest
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric())
            .count();
        header.extend(&rest[..len]);
        header.push(b' ');
        rest = &rest[len..];
    }
    let decoder = open(&header)?;
    let (width, height) = decoder.dimensions();
    let row_bits = u64::from(width) * u64::from(decoder.original_color_type().bits_per_pixel());
    let raster_len = row_bits.div_ceil(8).saturating_mul(height.into());

    // One byte of white space should end the header. A comment or a CRLF there would shift every
    // row. Only the length tells those from pixels with the same values.
    let holds_raster = |bytes: &[u8]| bytes.len() as u64 > raster_len;
    while let Some(after) = after_comment(rest).filter(|after| holds_raster(after)) {
        rest = after;
    }
    if rest.starts_with(b"\r\n") && holds_raster(&rest[1..]) {
        rest = &rest[1..];
    }
    let raster = rest.get(1..).unwrap_or_default();
    Frame::from_decoder(FORMAT, open(&[&header, raster].concat())?)
}

/// If white space and a comment come first, gives the bytes from the comment's line end on.
fn after_comment(bytes: &[u8]) -> Option<&[u8]> {
    let comment = bytes.trim_ascii_start().strip_prefix(b"#")?;
    let len = comment
        .iter()
        .position(|byte| matches!(byte, b'\r' | b'\n'))?;
    Some(&comment[len..])
}

fn open(bytes: &[u8]) -> Result<PnmDecoder<Cursor<&[u8]>>> {
    PnmDecoder::new(Cursor::new(bytes)).map_err(|error| Error::damaged(FORMAT, error))
}
