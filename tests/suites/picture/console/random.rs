//! Random use of a console, with faults and bounded flushes, against a plain model of it.

use std::time::Duration;

use embedded_graphics::{
    mono_font::{MonoFont, ascii::*},
    pixelcolor::BinaryColor::On,
    prelude::*,
};
use pmoled::{
    Builder, Care, Rotation,
    frame::{PackedFont, SupportedSize},
    panel::Matrix,
    sim::{Fault, Module, Sim, Violation::UndefinedArgument},
};

use super::page;
use crate::{
    model::Model,
    scenes::rect,
    support::{AnyPanel, ROTATIONS, for_each_module},
};

/// A character, and whether it is inverse.
type Cell = (char, bool);
const BLANK: Cell = (' ', false);

#[derive(Default)]
struct Screen {
    lines: Vec<Vec<Cell>>,
    column: usize,
    line: usize,
    inverse: bool,
    deferred: bool,
    cursor_visible: bool,
}

impl Screen {
    fn columns(&self) -> usize {
        self.lines[0].len()
    }

    fn reveal(&mut self) {
        if self.line == self.lines.len() {
            self.lines.push(vec![BLANK; self.columns()]);
            self.lines.remove(0);
            self.line -= 1;
        }
    }

    fn put(&mut self, character: char) {
        match character {
            '\n' => {
                self.reveal();
                (self.column, self.line) = (0, self.line + 1);
                if !self.deferred {
                    self.reveal();
                }
            }
            '\r' => self.column = 0,
            '\x08' => self.column = self.column.saturating_sub(1),
            _ => {
                if self.column == self.columns() {
                    self.put('\n');
                }
                self.reveal();
                self.lines[self.line][self.column] = (character, self.inverse);
                self.column += 1;
            }
        }
    }

    fn clear_to_end_of_line(&mut self) {
        if self.inverse {
            self.reveal();
        }
        if let Some(line) = self.lines.get_mut(self.line) {
            line[self.column..].fill((' ', self.inverse));
        }
    }

    fn resize(&mut self, (columns, lines): (usize, usize)) {
        let mut rest = self.lines.iter().skip(self.line).flatten();
        let waits = self.deferred && rest.all(|&cell| cell == BLANK);
        while self.line >= lines + usize::from(waits) {
            self.lines.remove(0);
            self.line -= 1;
        }
        self.lines.resize(lines, Vec::new());
        self.lines
            .iter_mut()
            .for_each(|line| line.resize(columns, BLANK));
        self.column = self.column.min(columns);
    }

    fn picture(&self, sim: &Sim, rotation: Rotation, font: &MonoFont<'_>) -> Model {
        let text = |line: &Vec<Cell>| line.iter().map(|cell| cell.0).collect::<String>();
        let text: Vec<_> = self.lines.iter().map(text).collect();
        let mut model = page(sim, rotation, font, &text);
        let width = font.character_size.width + font.character_spacing;
        let height = font.character_size.height;
        if self.cursor_visible && self.line < self.lines.len() {
            let x = self.column.min(self.columns() - 1) as u32 * width;
            let y = (self.line as u32 + 1) * height - 1;
            model
                .fill_solid(&rect(x as i32, y as i32, width, 1), On)
                .unwrap();
        }
        model.edit(Point::zero(), |x, y, lit| {
            let line = self.lines.get(y as usize / height as usize);
            let cell = line.and_then(|line| line.get(x as usize / width as usize));
            lit != cell.is_some_and(|cell| cell.1)
        });
        model
    }
}

const SPACED: MonoFont<'static> = MonoFont {
    character_spacing: 2,
    ..FONT_4X6
};

fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
where
    Matrix<W, H>: SupportedSize,
{
    for (seed, font) in [&FONT_5X8, &SPACED, &FONT_9X15]
        .repeat(2)
        .into_iter()
        .enumerate()
    {
        let mut random = fastrand::Rng::with_seed((seed * H) as u64);
        let sim = Sim::new(module);
        let builder = Builder::new(panel).i2c(sim.i2c());
        let builder = if seed < 3 {
            builder.console::<22, 9>(font)
        } else {
            let storage = vec![0; PackedFont::storage_len(font, 96)].leak();
            builder.packed_console(Box::leak(PackedFont::new(font, storage).unwrap().into()))
        };
        let care = Care::new().refresh_every(Duration::from_secs(9));
        let mut oled = builder.panel_care(care).build();
        oled.power_on(&mut sim.delay()).unwrap();
        let mut screen = Screen::default();
        screen.resize(oled.console_size());

        for step in 0..400 {
            match random.u8(..40) {
                0 => {
                    oled.set_rotation(ROTATIONS[random.usize(..4)]);
                    screen.resize(oled.console_size());
                }
                1 => {
                    oled.clear_console();
                    screen.lines.iter_mut().for_each(|line| line.fill(BLANK));
                    (screen.column, screen.line) = (0, 0);
                }
                2 => {
                    screen.column = random.usize(..screen.columns());
                    screen.line = random.usize(..screen.lines.len());
                    oled.set_cursor(screen.column, screen.line).unwrap();
                }
                3 => {
                    screen.inverse ^= true;
                    oled.set_inverse_text(screen.inverse);
                }
                4 => {
                    screen.deferred ^= true;
                    oled.set_scroll_deferred(screen.deferred);
                    if !screen.deferred {
                        screen.reveal();
                    }
                }
                5 => {
                    screen.cursor_visible ^= true;
                    oled.set_cursor_visible(screen.cursor_visible);
                }
                6 | 7 => {
                    oled.clear_to_end_of_line();
                    screen.clear_to_end_of_line();
                }
                8..=11 => _ = oled.flush_within(random.usize(20..90)).unwrap(),
                12..=14 => {
                    sim.inject(Fault::BusError {
                        after: random.u64(..60),
                    });
                    // It fails unless there is less than that to send.
                    _ = oled.flush();
                    sim.clear_faults();
                }
                15..=19 => {
                    oled.tend(Duration::from_secs(1), &mut sim.delay()).unwrap();
                    // The no-operations that follow a cut command may become its arguments.
                    let mut violations = sim.take_violations();
                    violations.retain(|v| !matches!(v, UndefinedArgument { argument: 0xE3, .. }));
                    assert_eq!(violations, []);
                    screen
                        .picture(&sim, oled.rotation(), font)
                        .assert_shown(&sim, (W, H, seed, step));
                }
                _ => {
                    for _ in 0..random.usize(..14) {
                        let character = random.choice(b"aagjW_# \n\n\r\x08").unwrap();
                        oled.print_unflushed(char::from(*character)).unwrap();
                        screen.put(char::from(*character));
                    }
                }
            }
            assert_eq!(oled.cursor(), (screen.column, screen.line));
        }
    }
}

#[test]
fn the_glass_shows_what_was_printed() {
    for_each_module!(check: SSD1306_128X64 SSD1316_128X32 SH1107_64X128);
    check(crate::support::ODD.dynamic(), crate::support::ODD_MODULE);
}
