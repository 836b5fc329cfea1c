//! Scroll hints save bytes when they are correct, and never change the picture.

mod padding;
mod still;

use std::time::Duration;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use fastrand::Rng;
use pmoled::{
    Builder, Care, Mirror, PixelShift, PowerState, Progress, Rotation, Scroll, ScrollDirection,
    frame::SupportedSize,
    panel::{self, Matrix},
    sim::{Fault, Module, Sim},
};

use crate::{
    measure::{Setup, measure},
    motion::Motion,
    scenes::rect,
    support::{AnyPanel, ROTATIONS, cost, for_each_module, showing, ssd1306},
};

/// A window on an endless picture that has no two rows alike, under a fixed title.
fn draw<D>(target: &mut D, top: i32, title_rows: i32)
where
    D: DrawTarget<Color = BinaryColor, Error: std::fmt::Debug>,
{
    let color = |Point { x, y }| {
        let row = if y < title_rows { y } else { y + top };
        let hash = (row * 131 + x) as u32;
        let hash = hash.wrapping_mul(0x9E37_79B1);
        BinaryColor::from((hash ^ hash >> 15).wrapping_mul(0x85EB_CA6B) >> 30 == 0)
    };
    let area = target.bounding_box();
    target
        .fill_contiguous(&area, area.points().map(color))
        .unwrap();
}

#[test]
fn a_gliding_list_keeps_to_its_budget_with_the_peers_picture() {
    for (rows, budget) in [(1, 140), (3, 190)] {
        let (_, picture) = measure(Setup::PeerI2c, Motion::List(rows));
        for setup in [Setup::I2c, Setup::Sh1106I2c] {
            let (traffic, glass) = measure(setup, Motion::List(rows));
            let bytes = traffic.bytes_per_frame();
            assert!(bytes <= budget, "{setup:?} by {rows}: {bytes} bytes");
            assert_eq!(glass, picture, "{setup:?} by {rows}");
        }
    }
}

#[test]
fn hints_help_upside_down_and_downwards_and_on_short_panels() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let (mut oled, sim, mut model) = showing(panel, module);
        for (rotation, rows) in [
            (Rotation::Deg0, -1),
            (Rotation::Deg180, 1),
            (Rotation::Deg180, -1),
        ] {
            oled.set_rotation(rotation);
            model.rotate(rotation);
            for frame in 0..70 {
                draw(&mut oled, frame * rows, 0);
                oled.hint_scroll(rows);
                let (bytes, ()) = cost(&sim, || oled.flush().unwrap());
                // The page of the new row, the start line, and a change of mode.
                assert!(
                    frame < 2 || bytes as usize <= W + 24,
                    "{W}x{H} {rotation:?} {frame}: {bytes}"
                );
            }
            draw(&mut model, 69 * rows, 0);
            model.assert_shown(&sim, (W, H, rotation, rows));
        }
    }
    for_each_module!(check: SSD1306_128X64 SSD1306_128X32 SSD1306_72X40 SH1106_128X64 SSD1316_128X32);
}

#[test]
fn a_wrong_hint_costs_no_more_than_a_whole_frame_and_the_command() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let (mut oled, sim, _) = showing(panel, module);
        draw(&mut oled, 0, 0);
        oled.flush().unwrap();
        let mut whole_frame = 0;
        for color in [BinaryColor::Off, BinaryColor::On, BinaryColor::Off] {
            oled.clear(color).unwrap();
            whole_frame = cost(&sim, || oled.flush().unwrap()).0;
        }
        for hint in (-70..70).chain([i32::MIN, i32::MAX]) {
            draw(&mut oled, hint % 1000 * 200, 0);
            oled.hint_scroll(hint);
            let (bytes, ()) = cost(&sim, || oled.flush().unwrap());
            assert!(
                bytes <= whole_frame + 3,
                "{W}x{H} {hint}: {bytes} for {whole_frame}"
            );
        }
    }
    for_each_module!(check: SSD1306_128X64 SSD1306_128X32 SH1106_128X64);
}

#[test]
fn the_screen_shows_the_buffer_whatever_is_hinted_and_whatever_else_happens() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let (mut oled, sim, mut model) = showing(panel, module);
        let (mut random, mut top, mut title) = (Rng::with_seed((W * H) as u64), 0, 0);
        sim.set_logging(false);
        for step in 0..90 {
            let rows = random.i32(-9..=9);
            let wrong = random
                .choice([1, -5, 64, 1000, i32::MIN, i32::MAX])
                .unwrap();
            top += rows;
            oled.hint_scroll(if random.u8(..4) == 0 { wrong } else { rows });
            match random.u8(..16) {
                0 => title = random.i32(0..12),
                1 => {
                    model.rotate(ROTATIONS[random.choice([0, 0, 2, 2, 1]).unwrap()]);
                    oled.set_rotation(model.rotation);
                }
                2 => {
                    model.mirror = random.choice([Mirror::None, Mirror::Vertical]).unwrap();
                    oled.set_mirror(model.mirror);
                }
                _ => {}
            }
            draw(&mut oled, top, title);
            match random.u8(..12) {
                0 => continue,
                1 => {
                    _ = oled.flush_within(random.usize(40..300)).unwrap();
                    continue;
                }
                2 => while oled.flush_within(90).unwrap() == Progress::More {},
                3 => oled.refresh().unwrap(),
                4 => _ = oled.refresh_step().unwrap(),
                5 => {
                    oled.sleep(&mut sim.delay()).unwrap();
                    oled.wake(&mut sim.delay()).unwrap();
                }
                6 => oled.init(&mut sim.delay()).unwrap(),
                _ => oled.flush().unwrap(),
            }
            draw(&mut model, top, title);
            model.assert_shown(&sim, (W, H, step));
        }
    }
    for_each_module!(check);
}

