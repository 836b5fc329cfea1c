//! Boards that start late, restart, come and go, or are not quite the chip on the label.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use pmoled::sim::{Fault, Line, Module, Pt6892, Quirks, Sim, Violation, WaitRule, WireError};

use crate::support::*;

const LATE: Module = Module::SSD1306_128X64.late_reset(Duration::from_millis(200));
const INVERT: [u8; 2] = [0x00, 0xA7];

#[track_caller]
fn assert_deaf(sim: &Sim) {
    assert_eq!(
        sim.i2c().write(ADDRESS, &INVERT),
        Err(WireError::NoAcknowledge)
    );
    assert_eq!(
        sim.i2c().read(ADDRESS, &mut [0]),
        Err(WireError::NoAcknowledge)
    );
    assert_eq!(sim.spi().write(&[0xA7, 0xFF]), Ok(()));
    assert_eq!(sim.spi_3wire().write(&pack(&[0xA7])), Ok(()));
    sim.stray_command(&[0xA7]);
    assert!(!sim.registers().inverted());
    assert_clean(sim);
}

#[test]
fn a_supervisor_holds_the_chip_each_time_its_supply_comes() {
    let sim = Sim::new(LATE);
    let supplies: [fn(&Sim); 4] = [
        |_| {},
        Sim::brown_out,
        |sim| sim.plug_in(LATE),
        |sim| {
            set(sim, Line::LogicRail, false);
            wait_ms(sim, 500);
            set(sim, Line::LogicRail, true);
        },
    ];
    for supply_comes in supplies {
        supply_comes(&sim);
        wait_ms(&sim, 199);
        assert_deaf(&sim);
        wait_ms(&sim, 1);
        command(&sim, &[0xA7]);
        assert!(sim.registers().inverted());
    }
    sim.pulse_reset();
    assert_eq!(sim.i2c().write(ADDRESS, &INVERT), Ok(()));
}

#[test]
fn the_hosts_reset_pin_is_still_judged_and_shortens_nothing() {
    let sim = Sim::new(LATE);
    set(&sim, Line::Reset, false);
    sim.spi().write(&[0xA7]).unwrap();
    assert_flags(&sim, &[Violation::TrafficInReset]);
    wait_ms(&sim, 1);
    set(&sim, Line::Reset, true);
    assert_deaf(&sim);
}

#[test]
fn a_hidden_nack_fails_only_reads() {
    let sim = Sim::new(LATE);
    sim.set_quirks(Quirks::new().hide_nack());
    let mut bus = sim.i2c();
    assert_eq!(bus.write(ADDRESS, &INVERT), Ok(()));
    assert_eq!(bus.read(ADDRESS, &mut [0]), Err(WireError::NoAcknowledge));
    assert_eq!(
        bus.write_read(ADDRESS, &[0], &mut [0]),
        Err(WireError::NoAcknowledge)
    );
    wait_ms(&sim, 200);
    sim.inject(Fault::NoAcknowledge { after: 2 });
    assert_eq!(bus.write(ADDRESS, &[0x00, 0xE3, 0xA7]), Ok(()));
    assert_eq!(received(&sim), []);
    sim.inject(Fault::DeadBus);
    assert_eq!(bus.write(ADDRESS, &INVERT), Err(WireError::Bus));
}

#[test]
fn a_reset_pulse_keeps_ram_and_a_brown_out_does_not() {
    for keeps_ram in [true, false] {
        let sim = lit(Module::SSD1306_128X64);
        draw_pattern(&sim, 0);
        let picture = sim.glass();
        command(&sim, &[0x81]);
        if keeps_ram {
            sim.pulse_reset()
        } else {
            sim.brown_out()
        }
        assert_eq!(
            sim.registers(),
            Sim::new(Module::SSD1306_128X64).registers()
        );
        assert_eq!(sim.glass().lit_count(), 0);
        assert_clean(&sim);

        command(&sim, &[0xC8, 0x8D, 0x14, 0xAF]);
        assert_eq!(sim.glass() == picture, keeps_ram);
        assert_flags(
            &sim,
            if keeps_ram {
                &[]
            } else {
                &[Violation::RandomRamLit]
            },
        );
    }
}

