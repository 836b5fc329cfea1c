//! Status screens and menus.

use std::time::Duration;

use embedded_graphics::{mono_font::ascii::FONT_5X8, prelude::*};
use pmoled::{
    Builder, Care, PowerState, panel,
    sim::{EventKind, Module, Sim},
};

use super::{console, upright};
use crate::support::cost;

/// The bytes that `work` writes to RAM.
fn ram_bytes(sim: &Sim, work: impl FnOnce()) -> usize {
    sim.clear_events();
    work();
    let length = |event: pmoled::sim::Event| match event.kind {
        EventKind::Data(bytes) => bytes.len(),
        _ => 0,
    };
    sim.events().into_iter().map(length).sum()
}

#[test]
fn a_reprinted_screen_sends_only_what_changed() {
    let (mut oled, sim) = console(&FONT_5X8);
    let mut show = |volts: f32| {
        oled.clear_console();
        oled.print_unflushed("Battery\n").unwrap();
        oled.print_unflushed(format_args!("{volts} V\n")).unwrap();
        oled.flush().unwrap();
    };
    show(3.7);
    assert_eq!(cost(&sim, || show(3.7)).0, 0);
    assert_eq!(ram_bytes(&sim, || show(3.6)), 5);
    upright(&sim, &["Battery", "3.6 V"]).assert_shown(&sim, ());
}

#[test]
fn the_same_picture_sends_nothing_however_it_was_reached() {
    let (mut oled, sim) = console(&FONT_5X8);
    oled.set_cursor_visible(true);
    write!(oled, "a\nb\nc\nd").unwrap();
    for (clear, text) in [
        (true, "1\n2\na\nb\nc\nd"),
        (true, "a  \nb\nc\nd"),
        (false, "\r-\rd"),
        (false, "\na\nb\nc\nd"),
        (false, "\x1b[0m"),
    ] {
        if clear {
            oled.clear_console();
        }
        oled.print_unflushed(text).unwrap();
        assert_eq!(cost(&sim, || oled.flush()), (0, Ok(())), "{text:?}");
    }
}

#[test]
fn a_screen_that_is_reprinted_unchanged_is_no_activity() {
    let sim = Sim::new(Module::SSD1316_128X32);
    let second = Duration::from_secs(1);
    let mut oled = Builder::new(panel::SSD1316_128X32)
        .i2c(sim.i2c())
        .console::<25, 16>(&FONT_5X8)
        .panel_care(Care::new().sleep_after(3 * second))
        .build();
    oled.power_on(&mut sim.delay()).unwrap();
    let mut show = |inverse: bool| {
        oled.clear_console();
        oled.set_inverse_text(inverse);
        oled.print_unflushed("1\n2\n3\n4\n5").unwrap();
        oled.tend(second, &mut sim.delay()).unwrap();
        oled.power_state() == PowerState::On
    };
    let on = [false, false, false, false, true].map(&mut show);
    assert_eq!(on, [true, true, true, false, true]);
}

#[test]
fn a_deferred_scroll_waits_for_text() {
    let (mut oled, sim) = console(&FONT_5X8);
    oled.set_scroll_deferred(true);
    for line in 1..=4 {
        writeln!(oled, "{line}").unwrap();
    }
    write!(oled, "\x1b[0m\r").unwrap();
    oled.clear_to_end_of_line();
    oled.flush().unwrap();
    assert_eq!(oled.cursor(), (0, 4));
    upright(&sim, &["1", "2", "3", "4"]).assert_shown(&sim, "full");

    writeln!(oled, "5").unwrap();
    upright(&sim, &["2", "3", "4", "5"]).assert_shown(&sim, "text");
    writeln!(oled).unwrap();
    upright(&sim, &["3", "4", "5", ""]).assert_shown(&sim, "an empty line");

    oled.set_scroll_deferred(false);
    oled.flush().unwrap();
    assert_eq!(oled.cursor(), (0, 3));
    upright(&sim, &["4", "5"]).assert_shown(&sim, "no longer deferred");
}

#[test]
fn a_menu_with_a_highlighted_line() {
    let (mut oled, sim) = console(&FONT_5X8);
    let items = ["Start", "Set up", "About"];
    for chosen in [1, 2] {
        for (line, item) in items.iter().enumerate() {
            oled.set_cursor(0, line).unwrap();
            oled.set_inverse_text(line == chosen);
            oled.print_unflushed(item).unwrap();
            oled.clear_to_end_of_line();
        }
        oled.flush().unwrap();
        let mut model = upright(&sim, &items);
        model.edit(Point::new(0, chosen as i32 * 8), |x, y, lit| {
            lit != (x < 125 && (0..8).contains(&y))
        });
        model.assert_shown(&sim, chosen);
    }
}

#[test]
fn a_shorter_value_over_a_longer_one() {
    let (mut oled, sim) = console(&FONT_5X8);
    write!(oled, "rpm 12000\nnext").unwrap();
    oled.set_cursor(4, 0).unwrap();
    oled.print_unflushed(90).unwrap();
    oled.clear_to_end_of_line();
    oled.flush().unwrap();
    assert_eq!(oled.cursor(), (6, 0));
    upright(&sim, &["rpm 90", "next"]).assert_shown(&sim, ());
}
