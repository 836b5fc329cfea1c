//! Scrolling, fading and zoom on the virtual clock.

use std::time::Duration;

use pmoled::sim::Violation::*;
use pmoled::sim::{Module, Quirks, Sim, WaitRule};

use crate::support::*;

const SSD1306_HZ: f64 = 107.06;
const RIGHT: &[u8] = &[0x26, 0, 0, 7, 7, 0, 0xFF];

fn showing_pattern(module: Module) -> Sim {
    let sim = lit(module);
    draw_pattern(&sim, 0);
    sim
}

fn wait_frames(sim: &Sim, frames: f64, hertz: f64) {
    sim.advance(Duration::from_secs_f64(frames / hertz));
}

#[test]
fn each_chip_scrolls_with_its_own_arguments_and_interval() {
    for (module, set_up, frames, hertz) in [
        (
            Module::SSD1306_128X64,
            &[0x26, 0, 1, 6, 2, 0, 0xFF][..],
            25.0,
            SSD1306_HZ,
        ),
        (
            Module::SSD1315_128X64,
            &[0x26, 0, 1, 6, 2, 0, 127],
            5.0,
            104.4,
        ),
        (
            Module::SSD1309_128X64,
            &[0x26, 0, 1, 6, 2, 0, 0, 127],
            4.0,
            101.9,
        ),
    ] {
        let sim = showing_pattern(module);
        command(&sim, &[set_up, &[0x2F]].concat());
        wait_frames(&sim, 40.5 * frames, hertz);
        command(&sim, &[0x2E]);
        wait_ms(&sim, 1000);
        assert_shows(&sim, |x, y| {
            pattern(
                if (8..24).contains(&y) {
                    (x + 88) % 128
                } else {
                    x
                },
                y,
            )
        });
        assert_clean(&sim);
    }
}

#[test]
fn ssd1316_scrolls_a_range_of_columns_to_the_left() {
    let sim = Sim::new(Module::SSD1316_128X32);
    command(&sim, &[0xA8, 0x1F, 0xC8]);
    draw_pattern(&sim, 0);
    command(
        &sim,
        &[SOLOMON_ON, &[0x27, 0, 0, 0, 4, 0, 10, 59, 0x2F]].concat(),
    );
    wait_frames(&sim, 20.5 * 6.0, 123.0);
    assert_shows(&sim, |x, y| {
        pattern(
            if (10..60).contains(&x) {
                10 + (x + 10) % 50
            } else {
                x
            },
            y,
        )
    });
    assert_clean(&sim);
}

#[test]
fn the_direction_under_a1_is_switchable() {
    let sim = showing_pattern(Module::SSD1306_128X64);
    sim.set_quirks(Quirks::new().scroll_in_segment_order());
    command(&sim, &[RIGHT, &[0x2F]].concat());
    wait_frames(&sim, 3.0, SSD1306_HZ);
    assert_shows(&sim, |x, y| pattern((x + 1) % 128, y));
}

#[test]
fn a_vertical_scroll_wraps_in_its_area_and_stays_until_the_start_line_is_sent() {
    let sim = showing_pattern(Module::SSD1315_128X64);
    let healthy = sim.registers();
    command(&sim, &[0xA3, 8, 40, 0x29, 0, 0, 7, 7, 3, 0, 127, 0x2F]);
    wait_frames(&sim, 2.0 * 5.5, 104.4);
    command(&sim, &[0x2E]);
    assert_shows(&sim, |x, y| {
        pattern(
            x,
            if (8..48).contains(&y) {
                8 + (y + 7) % 40
            } else {
                y
            },
        )
    });
    assert_ne!(sim.registers(), healthy);
    command(&sim, &[0x40]);
    assert_shows(&sim, pattern);
    assert_eq!(sim.registers(), healthy);
    assert_clean(&sim);
}

#[test]
fn the_short_diagonal_form_swallows_the_start_on_ssd1315() {
    for (module, scrolls) in [
        (Module::SSD1306_128X64, true),
        (Module::SSD1315_128X64, false),
    ] {
        let sim = lit(module);
        command(&sim, &[0x29, 0, 0, 7, 7, 1, 0x2F]);
        assert_eq!(sim.registers().scrolling(), scrolls);
    }
}

