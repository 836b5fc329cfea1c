//! Several devices on one I2C bus, and the error that a HAL reports for a NACK.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::i2c::{Error, ErrorKind, I2c};
use pmoled::sim::{Device, Fault, Module, Quirks, Sim, WireError};

const SSD1306: Module = Module::SSD1306_128X64;
const DISPLAY_ON: [u8; 2] = [0x00, 0xAF];

fn read<const N: usize>(bus: &mut impl I2c<Error = WireError>, address: u8) -> [u8; N] {
    let mut bytes = [0; N];
    bus.read(address, &mut bytes).unwrap();
    bytes
}

#[test]
fn each_display_gets_only_its_own_transfers_and_faults() {
    let left = Sim::new(SSD1306);
    let right = Sim::new(Module::SH1106_128X64.alternate_address());
    let mut bus = left.i2c().with_display(&right);
    bus.write(0x3D, &DISPLAY_ON).unwrap();
    assert!(right.registers().display_on() && !left.registers().display_on());
    assert_eq!([left.wire_bytes(), right.wire_bytes()], [0, 3]);

    right.inject(Fault::Absent);
    assert_eq!(bus.write(0x3D, &DISPLAY_ON), Err(WireError::NoAcknowledge));
    assert_eq!(bus.clone().write(0x3C, &DISPLAY_ON), Ok(()));
    assert!(left.registers().display_on());
}

#[test]
fn displays_on_one_bus_share_the_time() {
    let late = Duration::from_millis(200);
    let left = Sim::new(SSD1306);
    let right = Sim::new(SSD1306.alternate_address().late_reset(late));
    let mut bus = left.i2c().with_display(&right);
    assert_eq!(bus.write(0x3D, &DISPLAY_ON), Err(WireError::NoAcknowledge));
    left.advance(late);
    assert_eq!(bus.write(0x3D, &DISPLAY_ON), Ok(()));
    assert_eq!(left.now(), right.now());
}

#[test]
fn a_swapped_module_answers_at_its_own_address() {
    let sim = Sim::new(SSD1306);
    let mut bus = sim.i2c().with_device(&Device::expander(0x20));
    sim.plug_in(SSD1306.alternate_address());
    assert_eq!(bus.write(0x3C, &DISPLAY_ON), Err(WireError::NoAcknowledge));
    assert_eq!(bus.write(0x3D, &DISPLAY_ON), Ok(()));
    sim.unplug();
    assert_eq!(read(&mut bus, 0x20), [0xFF]);
}

#[test]
fn a_register_device_stores_and_records_writes() {
    let sim = Sim::new(SSD1306.alternate_address());
    let compass = Device::registers(0x3C, &[0x80, 1, 2]);
    let mut bus = sim.i2c().with_device(&compass);
    assert_eq!(read(&mut bus, 0x3C), [0x80, 1]);
    bus.write(0x3C, &[2, 7, 8]).unwrap();
    let mut values = [0; 4];
    let joined = embedded_hal_async::i2c::I2c::write_read(&mut bus, 0x3C, &[1], &mut values);
    block_on(joined).unwrap();
    assert_eq!(values, [1, 7, 8, 1]);
    assert_eq!(compass.writes(), [vec![2, 7, 8], vec![1]]);
    assert_eq!(sim.registers(), Sim::new(SSD1306).registers());
}

#[test]
fn a_device_with_no_registers_refuses_reads() {
    let device = Device::registers(0x3D, &[]);
    let mut bus = Sim::new(SSD1306).i2c().with_device(&device);
    assert_eq!(bus.read(0x3D, &mut [0]), Err(WireError::NoAcknowledge));
    assert_eq!(bus.write(0x3D, &[1, 2]), Ok(()));
    assert_eq!(device.writes(), [[1, 2]]);
}

#[test]
fn any_byte_sets_the_pins_of_an_expander() {
    let expander = Device::expander(0x3D);
    let mut bus = Sim::new(SSD1306).i2c().with_device(&expander);
    assert_eq!(read(&mut bus, 0x3D), [0xFF, 0xFF]);
    bus.write(0x3D, &[0x00]).unwrap();
    assert_eq!(read(&mut bus, 0x3D), [0x00]);
    assert_eq!(expander.writes(), [[0x00]]);
}

#[test]
fn the_hal_chooses_the_error_kind_of_a_nack() {
    for (error, kind) in [
        (WireError::Bus, ErrorKind::Bus),
        (WireError::Other, ErrorKind::Other),
    ] {
        let sim = Sim::new(SSD1306);
        sim.set_quirks(Quirks::new().report_nack_as(error));
        let mut bus = sim.i2c();
        assert_eq!(bus.read(0x3D, &mut [0]).unwrap_err().kind(), kind);
        sim.inject(Fault::BrownOut { after: 2 });
        assert_eq!(bus.write(0x3C, &DISPLAY_ON).unwrap_err().kind(), kind);
        assert_eq!(bus.write(0x3C, &DISPLAY_ON), Ok(()));
    }
}
