//! The chip's side of I2C: its address, control bytes and answers.

use super::Board;
use crate::sim::chip::Model;
use crate::sim::controller::ByteKind;
use crate::sim::fault::WireError;
use crate::sim::line::Line;
use crate::sim::module::Reads;
use crate::sim::time::Nanos;
use crate::sim::violation::Violation;

/// Eight bits and the acknowledge at 400 kHz.
const BYTE_TIME: Nanos = 22_500;
const CONTINUATION_BIT: u8 = 0x80;
const DATA_BIT: u8 = 0x40;
/// What the pull-up gives while nothing drives SDA.
const IDLE_BUS: u8 = 0xFF;

/// The R/W bit that follows an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Write,
    Read,
}

/// What the next byte of the transfer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expecting {
    /// Nothing: the chip has not been addressed since it started.
    Start,
    Control,
    /// One byte, then another control byte.
    Single(ByteKind),
    /// Bytes of one kind until STOP.
    Run(ByteKind),
    /// With no control byte, the first byte.
    Opcode,
    /// With no control byte, arguments or data.
    Operands,
}

impl Board {
    /// Whether anything is known of how the chip answers a read.
    pub(crate) fn models_reads(&self) -> bool {
        matches!(self.module.model, Model::Matrix(_))
    }

    /// Whether the module is plugged in and set to `address`.
    pub(crate) fn has_address(&self, address: u8) -> bool {
        self.plugged_in && self.module.answers_to(address)
    }

    /// A START, or a repeated one, and the address.
    pub(crate) fn i2c_start(&mut self, address: u8, direction: Direction) -> Result<(), WireError> {
        self.i2c_byte(WireError::NoAcknowledge, |board| {
            if !(board.module.answers_to(address) && board.is_connected()) {
                return None;
            }
            board.power.admits_traffic(&board.lines, &mut board.log);
            board.i2c = match board.module.model {
                Model::Pt6892(chip) if !chip.control_byte => Expecting::Opcode,
                _ => Expecting::Control,
            };
            let refused = direction == Direction::Read && board.module.reads == Reads::Refused;
            let runs = board.lines.is_high(Line::LogicRail) && board.board_lets_chip_run();
            (runs && !refused).then_some(())
        })
    }

    pub(crate) fn i2c_write(&mut self, byte: u8) -> Result<(), WireError> {
        self.i2c_byte(WireError::DataNotAcknowledged, |board| {
            if board.i2c == Expecting::Start {
                return None;
            }
            if board.chip_listens() {
                board.i2c = board.decode_i2c(byte);
            }
            Some(())
        })
    }

    pub(crate) fn i2c_read(&mut self) -> Result<u8, WireError> {
        self.i2c_byte(WireError::DataNotAcknowledged, |board| {
            let answers = board.i2c != Expecting::Start && board.chip_listens();
            Some(match board.module.reads {
                Reads::Normal if answers => board.controller.read(),
                Reads::Constant(byte) if answers => byte,
                _ => IDLE_BUS,
            })
        })
    }

    /// Clocks one byte. It fails with `nack` if a fault says so, or if `exchange` gives `None`.
    pub(crate) fn i2c_byte<T>(
        &mut self,
        nack: WireError,
        exchange: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<T, WireError> {
        self.transmit(|board| {
            // Both faults count every byte, so neither test may be skipped.
            let missed = board.faults.refuses_i2c_byte() | board.browns_out_on_byte();
            let outcome = if missed { None } else { exchange(board) };
            board.pass_time(BYTE_TIME);
            outcome
        })?
        .ok_or(nack)
    }

    fn decode_i2c(&mut self, byte: u8) -> Expecting {
        let (kind, next) = match self.i2c {
            Expecting::Start => return self.i2c,
            Expecting::Control => return self.decode_control_byte(byte),
            Expecting::Single(kind) => (kind, Expecting::Control),
            Expecting::Run(kind) => (kind, self.i2c),
            Expecting::Opcode => {
                self.controller.abandon_command();
                (ByteKind::Command, Expecting::Operands)
            }
            Expecting::Operands => (self.controller.implied_kind(), self.i2c),
        };
        self.feed(kind, byte);
        next
    }

    fn decode_control_byte(&mut self, byte: u8) -> Expecting {
        if byte & !(CONTINUATION_BIT | DATA_BIT) != 0 {
            self.log.flag(Violation::UndefinedControlByte { byte });
        }
        let kind = ByteKind::from_level(byte & DATA_BIT != 0);
        self.controller.select_for_reading(kind);
        if byte & CONTINUATION_BIT != 0 {
            Expecting::Single(kind)
        } else {
            Expecting::Run(kind)
        }
    }
}
