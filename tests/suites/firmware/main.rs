//! Runs the Pico's programs in an emulator, and replays their wires into the simulator. Run
//! `.ci/emulate`.

#[path = "../../../examples/boards/pico-embassy/src/scene.rs"]
mod ball;
#[path = "../../../examples/hardware_check/check/mod.rs"]
mod check;
#[path = "../../../examples/boards/pico/src/scene.rs"]
mod cube;
mod emulator;
#[path = "../../../examples/hardware_check/eye.rs"]
mod eye;
mod frames;
mod recording;
mod replay;
mod tutorial;

use std::time::Duration;

use emulator::Bench;
use eye::Eye;
use frames::{Scene, Seen, seen, stretches};
use pmoled::sim::{Line, Module, Sim, Violation, WaitRule};
use recording::{Event, Signal};
use replay::replay;

const SSD1306: Module = Module::SSD1306_128X64;
const SH1106: Module = Module::SH1106_128X64;
const LATE_SSD1306: Module = SSD1306.late_reset(Duration::from_millis(200));

static I2C: Bench = Bench::new("i2c", "i2c", LATE_SSD1306);
static SPI: Bench = Bench::new("spi", "spi", SH1106);
static PARALLEL: Bench = Bench::new("parallel", "parallel", SSD1306);
static EMBASSY: Bench = Bench::new("swap", "pmoled-pico-embassy", SH1106.alternate_address())
    .then(SSD1306)
    .named("embassy");
static BARE: Bench = Bench::new("swap", "bare_i2c", SH1106)
    .then(SH1106.alternate_address())
    .named("bare");

fn fault_led(bench: &Bench) -> Vec<bool> {
    let level = |event: Event| match event.signal {
        Signal::FaultLed(lit) => Some(lit),
        _ => None,
    };
    bench.events().into_iter().filter_map(level).collect()
}

fn first(events: &[Event], signal: Signal) -> usize {
    events.iter().position(|e| e.signal == signal).unwrap()
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn i2c_outwaits_a_late_reset_and_recovers_after_being_unplugged() {
    let stretches = stretches(&I2C, Scene::Cube);
    assert!(matches!(stretches[..], [(0, _), _]), "{stretches:?}");
    assert_eq!(fault_led(&I2C), [false, true, false]);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn embassy_loses_no_frame_to_a_brown_out_and_finds_another_module() {
    let stretches = stretches(&EMBASSY, Scene::Ball);
    assert!(
        matches!(stretches[..], [(0, before), (after, _), _] if after == before + 1),
        "{stretches:?}"
    );
    assert_eq!(fault_led(&EMBASSY), [false, true, false]);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn the_bare_hal_checks_an_sh1106_before_each_frame_and_recovers() {
    let stretches = stretches(&BARE, Scene::Cube);
    assert!(
        matches!(stretches[..], [(0, before), (after, _), _] if after == before + 1),
        "{stretches:?}"
    );
    assert_eq!(fault_led(&BARE), [false, true, false]);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn spi_shows_every_frame_across_a_power_cycle() {
    let stretches = stretches(&SPI, Scene::Cube);
    assert!(
        matches!(stretches[..], [(0, before), (after, _)] if after == before + 1),
        "{stretches:?}"
    );
    assert_eq!(fault_led(&SPI), [false]);

    // The simulator would not report a rail that stays on.
    let events = SPI.events();
    for line in [Line::Reset, Line::LogicRail, Line::PanelRail] {
        let rises = |event: &&Event| event.signal == Signal::Level(line, true);
        assert_eq!(events.iter().filter(rises).count(), 2, "{line:?}");
    }
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn parallel_shows_every_frame() {
    let stretches = stretches(&PARALLEL, Scene::Cube);
    assert!(matches!(stretches[..], [(0, _)]), "{stretches:?}");
    assert_eq!(fault_led(&PARALLEL), [false]);
}

/// The emulated owner answers yes to every question. That is correct only if the screen at each
/// question equals the screen that passed on the host.
fn assert_checks_as_on_the_host(bench: &Bench, looks_while_scrolling: usize) {
    let sim = Sim::new(bench.module);
    let mut eye = Eye::new(&sim);
    let report = check::run::<16>(sim.i2c(), sim.delay(), &mut eye).unwrap();
    assert_eq!(report.failures().count(), 0, "{report}");

    let replay = replay(bench, &bench.events());
    let prompt = "Press Enter to check the module. ";
    let expected = format!("{prompt}\n{}{prompt}", eye.transcript);
    assert_eq!(replay.text, expected.replace('\n', "\r\n"));
    assert_eq!(replay.violations, []);
    assert_eq!(replay.looks.len(), eye.looks.len());
    for (glass, (passed, _)) in replay.looks.iter().zip(&eye.looks) {
        if let Some(glass) = glass {
            assert_eq!((glass, glass.brightness()), (passed, passed.brightness()));
        }
    }
    let scrolling = replay.looks.iter().filter(|glass| glass.is_none());
    assert_eq!(scrolling.count(), looks_while_scrolling);
    assert_eq!(fault_led(bench), [false]);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn the_hardware_check_passes_an_ssd1306() {
    let bench = Bench::new("check", "check", SSD1306).named("check-ssd1306");
    assert_checks_as_on_the_host(&bench, 2);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn the_hardware_check_reads_back_an_sh1106() {
    let bench = Bench::new("check", "check", SH1106.alternate_address()).named("check-sh1106");
    assert_checks_as_on_the_host(&bench, 0);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn a_dropped_byte_garbles_the_picture() {
    let mut events = I2C.events();
    let last_pixels = events.iter_mut().rev().find_map(|e| match &mut e.signal {
        Signal::I2cWrite { bytes, .. } if bytes.len() > 8 && bytes[0] == 0x40 => Some(bytes),
        _ => None,
    });
    last_pixels.unwrap().remove(1);
    assert!(seen(&replay(&I2C, &events), Scene::Cube).contains(&Seen::Garbled));
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn a_wait_cut_by_a_millisecond_is_a_violation() {
    let mut events = SPI.events();
    let rail_on = first(&events, Signal::Level(Line::PanelRail, true));
    for event in &mut events[rail_on + 1..] {
        event.time -= Duration::from_millis(1);
    }
    let violations = replay(&SPI, &events).violations;
    let [Violation::ShortWait { rule, .. }] = violations[..] else {
        panic!("{violations:?}");
    };
    assert_eq!(rule, WaitRule::PanelRailSettle);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn chip_select_high_before_power_is_a_violation() {
    let mut events = SPI.events();
    let rail_on = first(&events, Signal::Level(Line::LogicRail, true));
    let cs_high = first(&events, Signal::Level(Line::ChipSelect, true));
    events.swap(rail_on, cs_high);
    let violations = replay(&SPI, &events).violations;
    assert_eq!(violations, [Violation::TrafficWithoutPower]);
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
#[should_panic(expected = "overlaps the event before")]
fn a_bus_at_twice_the_speed_is_refused() {
    let mut events = SPI.events();
    for event in &mut events {
        event.time /= 2;
    }
    replay(&SPI, &events);
}
