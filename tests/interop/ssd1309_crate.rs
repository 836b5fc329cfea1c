//! The migration page's advice, checked against `ssd1309` on the same simulated module.

use display_interface_i2c_04::I2CInterface;
use embedded_graphics::prelude::*;
use pmoled::{
    Builder, Rotation, TestImage, panel,
    sim::{Module, Sim},
};
use ssd1309::{displayrotation::DisplayRotation, mode::GraphicsMode};

use crate::{hal_0_2::old_hal::Old, ssd1306_crate::look};

#[test]
fn each_rotation_keeps_its_angle_and_the_profile_restores_the_look() {
    let adjusted = panel::SSD1309_128X64.adjust().brightness(0x6F);
    let old_look = adjusted.precharge(0xD3).clock(0xA0).build().unwrap();
    for (old_rotation, rotation) in [
        (DisplayRotation::Rotate0, Rotation::Deg0),
        (DisplayRotation::Rotate90, Rotation::Deg90),
        (DisplayRotation::Rotate180, Rotation::Deg180),
        (DisplayRotation::Rotate270, Rotation::Deg270),
    ] {
        let old_sim = Sim::new(Module::SSD1309_128X64);
        let mut old: GraphicsMode<_> = ssd1309::Builder::new()
            .with_rotation(old_rotation)
            .connect(I2CInterface::new(Old(old_sim.i2c()), 0x3C, 0x40))
            .into();
        old.init().unwrap();
        TestImage::new().draw(&mut old).unwrap();
        old.flush().unwrap();

        let sim = Sim::new(Module::SSD1309_128X64);
        let builder = Builder::new(old_look).i2c(sim.i2c());
        let mut oled = builder.rotation(rotation).build();
        TestImage::new().draw(&mut oled).unwrap();
        oled.init(&mut sim.delay()).unwrap();

        assert!(sim.glass().lit_count() > 0);
        assert_eq!(sim.glass(), old_sim.glass(), "{rotation:?}");
        assert_eq!(look(&sim), look(&old_sim));
    }
}
