//! The hardware check for a 128×64 module on I2C.
//!
//! The simulator, the Pico and the Raspberry Pi all build this folder, so it needs no `std`. They
//! include it by path, which finds its other files only from a `mod.rs`.

mod identity;
mod owner;
pub mod paper;
mod pictures;
mod raw;
mod report;
mod screen;
mod session;
mod steps;

use core::cell::RefCell;

use embedded_hal::{delay::DelayNs, i2c::I2c};

pub use owner::{Owner, Sight};
pub use report::Report;
pub use screen::Screen;
use {identity::Identity, report::Outcome, session::Session};

const IF_NO_ANSWER: &str = "\
Check the supply, that SDA and SCL are not swapped, and their pull-ups. A module
with a RES pin may need a low pulse on it. Some boards work but never
acknowledge: see docs/troubleshooting.md.";

/// Runs every screen, and prints the report. The bus gets at most `WRITE_LIMIT` bytes a write.
///
/// If the module cannot be started, this prints the error and returns it.
pub fn run<const WRITE_LIMIT: usize>(
    bus: impl I2c,
    mut delay: impl DelayNs,
    owner: &mut impl Owner,
) -> Result<Report, pmoled::Error> {
    // The check reads and corrupts the chip without the driver.
    let bus = RefCell::new(bus);
    let identity = Identity::find::<WRITE_LIMIT>(&bus, &mut delay).inspect_err(|error| {
        writeln!(owner, "The module did not start: {error}.\n{IF_NO_ANSWER}");
    })?;
    write!(owner, "{identity}");

    let mut session = Session::<_, _, _, WRITE_LIMIT>::new(&bus, delay, owner, identity);
    let outcomes = Screen::ALL.map(|screen| {
        if screen.applies_to(identity.family) {
            (screen, session.run(screen))
        } else {
            (screen, Outcome::Skipped)
        }
    });
    let scrolling = session.scrolling;
    if let Err(error) = session.power_off() {
        writeln!(owner, "The module may still be lit: {error}.");
    }
    let report = Report {
        identity,
        outcomes,
        scrolling,
    };
    write!(
        owner,
        "\nPlease file this report, whatever it says.\n\n{report}"
    );
    Ok(report)
}
