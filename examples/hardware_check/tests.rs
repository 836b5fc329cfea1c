//! The check passes good modules, and each of its screens fails a module with that one fault.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use pmoled::{
    Error,
    controller::Family,
    sim::{EventKind, Fault, Module, Quirks, Reads, Sim, Violation, WireError, Wiring},
};

use crate::{
    check::{self, Report, Screen},
    eye::Eye,
};

const SSD1306: Module = Module::SSD1306_128X64;
const SH1106: Module = Module::SH1106_128X64;

/// Boxed, so that there is one type of bus and the check is compiled once.
type Flaw<'a> = Box<dyn FnMut(&Sim, &[u8]) + 'a>;

/// A bus that hands each command to `flaw` once the chip has obeyed it.
struct Flawed<'a> {
    sim: Sim,
    flaw: Flaw<'a>,
}

impl ErrorType for Flawed<'_> {
    type Error = WireError;
}

impl I2c for Flawed<'_> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), WireError> {
        self.sim.clear_events();
        self.sim.i2c().transaction(address, parts)?;
        for event in self.sim.events() {
            if let EventKind::Command(command) = event.kind {
                (self.flaw)(&self.sim, &command);
            }
        }
        Ok(())
    }
}

/// Runs the check, and returns its report and all that it printed.
fn check_flawed(sim: &Sim, flaw: impl FnMut(&Sim, &[u8])) -> (Result<Report, Error>, String) {
    let flaw = Box::new(flaw);
    let (mut eye, sim) = (Eye::new(sim), sim.clone());
    let delay = sim.delay();
    let report = check::run::<255>(Flawed { sim, flaw }, delay, &mut eye);
    (report, eye.transcript)
}

fn check(sim: &Sim) -> (Report, String) {
    let (report, transcript) = check_flawed(sim, |_, _| {});
    (report.unwrap(), transcript)
}

fn failures(report: &Report) -> Vec<Screen> {
    report.failures().collect()
}

/// Asserts that only `screen` fails on `module`, which answers some commands with others.
#[track_caller]
fn only(screen: Screen, module: Module, mut undo: impl FnMut(&[u8]) -> &'static [u8]) {
    let flaw = |sim: &Sim, command: &[u8]| sim.stray_command(undo(command));
    let (report, transcript) = check_flawed(&Sim::new(module), flaw);
    assert_eq!(failures(&report.unwrap()), [screen], "{transcript}");
    assert!(transcript.contains(screen.cure()));
    assert!(transcript.ends_with("Result: 1 failed\n"));
}

#[test]
fn good_modules_pass_and_break_no_rule() {
    for (module, family, address) in [
        (SSD1306, Family::Solomon, 0x3C),
        (SSD1306.alternate_address(), Family::Solomon, 0x3D),
        (SH1106.alternate_address(), Family::SinoWealth, 0x3D),
    ] {
        let sim = Sim::new(module);
        sim.set_quirks(Quirks::new().restart_between_writes());
        let (report, transcript) = check(&sim);
        assert!(transcript.ends_with("Result: passed\n"), "{transcript}");
        assert!(transcript.contains("`check_module` can see them"));
        assert_eq!(
            (report.identity.family, report.identity.address),
            (family, address)
        );
        assert_eq!(sim.violations(), [], "{module:?}");
        assert!(!sim.registers().display_on());

        let compared = if family == Family::SinoWealth { 7 } else { 0 };
        assert_eq!(transcript.matches("RAM right").count(), compared);
    }
}

#[test]
fn an_ssd1315_passes_as_the_ssd1306_that_it_is_sold_for() {
    let sim = Sim::new(Module::SSD1315_128X64);
    assert_eq!(failures(&check(&sim).0), []);
    // The SSD1306 ends a scroll with `FF`, where this chip has its last column.
    let (opcode, argument) = (0x27, 0xFF);
    assert_eq!(
        sim.violations(),
        [Violation::UndefinedArgument { opcode, argument }]
    );
}

#[test]
fn an_ssd1309_passes_and_is_told_by_its_scroll() {
    // It lacks some commands of the SSD1306's profile, which are violations.
    let (report, transcript) = check(&Sim::new(Module::SSD1309_128X64));
    assert_eq!(failures(&report), []);
    assert!(transcript.contains("Scrolls as `SSD1309_128X64`"));
}

#[test]
fn a_useless_status_is_reported_and_fails_nothing() {
    for (reads, status) in [
        (Reads::Refused, "cannot be read"),
        (Reads::Constant(0x03), "03 when on, 03 when off"),
        (Reads::Constant(0x43), "43 when on, 43 when off"),
    ] {
        let (report, transcript) = check(&Sim::new(SSD1306.reads(reads)));
        assert_eq!(failures(&report), []);
        assert!(transcript.contains(status) && transcript.contains("cannot be seen"));
    }
}

