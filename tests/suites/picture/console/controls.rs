//! Control characters and escape sequences.

use embedded_graphics::mono_font::{MonoFont, ascii::FONT_5X8, iso_8859_1};
use pmoled::{
    Builder,
    Rotation::Deg180,
    frame::PackedFont,
    panel,
    sim::{Module, Sim},
};

use super::{Terminal, console, page, upright};

/// What is printed, and what shows.
const CASES: &[(&str, &[&str])] = &[
    ("ab\x08 \x08c", &["ac"]),
    ("ab\x08\x08\x08\x08c", &["cb"]),
    ("a\n\x08b", &["a", "b"]),
    (
        "abcdefghijklmnopqrstuvwxy\x08 \x08Y",
        &["abcdefghijklmnopqrstuvwxY"],
    ),
    ("\x1b[32mok\x1b[0m\x07", &["ok"]),
    ("a\0\x01\x0b\x0c\x1f\x7f\u{80}\u{85}b", &["ab"]),
    (
        "abcdefghijklmnopqrstuvwxy\x1b[0m\x07\nz",
        &["abcdefghijklmnopqrstuvwxy", "z"],
    ),
    // None is obeyed.
    ("a\x1b[2J\x1b[H\x1b[7m\x1b[?25h\x1b[1 q\x1bcb", &["ab"]),
    ("\x1b[38;2;1;2;3ma\x1b[4:3mb\u{9b}0mc", &["abc"]),
    ("\x1b(Ba\x1b7b\x1b#8c\x1b$)Cd", &["abcd"]),
    (
        "\x1b]0;títle\x07a\x1b]8;;file:x\x1b\\b\x1b]8;;\x1b\\",
        &["ab"],
    ),
    ("\x1bPq#0\x1b\\a\x1b_G\x1b\\b\u{9d}0;t\u{9c}c", &["abc"]),
    ("\x1b[3\x072ma\x1b[3\t2mb", &["a   b"]),
    // Broken ones.
    ("a\x1b\nb\x1b[1;\nc\x1b]0;no end\nd", &["a", "b", "c", "d"]),
    ("a\x1b(\nb\x1bPq\x1b\nc", &["a", "b", "c"]),
    ("10%\x1b]0;no end\r2", &["20%"]),
    ("\x1b[1\x1b[2ma\x1b\x1b[mb\x1b]t\x1b[mc", &["abc"]),
    ("\x1b[1\x18a\x1b]t\x1ab\x1b[1éc", &["ab?c"]),
];

#[test]
fn only_text_shows_however_it_is_cut() {
    let (mut oled, sim) = console(&FONT_5X8);
    for (text, lines) in CASES {
        let model = upright(&sim, lines);
        for (cut, _) in text.char_indices() {
            let (head, tail) = text.split_at(cut);
            oled.clear_console();
            write!(oled, "{head}").unwrap();
            write!(oled, "{tail}").unwrap();
            model.assert_shown(&sim, (head, tail));
        }
    }
}

#[test]
fn a_packed_font_upside_down_and_a_character_at_a_time() {
    let storage = vec![0; PackedFont::storage_len(&FONT_5X8, 96)].leak();
    let font = Box::leak(PackedFont::new(&FONT_5X8, storage).unwrap().into());
    let sim = Sim::new(Module::SSD1316_128X32);
    let builder = Builder::new(panel::SSD1316_128X32).i2c(sim.i2c());
    let mut oled: Terminal = builder.packed_console(font).rotation(Deg180).build();
    oled.power_on(&mut sim.delay()).unwrap();
    for (text, lines) in CASES {
        oled.clear_console();
        for character in text.chars() {
            write!(oled, "{character}").unwrap();
        }
        page(&sim, Deg180, &FONT_5X8, lines).assert_shown(&sim, text);
    }
}

#[test]
fn any_noise_is_over_by_the_next_line() {
    let noise: Vec<_> = "\x1b\x1b[]P(;0m\\ \0\x07\x08\t\x18\x7f\u{90}\u{9b}\u{9c}é"
        .chars()
        .collect();
    let mut random = fastrand::Rng::with_seed(14);
    let (mut oled, _) = console(&FONT_5X8);
    for _ in 0..2000 {
        let text: String = (0..6).map(|_| random.choice(&noise).unwrap()).collect();
        oled.clear_console();
        oled.print_unflushed(format_args!("{text}\n[0m")).unwrap();
        assert_eq!(oled.cursor(), (3, 1), "{text:?}");
    }
}

#[test]
fn moving_the_cursor_or_clearing_ends_a_broken_sequence() {
    let (mut oled, sim) = console(&FONT_5X8);
    write!(oled, "\x1b]").unwrap();
    oled.clear_console();
    write!(oled, "a\x1b]").unwrap();
    oled.set_cursor(0, 1).unwrap();
    write!(oled, "b").unwrap();
    upright(&sim, &["a", "b"]).assert_shown(&sim, ());
}

#[test]
fn a_control_with_a_glyph_of_its_own_is_printed() {
    const SYMBOLS: MonoFont<'static> = MonoFont {
        glyph_mapping: &|character| {
            iso_8859_1::FONT_5X8.glyph_mapping.index(match character {
                '\x01' | '\n' => 'A',
                '\x08' => 'B',
                '\x1b' => 'E',
                '\x7f' => 'D',
                '\u{80}' => 'C',
                '\x03' => ' ',
                other => other,
            })
        },
        ..iso_8859_1::FONT_5X8
    };
    let (mut oled, sim) = console(&SYMBOLS);
    // Twice, since the console remembers what it has looked up.
    for _ in 0..2 {
        writeln!(oled, "\x01\x02\x03\x08\x1b[m\x7f\u{80}\u{81}").unwrap();
    }
    upright(&sim, &["ABE[mDC"; 2]).assert_shown(&sim, ());
}

#[test]
fn a_font_in_its_own_order_and_with_a_visible_space() {
    const SHIFTED: MonoFont<'static> = MonoFont {
        glyph_mapping: &|character| (character as usize).saturating_sub(31),
        ..FONT_5X8
    };
    let (mut oled, sim) = console(&SHIFTED);
    write!(oled, "a b\x07 aé").unwrap();
    upright(&sim, &["b!c!b"]).assert_shown(&sim, ());
}
