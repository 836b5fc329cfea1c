//! Checks the console, which remembers less about each cell where `usize` has 16 bits.
#![no_std]
#![no_main]

use embedded_graphics::{image::GetPixel, mono_font::iso_8859_1::FONT_5X8, prelude::*};
use pmoled::{Builder, panel::SSD1306_128X64};
use pmoled_avr_checks::{Bus, Chip, NoDelay, report};

const COLUMNS: usize = 3;
/// Some of these glyphs fit the byte that the console keeps for a cell, and some do not. The
/// inverse of `¾` is the one cell whose number equals the code for "does not fit".
const CHARACTERS: [char; 7] = [' ', 'a', '½', '¾', '¿', 'Ä', 'ü'];

/// A character, and whether it is inverse.
type Cell = (char, bool);

#[inline(never)]
fn shows(chip: &Chip, lines: &[[Cell; COLUMNS]; 8]) -> bool {
    (0..64).all(|y| {
        let row = (y + usize::from(chip.start_line)) % 64;
        (0..COLUMNS * 5).all(|x| {
            let (character, inverse) = lines[y / 8][x / 5];
            let glyph = match u32::from(character) as usize {
                code @ ..0x80 => code - 0x20,
                code => code - 0x40,
            };
            let at = Point::new(
                (glyph % 16 * 5 + x % 5) as i32,
                (glyph / 16 * 8 + y % 8) as i32,
            );
            let lit = chip.ram[row / 8][x] >> (row % 8) & 1 != 0;
            FONT_5X8.image.pixel(at) == Some((lit != inverse).into())
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    const ROUNDS: u32 = 200;
    let chip = Chip::shared();
    let builder = Builder::new(SSD1306_128X64).i2c(Bus(&chip));
    let mut oled = builder.console::<COLUMNS, 8>(&FONT_5X8).build();
    oled.power_on(&mut NoDelay).unwrap();
    let mut random = fastrand::Rng::with_seed(4);
    let mut lines = [[(' ', false); COLUMNS]; 8];
    let mut failed = 0;
    for round in 0..ROUNDS {
        if round % 10 == 9 {
            oled.set_cursor(0, 7).unwrap();
            writeln!(oled).unwrap();
            lines.rotate_left(1);
            lines[7] = [(' ', false); COLUMNS];
        }
        let (column, line) = (random.usize(..COLUMNS), random.usize(6..8));
        let (character, inverse) = (CHARACTERS[random.usize(..CHARACTERS.len())], random.bool());
        lines[line][column] = (character, inverse);
        oled.set_cursor(column, line).unwrap();
        oled.set_inverse_text(inverse);
        write!(oled, "{character}").unwrap();
        failed += u32::from(!shows(&chip.borrow(), &lines));
    }
    report(failed, ROUNDS)
}