#[test]
fn either_direction_of_scroll_is_reported_and_fails_nothing() {
    let directions = [Quirks::new(), Quirks::new().scroll_in_segment_order()].map(|quirks| {
        let sim = Sim::new(SSD1306);
        sim.set_quirks(quirks);
        let (report, _) = check(&sim);
        assert_eq!(failures(&report), []);
        report.scrolling.map(|scrolling| scrolling.to_the_left)
    });
    assert_eq!(directions, [Some(true), Some(false)]);
}

#[test]
fn other_glass_fails_the_first_screen() {
    for module in [
        SH1106.first_column(0),
        SH1106.reads(Reads::Refused),
        SSD1306.wiring(Wiring::Sequential),
        SSD1306.upright(0xA0, 0xC8),
        Module::SSD1306_128X32,
        Module::SSD1309_128X64_COLUMN_2,
        Module::SSD1312_128X64,
    ] {
        let first = check(&Sim::new(module)).0.failures().next();
        assert_eq!(first, Some(Screen::Placement), "{module:?}");
    }
}

#[test]
fn a_lost_column_nibble_fails_partial_updates() {
    let (report, _) = check_flawed(&Sim::new(SSD1306), |sim, command| {
        if let [0x01..=0x0F] = command {
            sim.stray_command(&[0x00]);
        }
    });
    assert!(failures(&report.unwrap()).contains(&Screen::PartialUpdates));
}

#[test]
fn a_clone_without_windows_fails_windows() {
    only(Screen::Windows, SSD1306.page_mode_only(), |_| &[]);
}

#[test]
fn a_chip_that_ignores_the_edges_of_a_window_fails_windows() {
    only(Screen::Windows, SSD1306, |command| match command {
        [0x21, ..] => &[0x21, 0, 127],
        _ => &[],
    });
}

#[test]
fn a_chip_that_cannot_flip_fails_rotation() {
    only(Screen::Rotation, SSD1306, |command| match command {
        [0xC0] => &[0xC8],
        _ => &[],
    });
}

#[test]
fn a_setting_that_sticks_fails_refresh() {
    let mut stuck = false;
    only(Screen::Refresh, SSD1306, |command| {
        match command {
            [0xA7] => stuck = true,
            [0xAE] => stuck = false,
            [0xA6] if stuck => return &[0xA7],
            _ => {}
        }
        &[]
    });
}

#[test]
fn a_fixed_contrast_fails_dimming() {
    only(Screen::Dimming, SSD1306, |command| match command {
        [0x81, _] => &[0x81, 0xCF],
        _ => &[],
    });
}

#[test]
fn a_chip_that_stays_lit_fails_sleep() {
    only(Screen::Sleep, SSD1306, |command| match command {
        [0x8D, 0x10] => &[0x8D, 0x14, 0xAF],
        _ => &[],
    });
}

#[test]
fn a_fixed_start_line_fails_its_scroll() {
    for module in [SSD1306, SH1106] {
        only(Screen::StartLine, module, |command| match command {
            [0x41..=0x7F] => &[0x40],
            _ => &[],
        });
    }
}

#[test]
fn a_chip_that_cannot_scroll_fails_hardware_scroll() {
    only(Screen::HardwareScroll, SSD1306, |command| match command {
        [0x2F] => &[0x2E],
        _ => &[],
    });
}

#[test]
fn wrong_ram_fails_a_screen_that_looked_right() {
    let (mut dimmed, mut spoiled) = (false, false);
    let (report, transcript) = check_flawed(&Sim::new(SH1106), |sim, command| match command {
        [0x81, 0x01] => dimmed = true,
        // The first read-back after dimming, which follows the questions.
        [0x02] if dimmed && !spoiled && sim.registers().contrast() > 1 => {
            spoiled = true;
            sim.stray_data(&[0x12]);
            sim.stray_command(&[0x02]);
        }
        _ => {}
    });
    assert_eq!(failures(&report.unwrap()), [Screen::Dimming]);
    assert!(transcript.contains("FAILED: looked right, RAM wrong in 1 of 1024 bytes"));
}

#[test]
fn a_bus_error_fails_its_screen_and_the_check_goes_on() {
    let (report, transcript) = check_flawed(&Sim::new(SSD1306), |sim, command| {
        if command == [0xA7] {
            sim.inject(Fault::NoAcknowledge { after: 0 });
        }
    });
    assert_eq!(failures(&report.unwrap()), [Screen::Refresh]);
    assert!(transcript.contains("FAILED: no acknowledge at I2C address 0x3C"));
}

#[test]
fn a_missing_module_is_an_error_with_advice() {
    let sim = Sim::new(SSD1306);
    sim.unplug();
    let (report, transcript) = check_flawed(&sim, |_, _| {});
    assert_eq!(report.unwrap_err(), Error::NoPanel);
    assert!(transcript.contains("SDA and SCL"));
}
