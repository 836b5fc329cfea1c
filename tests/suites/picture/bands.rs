//! Drawing a strip at a time.

use pmoled::{
    Builder, Error, TestImage,
    frame::SupportedSize,
    panel::{self, Matrix},
    sim::{Module, Sim},
};

use embedded_graphics::prelude::*;

use crate::{
    model::Model,
    scenes::Scene,
    support::{AnyPanel, ROTATIONS, cost, for_each_module},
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
