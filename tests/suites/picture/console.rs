//! The text console.

mod controls;
mod random;
mod screens;

use std::fmt;

use embassy_futures::block_on;
use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle, ascii::*},
    pixelcolor::BinaryColor::On,
    prelude::*,
    text::{Baseline, Text},
};
use pmoled::{
    ArgumentError, Builder, Display, Error, Rotation,
    controller::Ssd1316,
    frame::{Console, SupportedSize},
    panel::{self, Matrix},
    sim::{self, Fault, Module, Sim},
    transport::I2c,
};

use crate::{
    model::Model,
    scenes::rect,
    support::{AnyPanel, ROTATIONS, cost, for_each_module},
};

/// These lines, as `embedded-graphics` draws them.
fn page(sim: &Sim, rotation: Rotation, font: &MonoFont<'_>, lines: &[impl AsRef<str>]) -> Model {
    let mut model = Model::new(sim);
    model.rotate(rotation);
    for (index, line) in lines.iter().enumerate() {
        let at = Point::new(0, index as i32 * font.character_size.height as i32);
        Text::with_baseline(
            line.as_ref(),
            at,
            MonoTextStyle::new(font, On),
            Baseline::Top,
        )
        .draw(&mut model)
        .unwrap();
    }
    model
}

#[test]
fn text_wraps_and_scrolls_on_every_module_in_every_rotation() {
    const SPACED: MonoFont<'static> = MonoFont {
        character_spacing: 1,
        ..FONT_5X7
    };

    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let mut random = fastrand::Rng::with_seed(W as u64);
        for (rotation, font) in ROTATIONS
            .into_iter()
            .flat_map(|rotation| [&FONT_5X8, &FONT_7X13, &SPACED].map(|font| (rotation, font)))
        {
            let sim = Sim::new(module);
            let mut oled = Builder::new(panel)
                .i2c(sim.i2c())
                .console::<32, 20>(font)
                .rotation(rotation)
                .build();
            oled.power_on(&mut sim.delay()).unwrap();
            let (columns, rows) = oled.console_size();
            let mut lines = vec![String::new()];
            for round in 0..24 {
                let text: String = (0..random.usize(..columns * 2))
                    .map(|_| random.alphanumeric())
                    .collect();
                writeln!(oled, "{text}").unwrap();
                for character in text.chars() {
                    if lines.last().unwrap().len() == columns {
                        lines.push(String::new());
                    }
                    lines.last_mut().unwrap().push(character);
                }
                lines.push(String::new());
                if round == 17 {
                    oled.reset(&mut sim.delay()).unwrap();
                }
                let shown = &lines[lines.len().saturating_sub(rows)..];
                page(&sim, rotation, font, shown)
                    .assert_shown(&sim, (W, H, rotation, font.character_size, round));
            }
        }
    }
    for_each_module!(check);
}

type Terminal = Display<Ssd1316, I2c<sim::I2c>, Console<128, 32, 25, 16>>;

/// A console that is on. With `FONT_5X8` it has 25 columns and 4 lines.
fn console(font: &'static MonoFont<'static>) -> (Terminal, Sim) {
    let sim = Sim::new(Module::SSD1316_128X32);
    let builder = Builder::new(panel::SSD1316_128X32).i2c(sim.i2c());
    let mut oled = builder.console(font).build();
    oled.power_on(&mut sim.delay()).unwrap();
    (oled, sim)
}

fn upright(sim: &Sim, lines: &[&str]) -> Model {
    page(sim, Rotation::Deg0, &FONT_5X8, lines)
}

#[test]
fn scrolling_moves_the_start_line_round_39_rows_and_sends_one_line() {
    let (mut oled, sim) = console(&FONT_5X8);
    write!(oled, "line\nline\nline\nlast").unwrap();
    for start_line in [8, 16, 24, 32, 1, 9] {
        let (bytes, _) = cost(&sim, || write!(oled, "\nto{start_line}").unwrap());
        assert_eq!(sim.registers().start_line(), start_line);
        assert!(bytes < 120, "{bytes}");
    }
}

#[test]
fn control_characters_and_unknown_ones() {
    let (mut oled, sim) = console(&FONT_5X8);
    write!(oled, "abcdef\rXY\r\na\tb\t\tc\n€ é").unwrap();
    upright(&sim, &["XYcdef", "a   b       c", "? ?"]).assert_shown(&sim, ());
}

#[test]
fn the_cursor_moves_and_shows() {
    let (mut oled, sim) = console(&FONT_5X8);
    oled.set_cursor(24, 3).unwrap();
    write!(oled, "z").unwrap();
    assert_eq!(oled.cursor(), (25, 3));
    for (column, line) in [(25, 0), (0, 4), (usize::MAX, usize::MAX)] {
        assert_eq!(
            oled.set_cursor(column, line),
            Err(Error::Argument(ArgumentError::Cursor))
        );
    }

    oled.set_cursor_visible(true);
    write!(oled, "ab").unwrap();
    let mut model = upright(&sim, &["", "", &format!("{:>25}", "z"), "ab"]);
    model.fill_solid(&rect(10, 31, 5, 1), On).unwrap();
    model.assert_shown(&sim, "underlined");

    oled.set_cursor_visible(false);
    oled.clear_console();
    oled.flush().unwrap();
    assert_eq!((sim.glass().lit_count(), oled.cursor()), (0, (0, 0)));
}

