//! The command sets of Solomon's chips.

use super::arguments::spare_bits_allowed;
use super::pointer::Mode;
use super::{Command, Controller, common, scroll};
use crate::sim::chip::Chip;
use crate::sim::log::Log;
use crate::sim::module::Wiring;
use crate::sim::registers::Fade;
use crate::sim::violation::Violation;

/// The only opcode that a locked chip accepts.
pub(super) const LOCK: u8 = 0xFD;

pub(super) fn argument_count(chip: Chip, opcode: u8) -> Option<u8> {
    match (chip, opcode) {
        (Chip::Ssd1305, 0xAC | 0xE0 | 0xEE) => Some(0),
        (Chip::Ssd1305, 0x23 | 0x8D | 0xD6) => None,
        // The sources for SSD1312 have no effects, but stop a scroll.
        (Chip::Ssd1312, 0x23 | 0x26..=0x2D | 0x2F | 0xA3 | 0xD6) => None,
        (Chip::Ssd1312, 0xAD) => Some(1),
        _ => unmodelled(chip, opcode).or_else(|| usual_argument_count(chip, opcode)),
    }
}

/// The argument count of a command whose effect on the panel is not modelled: SSD1305's supply,
/// power mode, colour areas, pulse widths and dim mode.
fn unmodelled(chip: Chip, opcode: u8) -> Option<u8> {
    match (chip, opcode) {
        (Chip::Ssd1305, 0x82 | 0xAD | 0xD8) => Some(1),
        (Chip::Ssd1305, 0xAB) => Some(3),
        (Chip::Ssd1305, 0x91..=0x93) => Some(4),
        _ => None,
    }
}

fn usual_argument_count(chip: Chip, opcode: u8) -> Option<u8> {
    match opcode {
        0x20 | 0xDA => Some(1),
        0x21 | 0x22 | 0xA3 => Some(2),
        0x23 | 0x8D | 0xD6 if !chip.is_like_ssd1309() => Some(1),
        0x26..=0x2F => scroll::argument_count(chip, opcode),
        0xAD if matches!(chip, Chip::Ssd1306B | Chip::Ssd1315 | Chip::Ssd1316) => Some(1),
        0xDC | LOCK if chip.is_like_ssd1309() => Some(1),
        _ => common::argument_count(chip, opcode),
    }
}

impl Controller {
    pub(super) fn run_solomon(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        let opcode = command.opcode;
        let mode = self.pointer.mode();
        let mode_fits = if self.run_page_addressing(opcode) {
            mode == Mode::Page
        } else if matches!(opcode, 0x21 | 0x22) {
            if self.has_windows {
                self.set_window(chip, command, log);
            }
            matches!(mode, Mode::Horizontal | Mode::Vertical)
        } else if unmodelled(chip, opcode).is_some() {
            for index in 0..command.arguments.len() {
                command.checked(index, log, |value| is_ssd1305_argument(opcode, value));
            }
            return self.record_only(command);
        } else {
            return self.run_solomon_setting(chip, command, log);
        };
        if !mode_fits {
            log.flag(Violation::WrongAddressingMode { opcode });
        }
    }

    fn set_window(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        if command.opcode == 0x21 {
            let mask = if self.ram.columns > 128 { 0xFF } else { 0x7F };
            let end = self.ram.columns as u8;
            let first = command.checked(0, log, |first| first & mask < end) & mask;
            let last = command.checked(1, log, |last| (first..end).contains(&(last & mask))) & mask;
            self.pointer.set_column_window(first, last);
        } else {
            let first = self.checked_page(chip, command, 0, 0, log);
            let last = self.checked_page(chip, command, 1, first, log);
            self.pointer.set_page_window(first, last);
        }
    }

    fn run_solomon_setting(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        self.view_changed = true;
        let registers = &mut self.registers;
        match command.opcode {
            0x20 if !self.has_windows => {
                let is_page_mode = |value| value & 3 == 2 && spare_bits_allowed(chip, value, 3);
                command.checked(0, log, is_page_mode);
            }
            0x20 => {
                let defined = |value| value & 3 != 3 && spare_bits_allowed(chip, value, 3);
                self.pointer
                    .set_mode(match command.checked(0, log, defined) & 3 {
                        0 => Mode::Horizontal,
                        1 => Mode::Vertical,
                        2 => Mode::Page,
                        _ => Mode::Invalid,
                    });
            }
            0x23 => {
                let fades_in = chip == Chip::Ssd1316;
                let value = command.checked(0, log, |value| value & 0x30 != 0x10 || fades_in);
                let fade = match value & 0x30 {
                    0x10 if fades_in => Fade::In,
                    0x20 => Fade::Out,
                    0x30 => Fade::Blink,
                    _ => Fade::Off,
                };
                self.set_fade(fade, 8 * ((value & 0x0F) + 1));
            }
            0x26..=0x2F | 0xA3 => self.run_scroll(chip, command, log),
            0x8D => {
                let value = command.checked(0, log, |value| is_pump_setting(chip, value));
                let (enable, level) = match chip {
                    Chip::Ssd1306 => (0x04, 0),
                    // The one bit that is set in every reported "on" and clear in every "off".
                    Chip::Ssd1312 => (0x10, 0xE0),
                    _ => (0x04, 0x81),
                };
                registers.pump_enabled = value & enable != 0;
                registers.pump_running &= registers.pump_enabled;
                registers.pump_level = value & level;
            }
            // SSD1305's "on, dimmed". The dimming is not modelled.
            0xAC => registers.display_on = true,
            0xAD if chip == Chip::Ssd1312 => {
                registers.iref = command.checked(0, log, |value| value & !0x10 == 0x40) & 0x10;
            }
            0xAD => {
                let mask = if chip == Chip::Ssd1316 { 0x12 } else { 0x30 };
                registers.iref = command.checked(0, log, |value| value & !mask == 0) & mask;
            }
            0xD6 => registers.zoom = command.checked(0, log, |value| value <= 1) & 1 != 0,
            0xDA => {
                let defined =
                    |value| value & !0x30 == 0x02 || (chip, value) == (Chip::Ssd1312, 0x10);
                let value = command.checked(0, log, defined);
                registers.wiring = Wiring::from_argument(value);
            }
            // A GPIO pad, which does not touch the picture.
            0xDC => _ = command.checked(0, log, |value| value <= 3),
            0xE0 => self.pointer.save_column(),
            0xEE => self.pointer.restore_column(),
            LOCK => {
                let value = command.checked(0, log, |value| matches!(value, 0x12 | 0x16));
                registers.locked = value & 0x04 != 0;
            }
            _ => self.run_common(chip, command, log),
        }
    }
}

fn is_ssd1305_argument(opcode: u8, value: u8) -> bool {
    match opcode {
        0x91 => (31..=63).contains(&value),
        0xAD => value == 0x8E,
        0xD8 => matches!(value, 0x00 | 0x05 | 0x30 | 0x35),
        _ => true,
    }
}

fn is_pump_setting(chip: Chip, value: u8) -> bool {
    match chip {
        Chip::Ssd1306B => matches!(value, 0x10 | 0x14 | 0x15 | 0x94 | 0x95),
        Chip::Ssd1312 => matches!(
            value,
            0x00 | 0x02 | 0x12 | 0x52 | 0x72 | 0x92 | 0x14 | 0x54 | 0x74 | 0x94
        ),
        Chip::Ssd1315 => matches!(value, 0x10 | 0x14 | 0x94 | 0x95),
        Chip::Ssd1316 => value & !0x05 == 0x10,
        _ => value & 0x3B == 0x10,
    }
}
