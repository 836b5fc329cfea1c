//! The real macros, from a file to the simulated panel.

use embedded_graphics::{
    mock_display::MockDisplay,
    mono_font::{self, MonoFont, MonoTextStyle, MonoTextStyleBuilder, mapping},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{DecorationColor, Text, renderer::CharacterStyle},
};
use pmoled::{
    Builder, bitmap,
    frame::{Bitmap, Blend, PackedFont, PackedTextStyle},
    panel,
    sim::{Module, Sim},
};
use pmoled_assets::{font, frames, image};

static TINY: PackedFont = font!("tests/files/tiny.bdf");

/// Runs the statements on a new display, and gives its panel.
macro_rules! shown {
    (|$oled:ident| $draw:expr) => {{
        let sim = Sim::new(Module::SSD1306_128X64);
        let mut $oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
        $oled.init(&mut sim.delay()).unwrap();
        $draw;
        $oled.flush().unwrap();
        sim
    }};
}

fn blitted(bitmap: &Bitmap<'_>) -> Sim {
    shown!(|oled| oled.canvas().blit(bitmap, Point::zero(), Blend::Copy))
}

/// Checks the top left corner of the panel, and that the rest is dark.
#[track_caller]
fn assert_shows(sim: &Sim, rows: &[&str]) {
    let screen = sim.glass().to_ascii();
    let corner: Vec<&str> = screen
        .lines()
        .take(rows.len())
        .map(|row| &row[..rows[0].len()])
        .collect();
    assert_eq!(corner, rows);
    assert_eq!(sim.glass().lit_count(), rows.concat().matches('#').count());
}

#[test]
fn an_xbm_file_matches_the_bitmap_macro() {
    const FLAG: Bitmap = image!("tests/files/flag.xbm");
    assert_eq!(
        FLAG,
        bitmap!(10, 3, xbm: &[0xff, 0x03, 0x1f, 0x00, 0x01, 0x02])
    );
    assert_shows(&blitted(&FLAG), &["##########", "#####.....", "#........#"]);
    let negative = image!("tests/files/flag.xbm", invert, dither = false);
    assert_shows(
        &blitted(&negative),
        &["..........", ".....#####", ".########."],
    );
}

#[test]
fn a_black_logo_on_transparency_is_lit_on_every_page() {
    static LOGO: Bitmap = image!("tests/files/logo.png");
    let screen = blitted(&LOGO).glass();
    let lit_rows: Vec<u32> = (0..64).filter(|&y| screen.is_lit(10, y)).collect();
    assert_eq!(lit_rows, [1, 2, 3, 4, 5, 6, 7, 22, 23, 36, 37]);
    assert_eq!(
        image!("tests/files/logo.png", fit = (128, 20)).size(),
        Size::new(20, 20)
    );
}

#[test]
fn each_frame_of_an_animation_is_whole() {
    static SPINNER: &[Bitmap] = frames!("tests/files/spinner.gif");
    let large_dots = [
        (5, 0),
        (9, 1),
        (10, 5),
        (9, 9),
        (5, 10),
        (1, 9),
        (0, 5),
        (1, 1),
    ];
    assert_eq!(SPINNER.len(), large_dots.len());
    for (frame, (x, y)) in SPINNER.iter().zip(large_dots) {
        let screen = blitted(frame).glass();
        assert!(screen.is_lit(x, y));
        assert_eq!(screen.lit_count(), 9 + 2 * 5 + 5);
    }
    assert_eq!(image!("tests/files/spinner.gif"), SPINNER[0]);
}

#[test]
fn a_sprite_sheet_is_cut_even_inside_another_macro() {
    macro_rules! sheet {
        ($path:expr, $side:expr) => {
            frames!($path, cell = ($side, $side))
        };
    }
    let arrows: &'static [Bitmap] = sheet!("tests/files/arrows.pbm", 5);
    assert_eq!(arrows.len(), 4);
    assert_shows(
        &blitted(&arrows[1]),
        &["..#..", "...#.", "#####", "...#.", "..#.."],
    );
}

#[test]
fn ink_outside_the_advance_is_drawn_by_the_canvas_and_by_the_style() {
    const TEXT: &str = "a\u{308}jf中";
    let rows = [
        "##....####..",
        "...#..######",
        "##...###.#.#",
        "##.#..######",
        "...#.....#..",
        "..#.........",
    ];
    let by_canvas = shown!(|oled| oled.canvas().text(&TINY, TEXT, Point::zero(), Blend::Set));
    assert_shows(&by_canvas, &rows);
    let style = PackedTextStyle::new(&TINY, BinaryColor::On);
    let by_style = shown!(|oled| Text::new(TEXT, Point::new(0, 3), style)
        .draw(&mut oled)
        .unwrap());
    assert_shows(&by_style, &rows);
}

#[test]
fn the_console_prints_a_font_file() {
    static CHOSEN: PackedFont = font!("tests/files/tiny.bdf", chars = "中");
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64)
        .i2c(sim.i2c())
        .packed_console::<8, 4>(&CHOSEN)
        .build();
    oled.init(&mut sim.delay()).unwrap();
    write!(oled, "中a").unwrap();
    assert_shows(
        &sim,
        &[
            "..#....##",
            "#####...#",
            "#.#.#....",
            "#####..#.",
            "..#......",
        ],
    );
}

#[test]
fn built_in_fonts_draw_as_embedded_graphics_does() {
    fn drawn(
        text: &str,
        style: impl embedded_graphics::text::renderer::TextRenderer<Color = BinaryColor>,
    ) -> MockDisplay<BinaryColor> {
        let mut display = MockDisplay::new();
        display.set_allow_overdraw(true);
        Text::new(text, Point::new(1, 20), style)
            .draw(&mut display)
            .unwrap();
        display
    }
    fn compare(packed: &PackedFont<'_>, mono: &MonoFont<'_>, chars: impl Iterator<Item = char>) {
        let mut style = PackedTextStyle::new(packed, BinaryColor::On);
        let chars: Vec<char> = chars.chain(['中']).collect();
        for text in chars.chunks(6).map(String::from_iter) {
            drawn(&text, style).assert_eq(&drawn(&text, MonoTextStyle::new(mono, BinaryColor::On)));
        }
        style.set_underline_color(DecorationColor::TextColor);
        style.set_strikethrough_color(DecorationColor::TextColor);
        let decorated = MonoTextStyleBuilder::new()
            .font(mono)
            .text_color(BinaryColor::On)
            .underline()
            .strikethrough();
        drawn("Ag", style).assert_eq(&drawn("Ag", decorated.build()));
    }
    macro_rules! compare {
        ($($module:ident::$font:ident $mapping:ident),+) => {
            $(compare(&font!($module::$font), &mono_font::$module::$font, mapping::$mapping.chars());)+
        };
    }
    compare!(
        ascii::FONT_6X10 ASCII,
        iso_8859_1::FONT_10X20 ISO_8859_1,
        iso_8859_2::FONT_4X6 ISO_8859_2,
        iso_8859_5::FONT_7X13_ITALIC ISO_8859_5,
        iso_8859_7::FONT_5X8 ISO_8859_7,
        jis_x0201::FONT_9X18 JIS_X0201
    );
}
