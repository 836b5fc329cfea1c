//! PBM and XBM.

use super::{ART, assert_refused, lit, pack_bits, shown};

fn plain_pbm() -> String {
    format!(
        "P1\n11 5\n{}\n",
        ART.replace('#', "0").replace('.', "1").replace(' ', "\n")
    )
}

fn binary_pbm(header: &str) -> Vec<u8> {
    let art = lit(ART);
    let row = |y| pack_bits(art.row(y).iter().map(|&lit| u32::from(!lit)), 1);
    header
        .bytes()
        .chain((0..art.height).flat_map(row))
        .collect()
}

fn xbm(element: &str, bits: usize) -> String {
    let art = lit(ART);
    let value = |pixels: &[bool]| {
        pixels
            .iter()
            .rfold(0, |value, &lit| value << 1 | u32::from(lit))
    };
    let values = (0..art.height).flat_map(|y| art.row(y).chunks(bits).map(value));
    let values: Vec<String> = values.map(|value| format!("{value:#04x}")).collect();
    format!(
        "#define a_width 11\n#define a_height 5\n#define a_x_hot 2\n#define a_y_hot -1\n\
         static {element} a_bits[] = {{\n{}}};\n",
        values.join(", ")
    )
}

pub fn samples() -> Vec<Vec<u8>> {
    vec![
        plain_pbm().into(),
        binary_pbm("P4\n11 5\n"),
        xbm("char", 8).into(),
    ]
}

#[test]
fn a_text_file_reads_the_same_however_it_was_saved() {
    for text in [plain_pbm(), xbm("unsigned char", 8), xbm("short", 16)] {
        let utf16 = format!("\u{FEFF}{text}");
        let variants = [
            text.clone().into_bytes(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', " \n\n").replace(' ', "\t ").into(),
            text.trim_end().into(),
            format!("\u{FEFF}\n{text}").into(),
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            utf16.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for file in variants {
            assert_eq!(shown(&file), [ART], "{}", String::from_utf8_lossy(&file));
        }
    }
}

#[test]
fn comments_may_stand_anywhere() {
    let pbm = plain_pbm().replace('\n', " # größe 1 0\n");
    assert_eq!(shown(format!("# first\n{pbm}").as_bytes()), [ART]);
    let xbm = xbm("char", 8)
        .replace(", ", ", /* 0xFF, } */")
        .replace('\n', " // short {\n");
    assert_eq!(
        shown(format!("/* #define b_width 3\n*/{xbm}").as_bytes()),
        [ART]
    );
}

#[test]
fn a_binary_pbm_may_have_any_header() {
    for header in [
        "P4 11 5 ",
        "P4#a\n11#b\n5#c\n",
        "P4\n11 5 # a\r\n# b\r\n",
        "P4\n# größe\n11 5\n",
        "P4\r\n# note\r\n11 5\r\n",
        "\u{FEFF}P4\r11 5\r",
    ] {
        assert_eq!(shown(&binary_pbm(header)), [ART], "{header:?}");
    }
    // Here the line feeds and the `#` are bytes of pixels.
    assert_eq!(shown(b"P4 8 2 #\n"), ["##.###.. ####.#.#"]);
    assert_eq!(shown(b"P4\r8 1\r\n"), ["####.#.#"]);
}

#[test]
fn grey_and_colour_relatives_of_pbm_are_read() {
    assert_eq!(shown(b"P2 2 1 15 8 7"), ["#."]);
    assert_eq!(shown(b"P5 2 1 65535\n\x80\x00\x7F\xFF"), ["#."]);
    assert_eq!(shown(b"P6 2 1 255\n\xFF\xFF\x00\x00\x00\xFF"), ["#."]);
}

#[test]
fn an_xbm_may_be_written_as_for_arduino() {
    let text = "#pragma once\n#define Logo_WIDTH 8\n#define Logo_HEIGHT (3)\n\
                const uint8_t Logo_bits [] PROGMEM =\n{ 0X0F, 0b11, 128, };";
    assert_eq!(shown(text.as_bytes()), ["####.... ##...... .......#"]);
}

#[test]
fn data_that_would_be_scrambled_is_refused() {
    let changed = |from: &str, to: &str| xbm("char", 8).replace(from, to).into_bytes();
    assert_refused(
        &changed("width 11", "width 17"),
        "has 10 values, and 17x5 pixels need 15",
    );
    assert_refused(
        &changed("height 5", "height 4"),
        "has 10 values, and 11x4 pixels need 8",
    );
    assert_refused(&changed("a_height", "a_rows"), "defines no height");
    assert_refused(&changed("a_bits", "a_data"), "bit order is unknown");
    assert_refused(&changed("0x07", "0x107"), "0x107 does not fit in 8 bits");
    assert_refused(&changed("0x07", "seven"), "`seven` where a number belongs");
    assert_refused(xbm("char", 8).repeat(2).as_bytes(), "more than one array");
    assert_refused(
        plain_pbm().replace("11 5", "10 5").as_bytes(),
        "has 55 pixels, and its header says 10x5",
    );
}

#[test]
fn the_header_alone_shows_that_a_file_is_too_large_or_empty() {
    assert_refused(b"P4 60000 60000\n", "the limit is 16384");
    assert_refused(b"P1 0 0\n", "has no pixels");
    assert_refused(
        xbm("char", 8)
            .replace("width 11", "width 4000000000")
            .as_bytes(),
        "the limit is 16384",
    );
}
