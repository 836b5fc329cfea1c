//! The argument checks that Solomon's window and scroll commands share.

use super::{Command, Controller};
use crate::sim::chip::Chip;
use crate::sim::log::Log;

/// Whether `value` sets no bit outside `mask`, or the chip does not care. SSD1315 does.
pub(super) fn spare_bits_allowed(chip: Chip, value: u8, mask: u8) -> bool {
    chip != Chip::Ssd1315 || value & !mask == 0
}

impl Controller {
    /// The argument at `index` as a page, which must not be below `lowest`.
    pub(super) fn checked_page(
        &self,
        chip: Chip,
        command: Command<'_>,
        index: usize,
        lowest: u8,
        log: &mut Log,
    ) -> u8 {
        let pages = lowest..self.ram.pages as u8;
        let defined = |value| pages.contains(&(value & 7)) && spare_bits_allowed(chip, value, 7);
        command.checked(index, log, defined) & 7
    }
}