#[test]
fn a_hinted_flush_that_is_cut_anywhere_is_completed_by_the_next() {
    let (mut oled, sim, mut model) = showing(panel::SSD1306_128X32, Module::SSD1306_128X32);
    sim.set_logging(false);
    for (frame, after) in (0..).zip((0..12).chain([40, 100, 130])) {
        draw(&mut oled, 6 * frame, 0);
        oled.hint_scroll(3);
        sim.inject(Fault::BusError { after });
        assert!(oled.flush().is_err());
        draw(&mut oled, 6 * frame + 3, 0);
        draw(&mut model, 6 * frame + 3, 0);
        oled.hint_scroll(3);
        oled.flush().unwrap();
        model.assert_shown(&sim, after);
    }
}

#[test]
fn panel_care_shows_the_same_picture_with_hints_as_without() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let second = Duration::from_secs(1);
        let care = Care::new()
            .shift_every(7 * second, PixelShift::Two)
            .refresh_every(20 * second)
            .sleep_after(9 * second);
        let [(mut hinted, hinted_sim), (mut plain, plain_sim)] = [(); 2].map(|()| {
            let sim = Sim::new(module);
            let mut oled = Builder::new(panel).i2c(sim.i2c()).panel_care(care).build();
            oled.init(&mut sim.delay()).unwrap();
            sim.set_logging(false);
            (oled, sim)
        });
        let (mut random, mut top, mut slept) = (Rng::with_seed(H as u64), 0, false);
        for step in 0..120 {
            if !(50..64).contains(&step) {
                let rows = random.i32(-2..=3);
                top += rows;
                hinted.hint_scroll(if step % 11 == 0 { 17 } else { rows });
            }
            for (oled, sim) in [(&mut hinted, &hinted_sim), (&mut plain, &plain_sim)] {
                draw(oled, top, 0);
                oled.tend(second, &mut sim.delay()).unwrap();
            }
            slept |= hinted.power_state() == PowerState::Asleep;
            assert_eq!(hinted_sim.glass(), plain_sim.glass(), "{W}x{H} {step}");
        }
        let bytes = [&hinted_sim, &plain_sim].map(Sim::wire_bytes);
        assert!(slept && bytes[0] < bytes[1], "{W}x{H}: {slept} {bytes:?}");
        assert_eq!(hinted_sim.violations(), []);
    }
    for_each_module!(check: SSD1306_128X64 SSD1306_128X32 SH1106_128X64);
}

#[test]
fn the_users_own_effects_find_the_picture_where_they_expect_it() {
    for effect in 0..3 {
        let [with, without] = [3, 0].map(|hint| {
            let (mut oled, sim, _) = ssd1306();
            for frame in 0..4 {
                Motion::List(3).draw(frame, &mut oled).unwrap();
                oled.hint_scroll(hint);
                oled.flush().unwrap();
            }
            match effect {
                0 => oled.set_start_line(5),
                1 => oled.set_zoomed(true),
                _ => oled.start_scroll(Scroll::horizontal(ScrollDirection::Left).pages(1..=2)),
            }
            .unwrap();
            let at_once = sim.glass();
            oled.fill_solid(&rect(0, 0, 9, 9), BinaryColor::On).unwrap();
            oled.hint_scroll(hint);
            oled.flush().unwrap();
            assert_eq!(sim.violations(), []);
            (at_once, sim.glass())
        });
        assert_eq!(with, without, "effect {effect}");
    }
}

#[test]
fn a_hint_changes_no_byte_where_it_cannot_help() {
    fn check<const W: usize, const H: usize>(
        panel: AnyPanel<W, H>,
        module: Module,
        rotation: Rotation,
    ) where
        Matrix<W, H>: SupportedSize,
    {
        let [with, without] = [2, 0].map(|hint| {
            let (mut oled, sim, _) = showing(panel, module);
            oled.set_rotation(rotation);
            for frame in 0..3 {
                draw(&mut oled, 2 * frame, 0);
                oled.hint_scroll(hint);
                oled.flush().unwrap();
            }
            sim.events()
        });
        assert_eq!(with, without);
    }
    check(
        panel::SSD1306_128X64.dynamic(),
        Module::SSD1306_128X64,
        Rotation::Deg90,
    );
    check(
        panel::SH1107_128X128.dynamic(),
        Module::SH1107_128X128,
        Rotation::Deg0,
    );
}
