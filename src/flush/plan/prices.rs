//! What each way of writing display RAM costs on one bus. The unit is the time of one byte.

use core::ops::Range;

use crate::{
    frame::buffers::{Contents, Source, marks, storage::Grid},
    transport::wire::{MAX_PAYLOAD, Wire},
};

/// The command bytes that set the address in page addressing mode.
pub const SEEK_BYTES: usize = 3;
/// The command bytes that set a window.
pub const WINDOW_BYTES: usize = 6;
/// The command bytes that select an addressing mode.
pub const MODE_BYTES: usize = 2;
/// Leaving a mode and returning to it. Page addressing mode is entered through a full window.
pub const MODE_ROUND_TRIP: usize = 2 * MODE_BYTES + WINDOW_BYTES;

/// The write overhead to plan with. If the bus limits its writes to less than a page, each resent byte
/// also costs its share of a write. Compared with such a byte, a write is cheaper.
#[inline]
pub fn planned_overhead<W: Wire>(wire: &W, overhead: u8) -> u8 {
    let (write, payload) = (
        W::OVERHEAD as u32 + u32::from(overhead),
        wire.max_payload() as u32,
    );
    if payload >= 128 {
        return overhead;
    }
    let scaled = (write * payload).checked_div(write + payload).unwrap_or(0);
    scaled.saturating_sub(W::OVERHEAD as u32) as u8
}

#[derive(Clone, Copy, Debug)]
pub struct Prices {
    /// What each write adds, on the wire and in the HAL.
    pub write: usize,
}

impl Prices {
    /// Starting a run on the current page: the column commands, their write and a data write.
    pub const fn seek(self) -> usize {
        SEEK_BYTES - 1 + 2 * self.write
    }

    /// A window of at least one byte: its commands, its data and all their writes.
    #[inline]
    pub const fn window(self, bytes: usize) -> usize {
        // Small cores cannot divide. This product is exact for every size of display RAM.
        const RECIPROCAL: u32 = (1 << 16) / MAX_PAYLOAD as u32 + 1;
        let more_writes = ((bytes as u32 - 1) * RECIPROCAL) >> 16;
        WINDOW_BYTES + bytes + (2 + more_writes as usize) * self.write
    }

    /// The next run of a page's marks, which includes each gap that costs no more than a seek.
    #[inline]
    pub fn next_run<S: Source>(self, marks: &[u32], from: usize) -> Range<usize> {
        let run = marks::next_run(marks, from, self.seek());
        let page_fits = <S::Inner as Contents>::Marks::WORDS * 32 <= MAX_PAYLOAD;
        if page_fits || run.len() <= MAX_PAYLOAD {
            return run;
        }
        // This run needs a second data write anyway, so a seek adds only one write.
        marks::next_run(marks, from, self.seek() - self.write)
    }
}
