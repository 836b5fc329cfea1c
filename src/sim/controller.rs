//! The chip: splits the byte stream into commands and data, and holds the state they change.

mod arguments;
mod common;
mod effects;
mod pointer;
mod ram;
mod read;
mod scroll;
mod sino_wealth;
mod solomon;
mod stand_in;

use std::vec::Vec;

use embedded_hal::digital::PinState;

use super::chip::Model;
use super::event::EventKind;
use super::log::Log;
use super::module::Module;
use super::quirks::Quirks;
use super::registers::Registers;
use super::violation::Violation;
use effects::Effects;
use pointer::Pointer;
use ram::Ram;
use read::Output;

/// What the D/C level says a byte is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteKind {
    Command,
    Data,
}

impl ByteKind {
    pub(crate) fn from_level(high: bool) -> Self {
        if high { Self::Data } else { Self::Command }
    }
}

/// A whole command.
#[derive(Clone, Copy, Debug)]
struct Command<'a> {
    opcode: u8,
    arguments: &'a [u8],
}

impl Command<'_> {
    fn argument(&self, index: usize) -> u8 {
        self.arguments.get(index).copied().unwrap_or(0)
    }

    /// Returns the argument at `index`, and reports it unless it is `defined`.
    fn checked(&self, index: usize, log: &mut Log, defined: impl FnOnce(u8) -> bool) -> u8 {
        let argument = self.argument(index);
        if !defined(argument) {
            log.flag(Violation::UndefinedArgument {
                opcode: self.opcode,
                argument,
            });
        }
        argument
    }
}

#[derive(Debug)]
pub(crate) struct Controller {
    model: Model,
    has_windows: bool,
    ram_rows: Option<u8>,
    pub(crate) quirks: Quirks,
    pub(crate) registers: Registers,
    pub(crate) ram: Ram,
    pointer: Pointer,
    effects: Effects,
    output: Output,
    /// The opcode and arguments of an unfinished command.
    pending: Vec<u8>,
    missing_arguments: u8,
    /// Whether the last opcode was the write opcode of a Princeton-style chip.
    write_open: bool,
    /// Set when something other than a RAM write may have changed the panel.
    pub(crate) view_changed: bool,
}

impl Controller {
    pub(crate) fn new(module: &Module, seed: u64) -> Self {
        let model = module.model;
        Self {
            model,
            has_windows: module.has_windows,
            ram_rows: module.ram_rows,
            quirks: Quirks::new(),
            registers: Registers::after_reset(&model),
            ram: Ram::new(model.columns(), model.pages(), seed),
            pointer: Pointer::after_reset(&model),
            effects: Effects::after_reset(&model),
            output: Output::AFTER_RESET,
            pending: Vec::new(),
            missing_arguments: 0,
            write_open: false,
            view_changed: false,
        }
    }

    /// Restores everything except the display RAM.
    pub(crate) fn reset(&mut self) {
        self.registers = Registers::after_reset(&self.model);
        self.pointer = Pointer::after_reset(&self.model);
        self.effects = Effects::after_reset(&self.model);
        self.output = Output::AFTER_RESET;
        self.abandon_command();
        self.view_changed = true;
    }

    pub(crate) fn abandon_command(&mut self) {
        self.pending.clear();
        self.missing_arguments = 0;
        self.write_open = false;
    }

    /// The kind of a byte that follows an opcode where the bus has no way to say.
    pub(crate) fn implied_kind(&self) -> ByteKind {
        if self.missing_arguments > 0 {
            self.argument_kind()
        } else {
            ByteKind::Data
        }
    }

    /// Whether `A0`/`A1` acts as RAM is written, rather than as it is shown.
    pub(crate) fn remaps_on_write(&self) -> bool {
        self.model.is_solomon() || self.quirks.remap_later_writes_only
    }

    pub(crate) fn receive(&mut self, kind: ByteKind, byte: u8, log: &mut Log) {
        if self.missing_arguments > 0 && kind == self.argument_kind() {
            self.pending.push(byte);
            self.missing_arguments -= 1;
        } else if kind == ByteKind::Data {
            return self.write_data(byte, log);
        } else if self.registers.locked && byte != solomon::LOCK {
            return;
        } else {
            self.abandon_command();
            let Some(count) = self.argument_count(byte) else {
                log.start_run();
                return log.flag(Violation::UndefinedOpcode { opcode: byte });
            };
            self.pending.push(byte);
            self.missing_arguments = count;
        }
        if self.missing_arguments == 0 {
            self.finish_command(log);
        }
    }

    fn argument_kind(&self) -> ByteKind {
        match &self.model {
            Model::Pt6892(chip) => ByteKind::from_level(chip.argument_level == PinState::High),
            Model::Matrix(_) => ByteKind::Command,
        }
    }

    /// `None` for an undefined opcode.
    fn argument_count(&self, opcode: u8) -> Option<u8> {
        match &self.model {
            Model::Matrix(chip) if chip.is_solomon() => solomon::argument_count(*chip, opcode),
            Model::Matrix(chip) => sino_wealth::argument_count(*chip, opcode),
            Model::Pt6892(chip) => stand_in::argument_count(chip, opcode),
        }
    }

    fn finish_command(&mut self, log: &mut Log) {
        let mut bytes = core::mem::take(&mut self.pending);
        if let Some((&opcode, arguments)) = bytes.split_first() {
            log.record(|| EventKind::Command(bytes.clone()));
            log.start_run();
            let command = Command { opcode, arguments };
            match self.model {
                Model::Matrix(chip) if chip.is_solomon() => self.run_solomon(chip, command, log),
                Model::Matrix(chip) => self.run_sino_wealth(chip, command, log),
                Model::Pt6892(chip) => self.run_stand_in(&chip, command, log),
            }
        }
        bytes.clear();
        self.pending = bytes;
    }

    fn write_data(&mut self, byte: u8, log: &mut Log) {
        if self.registers.locked {
            return;
        }
        log.record_data(byte);
        if let Some(&opcode) = self.pending.first() {
            log.flag(Violation::DataInsideCommand { opcode });
        }
        if !self.write_open && stand_in::needs_write_opcode(&self.model) {
            return log.flag(Violation::DataWithoutWriteCommand);
        }
        if self.registers.scroll.is_some() {
            log.flag(Violation::WriteWhileScrolling);
        }
        let Some((page, column)) = self.pointer.next_cell(log) else {
            return;
        };
        if self.ram_rows.is_some_and(|rows| 8 * page >= rows.into()) {
            return log.flag(Violation::WritePastRam);
        }
        self.effects.check_incoming_column(column, log);
        let (page, column, bits_reversed) = self.locate(page, column);
        let bits = if bits_reversed {
            byte.reverse_bits()
        } else {
            byte
        };
        self.ram.write(page, column, bits);
    }

    /// The page and column in RAM of an address, and whether its bits are stored in reverse.
    fn locate(&self, page: usize, column: usize) -> (usize, usize, bool) {
        if !(self.registers.segments_remapped && self.remaps_on_write()) {
            (page, column, false)
        } else if self.model.has_swapped_axes() {
            (self.ram.pages - 1 - page, column, true)
        } else {
            (page, self.ram.columns - 1 - column, false)
        }
    }
}
