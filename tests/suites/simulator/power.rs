//! Rails, reset, waits and random RAM.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use pmoled::sim::Line::{DataCommand, LogicRail, PanelRail, Reset};
use pmoled::sim::Violation::*;
use pmoled::sim::{Module, RailRule, Sim, Violation, WaitRule};

use crate::support::*;

#[derive(Clone, Copy, Debug)]
enum Step {
    High(pmoled::sim::Line),
    Low(pmoled::sim::Line),
    Send(&'static [u8]),
    /// Microseconds, and the rule that a shorter wait breaks.
    Wait(u64, WaitRule),
}
use Step::*;

// `A5` keeps RAM off the panel.
const PUMP_ON: Step = Send(&[0xA5, 0x8D, 0x14]);
const ON: Step = Send(&[0xAF]);
const OFF: Step = Send(&[0xAE]);
const PUMP_OFF: Step = Send(&[0x8D, 0x10]);
const PULSE: Step = Wait(3, WaitRule::ResetPulse);
const SETTLE: Step = Wait(100_000, WaitRule::PanelRailSettle);
const DISCHARGE: Step = Wait(100_000, WaitRule::PanelRailDischarge);
const PUMP_DISCHARGE: Step = Wait(100_000, WaitRule::PumpDischarge);

fn run(module: Module, steps: &[Step]) -> Vec<Violation> {
    let sim = Sim::new(module);
    let _pins = [LogicRail, PanelRail, Reset].map(|line| sim.pin(line));
    for step in steps {
        match *step {
            High(line) => set(&sim, line, true),
            Low(line) => set(&sim, line, false),
            Send(bytes) => sim.spi().write(bytes).unwrap(),
            Wait(us, _) => sim.advance(Duration::from_micros(us)),
        }
    }
    sim.violations()
}

#[test]
fn each_sequence_is_clean_and_each_of_its_waits_is_needed() {
    #[rustfmt::skip]
    let sequences: [(Module, &[Step]); 5] = [
        (Module::SSD1306_128X64, &[
            High(LogicRail), PULSE, High(Reset), PUMP_ON, High(PanelRail), SETTLE, ON,
            OFF, PUMP_OFF, Low(PanelRail), DISCHARGE, Low(Reset), Low(LogicRail),
        ]),
        (Module::SH1106_128X64, &[
            High(LogicRail), Wait(10, WaitRule::ResetPulse), High(Reset),
            Wait(2, WaitRule::ResetRecovery), Send(&[0xA5]), High(PanelRail), SETTLE, ON,
            OFF, Low(PanelRail), DISCHARGE, Low(Reset), Low(LogicRail),
        ]),
        (Module::SSD1316_128X32, &[
            High(LogicRail), High(PanelRail), PULSE, High(Reset), Wait(3, WaitRule::ResetRecovery),
            PUMP_ON, ON, OFF, PUMP_OFF, PUMP_DISCHARGE, Low(PanelRail),
            Wait(5_000, WaitRule::PanelRailDischarge), Low(Reset), Low(LogicRail),
        ]),
        (Module::SSD1316_128X32.external_supply(), &[
            High(LogicRail), PULSE, High(Reset), Send(&[0xA5]), High(PanelRail), ON,
            OFF, Low(PanelRail), DISCHARGE, Low(Reset), Low(LogicRail),
        ]),
        (Module::SSD1315_128X64, &[
            High(LogicRail), High(PanelRail), Wait(20_003, WaitRule::LogicRailSettle), High(Reset),
            PUMP_ON, ON, OFF, PUMP_OFF, PUMP_DISCHARGE, Low(PanelRail), Low(Reset), Low(LogicRail),
        ]),
    ];
    for (module, steps) in sequences {
        assert_eq!(run(module, steps), [], "{module:?}");
        for (index, step) in steps.iter().enumerate() {
            let Wait(us, broken) = *step else { continue };
            let mut hasty = steps.to_vec();
            hasty[index] = Wait(us * 99 / 100, broken);
            let violations = run(module, &hasty);
            assert!(
                matches!(violations[..], [ShortWait { rule, .. }] if rule == broken),
                "{module:?}, {step:?}: {violations:?}"
            );
        }
    }
}

#[test]
fn each_wrong_order_is_named() {
    use RailRule::*;
    let lit = [High(PanelRail), SETTLE, PUMP_ON, ON];
    for (steps, violation) in [
        (vec![PUMP_ON, ON], RailOrder(DisplayOnWithoutPanelRail)),
        (
            [&lit[..], &[Low(PanelRail)]].concat(),
            RailOrder(PanelRailOffWhileDisplayOn),
        ),
        (
            [&lit[..], &[OFF, Low(PanelRail)]].concat(),
            RailOrder(PanelRailOffWhilePumpOn),
        ),
        (
            vec![High(PanelRail), Low(Reset), Low(LogicRail)],
            RailOrder(PanelRailWithoutLogicRail),
        ),
        (
            vec![Low(Reset), Low(LogicRail), High(PanelRail)],
            RailOrder(PanelRailWithoutLogicRail),
        ),
        (vec![Low(Reset), PUMP_ON], TrafficInReset),
        (vec![Low(LogicRail)], TrafficWithoutPower),
        (
            vec![Low(Reset), Low(LogicRail), PUMP_ON],
            TrafficWithoutPower,
        ),
        (
            vec![Low(Reset), Low(LogicRail), High(Reset)],
            TrafficWithoutPower,
        ),
        (
            vec![Low(Reset), Low(LogicRail), High(DataCommand)],
            TrafficWithoutPower,
        ),
    ] {
        let steps = [&[High(LogicRail), PULSE, High(Reset)], &steps[..]].concat();
        assert_eq!(
            run(Module::SSD1306_128X64, &steps),
            [violation],
            "{steps:?}"
        );
    }
    let parking = [
        High(LogicRail),
        High(DataCommand),
        Low(LogicRail),
        Low(DataCommand),
    ];
    assert_eq!(run(Module::SSD1306_128X64, &parking), []);
}

#[test]
fn a_tied_panel_rail_is_not_judged() {
    let sim = Sim::new(Module::SSD1306_128X64);
    set(&sim, LogicRail, true);
    command(&sim, &[0xA5, 0x8D, 0x14, 0xAF]);
    set(&sim, LogicRail, false);
    assert_clean(&sim);
}

#[test]
fn a_rail_starts_off_once_and_may_be_active_low() {
    let sim = lit(Module::SSD1306_128X64);
    command(&sim, &[0xA5]);
    let mut rail = sim.active_low_pin(PanelRail);
    assert_eq!(sim.glass().lit_count(), 0);
    rail.set_low().unwrap();
    let _again = sim.pin(PanelRail);
    assert_eq!(sim.glass().lit_count(), 128 * 64);
}

#[test]
fn a_solomon_pump_starts_only_with_display_on() {
    let sim = Sim::new(Module::SSD1306_128X64);
    command(&sim, &[0xA5, 0xAF, 0x8D, 0x14]);
    assert!(!sim.glass().is_lit(0, 0));
    command(&sim, &[0xAF]);
    assert!(sim.glass().is_lit(0, 0));
    command(&sim, &[0x8D, 0x10]);
    assert!(!sim.glass().is_lit(0, 0));
}

#[test]
fn reset_restores_settings_and_only_power_loss_scrambles_ram() {
    for (line, violations) in [(Reset, &[][..]), (LogicRail, &[RandomRamLit])] {
        let sim = Sim::new(Module::SSD1306_128X64);
        let fresh = sim.registers();
        set(&sim, line, true);
        clear(&sim, 8);
        command(&sim, &[0xA7, 0x81]);
        set(&sim, line, false);
        wait_ms(&sim, 1);
        set(&sim, line, true);
        assert_eq!(sim.registers(), fresh);
        command(&sim, SOLOMON_ON);
        assert_flags(&sim, violations);
        assert_eq!(sim.glass().lit_count() > 0, line == LogicRail);
    }
}

#[test]
fn noise_follows_the_seed() {
    let noise = |seed| {
        let sim = Sim::with_seed(Module::SSD1306_128X64, seed);
        command(&sim, SOLOMON_ON);
        sim.glass()
    };
    assert_eq!(noise(1), noise(1));
    assert_ne!(noise(1), noise(2));
    assert!((3500..4700).contains(&noise(0).lit_count()));
}

#[test]
fn random_ram_counts_from_the_moment_it_is_on_the_panel() {
    let sim = Sim::new(Module::SSD1306_128X32);
    command(&sim, &[0xA8, 0x1F, 0xDA, 0x02]);
    clear(&sim, 4);
    command(&sim, SOLOMON_ON);
    assert_clean(&sim);
    command(&sim, &[0x41, 0x40]);
    assert_flags(&sim, &[RandomRamLit]);
}

#[test]
fn a_scroll_can_bring_random_ram_onto_the_panel() {
    let sim = Sim::new(Module::SSD1306_64X48);
    command(&sim, &[0xA8, 0x2F]);
    draw_pattern(&sim, 32);
    command(
        &sim,
        &[SOLOMON_ON, &[0x26, 0, 0, 7, 7, 0, 0xFF, 0x2F]].concat(),
    );
    assert_clean(&sim);
    wait_ms(&sim, 50);
    assert_flags(&sim, &[RandomRamLit]);
}
