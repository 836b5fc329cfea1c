//! The command sets of SH1106 and SH1107, and of their relatives SH1108, CH1115 and CH1116.

use std::vec;

use super::pointer::Mode;
use super::{Command, Controller, common};
use crate::sim::chip::Chip;
use crate::sim::log::Log;
use crate::sim::module::Wiring;
use crate::sim::violation::Violation;

pub(super) fn argument_count(chip: Chip, opcode: u8) -> Option<u8> {
    use Chip::{Ch1115, Ch1116, Sh1106, Sh1107, Sh1108};
    match (chip, opcode) {
        (Sh1108, 0xA8 | 0xD3 | 0xB1..=0xBF) => None,
        (_, 0xC0..=0xCF)
        | (Sh1106 | Sh1107 | Ch1115 | Ch1116, 0xE0 | 0xEE)
        | (Sh1106 | Ch1115 | Ch1116, 0x30..=0x33)
        | (Sh1107, 0x20 | 0x21)
        | (Sh1108, 0x20) => Some(0),
        (_, 0xAD) | (Sh1106 | Ch1116, 0xDA) | (Sh1107, 0xDC) | (Sh1108, 0xA9 | 0xB0) => Some(1),
        _ => unmodelled(chip, opcode).or_else(|| common::argument_count(chip, opcode)),
    }
}

/// The argument count of a reported command whose effect on the panel is not modelled.
fn unmodelled(chip: Chip, opcode: u8) -> Option<u8> {
    use Chip::{Ch1115, Ch1116, Sh1108};
    match (chip, opcode) {
        // Discharge and segment levels.
        (Sh1108, 0x30..=0x3F) => Some(0),
        (Sh1108, 0xDC) => Some(1),
        // Scrolling, and the order of the SEG pads.
        (Ch1115 | Ch1116, 0x2E | 0x2F)
        | (Ch1115, 0x28..=0x2B | 0xA2 | 0xA3)
        | (Ch1116, 0x2C | 0x2D) => Some(0),
        (Ch1115 | Ch1116, 0x24) => Some(2),
        (Ch1115 | Ch1116, 0x26 | 0x27) => Some(3),
        // Breathing, and the reference current.
        (Ch1115 | Ch1116, 0x23 | 0x82) => Some(1),
        // Adaptive power save, and the gap between rows.
        (Ch1116, 0xD6 | 0xD7) => Some(0),
        (Ch1116, 0xDC) => Some(1),
        _ => None,
    }
}

impl Controller {
    pub(super) fn run_sino_wealth(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        if (chip, command.opcode) == (Chip::Sh1108, 0xB0) {
            let page = command.checked(0, log, |page| page < 20);
            return self.pointer.set_page(page);
        }
        if self.run_page_addressing(command.opcode) {
            return;
        }
        // One register, whose level is part of the opcode.
        if let (Chip::Sh1108, level @ 0x30..=0x3F) = (chip, command.opcode) {
            self.registers.described.insert(0x30, vec![level]);
            return;
        }
        // `D6` undoes `D7`, and leaves the registers as they are after a reset.
        if let (Chip::Ch1116, 0xD6) = (chip, command.opcode) {
            self.registers.described.remove(&0xD7);
            return;
        }
        if unmodelled(chip, command.opcode).is_some() {
            return self.record_only(command);
        }
        self.view_changed = true;
        let registers = &mut self.registers;
        match command.opcode {
            0x20 => self.pointer.set_mode(Mode::Page),
            0x21 => self.pointer.set_mode(Mode::SingleColumn),
            0x30..=0x33 => registers.pump_level = command.opcode & 3,
            0xA9 => {
                let size = command.checked(0, log, |size| size <= 3) & 3;
                registers.multiplex = [63, 95, 127, 159][usize::from(size)];
            }
            0xAD => self.set_converter(chip, command, log),
            0xDA => {
                let value = command.checked(0, log, |value| value & !0x10 == 0x02);
                registers.wiring = Wiring::from_argument(value & 0x10);
            }
            0xDC => registers.start_line = command.checked(0, log, |value| value < 0x80) & 0x7F,
            0xE0 => self.pointer.save_column(),
            0xEE => self.pointer.restore_column(),
            _ => self.run_common(chip, command, log),
        }
    }

    fn set_converter(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        let value = command.checked(0, log, |value| match chip {
            Chip::Sh1107 | Chip::Sh1108 => value & 0xF0 == 0x80,
            _ => value & 0xFE == 0x8A,
        });
        if self.registers.display_on {
            return log.flag(Violation::PumpCommandWhileOn);
        }
        self.registers.pump_enabled = value & 1 != 0;
        if chip.has_swapped_axes() {
            self.registers.pump_level = value & 0x0E;
        }
    }
}
