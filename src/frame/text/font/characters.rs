//! The list of a font's characters, read at compile time too.

use crate::{ConfigError, error::require};

/// Characters in the order of their glyphs. `\0` and two more stand for that range, ends included.
#[derive(Clone, Copy, Debug)]
pub struct Characters<'a>(&'a [u8]);

impl<'a> Characters<'a> {
    /// The list and its length. Fails if a range is cut short or runs backwards.
    pub const fn new(list: &'a str) -> Result<(Self, usize), ConfigError> {
        let (mut rest, mut count) = (Self(list.as_bytes()), 0usize);
        while !rest.0.is_empty() {
            let Some((first, last)) = rest.next_range() else {
                return Err(ConfigError::FontData);
            };
            require!(first <= last, FontData);
            // Leaves room for the index that is one past the last, where `usize` has 16 bits.
            require!(
                ((last - first) as u64) < (usize::MAX - count) as u64,
                FontData
            );
            count += (last - first) as usize + 1;
        }
        Ok((Self(list.as_bytes()), count))
    }

    /// Where a character first comes.
    pub const fn position(mut self, character: char) -> Option<usize> {
        let (code, mut before) = (character as u32, 0);
        while let Some((first, last)) = self.next_range() {
            if first <= code && code <= last {
                return Some(before + (code - first) as usize);
            }
            before += (last - first) as usize + 1;
        }
        None
    }

    /// Every code point of the list. A range may span the surrogates, which are no characters.
    pub fn codes(mut self) -> impl Iterator<Item = u32> {
        core::iter::from_fn(move || self.next_range()).flat_map(|(first, last)| first..=last)
    }

    const fn next_range(&mut self) -> Option<(u32, u32)> {
        match self.next_code() {
            Some(0) => match (self.next_code(), self.next_code()) {
                (Some(first), Some(last)) => Some((first, last)),
                _ => None,
            },
            Some(code) => Some((code, code)),
            None => None,
        }
    }

    /// Decodes UTF-8, since `str::chars` is not `const`.
    const fn next_code(&mut self) -> Option<u32> {
        let [lead, rest @ ..] = self.0 else {
            return None;
        };
        self.0 = rest;
        let mut code = *lead as u32;
        // Each further byte uses up one more of the ones that the first byte starts with.
        let mut length_bit = 0x40;
        while let [byte @ 0x80..=0xBF, rest @ ..] = self.0 {
            code = (code & (length_bit - 1)) << 6 | (*byte & 0x3F) as u32;
            length_bit <<= 5;
            self.0 = rest;
        }
        Some(code)
    }
}
