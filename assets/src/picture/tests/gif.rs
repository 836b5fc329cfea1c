use gif::{DisposalMethod, Encoder, Frame};

use super::{ART, Frames, Options, assert_refused, grid, lit, load, shown};

const BLACK_WHITE_WHITE: [u8; 9] = [0, 0, 0, 255, 255, 255, 255, 255, 255];

/// The art has `#` for white, `.` for black and `_` for transparent.
fn patch(art: &str, left: u16, top: u16, dispose: DisposalMethod) -> Frame<'static> {
    let indices = grid(art).map(|&pixel| ".#_".find(pixel).unwrap() as u8);
    Frame {
        left,
        top,
        dispose,
        ..Frame::from_indexed_pixels(
            indices.width as u16,
            indices.height as u16,
            indices.pixels,
            Some(2),
        )
    }
}

fn file(width: u16, height: u16, frames: &[Frame<'_>]) -> Vec<u8> {
    let mut encoder = Encoder::new(Vec::new(), width, height, &BLACK_WHITE_WHITE).unwrap();
    frames
        .iter()
        .for_each(|frame| encoder.write_frame(frame).unwrap());
    encoder.into_inner().unwrap()
}

fn animation() -> Vec<u8> {
    let patches = [
        patch("###. ##..", 0, 0, DisposalMethod::Any),
        patch("_#", 1, 1, DisposalMethod::Background),
        patch(".", 0, 0, DisposalMethod::Previous),
        patch("#", 3, 0, DisposalMethod::Keep),
        patch("### ###", 3, 1, DisposalMethod::Keep),
        patch("#", 9, 9, DisposalMethod::Background),
    ];
    file(4, 2, &patches)
}

pub fn samples() -> Vec<Vec<u8>> {
    vec![animation()]
}

#[test]
fn frames_are_composed_with_offsets_transparency_and_disposal() {
    let expected = [
        "###. ##..",
        "###. ###.",
        ".##. #...",
        "#### #...",
        "#### #..#",
        "#### #..#",
    ];
    assert_eq!(shown(&animation()), expected);
    assert_eq!(
        load(&animation(), Frames::First, &Options::default()).unwrap(),
        [lit(expected[0])]
    );
}

#[test]
fn an_interlaced_frame_with_its_own_palette_is_read() {
    let rows: Vec<&str> = ART.split(' ').collect();
    let stored = [0, 4, 2, 1, 3].map(|y| rows[y]).join(" ");
    let mut frame = patch(
        &stored.replace('.', "_").replace('#', "."),
        0,
        0,
        DisposalMethod::Keep,
    );
    frame.interlaced = true;
    frame.transparent = None;
    frame.palette = Some(vec![255, 255, 0, 9, 9, 9, 0, 0, 255]);
    assert_eq!(shown(&file(11, 5, &[frame])), [ART]);
}

#[test]
fn a_black_animation_on_transparency_is_lit() {
    let patches = ["._", "__", "_."].map(|art| patch(art, 0, 0, DisposalMethod::Background));
    assert_eq!(shown(&file(2, 1, &patches)), ["#.", "..", ".#"]);
}

#[test]
fn a_canvas_that_is_too_small_does_not_crop_the_first_frame() {
    assert_eq!(
        shown(&file(0, 0, &[patch(ART, 0, 0, DisposalMethod::Keep)])),
        [ART]
    );
}

#[test]
fn the_headers_alone_show_that_a_file_is_too_large_or_empty() {
    let dot = || patch("#", 0, 0, DisposalMethod::Keep);
    assert_refused(&file(65_535, 65_535, &[dot()]), "the limit is 16384");
    assert_refused(
        &file(10_000, 10_000, &[dot(), dot()]),
        "200000000 pixels in all",
    );
    assert_refused(&file(8, 8, &[]), "GIF file is cut short or damaged");
}
