//! The less common chips and panels, down to the simulated pixels.

mod buffers;
mod ch111x;
mod placement;
mod scan;
mod short_ram;
mod start_up;

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    ArgumentError, Builder, Cropped, Error, I2cOled, Mirror, Oled, Progress, Rotation, TestImage,
    controller::{MatrixController, Scroll, ScrollDirection},
    panel,
    sim::{self, Fault, Line, Module, Sim},
};

use crate::{
    model::Model,
    support::{ROTATIONS, cost, showing, take_commands},
};

/// One type for every profile, which keeps the build short.
type Named = I2cOled<sim::I2c, &'static dyn MatrixController, Cropped>;

macro_rules! modules {
    ($($name:ident)+) => { &[$((stringify!($name), Module::$name)),+] };
}

const MODULES: &[(&str, Module)] = modules!(
    SSD1305_128X32 SSD1309_128X64_COLUMN_2 SSD1312_128X64 SH1107_80X128
    SH1108_64X160 SH1108_96X160 SH1108_128X160 SH1108_160X160 CH1115_128X64 CH1116_128X64
);

fn orientations() -> impl Iterator<Item = (Rotation, Mirror)> {
    [Mirror::None, Mirror::Horizontal, Mirror::Vertical]
        .into_iter()
        .flat_map(|mirror| ROTATIONS.map(|rotation| (rotation, mirror)))
}

fn blank_model(sim: &Sim, (rotation, mirror): (Rotation, Mirror)) -> Model {
    let mut model = Model::new(sim);
    (model.rotation, model.mirror) = (rotation, mirror);
    model
}

/// The four corners, and some pixels between them.
fn dots(size: Size, seed: u64) -> Vec<Pixel<BinaryColor>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let (right, bottom) = (size.width as i32 - 1, size.height as i32 - 1);
    let mut points = vec![(0, 0), (right, 0), (0, bottom), (right, bottom)];
    points.extend((0..12).map(|_| (random.i32(0..=right), random.i32(0..=bottom))));
    let pixel = |point: (i32, i32)| Pixel(point.into(), (random.u8(..4) > 0).into());
    points.into_iter().map(pixel).collect()
}

/// A display that shows the test image, as its model does.
fn lit(name: &str, module: Module) -> (Named, Sim, Model) {
    let sim = Sim::new(module);
    let mut oled = Builder::new(panel::by_name(name).unwrap())
        .i2c(sim.i2c())
        .build();
    let mut model = Model::new(&sim);
    TestImage::new().draw(&mut oled).unwrap();
    TestImage::new().draw(&mut model).unwrap();
    oled.init(&mut sim.delay()).unwrap();
    (oled, sim, model)
}

#[test]
fn each_profile_is_exactly_placed_in_every_orientation() {
    for &(name, module) in MODULES {
        let (mut oled, sim, _) = lit(name, module);
        for orientation in orientations() {
            let mut model = blank_model(&sim, orientation);
            oled.set_rotation(model.rotation);
            oled.set_mirror(model.mirror);
            oled.clear(BinaryColor::Off).unwrap();
            for seed in 0..3 {
                oled.draw_iter(dots(model.size(), seed)).unwrap();
                model.draw_iter(dots(model.size(), seed)).unwrap();
                oled.flush().unwrap();
                model.assert_shown(&sim, (name, orientation, seed));
            }
        }
    }
}

#[test]
fn each_profile_runs_async_on_spi_with_its_pins_and_dirty_marks() {
    for &(name, module) in MODULES {
        let sim = Sim::new(module);
        let mut delay = sim.delay();
        let mut model = blank_model(&sim, (Rotation::Deg270, Mirror::None));
        let mut oled = Builder::new(panel::by_name(name).unwrap())
            .spi(sim.spi(), sim.pin(Line::DataCommand))
            .reset_pin(sim.pin(Line::Reset))
            .logic_rail(sim.pin(Line::LogicRail))
            .panel_rail(sim.pin(Line::PanelRail))
            .rotation(model.rotation)
            .dirty_marks()
            .build_async();
        for seed in 0..4 {
            block_on(oled.power_on(&mut delay)).unwrap();
            oled.draw_iter(dots(model.size(), seed)).unwrap();
            model.draw_iter(dots(model.size(), seed)).unwrap();
            block_on(oled.flush()).unwrap();
            model.assert_shown(&sim, (name, seed));
            match seed % 2 {
                0 => block_on(oled.sleep(&mut delay)).unwrap(),
                _ => block_on(oled.power_off(&mut delay)).unwrap(),
            }
            assert_eq!((sim.glass().lit_count(), sim.violations()), (0, vec![]));
        }
    }
}

#[test]
fn one_pixel_costs_an_address_and_a_byte() {
    for &(name, module) in MODULES {
        let (mut oled, sim, mut model) = lit(name, module);
        let (width, height) = model.extent();
        // The page of an SH1108 takes two bytes.
        let expected = if name.starts_with("SH1108") { 9 } else { 8 };
        for (x, y) in [(width - 1, height - 1), (0, height - 1), (width - 1, 0)] {
            oled.set_pixel(x as u32, y as u32, false);
            model.set((x, y), false);
            assert_eq!(cost(&sim, || oled.flush()), (expected, Ok(())), "{name}");
            model.assert_shown(&sim, name);
        }
        assert_eq!(cost(&sim, || oled.flush()), (0, Ok(())), "{name}");
    }
}

