//! Fonts that are made at compile time, and fonts with a width for each glyph.

use embedded_graphics::{
    image::ImageRaw,
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_5X8, mapping::StrGlyphMapping},
    pixelcolor::BinaryColor::On,
    prelude::*,
    text::{Baseline, Text},
};
use pmoled::{
    Builder, ConfigError, checked,
    frame::{Blend, PackedFont},
    packed_font, panel,
    sim::{Module, Sim},
};

use crate::{model::Model, support::ssd1306};

/// Characters of one to four bytes, a range, and some that source text has to escape.
const CHARACTERS: &str = "\0ac°€😀\"\\?";
/// Nine glyphs of 9×10, so that each takes two bytes either way, in which no two are alike.
const ROWS: [u8; 9 * 20] = {
    let (mut rows, mut index) = ([0; 9 * 20], 0);
    while index < rows.len() {
        rows[index] = (index * index * 7 + index / 3 * 29) as u8;
        index += 1;
    }
    rows
};
pub const MONO: MonoFont<'static> = MonoFont {
    image: ImageRaw::new(&ROWS, 9),
    character_size: Size::new(9, 10),
    character_spacing: 1,
    glyph_mapping: &StrGlyphMapping::new(CHARACTERS, 8),
    ..FONT_5X8
};
const FROM_ROWS: PackedFont<'static> = packed_font!(9, 10, CHARACTERS, &ROWS).with_spacing(1);
pub static FROM_SOURCE: PackedFont<'static> = include!("source.in");
/// What release 0.1.1 wrote for the same font.
static FROM_OLD_SOURCE: PackedFont<'static> = include!("source_0_1_1.in");

const WIDTHS: [u8; 9] = [9, 1, 4, 0, 7, 2, 3, 8, 5];
static PROPORTIONAL: PackedFont<'static> = checked!(FROM_ROWS.with_widths(&WIDTHS));

/// Draws the first `width` columns of a character of [`MONO`].
fn draw_glyph(model: &mut Model, character: char, at: Point, width: u32) {
    let area = embedded_graphics::primitives::Rectangle::new(at, Size::new(width, 10));
    let text = character.to_string();
    Text::with_baseline(&text, at, MonoTextStyle::new(&MONO, On), Baseline::Top)
        .draw(&mut model.clipped(&area))
        .unwrap();
}

fn own_width(character: char) -> u32 {
    WIDTHS[MONO.glyph_mapping.index(character)].into()
}

#[test]
fn a_constant_font_gives_the_pixels_of_its_mono_font() {
    let text = "abc°€😀\n\"\\?z\u{1}ж";
    for font in [&FROM_ROWS, &FROM_SOURCE, &FROM_OLD_SOURCE] {
        let (mut oled, sim, mut model) = ssd1306();
        let at = Point::new(-3, 5);
        oled.canvas().text(font, text, at, Blend::Set);
        Text::with_baseline(text, at, MonoTextStyle::new(&MONO, On), Baseline::Top)
            .draw(&mut model)
            .unwrap();
        oled.flush().unwrap();
        model.assert_shown(&sim, ());
    }
}

#[test]
fn the_included_source_is_what_a_build_script_writes() {
    let source = PackedFont::source(&MONO, "\0ac°€😀\"\\?").unwrap();
    assert_eq!(
        source.to_string(),
        include_str!("source.in").replace("\r\n", "\n")
    );
}

#[test]
fn an_unknown_character_is_the_replacement_or_a_gap() {
    let glyphs = [0b001, 0b011, 0b111];
    for (characters, lit) in [("a?\u{FFFD}", 3), ("a?b", 2), ("abc", 0)] {
        let font = PackedFont::from_packed(1, 3, characters, &glyphs).unwrap();
        for text in ["z", "é"] {
            let (mut oled, sim, _) = ssd1306();
            oled.clear(On.invert()).unwrap();
            let end = oled.canvas().text(&font, text, Point::zero(), Blend::Copy);
            oled.flush().unwrap();
            assert_eq!((sim.glass().lit_count(), end.x), (lit, 1));
        }
    }
}

#[test]
fn proportional_text_is_drawn_and_measured_by_its_widths() {
    let lines = ["ab°c€z😀\\", "bb"];
    for x in [-12, 3, 100] {
        let (mut oled, sim, mut model) = ssd1306();
        let mut ends = [Point::new(x, 7), Point::new(x, 17)];
        for (line, at) in lines.iter().zip(&mut ends) {
            for character in line.chars() {
                draw_glyph(&mut model, character, *at, own_width(character));
                at.x += own_width(character) as i32 + 1;
            }
        }
        let (text, at) = (lines.join("\r\n"), Point::new(x, 7));
        let end = oled.canvas().text(&PROPORTIONAL, &text, at, Blend::Set);
        oled.flush().unwrap();
        model.assert_shown(&sim, x);
        assert_eq!(end, ends[1]);
        let width = (ends[0].x - x - 1) as u32;
        assert_eq!(PROPORTIONAL.measure(&text), Size::new(width, 20));
    }
    assert_eq!(PROPORTIONAL.measure(""), Size::new(0, 10));
    assert_eq!(PROPORTIONAL.measure("b\n"), Size::new(1, 20));
}

#[test]
fn a_console_centres_narrow_glyphs_in_their_columns() {
    let text = "abc°€z";
    for rotation in crate::support::ROTATIONS {
        let sim = Sim::new(Module::SSD1316_128X32);
        let mut oled = Builder::new(panel::SSD1316_128X32)
            .i2c(sim.i2c())
            .packed_console::<25, 16>(&PROPORTIONAL)
            .rotation(rotation)
            .build();
        oled.power_on(&mut sim.delay()).unwrap();
        write!(oled, "\x1b[1m{text}").unwrap();

        let mut model = Model::new(&sim);
        model.rotate(rotation);
        let (columns, _) = oled.console_size();
        for (index, character) in text.chars().enumerate() {
            let width = own_width(character);
            let cell = Point::new((index % columns) as i32, (index / columns) as i32) * 10;
            draw_glyph(
                &mut model,
                character,
                cell + Size::new((9 - width) / 2, 0),
                width,
            );
        }
        model.assert_shown(&sim, rotation);
    }
}

#[test]
fn data_that_does_not_match_is_refused() {
    let refused = Some(ConfigError::FontData);
    for (width, height, characters, length) in [
        (2, 9, "ab", 7),
        (2, 9, "ab", 9),
        (2, 9, "abc", 8),
        (0, 8, "a", 0),
        (1, 0, "a", 0),
        (1, 8, "", 0),
        (1, 8, "\0", 1),
        (1, 8, "\0a", 1),
        (1, 8, "\0ba", 2),
        (u16::MAX, u16::MAX, "\0\0\u{10FFFF}", 9),
    ] {
        let font = PackedFont::from_packed(width, height, characters, &[0; 9][..length]);
        assert_eq!(font.err(), refused, "{characters:?}");
    }
    for widths in [&[][..], &[1; 8], &[1; 10], &[10; 9]] {
        assert_eq!(FROM_ROWS.with_widths(widths).err(), refused);
    }
    let empty = MonoFont {
        character_size: Size::zero(),
        ..MONO
    };
    assert_eq!(PackedFont::source(&empty, "a").err(), refused);
    assert_eq!(PackedFont::source(&MONO, "\0a").err(), refused);
}
