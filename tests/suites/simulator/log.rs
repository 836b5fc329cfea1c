//! The event log and the virtual clock.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use pmoled::sim::{EventKind, Line, Module, Sim, Violation};

use crate::support::*;

#[test]
fn one_log_orders_and_times_everything() {
    let sim = Sim::new(Module::SH1106_128X64);
    set(&sim, Line::Reset, true);
    sim.delay().delay_us(10);
    command(&sim, &[0x81, 0x10, 0xFF]);
    data(&sim, &[1, 2]);
    let events: Vec<_> = sim
        .events()
        .into_iter()
        .map(|event| (event.at.as_nanos(), event.kind))
        .collect();
    assert_eq!(
        events,
        [
            (
                0,
                EventKind::Pin {
                    line: Line::Reset,
                    high: true
                }
            ),
            (0, EventKind::Wait(Duration::from_micros(10))),
            (10_000, EventKind::Transfer { bytes: 5 }),
            (77_500, EventKind::Command(vec![0x81, 0x10])),
            (
                100_000,
                EventKind::Violation(Violation::UndefinedOpcode { opcode: 0xFF })
            ),
            (122_500, EventKind::Transfer { bytes: 4 }),
            (167_500, EventKind::Data(vec![1, 2])),
        ]
    );
}

#[test]
fn violations_are_collected_with_the_log_off() {
    let sim = lit(Module::SSD1306_128X64);
    sim.clear_events();
    sim.set_logging(false);
    command(&sim, &[0xFF, 0xFF]);
    write_at(&sim, 0, 0, &[1]);
    assert_eq!(sim.events(), []);
    let messages: Vec<_> = sim.violations().iter().map(Violation::to_string).collect();
    assert_eq!(messages, ["undefined opcode FF"; 2]);
}

#[test]
fn clones_share_the_module_across_threads() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let clone = sim.clone();
    std::thread::scope(|scope| scope.spawn(|| command(&clone, &[0xA7])).join()).unwrap();
    assert!(sim.registers().inverted());
}
