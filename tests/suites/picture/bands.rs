//! Drawing a strip at a time.

use pmoled::{
    Builder, Error, TestImage,
    frame::SupportedSize,
    panel::{self, Matrix},
    sim::{Fault, Module, Sim},
};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::{
    model::Model,
    scenes::{Scene, rect},
    support::{AnyPanel, ROTATIONS, cost, for_each_module, speckle},
};

#[test]
fn bands_give_the_whole_picture_in_any_rotation() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let sim = Sim::new(module);
        let mut oled = Builder::new(panel).i2c(sim.i2c()).banded().build();
        oled.power_on(&mut sim.delay()).unwrap();
        Model::new(&sim).assert_shown(&sim, "before drawing");
        for rotation in ROTATIONS {
            oled.set_rotation(rotation);
            for scene in [Scene::Menu, Scene::Chart, Scene::Video] {
                let mut calls = 0;
                oled.draw_bands(|canvas| {
                    calls += 1;
                    scene.draw(3, canvas)
                })
                .unwrap();
                let mut model = Model::new(&sim);
                model.rotate(rotation);
                scene.draw(3, &mut model).unwrap();
                model.assert_shown(&sim, (W, H, rotation, scene));
                assert_eq!(calls, H.div_ceil(8));
            }
        }
    }
    for_each_module!(check);
}

#[test]
fn the_picture_survives_sleep_and_settings() {
    let sim = Sim::new(Module::SH1106_128X64);
    let (mut model, mut delay) = (Model::new(&sim), sim.delay());
    let mut oled = Builder::new(panel::SH1106_128X64)
        .i2c(sim.i2c())
        .banded()
        .build();
    assert_eq!(
        cost(&sim, || oled.draw_bands(|_| unreachable!())),
        (0, Err(Error::PoweredOff))
    );

    oled.power_on(&mut delay).unwrap();
    oled.draw_bands(|canvas| TestImage::new().draw(canvas))
        .unwrap();
    oled.sleep(&mut delay).unwrap();
    oled.invalidate();
    oled.wake(&mut delay).unwrap();
    oled.set_brightness(3).unwrap();
    TestImage::new().draw(&mut model).unwrap();
    model.assert_shown(&sim, ());
}

#[test]
fn a_start_up_never_shows_the_last_band() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let sim = Sim::new(module);
        let mut oled = Builder::new(panel).i2c(sim.i2c()).banded().build();
        oled.power_on(&mut sim.delay()).unwrap();
        for restart in 0..3 {
            oled.draw_bands(|canvas| canvas.clear(BinaryColor::On))
                .unwrap();
            let delay = &mut sim.delay();
            match restart {
                0 => oled.power_off(delay).and_then(|()| oled.power_on(delay)),
                1 => oled.init(delay),
                _ => oled.reset(delay),
            }
            .unwrap();
            assert_eq!(sim.glass().lit_count(), 0, "{W}x{H}: {restart}");
        }
    }
    for_each_module!(check);
}

#[test]
fn a_rectangle_is_drawn_in_whole_pages_and_the_rest_is_kept() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let sim = Sim::new(module);
        let mut oled = Builder::new(panel).i2c(sim.i2c()).banded().build();
        oled.power_on(&mut sim.delay()).unwrap();
        for (turns, rotation) in ROTATIONS.into_iter().enumerate() {
            oled.set_rotation(rotation);
            oled.draw_bands(|canvas| {
                speckle(canvas);
                Ok(())
            })
            .unwrap();
            let mut model = Model::new(&sim);
            model.rotate(rotation);
            speckle(&mut model);
            // Each is the area that is asked for, and that area in whole pages, along the pages first.
            for (asked, sent) in [
                ([3, 9, 5, 2], [3, 8, 5, 8]),
                ([-4, -4, 6, 11], [0, 0, 2, 8]),
                ([12, 7, i32::MAX, 2], [12, 0, 1000, 16]),
                ([i32::MIN, 3, 5, 5], [0; 4]),
                ([9, 3, 0, 5], [0; 4]),
            ] {
                let [asked, sent] = [asked, sent].map(|[x, y, width, height]| match turns % 2 {
                    0 => rect(x, y, width as u32, height as u32),
                    _ => rect(y, x, height as u32, width as u32),
                });
                oled.draw_bands_in(&asked, |canvas| canvas.clear(BinaryColor::On))
                    .unwrap();
                model.fill_solid(&sent, BinaryColor::On).unwrap();
                model.assert_shown(&sim, (W, H, rotation, asked));
            }
        }
    }
    for_each_module!(check);
}

#[test]
fn a_rectangle_costs_only_its_bytes_until_the_module_loses_power() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::ANY_128X64)
        .i2c(sim.i2c())
        .banded()
        .build();
    oled.power_on(&mut sim.delay()).unwrap();
    oled.draw_bands(|canvas| TestImage::new().draw(canvas))
        .unwrap();
    let picture = sim.glass();
    oled.sleep(&mut sim.delay()).unwrap();
    oled.wake(&mut sim.delay()).unwrap();
    let mut update =
        || oled.draw_bands_in(&rect(40, 16, 20, 8), |canvas| TestImage::new().draw(canvas));
    update().unwrap();
    // An address of three commands, and 20 bytes, each with an I2C address and a control byte.
    assert_eq!(cost(&sim, &mut update), (5 + 22, Ok(())));
    assert_eq!(sim.glass(), picture);

    sim.inject(Fault::BrownOut { after: 9 });
    assert!(update().is_err());
    update().unwrap();
    assert_eq!((sim.glass(), sim.violations()), (picture, vec![]));
}
