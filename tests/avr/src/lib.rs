//! Checks drawing where `usize` has 16 bits. `.ci/avr` runs a program for each buffer, as one
//! for all three would not fit the flash.
//!
//! Each case is drawn over a pattern and flushed. The bytes on the bus are decoded into the chip's
//! RAM, and every pixel of that is compared with a plain model.
#![no_std]
#![feature(asm_experimental_arch)]

mod board;
mod case;
mod cases;
mod chip;

use core::cell::RefCell;

use embedded_graphics::prelude::*;
use fastrand::Rng;
use pmoled::{
    Rotation::{self, Deg0, Deg90, Deg180, Deg270},
    frame::{Canvas, PackedFont, Surface},
};

use board::println;
use case::{Case, FONT, Supplies};
use chip::PAGES;
pub use chip::{Bus, Chip, NoDelay};

const _: () = assert!(usize::BITS == 16);

/// In each rotation.
const RANDOM_CASES: usize = 12;

/// What RAM holds under each case, so that both lighting and darkening show.
fn background(page: usize, column: usize) -> u8 {
    (column * 37 + page * 11) as u8
}

/// One case, ready to be drawn.
pub struct Scene<'a> {
    pub rotation: Rotation,
    case: Case,
    supplies: &'a Supplies<'a>,
}

impl Scene<'_> {
    pub fn draw(&self, canvas: &mut Canvas<'_, impl Surface>) {
        for page in 0..PAGES {
            let bytes = canvas.page_mut(page).unwrap_or_default();
            for (column, byte) in bytes.iter_mut().enumerate() {
                *byte = background(page, column);
            }
        }
        self.case.draw(canvas, self.supplies);
    }

    fn wrong_pixels(&self, chip: &Chip) -> u32 {
        assert_eq!(chip.start_line, 0);
        let mut wrong = 0;
        for (page, bytes) in chip.ram.iter().enumerate() {
            for (column, byte) in bytes.iter().enumerate() {
                let before = background(page, column);
                for bit in 0..8 {
                    let (column, row) = (column as i32, (page * 8 + bit) as i32);
                    // The flips are the chip's work, so RAM shows only the swap of the axes.
                    let point = match self.rotation {
                        Deg0 | Deg180 => Point::new(column, row),
                        Deg90 | Deg270 => Point::new(row, column),
                    };
                    let was = before >> bit & 1 != 0;
                    let expected = self.case.expected(point, was, self.supplies);
                    wrong += u32::from(expected != (byte >> bit & 1 != 0));
                }
            }
        }
        wrong
    }
}

/// Checks every case and prints the verdict. `show` must draw a scene and send it to `chip`.
pub fn check(chip: &RefCell<Chip>, seed: u64, mut show: impl FnMut(&Scene<'_>)) -> ! {
    let mut random = Rng::with_seed(seed);
    let mut storage = [0; PackedFont::storage_len(&FONT, 96)];
    let mut bytes = [0; case::BITMAP_BYTES];
    bytes.fill_with(|| random.u8(..));
    let supplies = &Supplies {
        font: PackedFont::new(&FONT, &mut storage).unwrap(),
        bytes: &bytes,
        sprite: case::sprite(),
    };
    let (mut checked, mut failed) = (0, 0);
    // The chip does the 180 degree rotation, so the edge cases are not repeated for it.
    let (all, none) = (cases::EDGES, &[][..]);
    for (rotation, edges) in [(Deg0, all), (Deg90, all), (Deg180, none), (Deg270, none)] {
        let others = (0..RANDOM_CASES).map(|_| cases::random(&mut random));
        for case in edges.iter().copied().chain(others) {
            let scene = Scene {
                rotation,
                case,
                supplies,
            };
            show(&scene);
            let wrong = scene.wrong_pixels(&chip.borrow());
            checked += 1;
            if wrong > 0 {
                failed += 1;
                println!("{wrong} wrong pixels: {rotation:?}, {case:?}");
            }
        }
    }
    report(failed, checked)
}

/// Prints the verdict, and ends the program.
pub fn report(failed: u32, checked: u32) -> ! {
    match failed {
        0 => println!("PASSED: {checked} pictures"),
        _ => println!("FAILED: {failed} of {checked} pictures"),
    }
    board::stop()
}
