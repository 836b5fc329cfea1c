//! XBM, which is C source: X11 with an array of bytes, or X10 with an array of 16-bit words.
//!
//! A set bit is lit, and the leftmost pixel is in the lowest bit. The `xbm` crate is not used,
//! because it reads neither X10 nor comments.

use super::{Frame, Pixel};
use crate::{
    error::{Error, Result},
    limits,
};

/// Gives `None` if the text does not define a width, and so is not XBM.
pub fn decode(text: &str) -> Option<Result<Frame>> {
    let source = without_comments(text);
    let (header, array) = source.split_once('{').unwrap_or((&source, ""));
    let is_separator = |c: char| c.is_whitespace() || "#()".contains(c);
    let words: Vec<&str> = header
        .split(is_separator)
        .filter(|word| !word.is_empty())
        .collect();
    let width = defined(&words, "width")?;
    Some(decode_array(&words, width, array))
}

fn decode_array(header: &[&str], width: &str, array: &str) -> Result<Frame> {
    let (array, rest) = array.split_once('}').ok_or_else(|| Error::cut("XBM"))?;
    if rest.contains('{') {
        return Err(Error::new(
            "the XBM file has more than one array",
            "Put each picture in a file of its own",
        ));
    }
    let height = defined(header, "height").ok_or_else(|| {
        Error::new(
            "the XBM file defines no height",
            "Add a line such as `#define logo_height 16`",
        )
    })?;
    let (width, height) = (number(width)?, number(height)?);
    limits::check_picture(width, height, 1)?;

    // Only an XBM names its array so. Other C arrays have the same defines, and another bit order.
    let declaration = header.iter().rfind(|word| word.contains("bits"));
    if declaration.is_none() {
        return Err(Error::new(
            "the file is a C array whose name does not end in `_bits`, so its bit order is unknown",
            "Rename the array if it holds XBM data. Otherwise use `pmoled::bitmap!` or `Bitmap::new`",
        ));
    }
    let is_x10 = header
        .iter()
        .any(|word| matches!(*word, "short" | "uint16_t"));
    let bits = if is_x10 { 16 } else { 8 };
    let values = array
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|word| !word.is_empty());
    let values = values.map(number).collect::<Result<Vec<_>>>()?;
    if let Some(value) = values.iter().find(|&value| value >> bits != 0) {
        return Err(Error::new(
            format!("the XBM value {value:#x} does not fit in {bits} bits"),
            "Correct the value, or the type of the array",
        ));
    }
    let stride = width.div_ceil(bits);
    if values.len() != stride * height {
        return Err(Error::new(
            format!(
                "the XBM file has {} values, and {width}x{height} pixels need {}",
                values.len(),
                stride * height
            ),
            "Correct the width and the height, or export the file again",
        ));
    }
    Ok(Frame::from_fn(width, height, |x, y| {
        let is_set = values[y * stride + x / bits] >> (x % bits) & 1 != 0;
        Pixel::opaque(if is_set { 255 } else { 0 })
    }))
}

/// The value of the first `#define` whose name ends with `suffix`.
fn defined<'a>(words: &[&'a str], suffix: &str) -> Option<&'a str> {
    words.windows(3).find_map(|words| match *words {
        ["define", name, value] if name.to_ascii_lowercase().ends_with(suffix) => Some(value),
        _ => None,
    })
}

/// Reads an integer as C writes it.
fn number(word: &str) -> Result<usize> {
    let digits = word.trim_end_matches(['u', 'U']);
    let value = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => usize::from_str_radix(&digits[2..], 16),
        [b'0', b'b' | b'B', ..] => usize::from_str_radix(&digits[2..], 2),
        [b'0', _, ..] => usize::from_str_radix(digits, 8),
        _ => digits.parse(),
    };
    value.map_err(|_| {
        Error::new(
            format!("the XBM file has `{word:.40}` where a number belongs"),
            "Correct that value, or export the file again",
        )
    })
}

fn without_comments(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, after)) = text.split_once('/') {
        kept.push_str(before);
        let (replacement, rest) = match after.split_at_checked(1) {
            Some(("*", comment)) => (' ', comment.split_once("*/").unwrap_or_default().1),
            Some(("/", comment)) => (' ', comment.split_once('\n').unwrap_or_default().1),
            _ => ('/', after),
        };
        kept.push(replacement);
        text = rest;
    }
    kept + text
}
