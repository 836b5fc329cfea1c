//! Injected faults, dropped futures and noise.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource};
use embedded_hal::spi::SpiDevice;
use pmoled::sim::{EventKind, Fault, Line, Module, Quirks, Sim, Violation, WireError};

use crate::support::*;

const RUN: [u8; 4] = [0x40, 1, 2, 3];

fn faulty(fault: Fault) -> Sim {
    let sim = Sim::new(Module::SH1106_128X64);
    sim.inject(fault);
    sim
}

async fn write_async(sim: &Sim) -> Result<(), WireError> {
    embedded_hal_async::i2c::I2c::write(&mut sim.i2c(), ADDRESS, &RUN).await
}

#[test]
fn a_bus_error_strikes_once_and_loses_or_delivers_its_byte() {
    for (fault, arrived) in [
        (Fault::BusError { after: 3 }, vec![1]),
        (Fault::BusErrorDelivered { after: 3 }, vec![1, 2]),
    ] {
        let sim = faulty(fault);
        assert!(!sim.fault_fired());
        assert_eq!(sim.i2c().write(ADDRESS, &RUN), Err(WireError::Bus));
        assert!(sim.fault_fired());
        assert_eq!(received(&sim), [EventKind::Data(arrived)]);
        assert_eq!(sim.i2c().write(ADDRESS, &RUN), Ok(()));
    }
}

#[test]
fn a_nack_keeps_the_chips_state_and_a_brown_out_does_not() {
    use NoAcknowledgeSource::{Address, Data};
    for (after, source) in [(0, Address), (1, Data), (2, Data), (3, Data), (4, Address)] {
        for (fault, keeps_state) in [
            (Fault::NoAcknowledge { after }, true),
            (Fault::BrownOut { after }, false),
        ] {
            let sim = lit(Module::SSD1306_128X64);
            sim.inject(fault);
            let write = || sim.i2c().write(ADDRESS, &[0x00, 0xA7, 0xA5]);
            let error = write().and_then(|()| write()).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::NoAcknowledge(source));
            assert!(sim.fault_fired());
            let registers = sim.registers();
            assert_eq!(registers.display_on(), keeps_state);
            assert_eq!(registers.inverted(), keeps_state && after > 2);
            assert_eq!(registers.all_on(), keeps_state && after > 3);
            assert_eq!(write(), Ok(()));
            assert_clean(&sim);
        }
    }
}

#[test]
fn other_buses_have_no_nack_and_brown_out_in_silence() {
    const COMMANDS: [u8; 3] = [0xA7, 0xA1, 0xA5];
    let buses: [fn(&Sim); 4] = [
        |sim| sim.spi().write(&COMMANDS).unwrap(),
        |sim| sim.spi_9bit().write(&COMMANDS.map(u16::from)).unwrap(),
        |sim| {
            sim.set_quirks(Quirks::new().spi_returns_early());
            embedded_hal::spi::SpiBus::write(&mut sim.spi_bus(), &COMMANDS).unwrap();
            wait_ms(sim, 1);
        },
        |sim| {
            for byte in COMMANDS {
                sim.port().write(byte).unwrap();
                for level in [false, true] {
                    set(sim, Line::Write, level);
                    wait_ms(sim, 1);
                }
            }
        },
    ];
    for send in buses {
        for (fault, fires, heard) in [
            (Fault::NoAcknowledge { after: 1 }, false, [true; 3]),
            (Fault::BrownOut { after: 1 }, true, [false, false, true]),
        ] {
            let sim = faulty(fault);
            send(&sim);
            let now = sim.registers();
            assert_eq!(
                [now.inverted(), now.segments_remapped(), now.all_on()],
                heard
            );
            assert_eq!((sim.fault_fired(), sim.wire_bytes()), (fires, 3));
            assert_clean(&sim);
        }
    }
}

#[test]
fn a_word_cut_by_a_brown_out_is_no_violation() {
    let sim = Sim::new(Module::SSD1306_128X64);
    sim.inject(Fault::BrownOut { after: 7 });
    sim.spi_3wire().write(&pack(&[0xE3; 8])).unwrap();
    assert_clean(&sim);
    sim.spi_3wire().write(&pack(&[0xE3])).unwrap();
    assert_flags(&sim, &[Violation::PartialWord]);
}

#[test]
fn a_pin_error_leaves_the_level() {
    let sim = faulty(Fault::PinError { after: 1 });
    sim.port().write(0).unwrap();
    assert_eq!(sim.pin(Line::DataCommand).set_high(), Err(WireError::Pin));
    assert_eq!(sim.events(), []);
    set(&sim, Line::DataCommand, true);
    assert_eq!((sim.events().len(), sim.pin_writes()), (1, 3));
}

#[test]
fn lasting_faults_last_until_cleared() {
    for (fault, error) in [
        (Fault::DeadBus, WireError::Bus),
        (Fault::StalledBus, WireError::Bus),
        (Fault::Absent, WireError::NoAcknowledge),
    ] {
        let sim = faulty(fault);
        assert_eq!(sim.i2c().write(ADDRESS, &RUN), Err(error));
        assert_eq!(sim.spi().write(&[0xA7]).is_ok(), fault == Fault::Absent);
        assert_eq!(
            poll_and_drop(write_async(&sim), 1000),
            fault != Fault::StalledBus
        );
        assert_eq!(received(&sim), []);
        sim.clear_faults();
        assert!(sim.fault_fired());
        assert_eq!(embassy_futures::block_on(write_async(&sim)), Ok(()));
    }
}

#[test]
fn a_dropped_transfer_leaves_its_prefix() {
    for polls in 1..=6 {
        let sim = Sim::new(Module::SH1106_128X64);
        assert_eq!(poll_and_drop(write_async(&sim), polls), polls == 6);
        assert_eq!(sim.wire_bytes(), polls as u64 - 1);
    }
}

#[test]
fn a_dropped_delay_takes_no_time() {
    let sim = Sim::new(Module::SH1106_128X64);
    for (polls, elapsed) in [(1, 0), (2, 5)] {
        poll_and_drop(
            embedded_hal_async::delay::DelayNs::delay_ms(&mut sim.delay(), 5),
            polls,
        );
        assert_eq!(sim.now().as_millis(), elapsed);
    }
}

#[test]
fn a_word_cut_by_a_fault_or_a_drop_is_no_violation() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let nops = pack(&[0xE3; 8]);
    poll_and_drop(
        embedded_hal_async::spi::SpiDevice::write(&mut sim.spi_3wire(), &nops),
        3,
    );
    sim.inject(Fault::BusError { after: 2 });
    sim.spi_3wire().write(&nops).unwrap_err();
    assert_eq!(received(&sim).len(), 2);
    assert_clean(&sim);
}

#[test]
fn noise_reaches_the_chip_without_crossing_a_wire() {
    let sim = lit(Module::SSD1306_128X64);
    let before = (sim.wire_bytes(), sim.now());
    sim.stray_command(&[0xB1, 0x03, 0x10]);
    sim.stray_data(&[0x04]);
    assert_eq!(lit_pixels(&sim), [(3, 10)]);
    assert_eq!((sim.wire_bytes(), sim.now()), before);
}
