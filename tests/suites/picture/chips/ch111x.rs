//! What the CH1116's datasheet adds to the tests of all chips, and what the CH1115 shares with it.

use embedded_graphics::prelude::*;
use embedded_hal::i2c::I2c;
use pmoled::{
    Builder, Oled, TestImage, panel,
    sim::{Line, Module, Sim},
    transport::ParallelPins,
};

use super::lit;
use crate::{model::Model, support::showing};

#[test]
fn a_refresh_ends_a_stray_read_modify_write_mode() {
    for (name, module) in [
        ("CH1115_128X64", Module::CH1115_128X64),
        ("CH1116_128X64", Module::CH1116_128X64),
    ] {
        let (mut oled, sim, model) = lit(name, module);
        // In this mode a read does not advance the column, so it returns one byte again and again.
        let reads_advance = || {
            let (mut bus, mut bytes) = (sim.i2c(), [0; 64]);
            bus.write(0x3C, &[0x00, 0xB1, 0x00, 0x10]).unwrap();
            bus.write_read(0x3C, &[0x40], &mut bytes).unwrap();
            bytes[2..].iter().any(|&byte| byte != bytes[1])
        };
        sim.stray_command(&[0xE0]);
        assert!(!reads_advance(), "{name}");
        oled.refresh().unwrap();
        assert!(reads_advance(), "{name}");
        model.assert_shown(&sim, name);
    }
}

#[test]
fn a_ch1116_takes_a_precharge_of_zero_clocks() {
    let profile = panel::CH1116_128X64.adjust().precharge(0x20);
    let (mut oled, sim, model) = showing(profile.build().unwrap(), Module::CH1116_128X64);
    assert_eq!(sim.registers().precharge(), 0x20);
    oled.set_precharge(0x10).unwrap();
    assert_eq!(sim.registers().precharge(), 0x10);
    model.assert_shown(&sim, ());
}

#[test]
fn a_ch1116_works_on_three_wire_spi_and_a_parallel_bus() {
    fn check(mut oled: impl Oled, sim: &Sim) {
        let mut model = Model::new(sim);
        TestImage::new().draw(&mut model).unwrap();
        TestImage::new().draw(&mut oled).unwrap();
        oled.init(&mut sim.delay()).unwrap();
        model.assert_shown(sim, ());
    }
    let builder = || Builder::new(panel::CH1116_128X64);
    let sim = Sim::new(Module::CH1116_128X64);
    check(builder().spi_3wire(sim.spi_3wire()).build(), &sim);
    let sim = Sim::new(Module::CH1116_128X64);
    let data: [_; 8] = std::array::from_fn(|bit| sim.pin(Line::Data(bit as u8)));
    let pins = ParallelPins::new(data, sim.pin(Line::DataCommand), sim.pin(Line::Write));
    check(builder().parallel_8080(pins, sim.delay()).build(), &sim);
}
