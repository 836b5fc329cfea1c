//! The tests generate their files, or have real editors do it.

mod bmp;
mod debian;
mod gif;
mod options;
mod png;
mod text;

use super::{Frames, Options, load};
use crate::grid::Grid;

/// Neither side is a multiple of 8, and no mirror image or negative looks the same.
const ART: &str = "###.......# #.#..#..... ##...##..#. #....#.#... ........###";

fn grid(art: &str) -> Grid<char> {
    let rows: Vec<&str> = art.split(' ').collect();
    Grid {
        width: rows[0].len(),
        height: rows.len(),
        pixels: rows.concat().chars().collect(),
    }
}

fn lit(art: &str) -> Grid<bool> {
    grid(art).map(|&pixel| pixel == '#')
}

/// Packs samples of `depth` bits, from the highest bit, and pads the last byte.
fn pack_bits(samples: impl IntoIterator<Item = u32>, depth: u32) -> Vec<u8> {
    let bits_of = |sample: u32| (0..depth).rev().map(move |bit| (sample >> bit & 1) as u8);
    let bits: Vec<u8> = samples.into_iter().flat_map(bits_of).collect();
    let byte = |bits: &[u8]| bits.iter().fold(0, |byte, bit| byte << 1 | bit) << (8 - bits.len());
    bits.chunks(8).map(byte).collect()
}

#[track_caller]
fn shown_with(file: &[u8], options: Options) -> Vec<String> {
    load(file, Frames::All, &options)
        .unwrap()
        .iter()
        .map(Grid::art)
        .collect()
}

#[track_caller]
fn shown(file: &[u8]) -> Vec<String> {
    shown_with(file, Options::default())
}

#[track_caller]
fn refusal_with(file: &[u8], options: Options) -> String {
    load(file, Frames::All, &options).unwrap_err().to_string()
}

#[track_caller]
fn assert_refused(file: &[u8], cause: &str) {
    let message = refusal_with(file, Options::default());
    assert!(message.contains(cause), "{message}");
}

fn samples() -> Vec<Vec<u8>> {
    [
        png::samples(),
        gif::samples(),
        bmp::samples(),
        text::samples(),
    ]
    .concat()
}

#[test]
fn a_cut_file_is_refused_unless_it_lost_no_pixel() {
    for file in samples() {
        for frames in [Frames::First, Frames::All] {
            let whole = load(&file, frames, &Options::default()).unwrap();
            for len in 0..file.len() {
                if let Ok(cut) = load(&file[..len], frames, &Options::default()) {
                    assert_eq!(cut, whole, "{len} bytes of {file:?}");
                    assert!(file.len() - len <= 4, "{len} bytes of {file:?}");
                }
            }
        }
    }
}

#[test]
fn a_damaged_file_gives_an_error_or_whole_frames() {
    let mut random = fastrand::Rng::with_seed(22);
    for file in samples() {
        for _ in 0..40 {
            let mut file = file.clone();
            let place = random.usize(..file.len());
            file[place] ^= 1 << random.u8(..8);
            for frame in load(&file, Frames::All, &Options::default()).unwrap_or_default() {
                assert!(!frame.pixels.is_empty());
                assert_eq!(frame.pixels.len(), frame.width * frame.height);
            }
        }
    }
}

#[test]
fn another_format_is_named() {
    assert_refused(b"\xFF\xD8\xFF\xE0\0\x10JFIF", "the file is JPEG");
    assert_refused(b"\n<svg width=\"4\"/>", "the file is SVG");
    assert_refused(
        b"0x00, 0xFF, 0x18",
        "unknown image format. Save the picture as PNG",
    );
}