#[test]
fn nothing_may_change_while_scrolling() {
    let sim = lit(Module::SSD1306_128X64);
    command(&sim, &[0x2F]);
    command(&sim, RIGHT);
    write_at(&sim, 0, 0, &[0; 9]);
    assert_flags(
        &sim,
        &[
            ScrollWithoutSetUp,
            SetUpWhileScrolling { opcode: 0x26 },
            WriteWhileScrolling,
        ],
    );
    command(&sim, &[0x2E]);
    write_at(&sim, 0, 0, &[0; 9]);
    command(&sim, &[RIGHT, &[0x2F]].concat());
    assert_clean(&sim);
}

#[test]
fn the_area_is_checked_when_a_vertical_scroll_starts() {
    for (before, step, fits) in [
        (&[0xA8, 31][..], 0, true),
        (&[0xA8, 31], 1, false),
        (&[0xA3, 32, 32], 31, true),
        (&[0xA3, 33, 32], 1, false),
        (&[0xA3, 0, 32], 32, false),
        (&[0xA3, 0, 32, 0x40 + 32], 1, false),
    ] {
        let sim = lit(Module::SSD1306_128X64);
        command(&sim, &[before, &[0x29, 0, 0, 7, 7, step, 0x2F]].concat());
        assert_flags(&sim, if fits { &[] } else { &[BadScrollArea] });
    }
}

#[test]
fn a_one_column_scroll_takes_two_frames() {
    let sim = showing_pattern(Module::SSD1315_128X64);
    let left = [0x2D, 0, 0, 1, 7, 0, 127];
    command(&sim, &left);
    wait_ms(&sim, 20);
    command(&sim, &left);
    assert_shows(&sim, |x, y| pattern((x + 2) % 128, y));
    write_at(&sim, 0, 126, &[0]);
    assert_clean(&sim);
    data(&sim, &[0]);
    command(&sim, &left);
    let early = |violation| {
        matches!(
            violation,
            ShortWait {
                rule: WaitRule::ColumnShift,
                ..
            }
        )
    };
    assert_eq!(
        sim.violations().into_iter().map(early).collect::<Vec<_>>(),
        [true, true]
    );
}

#[test]
fn a_fade_ends_dark_and_a_blink_comes_back() {
    for (argument, levels) in [(0x20, [0.5, 0.0, 0.0, 0.0]), (0x30, [0.5, 0.0, 0.5, 1.0])] {
        let sim = lit(Module::SSD1306_128X64);
        command(&sim, &[0x81, 0xFF, 0x23, argument]);
        for level in levels {
            wait_frames(&sim, 65.0, SSD1306_HZ);
            assert_eq!(sim.glass().brightness(), level);
        }
        command(&sim, &[0x23, 0x00, 0x81, 0x3F]);
        assert_eq!(sim.glass().brightness(), 0.25);
    }
}

#[test]
fn ssd1316_fades_in() {
    let sim = Sim::new(Module::SSD1316_128X32);
    command(
        &sim,
        &[&[0xA5, 0x81, 0xFF, 0x23, 0x10], SOLOMON_ON].concat(),
    );
    assert_eq!(sim.glass().brightness(), 0.0);
    wait_ms(&sim, 5000);
    assert_eq!(sim.glass().brightness(), 1.0);
    assert_clean(&sim);
}

#[test]
fn effects_stand_still_in_sleep() {
    let sim = showing_pattern(Module::SSD1306_128X64);
    command(&sim, &[RIGHT, &[0x2F, 0xAE]].concat());
    wait_ms(&sim, 1000);
    command(&sim, &[0xAF]);
    assert_shows(&sim, pattern);
}

#[test]
fn zoom_start_line_inversion_and_all_on() {
    let sim = showing_pattern(Module::SSD1306_128X64);
    command(&sim, &[0xD6, 1]);
    assert_shows(&sim, |x, y| pattern(x, y / 2));
    command(&sim, &[0xD6, 0, 0x40 + 9, 0xA7]);
    assert_shows(&sim, |x, y| !pattern(x, (y + 9) % 64));
    command(&sim, &[0xA5]);
    assert_shows(&sim, |_, _| true);
}
