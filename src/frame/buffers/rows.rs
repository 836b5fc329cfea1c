//! Reading eight rows of a picture that need not be one of its pages.

use super::Source;

/// As [`Source::read`], for the rows from `top` down. Those outside the picture are dark.
pub fn read(source: &impl Source, top: isize, column: usize, out: &mut [u8]) {
    // A page above the picture becomes one far below it.
    let (page, skipped) = (top.div_euclid(8) as usize, top.rem_euclid(8));
    source.read(page, column, out);
    if skipped == 0 {
        return;
    }
    const CHUNK: usize = 32;
    for (index, chunk) in out.chunks_mut(CHUNK).enumerate() {
        let mut below = [0; CHUNK];
        let room = below.get_mut(..chunk.len()).unwrap_or_default();
        source.read(page.wrapping_add(1), column + index * CHUNK, room);
        for (byte, below) in chunk.iter_mut().zip(below) {
            *byte = *byte >> skipped | below << (8 - skipped);
        }
    }
}
