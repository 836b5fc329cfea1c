//! These tests read the packed bytes back through `pmoled`, so they check the format too.

mod bdf;
mod built_in;
mod debian;
mod outline;

use embedded_graphics::{
    mock_display::MockDisplay,
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use pmoled::frame::{PackedFont, PackedTextStyle};

use super::{
    Font, Options, load,
    pack::{Packed, pack},
};
use crate::grid::Grid;

fn chars(chars: &str) -> Options {
    Options {
        chars: Some(chars.chars().collect()),
        size: None,
    }
}

fn packed_font(packed: &Packed) -> PackedFont<'_> {
    match packed {
        Packed::Cells {
            width,
            height,
            characters,
            pixels,
        } => PackedFont::from_packed(*width, *height, characters, pixels),
        Packed::Ragged(bytes) => PackedFont::from_bytes(bytes),
    }
    .unwrap()
}

/// Where the ink of a text begins, from the pen and the top of the line, then the ink itself, and
/// then how far the pen has moved.
fn drawn(font: &Font, text: &str) -> ((i32, i32), String, i32) {
    const ORIGIN: Point = Point::new(8, 8);
    let packed = pack(font).unwrap();
    let font = packed_font(&packed);
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    let style = PackedTextStyle::new(&font, BinaryColor::On);
    let end = Text::with_baseline(text, ORIGIN, style, Baseline::Top)
        .draw(&mut display)
        .unwrap();
    let area = display.affected_area();
    let ink = Grid::from_fn(
        area.size.width as usize,
        area.size.height as usize,
        |x, y| {
            display
                .get_pixel(area.top_left + Point::new(x as i32, y as i32))
                .is_some()
        },
    );
    ((area.top_left - ORIGIN).into(), ink.art(), end.x - ORIGIN.x)
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, options: &Options, cause: &str) {
    let message = load(file.as_ref(), options)
        .and_then(|font| pack(&font))
        .unwrap_err()
        .to_string();
    assert!(message.contains(cause), "{message}");
}

fn samples() -> [(Vec<u8>, Options); 2] {
    [
        (bdf::sample().trim_end().into(), Options::default()),
        (outline::file(outline::UNICODE), outline::size(8)),
    ]
}

#[test]
fn a_cut_file_is_refused() {
    for (file, options) in samples() {
        load(&file, &options).unwrap();
        for len in 0..file.len() {
            assert!(load(&file[..len], &options).is_err(), "{len} bytes");
        }
    }
}

#[test]
fn a_damaged_file_gives_an_error_or_a_font_that_the_driver_accepts() {
    let mut random = fastrand::Rng::with_seed(22);
    for (file, options) in samples() {
        for _ in 0..500 {
            let mut file = file.clone();
            let place = random.usize(..file.len());
            file[place] ^= 1 << random.u8(..8);
            if let Ok(packed) = load(&file, &options).and_then(|font| pack(&font)) {
                assert_ne!(packed_font(&packed).measure("A").height, 0);
            }
        }
    }
}

#[test]
fn another_format_is_named() {
    assert_refused(b"wOF2\0\x01\0\0", &Options::default(), "the file is WOFF2");
    assert_refused(b"\x01fcp\x09\0\0\0", &Options::default(), "`pcf2bdf`");
    assert_refused(
        b"\x89PNG\r\n",
        &Options::default(),
        "unknown font format. Use a BDF",
    );
}
