//! Off-screen pictures, drawn on and then blitted.

use std::cell::Cell;

use embassy_futures::{block_on, join::join};
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
};
use fastrand::Rng;
use pmoled::{
    Builder, Rotation, TestImage, bitmap,
    frame::{Blend, Offscreen, SupportedSize},
    panel::{self, Matrix},
    sim::{Module, Sim},
};

use crate::{
    drawing::{BLENDS, blended, coordinate},
    model::Model,
    support::{ODD, ODD_MODULE, ROTATIONS, speckle, ssd1306},
};

fn speckled<const W: usize, const H: usize>() -> Offscreen<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    let mut image = Offscreen::new();
    speckle(&mut image);
    image
}

fn blit_on_model(
    model: &mut Model,
    image: &impl GetPixel<Color = BinaryColor>,
    at: Point,
    blend: Blend,
) {
    model.edit(at, |x, y, was| {
        let point = i32::try_from(x).ok().zip(i32::try_from(y).ok());
        let color = point.and_then(|point| image.pixel(point.into()));
        color.map_or(was, |color| blended(blend, was, color.is_on()))
    });
}

/// Half of them are on the words and pages that have faster paths.
fn position(random: &mut Rng) -> Point {
    let (x, y) = (coordinate(random), coordinate(random));
    match random.u8(..4) {
        0 => Point::new(x & !3, y),
        1 => Point::new(x & !3, y & !7),
        _ => Point::new(x, y),
    }
}

#[test]
fn it_is_only_pixels_and_starts_dark() {
    static FRAME: Offscreen<128, 64> = Offscreen::new();
    assert_eq!(size_of_val(&FRAME), 1024);
    assert_eq!(FRAME.size(), Size::new(128, 64));
    let mut points = FRAME.bounding_box().points();
    assert!(points.all(|point| FRAME.pixel(point) == Some(Off)));
    assert_eq!(FRAME.pixel(Point::new(128, 0)), None);
}

#[test]
fn a_sprite_is_drawn_once_and_blitted_often() {
    let style = PrimitiveStyle::with_stroke(On, 2);
    let ring = |at: Point| Circle::new(at + Point::new(1, 1), 13).into_styled(style);
    let mut sprite = Offscreen::<15, 15>::default();
    ring(Point::zero()).draw(&mut sprite).unwrap();
    let (mut oled, sim, mut model) = ssd1306();
    for at in [(-5, -6), (40, 16), (47, 21), (120, 57)].map(Point::from) {
        oled.canvas().blit_offscreen(&sprite, at, Blend::Set);
        ring(at).draw(&mut model).unwrap();
    }
    oled.flush().unwrap();
    model.assert_shown(&sim, ());
}

#[test]
fn it_has_the_packed_path() {
    let mut image = Offscreen::<3, 10>::new();
    let mut canvas = image.canvas();
    canvas.blit(&bitmap!(2, 2, &[0xC0, 0x40]), Point::new(1, 7), Blend::Set);
    canvas.invert_area(&Rectangle::new(Point::new(-5, 9), Size::new(99, 99)));
    assert_eq!(canvas.page(0), Some(&[0x00, 0x80, 0x80][..]));
    assert_eq!(canvas.page(1), Some(&[0x02, 0x02, 0x03][..]));
}

#[test]
fn the_next_frame_is_drawn_while_one_is_sent() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut oled = builder.rotation(Rotation::Deg90).build_async();
    let (mut next, mut model) = (Offscreen::<64, 128>::new(), Model::new(&sim));
    model.rotate(Rotation::Deg90);
    block_on(oled.power_on(&mut sim.delay())).unwrap();

    speckle(&mut oled);
    let sent = Cell::new(false);
    let send = async {
        oled.flush().await.unwrap();
        sent.set(true);
    };
    let draw = async {
        assert!(!sent.get(), "the flush is under way");
        TestImage::new().draw(&mut next).unwrap();
    };
    block_on(join(send, draw));
    speckle(&mut model);
    model.assert_shown(&sim, "the frame that was being sent");

    oled.canvas()
        .blit_offscreen(&next, Point::zero(), Blend::Copy);
    block_on(oled.flush()).unwrap();
    TestImage::new().draw(&mut model).unwrap();
    model.assert_shown(&sim, "the next frame");
}

#[test]
fn any_blit_matches_the_model_with_marks_and_in_bands() {
    // One is smaller than the glass either way round, and the other larger.
    let (small, large) = (speckled::<21, 13>(), speckled::<255, 130>());
    let (sim, banded_sim) = (Sim::new(ODD_MODULE), Sim::new(ODD_MODULE));
    let builder = |sim: &Sim| Builder::new(ODD).i2c(sim.i2c());
    let mut oled = builder(&sim).dirty_marks().build();
    let mut banded = builder(&banded_sim).banded().build();
    oled.power_on(&mut sim.delay()).unwrap();
    banded.power_on(&mut banded_sim.delay()).unwrap();
    let (mut random, mut model) = (Rng::with_seed(3), Model::new(&sim));
    for step in 0..200 {
        let rotation = ROTATIONS[step / 50];
        let mut blit = || {
            let blend = [Blend::Copy, random.choice(BLENDS).unwrap()][random.usize(..2)];
            (position(&mut random), blend)
        };
        let (first, second) = (blit(), blit());
        macro_rules! draw {
            ($canvas:expr) => {{
                speckle($canvas);
                $canvas.blit_offscreen(&large, first.0, first.1);
                $canvas.blit_offscreen(&small, second.0, second.1);
            }};
        }
        model.rotate(rotation);
        speckle(&mut model);
        blit_on_model(&mut model, &large, first.0, first.1);
        blit_on_model(&mut model, &small, second.0, second.1);

        oled.set_rotation(rotation);
        draw!(&mut oled.canvas());
        oled.flush().unwrap();
        model.assert_shown(&sim, (step, first, second));
        let canvas = oled.canvas();
        let below_glass = canvas.page(4).unwrap().iter().any(|byte| byte & 0x80 != 0);
        assert!(!below_glass, "{step}");

        banded.set_rotation(rotation);
        let sent = banded.draw_bands(|canvas| {
            draw!(canvas);
            Ok(())
        });
        sent.unwrap();
        model.assert_shown(&banded_sim, (step, first, second));
    }
}
