//! Modules and small tools that the tests share.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    Builder, Display, Rotation, checked,
    controller::{Controller, Sh1106, Ssd1316},
    frame::{Shadow, SupportedSize},
    panel::{self, Matrix, Panel, Profile},
    sim::{self, Chip, EventKind, Module, Sim},
    transport::I2c,
};

use crate::model::Model;

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

/// A height that is no multiple of 8, on a width that is no multiple of 4, off centre.
pub const ODD: Panel<Ssd1316, Matrix<101, 39>> = checked!(
    Profile::new(Ssd1316, Matrix)
        .segments_reversed(false)
        .column_offset(6)
        .build()
);
pub const ODD_MODULE: Module = Module::new(Chip::Ssd1316, 101, 39)
    .upright(0xA0, 0xC8)
    .first_column(6);

/// Glass whose row offset changes when it is turned.
pub const INSET: Panel<Sh1106, Matrix<72, 40>> = checked!(
    Profile::new(Sh1106, Matrix)
        .column_offset(30)
        .row_offset(12)
        .build()
);
pub const INSET_MODULE: Module = Module::new(Chip::Sh1106, 72, 40)
    .first_column(30)
    .first_com_line(12);

/// Calls a generic function with the profile and the simulated module of every kind of glass.
macro_rules! for_each_module {
    ($test:ident) => {
        crate::support::for_each_module!($test: SSD1306_128X64 SSD1306_128X32 SH1106_128X64 SSD1316_128X32
            SSD1306_96X16 SSD1306_72X40 SSD1306_64X48 SSD1306_64X32 SSD1309_128X64 SSD1315_128X64
            SH1107_64X128 SH1107_128X128);
        $test(crate::support::ODD.dynamic(), crate::support::ODD_MODULE);
        $test(crate::support::INSET.dynamic(), crate::support::INSET_MODULE);
    };
    ($test:ident: $($name:ident)+) => {
        $($test(pmoled::panel::$name.dynamic(), pmoled::sim::Module::$name);)+
    };
}
pub(crate) use for_each_module;

pub type AnyPanel<const W: usize, const H: usize> =
    Panel<&'static dyn pmoled::controller::MatrixController, Matrix<W, H>>;
pub type Oled<C, const W: usize, const H: usize> = Display<C, I2c<sim::I2c>, Shadow<W, H>>;

/// A display that is on, and shows a picture with no symmetry, as its model does.
pub fn showing<C: Controller, const W: usize, const H: usize>(
    panel: Panel<C, Matrix<W, H>>,
    module: Module,
) -> (Oled<C, W, H>, Sim, Model)
where
    Matrix<W, H>: SupportedSize,
{
    let sim = Sim::new(module);
    let mut oled = Builder::new(panel).i2c(sim.i2c()).build();
    let mut model = Model::new(&sim);
    speckle(&mut oled);
    speckle(&mut model);
    oled.power_on(&mut sim.delay()).unwrap();
    sim.clear_events();
    (oled, sim, model)
}

pub fn ssd1306() -> (Oled<pmoled::controller::Ssd1306, 128, 64>, Sim, Model) {
    showing(panel::SSD1306_128X64, Module::SSD1306_128X64)
}

/// Covers a target with the same noise each time.
pub fn speckle(target: &mut impl DrawTarget<Color = BinaryColor, Error: std::fmt::Debug>) {
    let mut random = fastrand::Rng::with_seed(7);
    let noise = std::iter::repeat_with(|| BinaryColor::from(random.bool()));
    target
        .fill_contiguous(&target.bounding_box(), noise)
        .unwrap();
}

/// The bytes that `work` puts on the wire.
pub fn cost<T>(sim: &Sim, work: impl FnOnce() -> T) -> (u64, T) {
    let before = sim.wire_bytes();
    let result = work();
    (sim.wire_bytes() - before, result)
}

/// The commands received since the log was last cleared, which this clears.
pub fn take_commands(sim: &Sim) -> Vec<Vec<u8>> {
    let events = sim.events();
    sim.clear_events();
    let command = |event: sim::Event| match event.kind {
        EventKind::Command(bytes) => Some(bytes),
        _ => None,
    };
    events.into_iter().filter_map(command).collect()
}
