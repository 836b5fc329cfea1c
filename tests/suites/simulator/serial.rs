//! I2C and SPI framing.

use embassy_futures::block_on;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::{SpiBus, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;
use embedded_hal_bus::spi::ExclusiveDevice;
use pmoled::sim::EventKind::{Command, Data};
use pmoled::sim::{Line, Module, Sim, Violation, WireError};

use crate::support::*;

const WORDS: [u16; 8] = [0x081, 0x05A, 0x1C3, 0x101, 0x0A7, 0x1FF, 0x100, 0x155];

#[track_caller]
fn assert_decodes(send: impl FnOnce(&Sim), wire_bytes: u64) {
    let sim = Sim::new(Module::SH1106_128X64);
    send(&sim);
    let expected = [
        Command(vec![0x81, 0x5A]),
        Data(vec![0xC3, 1]),
        Command(vec![0xA7]),
        Data(vec![0xFF, 0, 0x55]),
    ];
    assert_eq!(received(&sim), expected);
    assert_eq!(sim.wire_bytes(), wire_bytes);
    assert_clean(&sim);
}

fn four_wire(sim: &Sim, mut write: impl FnMut(&[u8]) -> Result<(), WireError>) {
    for run in WORDS.chunk_by(|a, b| a >> 8 == b >> 8) {
        set(sim, Line::DataCommand, run[0] > 0xFF);
        write(&run.iter().map(|&word| word as u8).collect::<Vec<_>>()).unwrap();
    }
}

#[test]
fn i2c_control_bytes() {
    let bytes = [
        0x80, 0x81, 0x80, 0x5A, 0xC0, 0xC3, 0xC0, 1, 0x80, 0xA7, 0x40, 0xFF, 0, 0x55,
    ];
    assert_decodes(|sim| sim.i2c().write(ADDRESS, &bytes).unwrap(), 15);
    let write = embedded_hal_async::i2c::I2c::write;
    assert_decodes(
        |sim| block_on(write(&mut sim.i2c(), ADDRESS, &bytes)).unwrap(),
        15,
    );

    let sim = Sim::new(Module::SH1106_128X64);
    sim.i2c().write(ADDRESS, &[0x01, 0xE3]).unwrap();
    assert_flags(&sim, &[Violation::UndefinedControlByte { byte: 1 }]);
}

#[test]
fn only_the_strapped_address_answers() {
    let mut bus = Sim::new(Module::SSD1306_128X64.alternate_address()).i2c();
    assert_eq!(
        bus.write(0x3C, &[0x00, 0xE3]),
        Err(WireError::NoAcknowledge)
    );
    assert_eq!(bus.write(0x3D, &[0x00, 0xE3]), Ok(()));
    assert_eq!(bus.read(0x3C, &mut [0]), Err(WireError::NoAcknowledge));
}

#[test]
fn four_wire_spi() {
    assert_decodes(
        |sim| four_wire(sim, |bytes| SpiDevice::write(&mut sim.spi(), bytes)),
        8,
    );
    assert_decodes(
        |sim| {
            four_wire(sim, |bytes| {
                block_on(AsyncSpiDevice::write(&mut sim.spi(), bytes))
            })
        },
        8,
    );
    assert_decodes(|sim| four_wire(sim, |bytes| sim.spi_bus().write(bytes)), 8);
}

#[test]
fn three_wire_spi() {
    assert_decodes(
        |sim| SpiDevice::write(&mut sim.spi_9bit(), &WORDS).unwrap(),
        8,
    );
    assert_decodes(
        |sim| SpiDevice::write(&mut sim.spi_3wire(), &pack(&WORDS)).unwrap(),
        9,
    );
    assert_decodes(
        |sim| {
            let select = sim.pin(Line::ChipSelect);
            let mut device =
                ExclusiveDevice::new(sim.spi_bus_3wire(), select, sim.delay()).unwrap();
            block_on(AsyncSpiDevice::write(&mut device, &pack(&WORDS))).unwrap();
        },
        9,
    );
}

#[test]
fn eight_packed_nops() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let bytes = [0x71, 0xB8, 0xDC, 0x6E, 0x37, 0x1B, 0x8D, 0xC6, 0xE3];
    SpiDevice::write(&mut sim.spi_3wire(), &bytes).unwrap();
    assert_eq!(received(&sim), vec![Command(vec![0xE3]); 8]);
    assert_clean(&sim);
}

#[test]
fn only_sino_wealth_promises_to_discard_a_partial_word() {
    for (module, violations) in [
        (Module::SH1106_128X64, &[][..]),
        (Module::SSD1306_128X64, &[Violation::PartialWord]),
    ] {
        let sim = Sim::new(module);
        SpiDevice::write(&mut sim.spi_3wire(), &pack(&[0xA7])).unwrap();
        assert_flags(&sim, violations);
    }
}

#[test]
fn a_deselected_chip_hears_nothing() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let _select = sim.pin(Line::ChipSelect);
    sim.spi_bus().write(&[0xA7]).unwrap();
    assert_eq!(received(&sim), []);
}
