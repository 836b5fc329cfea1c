//! The migration page's table of rotations, checked against `oled_async` on the same glass.

use display_interface_i2c::I2CInterface;
use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use oled_async::{
    display::DisplayVariant,
    displays::{
        sh1106::Sh1106_128_64,
        sh1107::{Sh1107_64_128, Sh1107_128_128},
        sh1108::{Sh1108_64_160, Sh1108_96_160, Sh1108_128_160, Sh1108_160_160},
        ssd1309::Ssd1309_128_64,
    },
    prelude::{DisplayRotation, GraphicsMode},
};
use pmoled::{
    Builder,
    Rotation::{self, Deg0, Deg90, Deg180, Deg270},
    TestImage, panel,
    sim::{Glass, Module, Sim},
};

fn theirs(variant: impl DisplayVariant, module: Module, rotation: DisplayRotation) -> Glass {
    let sim = Sim::new(module);
    let mut oled: GraphicsMode<_, _> = oled_async::Builder::new(variant)
        .with_rotation(rotation)
        .connect(I2CInterface::new(sim.i2c(), 0x3C, 0x40))
        .into();
    block_on(oled.init()).unwrap();
    TestImage::new().draw(&mut oled).unwrap();
    block_on(oled.flush()).unwrap();
    sim.glass()
}

fn ours(name: &str, module: Module, rotation: Rotation) -> Glass {
    let sim = Sim::new(module);
    let mut oled = Builder::new(panel::by_name(name).unwrap())
        .i2c(sim.i2c())
        .rotation(rotation)
        .build_async();
    block_on(oled.init(&mut sim.delay())).unwrap();
    TestImage::new().draw(&mut oled).unwrap();
    block_on(oled.flush()).unwrap();
    sim.glass()
}

/// `equivalents` are ours for their `Rotate0`, `Rotate90`, `Rotate180` and `Rotate270`.
fn check(
    variant: impl DisplayVariant + Copy,
    name: &str,
    module: Module,
    equivalents: [Rotation; 4],
) {
    use DisplayRotation::{Rotate0, Rotate90, Rotate180, Rotate270};
    let mut seen = Vec::new();
    for (rotation, equivalent) in [Rotate0, Rotate90, Rotate180, Rotate270]
        .into_iter()
        .zip(equivalents)
    {
        let glass = theirs(variant, module, rotation);
        assert_eq!(
            ours(name, module, equivalent),
            glass,
            "{name} {equivalent:?}"
        );
        assert!(!seen.contains(&glass), "the picture hides the rotation");
        seen.push(glass);
    }
}

#[test]
fn sh1106_and_ssd1309_keep_their_angles() {
    let same = [Deg0, Deg90, Deg180, Deg270];
    check(
        Sh1106_128_64 {},
        "SH1106_128X64",
        Module::SH1106_128X64,
        same,
    );
    check(
        Ssd1309_128_64 {},
        "SSD1309_128X64",
        Module::SSD1309_128X64,
        same,
    );
}

#[test]
fn sh1107_swaps_0_and_180_degrees_only() {
    let swapped = [Deg180, Deg90, Deg0, Deg270];
    check(
        Sh1107_64_128 {},
        "SH1107_64X128",
        Module::SH1107_64X128,
        swapped,
    );
    check(
        Sh1107_128_128 {},
        "SH1107_128X128",
        Module::SH1107_128X128,
        swapped,
    );
}

#[test]
fn sh1108_does_too() {
    let swapped = [Deg180, Deg90, Deg0, Deg270];
    check(
        Sh1108_64_160 {},
        "SH1108_64X160",
        Module::SH1108_64X160,
        swapped,
    );
    check(
        Sh1108_96_160 {},
        "SH1108_96X160",
        Module::SH1108_96X160,
        swapped,
    );
    check(
        Sh1108_128_160 {},
        "SH1108_128X160",
        Module::SH1108_128X160,
        swapped,
    );
    check(
        Sh1108_160_160 {},
        "SH1108_160X160",
        Module::SH1108_160X160,
        swapped,
    );
}
