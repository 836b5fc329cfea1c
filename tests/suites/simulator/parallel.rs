//! The 8080 and 6800 buses, edge by edge.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use pmoled::sim::Line::*;
use pmoled::sim::{EventKind, Fault, Line, Module, ParallelRule, Sim, Violation, WireError};

use crate::support::*;

/// Two write cycles, as steps that each come after a wait in nanoseconds.
fn two_writes(module: Module, strobe: Line, waits: [u64; 7]) -> Sim {
    let sim = Sim::new(module);
    let idle = strobe == Write;
    let _strobe = sim.pin(strobe);
    set(&sim, ChipSelect, false);
    set(&sim, strobe, !idle);
    sim.port().write(0xA7).unwrap();
    let steps: [&dyn Fn(); 7] = [
        &|| set(&sim, strobe, idle),
        &|| sim.port().write(0x00).unwrap(),
        &|| set(&sim, strobe, !idle),
        &|| sim.data_pins()[6].set_high().unwrap(),
        &|| set(&sim, DataCommand, true),
        &|| set(&sim, strobe, idle),
        &|| set(&sim, ChipSelect, true),
    ];
    for (wait, step) in waits.into_iter().zip(steps) {
        sim.advance(Duration::from_nanos(wait));
        step();
    }
    sim
}

fn broken_rules(sim: &Sim) -> Vec<ParallelRule> {
    let rule = |violation| match violation {
        Violation::ParallelTiming { rule, .. } => Some(rule),
        _ => None,
    };
    sim.violations().into_iter().filter_map(rule).collect()
}

#[test]
fn both_protocols_latch_on_their_own_edge() {
    for strobe in [Write, Enable] {
        let sim = two_writes(Module::SH1106_128X64, strobe, [200, 30, 170, 320, 80, 0, 0]);
        assert_eq!(
            received(&sim),
            [EventKind::Command(vec![0xA7]), EventKind::Data(vec![0x40])]
        );
        assert_eq!(sim.wire_bytes(), 2);
        assert_clean(&sim);
    }
}

#[test]
fn each_time_is_checked_to_the_nanosecond() {
    use ParallelRule::*;
    for (waits, broken) in [
        ([60, 7, 53, 200, 30, 10, 20], None),
        ([59, 7, 53, 200, 30, 10, 20], Some(StrobeActive)),
        ([60, 6, 54, 200, 30, 10, 20], Some(DataHold)),
        ([60, 7, 52, 201, 30, 10, 20], Some(StrobeIdle)),
        ([60, 7, 53, 199, 30, 10, 20], Some(Cycle)),
        ([60, 7, 53, 201, 29, 10, 20], Some(DataSetUp)),
        ([60, 7, 53, 200, 31, 9, 20], Some(DataCommandSetUp)),
        ([60, 7, 53, 200, 30, 10, 19], Some(ChipSelectHold)),
    ] {
        assert_eq!(
            broken_rules(&two_writes(Module::SSD1306_128X64, Write, waits)),
            broken.as_slice()
        );
    }
    let too_fast = two_writes(Module::SH1106_128X64, Enable, [200, 30, 170, 319, 80, 0, 0]);
    assert_eq!(broken_rules(&too_fast), [Cycle]);
}

#[test]
fn a_read_level_is_contention_once_it_lasts_or_is_strobed() {
    for (strobe, line, reading) in [(Write, Read, false), (Enable, ReadWrite, true)] {
        let sim = Sim::new(Module::SSD1306_128X64);
        let _pins = [strobe, ChipSelect].map(|line| sim.pin(line));
        set(&sim, line, reading);
        wait_ms(&sim, 1);
        set(&sim, ChipSelect, false);
        assert_clean(&sim);
        wait_ms(&sim, 1);
        assert_flags(&sim, &[Violation::BusContention]);
        set(&sim, strobe, reading);
        set(&sim, strobe, !reading);
        assert_flags(&sim, &[Violation::BusContention]);
        assert_eq!(received(&sim), []);
    }
}

#[test]
fn a_bus_fault_fails_the_latching_edge() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut strobe = sim.pin(Write);
    sim.inject(Fault::BusError { after: 0 });
    strobe.set_low().unwrap();
    wait_ms(&sim, 1);
    assert_eq!(strobe.set_high(), Err(WireError::Bus));
    assert_eq!(received(&sim), []);
}
