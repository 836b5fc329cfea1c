//! The renderings of the panel.

use std::io::{Cursor, ErrorKind};

use embedded_graphics::{mock_display::MockDisplay, prelude::*};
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

#[test]
fn a_rotated_panel_keeps_its_pixels_and_brightness() {
    let panel = tiny(0x40);
    assert_eq!(panel.rotated_left(1).to_ascii(), "...\n.##\n#..\n##.\n");
    assert_eq!(panel.rotated_left(2).to_ascii(), ".#..\n.#.#\n..##\n");
    assert_eq!(panel.rotated_left(3).to_ascii(), ".##\n..#\n##.\n...\n");
    assert_eq!(panel.rotated_left(u32::MAX), panel.rotated_left(3));
    assert_eq!(panel.rotated_left(4), panel);
    assert_eq!(panel.rotated_left(1).brightness(), panel.brightness());
    let empty = Sim::new(Module::new(Chip::Ssd1306, 0, 9)).glass();
    assert_eq!(empty.rotated_left(1).size(), Size::new(9, 0));
}

#[test]
fn drawing_the_panel_sets_lit_and_unlit_pixels() {
    let mut target = MockDisplay::new();
    tiny(0x01).draw(&mut target).unwrap();
    target.assert_pattern(&["##..", "#.#.", "..#."]);
}

#[test]
fn a_plain_png_is_black_and_white_with_no_border() {
    let panel = tiny(0x10);
    for scale in [1, 4] {
        let mut decoder = png::Decoder::new(Cursor::new(panel.to_plain_png(scale).unwrap()));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut rgb = vec![0; (4 * 3 * scale * scale * 3) as usize];
        let frame = decoder.read_info().unwrap().next_frame(&mut rgb).unwrap();
        assert_eq!((frame.width, frame.height), (4 * scale, 3 * scale));
        for (index, color) in (0..).zip(rgb.chunks(3)) {
            let is_lit = panel.is_lit(index % frame.width / scale, index / frame.width / scale);
            assert_eq!(color, [255 * u8::from(is_lit); 3]);
        }
    }
    for scale in [0, u32::MAX] {
        let error = panel.to_plain_png(scale).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
    }
}
