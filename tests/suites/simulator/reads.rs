//! Status and RAM over I2C.

use embedded_hal::i2c::{I2c, Operation};
use pmoled::sim::{Fault, Module, Pt6892, Quirks, Reads, Sim, WireError};

use crate::support::*;

const SINO_WEALTH: [Module; 2] = [Module::SH1106_128X64, Module::SH1107_128X128];

fn read_after<const N: usize>(sim: &Sim, written: &[u8]) -> [u8; N] {
    let mut bytes = [0; N];
    sim.i2c().write_read(ADDRESS, written, &mut bytes).unwrap();
    bytes
}

#[test]
fn status_says_whether_the_display_is_off() {
    for (module, low_bits) in [
        (Module::SH1106_128X64, 0x28),
        (Module::SH1107_128X128, 0x07),
        (Module::SSD1306_128X64, 0x03),
        (Module::SSD1309_128X64, 0x03),
    ] {
        let sim = Sim::new(module);
        assert_eq!(read_after(&sim, &[0x00]), [0x40 | low_bits; 2]);
        command(&sim, &[0xA5, 0xAF]);
        assert_eq!(read_after(&sim, &[0x00]), [low_bits]);
        sim.brown_out();
        assert_eq!(read_after(&sim, &[0x00]), [0x40 | low_bits]);
        assert_clean(&sim);
    }
}

#[test]
fn sino_wealth_returns_ram_after_a_stale_byte() {
    for module in SINO_WEALTH {
        for quirks in [Quirks::new(), Quirks::new().remap_later_writes_only()] {
            let sim = Sim::new(module);
            sim.set_quirks(quirks);
            command(&sim, &[0xA1]);
            write_at(&sim, 3, 4, &[0x11, 0x22, 0x33, 0x44]);
            let [stale, bytes @ ..] = read_after::<3>(&sim, &[0x80, 0x04, 0xC0]);
            assert_eq!(bytes, [0x11, 0x22]);
            assert_ne!(stale, 0x11);
            // A status read leaves the pointer alone.
            assert_eq!(read_after::<1>(&sim, &[0x00])[0] & 0x40, 0x40);
            assert_eq!(read_after(&sim, &[0x40]), [0x33, 0x44]);
            assert_clean(&sim);
        }
    }
}

#[test]
fn a_bare_read_follows_the_last_control_byte_until_a_reset() {
    let sim = Sim::new(Module::SH1106_128X64);
    let bare_read = || {
        let mut bytes = [0; 2];
        sim.i2c().read(ADDRESS, &mut bytes).unwrap();
        bytes[1]
    };
    write_at(&sim, 0, 0, &[1, 2]);
    write_at(&sim, 0, 0, &[1]);
    assert_eq!(bare_read(), 2);
    sim.pulse_reset();
    assert_eq!(bare_read(), 0x68);
}

#[test]
fn read_modify_write_advances_on_writes_only() {
    for module in SINO_WEALTH {
        let sim = Sim::new(module);
        write_at(&sim, 0, 7, &[1, 2, 3]);
        command(&sim, &[0x07, 0x10, 0xE0]);
        for expected in [1, 2] {
            let [_, byte, again] = read_after(&sim, &[0x40]);
            assert_eq!([byte, again], [expected; 2]);
            data(&sim, &[byte | 0x80]);
        }
        assert_eq!(
            read_after::<4>(&sim, &[0x80, 0xEE, 0xC0])[1..],
            [0x81, 0x82, 3]
        );
        assert_clean(&sim);
    }
}

#[test]
fn the_last_column_can_be_read() {
    let sim = Sim::new(Module::SH1106_128X64);
    write_at(&sim, 7, 131, &[0x5A]);
    command(&sim, &[0xB7, 0x03, 0x18]);
    assert_eq!(read_after::<2>(&sim, &[0x40])[1], 0x5A);
    assert_clean(&sim);
}

#[test]
fn solomon_never_returns_ram() {
    let sim = lit(Module::SSD1306_128X64);
    write_at(&sim, 0, 0, &[0x01, 0x00]);
    assert_eq!(read_after(&sim, &[0x80, 0x00, 0xC0]), [0x03; 3]);
    data(&sim, &[0x02]);
    assert_eq!(lit_pixels(&sim), [(0, 1)]);
    assert_clean(&sim);
}

#[test]
fn modules_that_answer_otherwise() {
    let sim = Sim::new(Module::SH1106_128X64.reads(Reads::Constant(0xFF)));
    for control in [0x00, 0x40] {
        assert_eq!(read_after(&sim, &[control]), [0xFF; 2]);
    }

    let sim = Sim::new(Module::SH1106_128X64.reads(Reads::Refused));
    let result = sim.i2c().write_read(ADDRESS, &[0x00, 0xA7], &mut [0]);
    assert_eq!(result, Err(WireError::NoAcknowledge));
    assert!(sim.registers().inverted());

    let chip = Pt6892::solomon(8, 1, 0xB0, 0x00, 0x10).i2c_address(ADDRESS);
    let sim = Sim::new(Module::pt6892(chip).reads(Reads::Constant(0)));
    assert_eq!(
        sim.i2c().read(ADDRESS, &mut [0]),
        Err(WireError::ReadUnsupported)
    );
}

#[test]
fn a_transaction_restarts_where_it_turns() {
    let sim = Sim::new(Module::SH1106_128X64);
    let (mut off, mut again, mut on) = ([0], [0], [0]);
    let mut operations = [
        Operation::Write(&[0x00]),
        Operation::Read(&mut off),
        Operation::Read(&mut again),
        Operation::Write(&[0x00, 0xA5]),
        Operation::Write(&[0xAF]),
        Operation::Read(&mut on),
    ];
    sim.i2c().transaction(ADDRESS, &mut operations).unwrap();
    assert_eq!([off, again, on], [[0x68], [0x68], [0x28]]);
    assert_eq!((sim.wire_bytes(), sim.now().as_nanos()), (11, 11 * 22_500));
    assert_clean(&sim);
}

#[test]
fn an_async_read_pends_before_every_byte() {
    for polls in 1..=6 {
        let sim = Sim::new(Module::SH1106_128X64);
        let (mut bus, mut bytes) = (sim.i2c(), [0; 2]);
        let read = embedded_hal_async::i2c::I2c::write_read(&mut bus, ADDRESS, &[0], &mut bytes);
        assert_eq!(poll_and_drop(read, polls), polls == 6);
        assert_eq!(sim.wire_bytes(), polls as u64 - 1);
        assert_eq!(bytes.map(|byte| byte == 0x68), [polls > 4, polls > 5]);
    }
}

#[test]
fn faults_strike_reads() {
    for (fault, error) in [
        (Fault::BusError { after: 3 }, WireError::Bus),
        (Fault::BusErrorDelivered { after: 3 }, WireError::Bus),
        (Fault::NoAcknowledge { after: 2 }, WireError::NoAcknowledge),
        (
            Fault::NoAcknowledge { after: 3 },
            WireError::DataNotAcknowledged,
        ),
        (Fault::BrownOut { after: 3 }, WireError::DataNotAcknowledged),
    ] {
        let sim = Sim::new(Module::SH1106_128X64);
        sim.inject(fault);
        assert_eq!(sim.i2c().write_read(ADDRESS, &[0], &mut [0]), Err(error));
        assert_eq!(read_after(&sim, &[0]), [0x68]);
    }
}
