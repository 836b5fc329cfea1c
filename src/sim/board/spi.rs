//! The chip's side of SPI, and the bytes that a peripheral has yet to shift out.

use std::collections::VecDeque;

use super::Board;
use crate::sim::controller::ByteKind;
use crate::sim::fault::WireError;
use crate::sim::line::Line;
use crate::sim::time::Nanos;
use crate::sim::violation::Violation;

/// 4 MHz.
const BIT_TIME: Nanos = 250;
/// A transmit register and the shift register behind it.
const BYTES_IN_FLIGHT: usize = 2;

/// How the chip is strapped, and how long the peripheral's words are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    FourWire,
    ThreeWireBytes,
    ThreeWireWords,
}

impl Framing {
    fn bits(self) -> u8 {
        if self == Self::ThreeWireWords { 9 } else { 8 }
    }

    fn word_time(self) -> Nanos {
        BIT_TIME * Nanos::from(self.bits())
    }
}

#[derive(Debug, Default)]
pub(super) struct Shifter {
    /// The bits so far of a 9-bit word.
    word: u16,
    bits: u8,
    /// A fault or a dropped future cut a transfer, so a partial word is not the sender's mistake.
    interrupted: bool,
    in_flight: VecDeque<(Framing, u16)>,
}

impl Shifter {
    pub(super) fn clear_word(&mut self) {
        self.word = 0;
        self.bits = 0;
    }

    /// Clears the word, and reports no violation for it.
    pub(super) fn lose_word(&mut self) {
        self.interrupted |= self.bits > 0;
        self.clear_word();
    }
}

impl Board {
    /// An `SpiDevice` drives CS itself, which is a signal even with no word under it.
    pub(crate) fn select_spi_device(&mut self) {
        if !self.lines.is_high(Line::LogicRail) {
            self.log.flag(Violation::TrafficWithoutPower);
        }
    }

    pub(crate) fn spi_device_write(
        &mut self,
        framing: Framing,
        word: u16,
    ) -> Result<(), WireError> {
        self.transmit(|board| {
            if board.browns_out_on_byte() {
                board.miss_word(framing);
            } else {
                board.shift(framing, word, true);
            }
        })
    }

    pub(crate) fn spi_bus_write(&mut self, framing: Framing, word: u16) -> Result<(), WireError> {
        let lag = if self.quirks().spi_returns_early {
            BYTES_IN_FLIGHT
        } else {
            0
        };
        self.transmit(|board| {
            if board.browns_out_on_byte() {
                board.miss_word(framing);
            } else {
                board.spi.in_flight.push_back((framing, word));
                board.shift_until(lag);
            }
        })
    }

    pub(crate) fn spi_is_shifting(&self) -> bool {
        !self.spi.in_flight.is_empty()
    }

    pub(crate) fn drain_spi(&mut self) {
        self.shift_until(0);
    }

    pub(crate) fn interrupt_spi(&mut self) {
        self.spi.interrupted = true;
    }

    pub(crate) fn deselect_spi(&mut self) {
        // Only Sino Wealth says that CS high resets the bit counter.
        let undocumented = self.spi.bits > 0 && !self.module.model.is_sino_wealth();
        if undocumented && !self.spi.interrupted {
            self.log.flag(Violation::PartialWord);
        }
        if !(undocumented && self.quirks().keep_partial_words) {
            self.spi.clear_word();
            self.spi.interrupted = false;
        }
    }

    fn shift_until(&mut self, left_in_flight: usize) {
        while self.spi.in_flight.len() > left_in_flight {
            if let Some((framing, word)) = self.spi.in_flight.pop_front() {
                self.shift(framing, word, self.is_selected());
            }
        }
    }

    fn shift(&mut self, framing: Framing, word: u16, selected: bool) {
        if selected && self.chip_listens() {
            if framing == Framing::FourWire {
                self.feed(self.data_command_level(), word as u8);
            } else {
                (0..framing.bits())
                    .rev()
                    .for_each(|bit| self.shift_bit(word >> bit & 1));
            }
        } else if selected && !self.board_lets_chip_run() {
            return self.miss_word(framing);
        }
        self.pass_time(framing.word_time());
    }

    /// The chip may come back inside a 9-bit word, which is not the sender's mistake.
    fn miss_word(&mut self, framing: Framing) {
        self.interrupt_spi();
        self.pass_time(framing.word_time());
    }

    fn shift_bit(&mut self, bit: u16) {
        self.spi.word = self.spi.word << 1 | bit;
        self.spi.bits += 1;
        if self.spi.bits == 9 {
            let [level, byte] = self.spi.word.to_be_bytes();
            self.spi.clear_word();
            self.feed(ByteKind::from_level(level != 0), byte);
        }
    }
}