#[test]
fn a_restart_starts_no_wait_for_the_host() {
    let cut_rail_after = |stop_pump: fn(&Sim)| {
        let sim = Sim::new(Module::SSD1316_128X32);
        set(&sim, Line::PanelRail, true);
        command(&sim, &[0xA5, 0x8D, 0x14, 0xAF]);
        stop_pump(&sim);
        set(&sim, Line::PanelRail, false);
        sim.violations()
    };
    assert!(matches!(
        cut_rail_after(|sim| command(sim, &[0xAE, 0x8D, 0x10]))[..],
        [Violation::ShortWait {
            rule: WaitRule::PumpDischarge,
            ..
        }]
    ));
    assert_eq!(cut_rail_after(Sim::brown_out), []);
    assert_eq!(cut_rail_after(Sim::pulse_reset), []);

    // SH1106 wants a pause after a pulse that the host makes.
    let sim = Sim::new(Module::SH1106_128X64);
    sim.pulse_reset();
    command(&sim, &[0xE3]);
    assert_clean(&sim);
}

#[test]
fn a_chip_that_restarts_inside_a_write_acknowledges_no_more_of_it() {
    for restart in [Sim::brown_out, Sim::pulse_reset, Sim::unplug] {
        let sim = Sim::new(Module::SSD1306_128X64);
        let mut bus = sim.i2c();
        let mut write = pin!(embedded_hal_async::i2c::I2c::write(
            &mut bus, ADDRESS, &INVERT
        ));
        let mut poll = || write.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        assert!((0..3).all(|_| poll().is_pending()));
        restart(&sim);
        assert_eq!(poll(), Poll::Ready(Err(WireError::DataNotAcknowledged)));
        assert_eq!(received(&sim), []);
    }
}

#[test]
fn another_module_takes_over_the_wires() {
    let sim = lit(Module::SSD1306_128X64);
    draw_pattern(&sim, 0);
    sim.set_quirks(Quirks::new().refuse_empty_writes());
    let (mut bus, mut spi) = (sim.i2c(), sim.spi());
    sim.unplug();
    assert_eq!(sim.glass().lit_count(), 0);
    sim.brown_out();
    assert_deaf(&sim);

    set(&sim, Line::DataCommand, true);
    let history = || (sim.now(), sim.wire_bytes(), sim.pin_writes(), sim.events());
    let before = history();
    sim.plug_in(Module::SH1107_64X128.alternate_address());
    assert_eq!(history(), before);
    assert_eq!(sim.registers(), Sim::new(Module::SH1107_64X128).registers());
    assert_eq!(bus.write(ADDRESS, &INVERT), Err(WireError::NoAcknowledge));
    assert_eq!(bus.write(0x3D, &[]), Err(WireError::EmptyWrite));
    // D/C is still high, so this is data.
    spi.write(&[0xA7]).unwrap();
    assert!(!sim.registers().inverted());
    bus.write(0x3D, &[0x00, 0xA5, 0xAF]).unwrap();
    assert_eq!(
        (sim.glass().height(), sim.glass().lit_count()),
        (128, 64 * 128)
    );
    assert_clean(&sim);
}

#[test]
fn an_absent_module_keeps_its_picture() {
    let sim = lit(Module::SSD1306_128X64);
    draw_pattern(&sim, 0);
    sim.inject(Fault::Absent);
    assert_shows(&sim, pattern);
}

#[test]
fn a_page_only_clone_has_no_windows() {
    let sim = lit(Module::SSD1306_128X64.page_mode_only());
    command(&sim, &[0x20, 2, 0xB1, 0x05, 0x10]);
    assert_clean(&sim);
    command(&sim, &[0x20, 0, 0x20, 1, 0x21, 64, 64, 0x22, 3, 4]);
    let mode = |argument| Violation::UndefinedArgument {
        opcode: 0x20,
        argument,
    };
    let window = |opcode| Violation::WrongAddressingMode { opcode };
    assert_flags(&sim, &[mode(0), mode(1), window(0x21), window(0x22)]);
    data(&sim, &[1, 1]);
    assert_eq!(lit_pixels(&sim), [(5, 8), (6, 8)]);
    assert_clean(&sim);
}

#[test]
fn a_translator_gives_any_7_bit_address() {
    let answering = |module| {
        let mut bus = Sim::new(module).i2c();
        (0..=0xFF)
            .filter(|&address| bus.write(address, &[]).is_ok())
            .collect::<Vec<u8>>()
    };
    let module = Module::SSD1306_128X64;
    assert_eq!(answering(module.i2c_address(0x7F)), [0x7F]);
    assert_eq!(
        answering(module.i2c_address(0x12).alternate_address()),
        [0x12]
    );
    assert_eq!(answering(module.i2c_address(0xBC)), []);
    let stand_in = Module::pt6892(Pt6892::solomon(8, 1, 0xB0, 0x00, 0x10));
    assert_eq!(answering(stand_in.i2c_address(0x21)), [0x21]);
}
