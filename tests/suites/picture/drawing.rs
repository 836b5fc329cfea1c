//! Any mix of drawing, turning, sleeping and flushing leaves the glass equal to a naive model.

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};
use fastrand::Rng;
use pmoled::{
    Builder, Display, Error, Mirror, PowerState, Progress, Rotation,
    controller::MatrixController,
    frame::{Bitmap, Blend, DirtyMarks, Picture, SupportedSize},
    panel::{self, Matrix},
    sim::{Line, Module, Quirks, Sim},
    transport::Transport,
};

use crate::{
    model::Model,
    support::{AnyPanel, ROTATIONS, for_each_module, ssd1306},
};

pub const BLENDS: [Blend; 5] = [
    Blend::Copy,
    Blend::CopyInverted,
    Blend::Set,
    Blend::Clear,
    Blend::Xor,
];

/// Whether a pixel is lit after an image's pixel is drawn on it.
pub fn blended(blend: Blend, was: bool, pixel: bool) -> bool {
    match blend {
        Blend::Copy => pixel,
        Blend::CopyInverted => !pixel,
        Blend::Set => was || pixel,
        Blend::Clear => was && !pixel,
        _ => was != pixel,
    }
}

pub fn coordinate(random: &mut Rng) -> i32 {
    match random.u8(..12) {
        0 => random
            .choice([
                i32::MIN,
                i32::MIN + 1,
                -256,
                256,
                65_536,
                i32::MAX - 3,
                i32::MAX,
            ])
            .unwrap(),
        1..6 => random.i32(-12..40),
        _ => random.i32(-20..135),
    }
}

pub fn length(random: &mut Rng) -> u32 {
    match random.u8(..12) {
        0 => random
            .choice([0, 256, i32::MAX as u32, 1 << 31, (1 << 31) + 20, u32::MAX])
            .unwrap(),
        1..6 => random.u32(..12),
        _ => random.u32(..150),
    }
}

/// One random drawing operation, on the display and on the model.
fn draw<C, T, B: Picture>(oled: &mut Display<C, T, B>, model: &mut Model, random: &mut Rng) {
    let at = Point::new(coordinate(random), coordinate(random));
    let (width, height) = (length(random), length(random));
    let lit = random.bool();
    let within = |width: u32, height: u32| {
        move |x: i64, y: i64| (0..width.into()).contains(&x) && (0..height.into()).contains(&y)
    };
    let (area, inside) = (
        Rectangle::new(at, Size::new(width, height)),
        within(width, height),
    );
    let (width, height) = (width % 151, height % 43);
    match random.u8(..14) {
        0 => {
            oled.clear(lit.into()).unwrap();
            model.edit(at, |_, _, _| lit);
        }
        1..3 => {
            Pixel(at, lit.into()).draw(oled).unwrap();
            model.set(at.into(), lit);
        }
        3..5 => {
            oled.fill_solid(&area, lit.into()).unwrap();
            model.edit(at, |x, y, was| if inside(x, y) { lit } else { was });
        }
        5 => {
            oled.fill_contiguous(&area, std::iter::repeat(lit.into()))
                .unwrap();
            model.edit(at, |x, y, was| if inside(x, y) { lit } else { was });
        }
        6 => {
            oled.canvas().invert_area(&area);
            model.edit(at, |x, y, was| was != inside(x, y));
        }
        7..11 => {
            // The colours may run out early, or be too many, and may not say how many they are.
            let full = width * height;
            let count = if lit {
                full + random.u32(..3)
            } else {
                random.u32(..=full)
            };
            let colors: Vec<bool> = (0..count).map(|_| random.bool()).collect();
            let mut stream = colors.iter().map(|&lit| BinaryColor::from(lit));
            let area = Rectangle::new(at, Size::new(width, height));
            match random.bool() {
                true => oled.fill_contiguous(&area, stream).unwrap(),
                false => oled
                    .fill_contiguous(&area, std::iter::from_fn(|| stream.next()))
                    .unwrap(),
            }
            model.edit(at, |x, y, was| match within(width, height)(x, y) {
                true => *colors
                    .get((y * i64::from(width) + x) as usize)
                    .unwrap_or(&was),
                false => was,
            });
        }
        _ => {
            let bytes: Vec<u8> = (0..width * height.div_ceil(8))
                .map(|_| random.u8(..))
                .collect();
            let blend = random.choice(BLENDS).unwrap();
            oled.canvas().blit(
                &Bitmap::new(width as u16, height as u16, &bytes).unwrap(),
                at,
                blend,
            );
            model.edit(at, |x, y, was| {
                if !within(width, height)(x, y) {
                    return was;
                }
                let pixel = bytes[(y / 8 * i64::from(width) + x) as usize] >> (y % 8) & 1 != 0;
                blended(blend, was, pixel)
            });
        }
    }
}

