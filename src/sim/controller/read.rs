//! What the chip answers to an I2C read.

use super::{ByteKind, Controller};
use crate::sim::chip::{Chip, Model};

const DISPLAY_OFF: u8 = 0x40;

#[derive(Debug)]
pub(super) struct Output {
    /// The D/C bit of the last control byte.
    selected: ByteKind,
    /// A RAM read returns this and only then fetches, so the first byte of a run is stale.
    latch: u8,
}

impl Output {
    pub(super) const AFTER_RESET: Self = Self {
        selected: ByteKind::Command,
        latch: 0,
    };
}

impl Controller {
    pub(crate) fn select_for_reading(&mut self, kind: ByteKind) {
        self.output.selected = kind;
    }

    pub(crate) fn read(&mut self) -> u8 {
        if self.output.selected == ByteKind::Data && self.model.is_sino_wealth() {
            let stale = self.output.latch;
            self.output.latch = self.fetch().unwrap_or(stale);
            stale
        } else {
            self.status()
        }
    }

    fn fetch(&mut self) -> Option<u8> {
        let (page, column) = self.pointer.next_cell_to_read()?;
        let (page, column, bits_reversed) = self.locate(page, column);
        let bits = self.ram.page(page).get(column)?.bits;
        Some(if bits_reversed {
            bits.reverse_bits()
        } else {
            bits
        })
    }

    fn status(&self) -> u8 {
        // Only SH1107 and CH1116 document an ID. Users report the other two values, among many.
        let low_bits = match self.model {
            Model::Matrix(Chip::Ch1116) => 0x16,
            Model::Matrix(chip) if chip.has_swapped_axes() => 0x07,
            Model::Matrix(chip) if chip.is_like_sh1106() => 0x28,
            _ => 0x03,
        };
        if self.registers.display_on {
            low_bits
        } else {
            low_bits | DISPLAY_OFF
        }
    }
}