#[test]
fn a_bounded_flush_and_a_stepwise_refresh_reach_all_of_the_panel() {
    for &(name, module) in MODULES {
        let (mut oled, sim, mut model) = lit(name, module);
        oled.clear(BinaryColor::On).unwrap();
        oled.invalidate();
        let done = (0..1000).any(|_| {
            let (bytes, progress) = cost(&sim, || oled.flush_within(20).unwrap());
            assert!(bytes <= 20, "{name}");
            progress == Progress::Done
        });
        let (width, height) = model.extent();
        assert!(done && sim.glass().lit_count() == (width * height) as usize);

        TestImage::new().draw(&mut oled).unwrap();
        TestImage::new().draw(&mut model).unwrap();
        oled.flush().unwrap();
        sim.brown_out();
        assert!((0..30).any(|_| oled.refresh_step().unwrap() == Progress::Done));
        model.assert_shown(&sim, name);
    }
}

#[test]
fn sleep_stops_the_pump_and_waking_survives_a_cut_supply() {
    for &(name, module) in MODULES {
        let (mut oled, sim, model) = lit(name, module);
        let registers = sim.registers();
        for supply_is_cut in [false, true] {
            oled.sleep(&mut sim.delay()).unwrap();
            let asleep = sim.registers();
            assert!(!asleep.display_on() && !asleep.pump_enabled(), "{name}");
            if supply_is_cut {
                sim.brown_out();
            }
            oled.wake(&mut sim.delay()).unwrap();
            model.assert_shown(&sim, name);
            assert_eq!(sim.registers(), registers, "{name}");
        }
    }
}

#[test]
fn the_next_flush_recovers_from_a_fault_at_any_byte_of_the_settings_and_the_first_address() {
    for &(name, module) in MODULES {
        let (mut oled, sim, _) = lit(name, module);
        sim.set_logging(false);
        let (glass, registers) = (sim.glass(), sim.registers());
        for after in 0..120 {
            // Each fault in turn, but every byte for the one that can cut a command short.
            let other = [Fault::NoAcknowledge { after }, Fault::BrownOut { after }];
            let other = other.get(after as usize % 7).copied();
            for fault in other.into_iter().chain([Fault::BusError { after }]) {
                sim.inject(fault);
                assert!(oled.refresh().is_err(), "{name} {fault:?}");
                oled.flush().unwrap();
                assert!(sim.glass() == glass, "{name} {fault:?}");
                assert_eq!(sim.registers(), registers, "{name} {fault:?}");
            }
        }
    }
}

#[test]
fn dimming_lowers_vcomh_only_where_a_datasheet_gives_its_lowest() {
    for &(name, module) in MODULES {
        let (mut oled, sim, model) = lit(name, module);
        let bright = sim.registers();
        let has_table = name.starts_with("SSD130");
        oled.set_dimmed(true).unwrap();
        let dim = sim.registers();
        assert_eq!((dim.contrast(), dim.precharge()), (1, 0x11), "{name}");
        assert_eq!(dim.vcomh(), if has_table { 0 } else { bright.vcomh() });
        model.assert_shown(&sim, name);
        oled.set_dimmed(false).unwrap();
        assert_eq!(sim.registers(), bright, "{name}");
    }
}

#[test]
fn drive_values_are_checked_against_the_chip() {
    for &(name, module) in MODULES {
        let (mut oled, _, _) = lit(name, module);
        let refused = |error| Err(Error::Argument(error));
        assert_eq!(oled.set_precharge(0x0F), refused(ArgumentError::Precharge));
        let may_skip_precharge = name.starts_with("SH1107") || name.starts_with("CH1116");
        assert_eq!(oled.set_precharge(0xF0).is_ok(), may_skip_precharge);
        assert_eq!(oled.set_vcomh(0x3C).is_ok(), !name.starts_with("SSD1312"));
        assert_eq!(oled.set_vcomh(0x35).is_ok(), !name.starts_with("SSD"));
    }
}

#[test]
fn sh1108_refuses_a_start_line() {
    let (mut oled, sim, model) = lit("SH1108_160X160", Module::SH1108_160X160);
    let refused = Err(Error::Argument(ArgumentError::StartLine));
    assert_eq!(cost(&sim, || oled.set_start_line(1)), (0, refused));
    assert_eq!(cost(&sim, || oled.set_start_line(0)), (0, Ok(())));
    model.assert_shown(&sim, ());
}

#[test]
fn ssd1305_scrolls_with_its_own_arguments() {
    let (mut oled, sim, model) = showing(panel::SSD1305_128X32, Module::SSD1305_128X32);
    let left = Scroll::horizontal(ScrollDirection::Left);
    let no_such_speed = Err(Error::Argument(ArgumentError::ScrollInterval));
    assert_eq!(oled.start_scroll(left), no_such_speed);

    let diagonal = Scroll::diagonal(ScrollDirection::Right, 3).frames_per_step(32);
    for (scroll, bytes) in [
        (left.frames_per_step(2), &[0x27, 1, 0, 6, 3][..]),
        (diagonal, &[0x29, 1, 0, 1, 3, 3]),
    ] {
        let still = sim.glass();
        oled.start_scroll(scroll).unwrap();
        assert!(take_commands(&sim).contains(&bytes.to_vec()));
        sim.advance(std::time::Duration::from_millis(500));
        assert!(sim.glass() != still);
        oled.stop_scroll().unwrap();
        model.assert_shown(&sim, bytes);
    }
}
