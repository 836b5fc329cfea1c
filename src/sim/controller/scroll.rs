//! The scroll commands of Solomon chips, whose arguments differ from chip to chip.

use super::arguments::spare_bits_allowed;
use super::{Command, Controller};
use crate::sim::chip::Chip;
use crate::sim::log::Log;
use crate::sim::registers::{Direction, Scroll, ScrollArea};
use crate::sim::violation::Violation;

/// The highest column that a scroll command can name.
const LAST_COLUMN: u8 = 127;

/// The meaning of one argument.
#[derive(Clone, Copy, Debug)]
enum Field {
    Fixed(u8),
    ColumnStep,
    FirstPage,
    Interval,
    LastPage,
    RowStep,
    FirstColumn,
    LastColumn,
}

#[rustfmt::skip]
fn layout(chip: Chip, opcode: u8) -> Option<&'static [Field]> {
    use Chip::{Spd0301, Ssd1305, Ssd1306, Ssd1306B, Ssd1315};
    use Field::{ColumnStep, FirstColumn, FirstPage, Fixed, Interval, LastColumn, LastPage, RowStep};

    Some(match (opcode, chip) {
        (0x26 | 0x27, Ssd1305 | Spd0301) =>
            &[ColumnStep, FirstPage, Interval, LastPage],
        (0x29 | 0x2A, Ssd1305 | Spd0301) =>
            &[ColumnStep, FirstPage, Interval, LastPage, RowStep],
        (0x26 | 0x27, Ssd1306) =>
            &[Fixed(0), FirstPage, Interval, LastPage, Fixed(0), Fixed(0xFF)],
        (0x26 | 0x27, Ssd1306B | Ssd1315) =>
            &[Fixed(0), FirstPage, Interval, LastPage, FirstColumn, LastColumn],
        (0x26 | 0x27, _) =>
            &[Fixed(0), FirstPage, Interval, LastPage, Fixed(0), FirstColumn, LastColumn],
        (0x29 | 0x2A, Ssd1306 | Ssd1306B) =>
            &[Fixed(0), FirstPage, Interval, LastPage, RowStep],
        (0x29 | 0x2A, _) =>
            &[ColumnStep, FirstPage, Interval, LastPage, RowStep, FirstColumn, LastColumn],
        (0x2C | 0x2D, Ssd1305 | Ssd1306) => return None,
        (0x2C | 0x2D, Ssd1306B | Ssd1315) =>
            &[Fixed(0), FirstPage, Fixed(1), LastPage, FirstColumn, LastColumn],
        (0x2C | 0x2D, _) =>
            &[Fixed(0), FirstPage, Fixed(1), LastPage, Fixed(0), FirstColumn, LastColumn],
        (0x2E | 0x2F, _) => &[],
        _ => return None,
    })
}

pub(super) fn argument_count(chip: Chip, opcode: u8) -> Option<u8> {
    layout(chip, opcode).map(|fields| fields.len() as u8)
}

fn frames_per_step(chip: Chip, interval: u8) -> u16 {
    let frames = match chip {
        Chip::Ssd1306 => [5, 64, 128, 256, 3, 4, 25, 2],
        // Its last code is invalid.
        Chip::Ssd1305 => [6, 32, 64, 128, 3, 4, 2, 2],
        Chip::Ssd1309 | Chip::Spd0301 => [5, 64, 128, 256, 2, 3, 4, 1],
        _ => [6, 32, 64, 128, 3, 4, 5, 2],
    };
    frames[usize::from(interval & 7)]
}

