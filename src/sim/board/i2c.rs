//! The chip's side of I2C: its address and control bytes.

use super::Board;
use crate::sim::chip::Model;
use crate::sim::controller::ByteKind;
use crate::sim::fault::WireError;
use crate::sim::line::Line;
use crate::sim::time::Nanos;
use crate::sim::violation::Violation;

/// Eight bits and the acknowledge at 400 kHz.
const BYTE_TIME: Nanos = 22_500;
const CONTINUATION_BIT: u8 = 0x80;
const DATA_BIT: u8 = 0x40;

/// What the next byte of the transfer is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expecting {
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
    /// A START, or a repeated one, and the address.
    pub(crate) fn i2c_start(&mut self, address: u8) -> Result<(), WireError> {
        self.i2c = match self.module.model {
            Model::Pt6892(chip) if !chip.control_byte => Expecting::Opcode,
            _ => Expecting::Control,
        };
        let mut acknowledged = false;
        self.transmit(|board| {
            if board.module.i2c_address() == Some(address) && !board.faults.hides_module() {
                board.power.admits_traffic(&board.lines, &mut board.log);
                acknowledged = board.lines.is_high(Line::LogicRail);
            }
            board.pass_time(BYTE_TIME);
        })?;
        if acknowledged {
            Ok(())
        } else {
            Err(WireError::NoAcknowledge)
        }
    }

    pub(crate) fn i2c_write(&mut self, byte: u8) -> Result<(), WireError> {
        self.transmit(|board| {
            if board.chip_listens() {
                board.i2c = board.decode_i2c(byte);
            }
            board.pass_time(BYTE_TIME);
        })
    }

    fn decode_i2c(&mut self, byte: u8) -> Expecting {
        let (kind, next) = match self.i2c {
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
        if byte & CONTINUATION_BIT != 0 {
            Expecting::Single(kind)
        } else {
            Expecting::Run(kind)
        }
    }
}
