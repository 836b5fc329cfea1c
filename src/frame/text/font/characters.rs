//! The list of a font's characters, which `const` code can read too.

use crate::{ConfigError, error::require};

/// Characters in the order of their glyphs. `\0` and two more stand for that range, ends included.
#[derive(Clone, Copy, Debug)]
pub struct Characters<'a>(&'a [u8]);

impl<'a> Characters<'a> {
    /// Returns the list and its length. Fails if a range is cut short or runs backwards.
    pub const fn new(list: &'a str) -> Result<(Self, usize), ConfigError> {
        let mut rest = Self(list.as_bytes());
        let mut count = 0usize;
        while !rest.0.is_empty() {
            let Some((first, last)) = rest.next_range() else {
                return Err(ConfigError::FontData);
            };
            require!(first <= last, FontData);
            // The index one past the last must fit too, even where `usize` has 16 bits.
            let room = (usize::MAX - count) as u64;
            require!(room > (last - first) as u64, FontData);
            count += (last - first) as usize + 1;
        }
        Ok((Self(list.as_bytes()), count))
    }

    /// Returns the first position of a character, or `default` if the list lacks it.
    pub const fn position_or(mut self, character: char, default: usize) -> usize {
        let code = character as u32;
        let mut before = 0;
        while let Some((first, last)) = self.next_range() {
            if first <= code && code <= last {
                return before + (code - first) as usize;
            }
            before += (last - first) as usize + 1;
        }
        default
    }

    /// Returns every code point. A range may include surrogates, which are not characters.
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
        // The first byte starts with one set bit for each byte of the sequence. The mask drops them.
        let mut length_bit = 0x40;
        while let [byte @ 0x80..=0xBF, rest @ ..] = self.0 {
            code = (code & (length_bit - 1)) << 6 | (*byte & 0x3F) as u32;
            length_bit <<= 5;
            self.0 = rest;
        }
        Some(code)
    }
}
