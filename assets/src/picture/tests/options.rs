//! Which pixels are lit, with and without options.

use super::{ART, Options, grid, png::rgba, refusal_with, shown, shown_with};
use crate::picture::{Shading, Size};

const CLEAR: [u8; 4] = [255, 255, 255, 0];

const fn grey(level: u8) -> [u8; 4] {
    [level, level, level, 255]
}

/// The art has `#` for white, `.` for black and `_` for transparent.
fn file(art: &str) -> Vec<u8> {
    let pixels = grid(art).map(|pixel| match pixel {
        '#' => grey(255),
        '.' => grey(0),
        _ => CLEAR,
    });
    rgba(pixels.width, &pixels.pixels)
}

fn shaded(shading: Shading, invert: bool) -> Options {
    Options {
        shading,
        invert,
        ..Options::default()
    }
}

fn inverted() -> Options {
    Options {
        invert: true,
        ..Options::default()
    }
}

fn fit(width: usize, height: usize) -> Options {
    Options {
        fit: Some(Size { width, height }),
        ..Options::default()
    }
}

fn cell(width: usize, height: usize) -> Options {
    Options {
        cell: Some(Size { width, height }),
        ..Options::default()
    }
}

#[test]
fn transparent_pixels_are_dark_even_if_inverted() {
    assert_eq!(shown(&file("#._")), ["#.."]);
    assert_eq!(shown_with(&file("#._"), inverted()), [".#."]);
    assert_eq!(
        shown(&rgba(
            3,
            &[[255, 255, 255, 128], [255, 255, 255, 127], grey(0)]
        )),
        ["#.."]
    );
}

#[test]
fn an_icon_of_any_one_colour_is_lit_where_it_is_opaque() {
    for [red, green, blue] in [[0, 0, 0], [255, 255, 255], [200, 30, 30], [33, 33, 33]] {
        // The faint pixel has lost its colour, as it does in an editor that multiplies by alpha.
        let icon = [
            [red, green, blue, 255],
            [red, green, blue, 128],
            [red, green, blue, 127],
            [0, 255, 0, 2],
            CLEAR,
        ];
        assert_eq!(shown(&rgba(5, &icon)), ["##..."]);
        assert_eq!(shown_with(&rgba(5, &icon), inverted()), ["..###"]);
        assert_eq!(
            shown_with(&rgba(5, &icon), shaded(Shading::Threshold(200), false)),
            ["#...."]
        );
    }
}

#[test]
fn invert_gives_the_exact_negative_at_any_threshold() {
    for threshold in [1, 100, 128, 255] {
        let file = rgba(2, &[grey(threshold - 1), grey(threshold)]);
        assert_eq!(
            shown_with(&file, shaded(Shading::Threshold(threshold), false)),
            [".#"]
        );
        assert_eq!(
            shown_with(&file, shaded(Shading::Threshold(threshold), true)),
            ["#."]
        );
    }
}

#[test]
fn dithering_keeps_the_lightness_and_leaves_black_and_white_alone() {
    for level in [32, 64, 128, 224] {
        let art = shown_with(
            &rgba(32, &[grey(level); 1024]),
            shaded(Shading::Dither, false),
        )
        .concat();
        let lit = art.matches('#').count();
        assert!(
            lit.abs_diff(usize::from(level) * 4) < 20,
            "{lit} for {level}"
        );
    }
    assert_eq!(
        shown_with(&file(ART), shaded(Shading::Dither, false)),
        [ART]
    );
}

#[test]
fn fit_keeps_the_proportions_and_averages_the_area() {
    assert_eq!(
        shown_with(&file("#. .#"), fit(9, 4)),
        ["##.. ##.. ..## ..##"]
    );
    assert_eq!(shown_with(&file("###...#. #.....##"), fit(4, 4)), ["#..#"]);
    assert_eq!(shown_with(&file("##. ##. ..."), fit(2, 2)), ["#. .."]);
    assert_eq!(shown_with(&file("####...."), fit(2, 2)), ["#."]);
    assert_eq!(shown_with(&file("..__ ..__"), fit(2, 2)), ["#."]);
    assert_eq!(shown_with(&file(ART), fit(11, 64)), [ART]);
    assert!(refusal_with(&file("#"), fit(16_384, 16_384)).contains("the limit is 100000000"));
}

#[test]
fn cells_come_in_the_order_of_reading() {
    assert_eq!(
        shown_with(&file("#..# ##.."), cell(2, 1)),
        ["#.", ".#", "##", ".."]
    );
    assert_eq!(
        shown_with(&file("#__."), cell(2, 1)),
        ["#.", ".#"],
        "each icon has its own colour"
    );
    let doubled = Options {
        cell: cell(1, 1).cell,
        ..fit(2, 2)
    };
    assert_eq!(shown_with(&file("#."), doubled), ["## ##", ".. .."]);
    let message = refusal_with(&file(ART), cell(4, 5));
    assert!(
        message.contains("11x5 pixels is not a whole number of 4x5 cells"),
        "{message}"
    );
}

#[test]
fn a_wholly_dark_result_is_refused_unless_the_file_is_blank() {
    assert_eq!(shown(&file("..")), [".."]);
    assert_eq!(shown(&file("__")), [".."]);
    assert_eq!(shown_with(&file("##"), inverted()), [".."]);

    let navy_and_black = rgba(3, &[[0, 0, 128, 255], grey(0), CLEAR]);
    let cases = [
        (navy_and_black.clone(), Options::default(), "Add `invert`"),
        (
            rgba(2, &[grey(255), grey(200)]),
            inverted(),
            "higher `threshold`",
        ),
        (
            rgba(2, &[grey(0), grey(9)]),
            shaded(Shading::Dither, false),
            "Replace `dither`",
        ),
        (file("#... .... .... ...."), fit(1, 1), "lower `threshold`"),
    ];
    for (file, options, cure) in cases {
        let message = refusal_with(&file, options);
        assert!(
            message.contains("wholly dark") && message.contains(cure),
            "{message}"
        );
    }
    assert_eq!(shown_with(&navy_and_black, inverted()), ["##."]);
}
