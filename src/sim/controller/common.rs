//! The commands that Solomon and Sino Wealth chips share.

use super::{Command, Controller};
use crate::sim::chip::Chip;
use crate::sim::log::Log;

/// `None` if the two makers do not agree on `opcode`.
pub(super) fn argument_count(chip: Chip, opcode: u8) -> Option<u8> {
    let index = usize::from(opcode & 0x3F);
    match opcode {
        0x18..=0x1F if chip.segments() > 128 => Some(0),
        0x00..=0x17 | 0xA0 | 0xA1 | 0xA4..=0xA7 | 0xAE | 0xAF | 0xC0 | 0xC8 | 0xE3 => Some(0),
        0x40..=0x7F if !chip.has_swapped_axes() && index < chip.com_lines() => Some(0),
        0xB0..=0xBF if (index & 0x0F) * 8 < chip.com_lines() => Some(0),
        0x81 | 0xA8 | 0xD3 | 0xD5 | 0xD9 | 0xDB => Some(1),
        _ => None,
    }
}

/// The bits of an argument that hold a row number.
pub(super) fn row_mask(chip: Chip) -> u8 {
    if chip == Chip::Sh1107 { 0x7F } else { 0x3F }
}

impl Controller {
    /// Runs a page or column command. Returns whether `opcode` is one.
    pub(super) fn run_page_addressing(&mut self, opcode: u8) -> bool {
        let nibble = opcode & 0x0F;
        match opcode & 0xF0 {
            0x00 => self.pointer.set_low_nibble(nibble),
            0x10 => self.pointer.set_high_nibble(nibble),
            0xB0 => self.pointer.set_page(nibble),
            _ => return false,
        }
        true
    }

    /// Keeps the arguments of a command whose effect on the panel is not modelled.
    pub(super) fn record_only(&mut self, command: Command<'_>) {
        self.registers
            .described
            .insert(command.opcode, command.arguments.to_vec());
    }

    pub(super) fn run_common(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        let registers = &mut self.registers;
        let opcode = command.opcode;
        let set = opcode & 1 != 0;
        match opcode {
            0x40..=0x7F => {
                registers.start_line = opcode & 0x3F;
                registers.stopped_shift = None;
            }
            0x81 => {
                let takes_zero = !matches!(chip, Chip::Ssd1315 | Chip::Ssd1316);
                registers.contrast = command.checked(0, log, |value| value != 0 || takes_zero);
            }
            0xA0 | 0xA1 => registers.segments_remapped = set,
            0xA4 | 0xA5 => registers.all_on = set,
            0xA6 | 0xA7 => registers.inverted = set,
            0xA8 => {
                let defined = |value: u8| match chip {
                    _ if !chip.is_solomon() => true,
                    Chip::Ssd1316 => (8..=38).contains(&value),
                    _ => value & 0x3F >= 15,
                };
                let last_row = command.checked(0, log, defined) & row_mask(chip);
                registers.multiplex = last_row.min(chip.com_lines() as u8 - 1);
            }
            0xAE | 0xAF => {
                registers.display_on = set;
                registers.pump_running = set && registers.pump_enabled;
            }
            0xC0..=0xCF => registers.scan_reversed = opcode & 0x08 != 0,
            0xD3 => {
                let defined = |value| usize::from(value) < chip.com_lines();
                registers.offset = command.checked(0, log, defined) & row_mask(chip);
            }
            0xD5 => registers.clock = command.argument(0),
            0xD9 => {
                let may_skip_precharge = matches!(chip, Chip::Sh1107 | Chip::Ch1116);
                let defined =
                    |value: u8| value >> 4 != 0 && (value & 0x0F != 0 || may_skip_precharge);
                registers.precharge = command.checked(0, log, defined);
            }
            0xDB => registers.vcomh = command.checked(0, log, |value| is_vcomh(chip, value)),
            _ => {}
        }
    }
}

fn is_vcomh(chip: Chip, value: u8) -> bool {
    let levels: &[u8] = match chip {
        // 40 is not in the chip's table, but module makers prescribe it.
        Chip::Ssd1306 => &[0x00, 0x20, 0x30, 0x40],
        Chip::Ssd1306B | Chip::Ssd1312 => &[0x00, 0x10, 0x20, 0x30, 0x40],
        Chip::Ssd1305 | Chip::Ssd1309 | Chip::Spd0301 => &[0x00, 0x34, 0x3C],
        Chip::Ssd1315 => &[0x00, 0x10, 0x20, 0x30],
        Chip::Ssd1316 => &[0x00, 0x20, 0x30],
        Chip::Sh1106 | Chip::Sh1107 | Chip::Sh1108 | Chip::Ch1115 | Chip::Ch1116 => return true,
    };
    levels.contains(&value)
}