impl Controller {
    pub(super) fn run_scroll(&mut self, chip: Chip, command: Command<'_>, log: &mut Log) {
        let opcode = command.opcode;
        if self.registers.scroll.is_some() && !matches!(opcode, 0x2E | 0x2F) {
            log.flag(Violation::SetUpWhileScrolling { opcode });
        }
        match opcode {
            0x2C | 0x2D => {
                let scroll = self.parse_scroll(chip, command, log);
                self.shift_one_column(chip, scroll, log);
            }
            0x2E => self.stop_scroll(),
            0x2F => self.activate_scroll(chip, log),
            0xA3 => {
                let mut field = |index, mask| {
                    command.checked(index, log, |value| spare_bits_allowed(chip, value, mask))
                        & mask
                };
                self.effects.area = ScrollArea {
                    fixed_rows: field(0, 0x3F),
                    rows: field(1, 0x7F),
                };
            }
            _ => self.effects.set_up = Some(self.parse_scroll(chip, command, log)),
        }
    }

    fn whole_ram_scroll(&self, chip: Chip) -> Scroll {
        Scroll {
            direction: Direction::Right,
            pages: (0, self.ram.pages as u8 - 1),
            columns: (0, self.ram.columns as u8 - 1),
            frames_per_step: frames_per_step(chip, 0),
            columns_per_step: 1,
            rows_per_step: 0,
        }
    }

    fn parse_scroll(&self, chip: Chip, command: Command<'_>, log: &mut Log) -> Scroll {
        let mut scroll = self.whole_ram_scroll(chip);
        if matches!(command.opcode, 0x27 | 0x2A | 0x2D) {
            scroll.direction = Direction::Left;
        }
        for (index, field) in layout(chip, command.opcode)
            .unwrap_or_default()
            .iter()
            .enumerate()
        {
            match *field {
                Field::Fixed(expected) => {
                    _ = command.checked(index, log, |value| value == expected)
                }
                Field::ColumnStep => {
                    let (most, mask) = if chip == Chip::Ssd1305 {
                        (4, 7)
                    } else {
                        (1, 1)
                    };
                    scroll.columns_per_step =
                        command.checked(index, log, |step| step <= most) & mask;
                }
                Field::FirstPage => {
                    scroll.pages.0 = self.checked_page(chip, command, index, 0, log)
                }
                Field::Interval => {
                    let defined = |code| {
                        spare_bits_allowed(chip, code, 7) && (chip, code & 7) != (Chip::Ssd1305, 7)
                    };
                    let code = command.checked(index, log, defined);
                    scroll.frames_per_step = frames_per_step(chip, code);
                }
                Field::LastPage => {
                    scroll.pages.1 = self.checked_page(chip, command, index, scroll.pages.0, log);
                }
                Field::RowStep => {
                    let defined = |step| usize::from(step) < chip.com_lines();
                    scroll.rows_per_step = command.checked(index, log, defined) & 0x3F;
                }
                Field::FirstColumn => {
                    let defined = |column| column <= LAST_COLUMN;
                    scroll.columns.0 = command.checked(index, log, defined) & LAST_COLUMN;
                }
                Field::LastColumn => {
                    let lowest = scroll.columns.0 + u8::from(matches!(command.opcode, 0x2C | 0x2D));
                    // SSD1306B stands in for SSD1306, whose command ends in FF.
                    let defined = |column| {
                        (lowest..=LAST_COLUMN).contains(&column)
                            || (chip == Chip::Ssd1306B && column == 0xFF)
                    };
                    scroll.columns.1 = command.checked(index, log, defined) & LAST_COLUMN;
                }
            }
        }
        scroll
    }

    fn activate_scroll(&mut self, chip: Chip, log: &mut Log) {
        if self.registers.scroll.is_some() {
            return;
        }
        let scroll = self.effects.set_up.unwrap_or_else(|| {
            log.flag(Violation::ScrollWithoutSetUp);
            self.whole_ram_scroll(chip)
        });
        let area = (scroll.rows_per_step > 0).then_some(self.effects.area);
        let fits = |area: ScrollArea| {
            area.fixed_rows + area.rows <= self.registers.multiplex + 1
                && scroll.rows_per_step < area.rows
                && self.registers.start_line < area.rows
        };
        if !area.is_none_or(fits) {
            log.flag(Violation::BadScrollArea);
        }
        self.start_scroll(scroll, area);
    }
}
