//! The renderings of the glass.

use std::io::{Cursor, ErrorKind};

use pmoled::sim::{Chip, Glass, Module, Sim};

use crate::support::*;

fn tiny(contrast: u8) -> Glass {
    let sim = Sim::new(Module::new(Chip::Sh1107, 4, 3));
    write_at(&sim, 0, 0, &[0b011, 0b001, 0b110, 0]);
    command(&sim, &[0x81, contrast, 0xAF]);
    sim.glass()
}

#[test]
fn text() {
    let glass = tiny(0xFF);
    assert_eq!(glass.to_ascii(), "##..\n#.#.\n..#.\n");
    assert_eq!(glass.to_terminal(), "█▀▄ \n  ▀ \n");
    assert!(format!("{glass:?}").ends_with(&glass.to_ascii()));
    assert!(!glass.is_lit(4, 0) && !glass.is_lit(u32::MAX, u32::MAX));
}

#[test]
fn equality_takes_size_but_not_brightness() {
    assert_eq!(tiny(0xFF), tiny(0x01));
    let dark = |width, height| Sim::new(Module::new(Chip::Ssd1306, width, height)).glass();
    assert_ne!(dark(4, 3), dark(3, 4));
}

/// The green level in the middle of each pixel of the top row.
fn top_row(glass: &Glass) -> [u8; 4] {
    let mut decoder = png::Decoder::new(Cursor::new(glass.to_png(4).unwrap()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut rgb = vec![0; 40 * 36 * 3];
    let frame = decoder.read_info().unwrap().next_frame(&mut rgb).unwrap();
    assert_eq!((frame.width, frame.height), (40, 36));
    [0, 1, 2, 3].map(|x| rgb[(13 * 40 + 13 + 4 * x) * 3 + 1])
}

#[test]
fn png_shows_pixels_and_brightness() {
    let (bright, dim) = (top_row(&tiny(0xFF)), top_row(&tiny(0x10)));
    assert_eq!(bright.map(|green| green > 200), [true, true, false, false]);
    assert!(dim[2] < dim[0] && dim[0] < bright[0]);
    for scale in [0, u32::MAX] {
        assert_eq!(
            tiny(0xFF).to_png(scale).unwrap_err().kind(),
            ErrorKind::InvalidInput
        );
    }
}

#[test]
fn a_saved_png_is_small() {
    let sim = lit(Module::SSD1306_128X64);
    draw_pattern(&sim, 0);
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("pattern.png");
    sim.glass().save_png(&path, 5).unwrap();
    assert!((100..8000).contains(&std::fs::metadata(path).unwrap().len()));
}
