//! Chip, size, rotation and bus from a config file.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    Builder, Care, ConfigError, Cropped, DynOled, I2cOled, Mirror, Oled, PixelShift, Rotation,
    bitmap,
    controller::MatrixController,
    frame::{Bitmap, Blend, Shadow},
    panel,
    sim::{self, Line, Module, Sim},
};

use super::{model_of_scene, scene};
use crate::support::{ODD, ODD_MODULE, ROTATIONS, cost, speckle};

type Screen = I2cOled<sim::I2c, &'static dyn MatrixController, Cropped>;

fn open(bus: sim::I2c, name: &str, degrees: i32) -> Result<Screen, ConfigError> {
    let builder = Builder::new(panel::by_name(name)?).i2c(bus);
    Ok(builder.rotation(Rotation::from_degrees(degrees)?).build())
}

macro_rules! modules {
    ($($name:ident)+) => { &[$((stringify!($name), Module::$name)),+] };
}

const MODULES: &[(&str, Module)] = modules!(
    SSD1305_128X32 SSD1306_128X64 SSD1306_128X32 SSD1306_96X16 SSD1306_72X40 SSD1306_64X48
    SSD1306_64X32 SSD1309_128X64 SSD1309_128X64_COLUMN_2 SSD1312_128X64 SSD1315_128X64
    SSD1316_128X32 SH1106_128X64 SH1107_64X128 SH1107_80X128 SH1107_128X128 SH1108_64X160
    SH1108_96X160 SH1108_128X160 SH1108_160X160 CH1115_128X64 CH1116_128X64
);

#[test]
fn every_name_and_angle_gives_the_right_picture() {
    for &(name, module) in MODULES {
        for (degrees, rotation) in [0, 90, 180, 270].into_iter().zip(ROTATIONS) {
            let sim = Sim::new(module);
            let mut oled = open(sim.i2c(), &name.to_lowercase(), degrees).unwrap();
            oled.init(&mut sim.delay()).unwrap();
            scene(&mut oled).unwrap();
            oled.flush().unwrap();
            let mut model = model_of_scene(&sim, rotation);
            model.assert_shown(&sim, (name, degrees));

            model.rotate(Rotation::from_degrees(degrees + 90).unwrap());
            oled.set_rotation(model.rotation);
            oled.flush().unwrap();
            model.assert_shown(&sim, (name, degrees, "turned on"));
        }
    }
}

#[test]
fn every_profile_of_the_catalog_has_a_name() {
    let mut constants: Vec<_> = include_str!("../../../../src/panel/catalog.rs")
        .lines()
        .filter_map(|line| Some(line.strip_prefix("pub const ")?.split_once(": Panel<")?.0))
        // It finds its chip by itself, which a display of this type cannot.
        .filter(|name| !name.starts_with("ANY_"))
        .collect();
    let mut names: Vec<_> = panel::names().collect();
    assert!(names.iter().eq(MODULES.iter().map(|(name, _)| name)));
    constants.sort_unstable();
    names.sort_unstable();
    assert_eq!(names, constants);
}

#[test]
fn a_bad_config_says_what_is_wrong() {
    for name in ["", "SSD1306", "SSD1306_128X64 ", "SSD1306_128×64"] {
        assert_eq!(panel::by_name(name).err(), Some(ConfigError::UnknownPanel));
    }
    for degrees in [1, 45, -89, 359, i32::MIN, i32::MAX] {
        assert_eq!(Rotation::from_degrees(degrees), Err(ConfigError::Rotation));
    }
    assert_eq!(
        [720, -270, -180, -90].map(Rotation::from_degrees),
        ROTATIONS.map(Ok)
    );
}

#[test]
fn raw_pages_end_where_the_panel_does() {
    let sim = Sim::new(Module::SSD1306_72X40);
    let mut oled = open(sim.i2c(), "SSD1306_72X40", 0).unwrap();
    let mut canvas = oled.canvas();
    for (page, length) in [(4, Some(72)), (5, None), (usize::MAX, None)] {
        assert_eq!(canvas.page(page).map(<[u8]>::len), length);
        assert_eq!(canvas.page_mut(page).map(|bytes| bytes.len()), length);
    }
}

#[test]
fn a_named_module_takes_the_builders_options_and_can_be_async() {
    let sim = Sim::new(Module::SSD1306_64X48);
    let mut oled = Builder::new(panel::by_name("SSD1306_64X48").unwrap())
        .spi(sim.spi(), sim.pin(Line::DataCommand))
        .reset_pin(sim.pin(Line::Reset))
        .mirror(Mirror::Vertical)
        .dirty_marks()
        .build_async();
    block_on(oled.init(&mut sim.delay())).unwrap();
    scene(&mut oled).unwrap();
    block_on(oled.flush()).unwrap();
    let mut model = model_of_scene(&sim, Rotation::Deg0);
    model.mirror = Mirror::Vertical;
    model.assert_shown(&sim, "mirrored");
}