fn exercise<C, T, B>(mut oled: Display<C, T, B>, sim: &Sim, seed: u64)
where
    C: MatrixController,
    T: Transport,
    B: Picture,
{
    let (mut random, mut model, mut delay) = (Rng::with_seed(seed), Model::new(sim), sim.delay());
    sim.set_logging(false);
    oled.power_on(&mut delay).unwrap();
    for step in 0..400 {
        match random.u8(..24) {
            0 | 1 => {
                model.rotate(random.choice(ROTATIONS).unwrap());
                oled.set_rotation(model.rotation);
                assert_eq!(oled.size(), model.size());
            }
            2 => {
                model.mirror = random
                    .choice([Mirror::None, Mirror::Horizontal, Mirror::Vertical])
                    .unwrap();
                oled.set_mirror(model.mirror);
            }
            3 if oled.power_state() == PowerState::On => match random.bool() {
                true => oled.sleep(&mut delay).unwrap(),
                false => oled.power_off(&mut delay).unwrap(),
            },
            4 | 5 if oled.power_state() != PowerState::On => {
                oled.power_on(&mut delay).unwrap();
                model.assert_shown(sim, (seed, step));
            }
            6 if oled.power_state() != PowerState::Off => {
                if oled.flush_within(random.usize(36..200)).unwrap() == Progress::Done
                    && oled.power_state() == PowerState::On
                {
                    model.assert_shown(sim, (seed, step));
                }
            }
            7..12 => match (oled.flush(), oled.power_state()) {
                (Ok(()), PowerState::On) => model.assert_shown(sim, (seed, step)),
                (Ok(()), PowerState::Asleep) | (Err(Error::PoweredOff), PowerState::Off) => {
                    assert_eq!(sim.glass().lit_count(), 0);
                }
                other => panic!("{other:?}"),
            },
            _ => draw(&mut oled, &mut model, &mut random),
        }
        let point = Point::new(coordinate(&mut random), coordinate(&mut random));
        let expected = model
            .bounding_box()
            .contains(point)
            .then(|| model.is_lit(point.into()).into());
        assert_eq!(oled.pixel(point), expected, "{seed} {step} {point}");
    }
}

#[test]
fn a_shadow_copy_matches_the_model_on_every_module() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        // The two readings of when a Sino Wealth chip mirrors its segments.
        for (seed, quirks) in [
            (1, Quirks::new()),
            (2, Quirks::new().remap_later_writes_only()),
        ] {
            let sim = Sim::with_seed(module, seed);
            sim.set_quirks(quirks);
            exercise(
                Builder::new(panel).i2c(sim.i2c()).build(),
                &sim,
                seed + (W * H) as u64,
            );
        }
    }
    for_each_module!(check);
}

#[test]
fn lent_dirty_marks_match_the_model_on_every_module() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let (sim, mut buffer) = (Sim::new(module), DirtyMarks::new());
        let oled = Builder::new(panel)
            .spi(sim.spi(), sim.pin(Line::DataCommand))
            .buffer::<DirtyMarks<W, H>>(&mut buffer);
        exercise(oled.build(), &sim, (W + H) as u64);
    }
    for_each_module!(check);
}

#[test]
fn the_builder_turns_clockwise() {
    let corners = [(0, 0), (127, 0), (127, 63), (0, 63)];
    for (rotation, (x, y)) in ROTATIONS.into_iter().zip(corners) {
        let sim = Sim::new(Module::SH1106_128X64);
        let mut oled = Builder::new(panel::SH1106_128X64)
            .i2c(sim.i2c())
            .rotation(rotation)
            .build();
        Pixel(Point::zero(), BinaryColor::On)
            .draw(&mut oled)
            .unwrap();
        oled.power_on(&mut sim.delay()).unwrap();
        assert!(
            sim.glass().is_lit(x, y) && sim.glass().lit_count() == 1,
            "{rotation:?}"
        );
    }
}

#[test]
fn a_setting_does_not_show_half_of_a_turn() {
    let (mut oled, sim, mut model) = ssd1306();
    oled.set_rotation(Rotation::Deg180);
    oled.set_brightness(9).unwrap();
    model.assert_shown(&sim, "before the flush");
    oled.flush().unwrap();
    model.rotate(Rotation::Deg180);
    model.assert_shown(&sim, "after the flush");
}

#[test]
fn settings_reach_the_glass() {
    let (mut oled, sim, mut model) = ssd1306();
    oled.set_all_on(true).unwrap();
    assert_eq!(sim.glass().lit_count(), 128 * 64);
    oled.set_blanked(true).unwrap();
    assert_eq!(sim.glass().lit_count(), 0);
    oled.set_all_on(false).unwrap();
    oled.set_inverted(true).unwrap();
    oled.set_blanked(false).unwrap();
    model.edit(Point::zero(), |_, _, lit| !lit);
    model.assert_shown(&sim, "inverted");
    oled.send_commands(&[0x81, 0x12]).unwrap();
    assert_eq!(
        (sim.registers().contrast(), oled.brightness()),
        (0x12, 0xCF)
    );
}
