//! The command set of the PT6892 stand-in: three public opcodes, and those that the user describes.

use super::{Command, Controller};
use crate::sim::chip::Model;
use crate::sim::log::Log;
use crate::sim::pt6892::{Addressing, Pt6892};

#[derive(Clone, Copy, Debug)]
enum Action {
    Display { on: bool },
    Dimming,
    Nop,
    Page(u8),
    LowNibble(u8),
    HighNibble(u8),
    Row,
    Column,
    Write,
    Described { arguments: u8 },
}

fn decode(chip: &Pt6892, opcode: u8) -> Option<Action> {
    let added_to = |base, count| opcode.checked_sub(base).filter(|&index| index < count);
    let addressing = || match chip.addressing {
        Addressing::Solomon { page, low, high } => added_to(page, chip.rows)
            .map(Action::Page)
            .or(added_to(low, 16).map(Action::LowNibble))
            .or(added_to(high, chip.columns.div_ceil(16)).map(Action::HighNibble)),
        Addressing::Princeton { row, .. } if opcode == row => Some(Action::Row),
        Addressing::Princeton { column, .. } if opcode == column => Some(Action::Column),
        Addressing::Princeton { write, .. } => (opcode == write).then_some(Action::Write),
    };
    match opcode {
        0xAE | 0xAF => Some(Action::Display { on: opcode == 0xAF }),
        0x81 => Some(Action::Dimming),
        _ if chip.nop == Some(opcode) => Some(Action::Nop),
        _ => addressing().or_else(|| {
            let &(_, arguments) = chip.commands.iter().find(|command| command.0 == opcode)?;
            Some(Action::Described { arguments })
        }),
    }
}

pub(super) fn argument_count(chip: &Pt6892, opcode: u8) -> Option<u8> {
    decode(chip, opcode).map(|action| match action {
        Action::Dimming | Action::Row | Action::Column => 1,
        Action::Described { arguments } => arguments,
        _ => 0,
    })
}

pub(super) fn needs_write_opcode(model: &Model) -> bool {
    matches!(
        model,
        Model::Pt6892(Pt6892 {
            addressing: Addressing::Princeton { .. },
            ..
        })
    )
}

impl Controller {
    pub(super) fn run_stand_in(&mut self, chip: &Pt6892, command: Command<'_>, log: &mut Log) {
        match decode(chip, command.opcode) {
            Some(Action::Display { on }) => {
                self.registers.display_on = on;
                self.view_changed = true;
            }
            Some(Action::Dimming) => self.registers.contrast = command.argument(0),
            Some(Action::Page(page)) => self.pointer.set_page(page),
            Some(Action::LowNibble(nibble)) => self.pointer.set_low_nibble(nibble),
            Some(Action::HighNibble(nibble)) => self.pointer.set_high_nibble(nibble),
            Some(Action::Row) => self
                .pointer
                .set_page(command.checked(0, log, |row| row < chip.rows)),
            Some(Action::Column) => {
                self.pointer
                    .set_column(command.checked(0, log, |column| column < chip.columns));
            }
            Some(Action::Write) => self.write_open = true,
            Some(Action::Described { .. }) => self.record_only(command),
            Some(Action::Nop) | None => {}
        }
    }
}