#[test]
fn a_lent_buffer_brings_nothing_along_from_a_larger_panel() {
    let mut buffer = Shadow::new();
    for (name, module) in [
        ("SH1107_128X128", Module::SH1107_128X128),
        ("SH1106_128X64", Module::SH1106_128X64),
        ("SSD1306_64X32", Module::SSD1306_64X32),
    ] {
        let sim = Sim::new(module);
        let builder = Builder::new(panel::by_name(name).unwrap()).i2c(sim.i2c());
        let mut oled = builder.buffer(&mut buffer).build();
        oled.init(&mut sim.delay()).unwrap();
        assert_eq!((sim.glass().lit_count(), sim.violations()), (0, vec![]));
        // This brings the RAM below the panel into view.
        oled.set_start_line(32).unwrap();
        assert_eq!(sim.glass().lit_count(), 0);
        // Leaves pixels, a hint, and marks that were never sent.
        speckle(&mut oled);
        oled.set_start_line(0).unwrap();
        oled.hint_scroll(5);
        oled.flush_within(100).unwrap();
    }
}

#[test]
fn panel_care_and_hints_treat_a_named_module_as_they_do_a_constant_one() {
    const TICK: Duration = Duration::from_secs(1);
    const CARE: Care = Care::new().shift_every(TICK, PixelShift::Two);
    let [named_sim, fixed_sim] = [Module::SSD1306_72X40; 2].map(Sim::new);
    let module = panel::by_name("SSD1306_72X40").unwrap();
    let mut named = Builder::new(module)
        .i2c(named_sim.i2c())
        .panel_care(CARE)
        .build();
    let mut fixed = Builder::new(panel::SSD1306_72X40)
        .i2c(fixed_sim.i2c())
        .panel_care(CARE)
        .build();
    scene(&mut named).unwrap();
    scene(&mut fixed).unwrap();
    named.init(&mut named_sim.delay()).unwrap();
    fixed.init(&mut fixed_sim.delay()).unwrap();
    for step in 0..50 {
        if step >= 30 {
            glide(&mut named, step);
            glide(&mut fixed, step);
            named.hint_scroll(3);
            fixed.hint_scroll(3);
        }
        // A change on the last page, which a shift down carries to the page below.
        named.set_pixel(step, 39, step % 2 == 0);
        fixed.set_pixel(step, 39, step % 2 == 0);
        named.tend(TICK, &mut named_sim.delay()).unwrap();
        fixed.tend(TICK, &mut fixed_sim.delay()).unwrap();
        assert_eq!(named_sim.violations(), []);
        assert_eq!(named_sim.glass(), fixed_sim.glass());
        assert_eq!(named_sim.wire_bytes(), fixed_sim.wire_bytes());
    }
}

/// Frame `frame` of a picture that glides up by three rows.
fn glide(oled: &mut impl Oled, frame: u32) {
    oled.clear_buffer();
    for row in 0..oled.size().height {
        oled.set_pixel((row + 3 * frame) * 7 % 31, row, true);
        oled.set_pixel(oled.size().width - 1 - (row + 3 * frame) % 5, row, true);
    }
}

#[test]
fn a_scroll_hint_never_changes_the_picture_of_a_named_module() {
    for &(name, module) in MODULES {
        let [(hinted, fewer), (plain, bytes)] = [3, 0].map(|rows| {
            let sim = Sim::new(module);
            let mut oled = open(sim.i2c(), name, 180).unwrap();
            oled.init(&mut sim.delay()).unwrap();
            let (mut glasses, mut bytes) = (Vec::new(), 0);
            for frame in 0..8 {
                if frame == 6 {
                    oled.set_rotation(Rotation::Deg90);
                }
                oled.hint_scroll(rows);
                // The hint outlasts the loan.
                let mut lent = DynOled::new(&mut oled);
                glide(&mut lent, frame);
                let (sent, ()) = cost(&sim, || lent.flush().unwrap());
                bytes += if frame == 5 { sent } else { 0 };
                glasses.push(sim.glass());
            }
            assert_eq!(sim.violations(), [], "{name}");
            (glasses, bytes)
        });
        assert_eq!(hinted, plain, "{name}");
        if name.starts_with("SH1107") || name.starts_with("SH1108") {
            assert_eq!(fewer, bytes, "{name}");
        } else if name.ends_with("X64") {
            assert!(fewer < bytes / 2, "{name}: {fewer} for {bytes}");
        }
    }
}

#[test]
fn displays_of_different_types_share_an_array() {
    const DOT: Bitmap<'static> = bitmap!(1, 1, &[0x80]);
    for rotation in ROTATIONS {
        let sims = [ODD_MODULE, Module::SH1107_64X128].map(Sim::new);
        let mut own = Builder::new(ODD)
            .spi(sims[0].spi(), sims[0].pin(Line::DataCommand))
            .rotation(rotation)
            .dirty_marks()
            .build();
        let mut named = open(sims[1].i2c(), "SH1107_64X128", 0).unwrap();
        named.set_rotation(rotation);

        for (oled, sim) in [DynOled::new(&mut own), DynOled::new(&mut named)]
            .iter_mut()
            .zip(&sims)
        {
            oled.init(&mut sim.delay()).unwrap();
            scene(oled).unwrap();
            oled.canvas().blit(&DOT, Point::new(30, 9), Blend::Xor);
            oled.flush().unwrap();
            let mut model = model_of_scene(sim, rotation);
            model.set((30, 9), !model.is_lit((30, 9)));
            model.assert_shown(sim, rotation);
            for point in model.points() {
                let color = BinaryColor::from(model.is_lit(point));
                assert_eq!(oled.pixel(point.into()), Some(color));
            }
        }
    }
}
