//! Reads any eight neighbouring rows of a picture as one page.

use super::Source;

/// Works like [`Source::read`], for the eight rows that start at `top`.
pub fn read(source: &impl Source, top: isize, column: usize, out: &mut [u8]) {
    // A page above the picture wraps to a number far below it, so it reads as zeros.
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
