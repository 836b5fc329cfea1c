//! The PT6892 stand-in, in both styles. The opcodes other than AE, AF and 81 are examples.

use std::time::Duration;

use embedded_hal::digital::PinState;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use pmoled::sim::Violation::*;
use pmoled::sim::{Line, Module, Pt6892, Sim, WaitRule, WireError};

use crate::support::*;

const SOLOMON: Pt6892 = Pt6892::solomon(20, 2, 0xB0, 0x00, 0x10).i2c_address(ADDRESS);
const PRINCETON: Pt6892 = Pt6892::princeton(4, 2, 0x50, 0x51, 0x52)
    .i2c_address(0x60)
    .nop(0x5F)
    .commands(&[(0x70, 2)]);

fn spi(sim: &Sim, low: &[u8], high: &[u8]) {
    for (level, bytes) in [(false, low), (true, high)] {
        set(sim, Line::DataCommand, level);
        sim.spi().write(bytes).unwrap();
    }
}

#[test]
fn solomon_style() {
    let sim = Sim::new(Module::pt6892(SOLOMON));
    (0..2).for_each(|page| write_at(&sim, page, 0, &[0; 20]));
    write_at(&sim, 1, 17, &[0x04]);
    spi(&sim, &[0x81, 0x44, 0xAF], &[]);
    assert_eq!(lit_pixels(&sim), [(17, 10)]);
    assert_eq!(
        sim.icons(&[(17, 10), (17, 11), (999, 0)]),
        [true, false, false]
    );
    assert_eq!(sim.registers().contrast(), 0x44);
    assert_clean(&sim);
    command(&sim, &[0xE3, 0xB2]);
    assert_flags(
        &sim,
        &[
            UndefinedOpcode { opcode: 0xE3 },
            UndefinedOpcode { opcode: 0xB2 },
        ],
    );
}

#[test]
fn princeton_style_on_both_buses() {
    let buses: [fn(&Sim, &[u8]); 2] = [
        |sim, bytes| spi(sim, &bytes[..1], &bytes[1..]),
        |sim, bytes| sim.i2c().write(0x61, bytes).unwrap(),
    ];
    for send in buses {
        let sim = Sim::new(Module::pt6892(PRINCETON).alternate_address());
        let send_all = |commands: &[&[u8]]| commands.iter().for_each(|bytes| send(&sim, bytes));
        send_all(&[&[0x70, 1, 2], &[0x5F], &[0x81, 0x44]]);
        send_all(&[&[0x50, 0], &[0x51, 0], &[0x52, 0, 0, 0, 0]]);
        send_all(&[&[0x50, 1], &[0x51, 0], &[0x52, 0, 0, 0x80, 0]]);
        // The next opcode ends the unfinished command.
        send_all(&[&[0x81], &[0xAF]]);
        assert_eq!(lit_pixels(&sim), [(2, 15)]);
        assert_eq!(sim.registers().contrast(), 0x44);
        assert_clean(&sim);

        let before = sim.registers();
        send_all(&[&[0x70, 1, 3], &[0x51, 3, 0xFF], &[0x50, 0], &[0x52, 0, 0]]);
        assert_flags(&sim, &[DataWithoutWriteCommand, WritePastRam]);
        assert_ne!(sim.registers(), before);
    }
}

#[test]
fn the_argument_level_and_the_control_byte_are_independent_of_the_style() {
    let sim = Sim::new(Module::pt6892(SOLOMON.argument_level(PinState::High)));
    command(&sim, &[0x81]);
    data(&sim, &[7]);
    assert_eq!(sim.registers().contrast(), 7);

    let sim = Sim::new(Module::pt6892(SOLOMON.control_byte(false)));
    sim.i2c().write(ADDRESS, &[0x81, 9]).unwrap();
    assert_eq!(sim.registers().contrast(), 9);
}

#[test]
fn no_address_is_invented() {
    let mut bus = Sim::new(Module::pt6892(Pt6892::solomon(4, 1, 0xB0, 0x00, 0x10))).i2c();
    assert!((0..128).all(|address| bus.write(address, &[0]) == Err(WireError::NoAcknowledge)));
}

#[test]
fn only_the_described_reset_time_is_demanded() {
    let required = Duration::from_millis(2);
    let short = ShortWait {
        rule: WaitRule::ResetPulse,
        required,
        actual: required / 2,
    };
    for (pulse, violations) in [(required, &[][..]), (required / 2, &[short])] {
        let sim = Sim::new(Module::pt6892(SOLOMON.reset_time(required)));
        let _pins = [Line::Reset, Line::PanelRail].map(|line| sim.pin(line));
        set(&sim, Line::LogicRail, true);
        sim.advance(pulse);
        set(&sim, Line::Reset, true);
        (0..2).for_each(|page| write_at(&sim, page, 0, &[0; 20]));
        set(&sim, Line::PanelRail, true);
        command(&sim, &[0xAF, 0xAE]);
        for line in [Line::PanelRail, Line::Reset, Line::LogicRail] {
            set(&sim, line, false);
        }
        assert_flags(&sim, violations);
    }
}
