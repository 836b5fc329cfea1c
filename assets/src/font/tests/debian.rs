//! Fonts from Debian's packages. `.ci/assets` runs these.

use std::{fs, process::Command};

use super::{Font, Options, Packed, assert_refused, chars, drawn, load, pack};
use crate::font::built_in;

const FONTS: &str = "/usr/share/fonts";

fn bdf(name: &str) -> Vec<u8> {
    let output = Command::new("pcf2bdf")
        .arg(format!("{FONTS}/X11/{name}"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{name}");
    output.stdout
}

fn ascii() -> Options {
    chars(&String::from_iter(' '..='~'))
}

/// Counts the lit pixels of every glyph, as the driver draws them.
fn drawn_pixels(font: &Font) -> usize {
    let text: Vec<String> = font.glyphs.keys().map(char::to_string).collect();
    text.iter()
        .map(|text| drawn(font, text).1.matches('#').count())
        .sum()
}

#[test]
#[ignore = "needs pcf2bdf and xfonts-base"]
fn a_bdf_font_draws_as_the_built_in_font_that_was_made_from_it() {
    let from_file = load(&bdf("misc/6x13.pcf.gz"), &Options::default()).unwrap();
    let built_in = built_in::load("iso_8859_5::FONT_6X13", &Options::default()).unwrap();
    assert!(from_file.glyphs.len() > 4000);
    for text in ["Quick jpg", "Жёлтый №"] {
        assert_eq!(drawn(&from_file, text), drawn(&built_in, text));
    }
}

#[test]
#[ignore = "needs pcf2bdf and xfonts-75dpi"]
fn an_italic_font_loses_no_pixel() {
    let text = String::from_utf8(bdf("75dpi/timI18-ISO8859-1.pcf.gz")).unwrap();
    let bitmaps = text
        .split("BITMAP\n")
        .skip(1)
        .map(|rest| rest.split("ENDCHAR").next().unwrap());
    let set_bits: u32 = bitmaps
        .flat_map(str::chars)
        .filter_map(|digit| digit.to_digit(16))
        .map(u32::count_ones)
        .sum();
    let mut font = load(text.as_bytes(), &Options::default()).unwrap();
    font.glyphs.remove(&char::REPLACEMENT_CHARACTER);
    assert!(font.glyphs.values().any(|glyph| glyph.left < 0));
    assert_eq!(drawn_pixels(&font), set_bits as usize);
}

#[test]
#[ignore = "needs pcf2bdf and xfonts-75dpi"]
fn a_proportional_font_takes_less_than_half_of_its_padded_size() {
    let font = load(&bdf("75dpi/helvR18.pcf.gz"), &ascii()).unwrap();
    let widest = font
        .glyphs
        .values()
        .map(|glyph| glyph.advance)
        .max()
        .unwrap();
    let padded = 95 * widest as usize * (font.line.height as usize).div_ceil(8);
    let Packed::Ragged(bytes) = pack(&font).unwrap() else {
        panic!("the glyphs are padded");
    };
    println!(
        "helvR18, ASCII: {} bytes, or {padded} if padded",
        bytes.len()
    );
    assert!(bytes.len() < padded / 2);
}

#[test]
#[ignore = "needs pcf2bdf and xfonts-base"]
fn a_font_in_a_national_encoding_is_refused() {
    assert_refused(
        bdf("misc/gb16st.pcf.gz"),
        &Options::default(),
        "encoding is GB2312.1980-0",
    );
    assert_refused(
        bdf("misc/6x13-KOI8-R.pcf.gz"),
        &Options::default(),
        "encoding is KOI8-R",
    );
}

#[test]
#[ignore = "needs fonts-dejavu-core and fonts-cantarell"]
fn truetype_and_opentype_keep_every_glyph_at_small_sizes() {
    for name in [
        "truetype/dejavu/DejaVuSerif.ttf",
        "opentype/cantarell/Cantarell-Regular.otf",
    ] {
        let file = fs::read(format!("{FONTS}/{name}")).unwrap();
        for size in [9, 10, 12, 16, 24, 40] {
            let font = load(
                &file,
                &Options {
                    size: Some(size),
                    ..ascii()
                },
            )
            .unwrap();
            let blank = font.glyphs.iter().filter(|(_, glyph)| glyph.is_blank());
            assert_eq!(
                blank.map(|(character, _)| character).collect::<String>(),
                " ",
                "{name} at {size}"
            );

            let ((_, top), art, _) = drawn(&font, "H");
            let height = art.split(' ').count() as i32;
            assert_eq!(top + height, font.line.ascent, "{name} at {size}");
            assert!(
                (height - i32::from(size) * 7 / 10).abs() <= 1,
                "{name} at {size}"
            );
        }
        for len in [file.len() / 2, file.len() - 8] {
            assert_refused(
                &file[..len],
                &Options {
                    size: Some(12),
                    chars: None,
                },
                "cut short",
            );
        }
    }
}