#[test]
fn a_turn_keeps_the_text_that_fits() {
    let (mut oled, sim) = console(&FONT_5X8);
    write!(oled, "gone\n1\n2\n3\nabcdefghij").unwrap();
    oled.set_rotation(Rotation::Deg90);
    oled.flush().unwrap();
    page(&sim, Rotation::Deg90, &FONT_5X8, &["1", "2", "3", "abcdef"]).assert_shown(&sim, ());
}

#[test]
fn a_turn_keeps_the_line_of_the_cursor() {
    let six = "1\n2\n3\n4\n5\n6";
    for (deferred, end, cursor, before, after) in [
        (false, "", None, ["3", "4", "5", "6"], ["3", "4", "5", "6!"]),
        (false, "\n", None, ["4", "5", "6", ""], ["4", "5", "6", "!"]),
        (true, "\n", None, ["3", "4", "5", "6"], ["4", "5", "6", "!"]),
        (
            true,
            "",
            Some(4),
            ["2", "3", "4", "5"],
            ["2", "3", "4", "!"],
        ),
        (
            false,
            "",
            Some(1),
            ["1", "2", "3", "4"],
            ["1", "!", "3", "4"],
        ),
    ] {
        let (mut oled, sim) = console(&FONT_5X8);
        oled.set_scroll_deferred(deferred);
        oled.set_rotation(Rotation::Deg90);
        write!(oled, "{six}{end}").unwrap();
        if let Some(line) = cursor {
            oled.set_cursor(0, line).unwrap();
        }
        oled.set_rotation(Rotation::Deg0);
        oled.flush().unwrap();
        upright(&sim, &before).assert_shown(&sim, before);
        write!(oled, "!").unwrap();
        upright(&sim, &after).assert_shown(&sim, after);
    }
}

#[test]
fn a_bus_error_reaches_the_caller_and_loses_no_text() {
    let (mut oled, sim) = console(&FONT_5X8);
    sim.inject(Fault::DeadBus);
    assert!(matches!(
        write!(oled, "one "),
        Err(Error::I2c { address: 0x3C, .. })
    ));
    assert_eq!(fmt::Write::write_str(&mut oled, "two "), Err(fmt::Error));
    sim.clear_faults();
    fmt::Write::write_str(&mut oled, "three").unwrap();
    upright(&sim, &["one two three"]).assert_shown(&sim, ());
}

#[test]
fn async_printing() {
    let sim = Sim::new(Module::SSD1306_128X32);
    let mut oled = Builder::new(panel::SSD1306_128X32)
        .i2c(sim.i2c())
        .console::<25, 4>(&FONT_5X8)
        .build_async();
    fmt::Write::write_str(&mut oled, "early\n").unwrap();
    block_on(async {
        oled.power_on(&mut sim.delay()).await?;
        write!(oled, "{:.1} V", 3.27).await
    })
    .unwrap();
    upright(&sim, &["early", "3.3 V"]).assert_shown(&sim, ());

    oled.clear_console();
    oled.print_unflushed("early\n\x1b[1").unwrap();
    assert_eq!(cost(&sim, || block_on(write!(oled, "m3.3 V"))), (0, Ok(())));
}

#[test]
fn a_font_taller_than_the_glass_is_refused() {
    let sim = Sim::new(Module::SSD1306_96X16);
    let mut oled = Builder::new(panel::SSD1306_96X16)
        .i2c(sim.i2c())
        .console::<9, 1>(&FONT_10X20)
        .build();
    oled.set_cursor_visible(true);
    oled.power_on(&mut sim.delay()).unwrap();
    assert_eq!(
        write!(oled, "a"),
        Err(Error::Argument(ArgumentError::FontTooLarge))
    );
    assert_eq!(sim.glass().lit_count(), 0);
}

#[test]
fn fonts_of_absurd_sizes_show_nothing_or_one_column() {
    const fn sized(width: u32, height: u32, character_spacing: u32) -> MonoFont<'static> {
        MonoFont {
            character_size: Size::new(width, height),
            character_spacing,
            ..FONT_5X8
        }
    }
    static FONTS: [(MonoFont<'static>, (usize, usize), &str); 4] = [
        (sized(0, 0, 0), (25, 16), ""),
        (sized(u32::MAX, u32::MAX, u32::MAX), (0, 0), ""),
        (sized(100, 8, 0), (1, 4), ""),
        (sized(5, 8, u32::MAX), (1, 4), "a"),
    ];
    for (font, size, shown) in &FONTS {
        let (mut oled, sim) = console(font);
        assert_eq!(oled.console_size(), *size);
        oled.set_scroll_deferred(false);
        oled.clear_to_end_of_line();
        assert_eq!(write!(oled, "a\x07\t\x08").is_ok(), size.0 > 0);
        oled.set_rotation(Rotation::Deg90);
        oled.set_rotation(Rotation::Deg0);
        oled.flush().unwrap();
        upright(&sim, &[shown]).assert_shown(&sim, size);
    }
}

/// A console and a font may be shared with an interrupt or another task.
const _: fn() = || {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(Console<128, 32, 25, 16>, pmoled::frame::PackedFont<'_>)>();
};
