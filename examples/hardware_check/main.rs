//! The hardware check, on a simulated module and with the simulator answering its questions.
//!
//! The argument names the module. The Pico and Raspberry Pi examples run the same check on a real module.

mod check;
mod eye;
#[cfg(test)]
mod tests;

use std::{env, process::ExitCode};

use eye::Eye;
use pmoled::sim::{Module, Reads, Sim, Wiring};

/// The first is the default. The last three fail.
const MODULES: [(&str, Module); 7] = [
    ("ssd1306", Module::SSD1306_128X64),
    ("ssd1309", Module::SSD1309_128X64),
    ("ssd1315", Module::SSD1315_128X64),
    ("sh1106", Module::SH1106_128X64),
    ("no-windows", Module::SSD1306_128X64.page_mode_only()),
    (
        "interleaved",
        Module::SSD1306_128X64.wiring(Wiring::Sequential),
    ),
    (
        "unreadable-sh1106",
        Module::SH1106_128X64.reads(Reads::Refused),
    ),
];

fn main() -> ExitCode {
    let wanted = env::args_os().nth(1).unwrap_or(MODULES[0].0.into());
    let Some((_, module)) = MODULES.into_iter().find(|&(name, _)| wanted == name) else {
        let names = MODULES.map(|(name, _)| name).join(", ");
        eprintln!("There is no module {wanted:?}. Choose one of: {names}.");
        return ExitCode::from(2);
    };

    let sim = Sim::new(module);
    let mut eye = Eye::new(&sim);
    let report = check::run::<255>(sim.i2c(), sim.delay(), &mut eye);

    let mut printed = 0;
    for (glass, end) in &eye.looks {
        print!("{}{}", &eye.transcript[printed..*end], glass.to_terminal());
        printed = *end;
    }
    print!("{}", &eye.transcript[printed..]);
    match report {
        Ok(report) if report.failures().count() == 0 => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}
