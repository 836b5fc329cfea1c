//! The hardware check, with its questions on the terminal.

#[path = "../../../../hardware_check/check/mod.rs"]
mod check;

use std::{
    fmt,
    io::{self, Write},
    process::{self, ExitCode},
};

use check::{Owner, Sight};
use linux_embedded_hal::Delay;
use pmoled_raspberry_pi::with_bus;

fn main() -> ExitCode {
    with_bus(|bus, _| {
        let report = check::run::<255>(bus, Delay, &mut Terminal)?;
        match report.failures().next() {
            None => Ok(()),
            Some(screen) => Err(format!("the module failed, first at {screen}").into()),
        }
    })
}

struct Terminal;

impl Owner for Terminal {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        let mut out = io::stdout();
        // A question ends with no newline.
        if out.write_fmt(text).and_then(|()| out.flush()).is_err() {
            give_up("cannot print its questions");
        }
    }

    fn sees(&mut self, _: Sight<'_>) -> bool {
        for line in io::stdin().lines().map_while(Result::ok) {
            match line.trim().to_lowercase().as_str() {
                "y" | "yes" => return true,
                "n" | "no" => return false,
                _ => write!(self, "  Type y or n, then Enter: "),
            }
        }
        give_up("got no answer")
    }
}

fn give_up(reason: &str) -> ! {
    eprintln!("\nThe check {reason}, and is unfinished.");
    process::exit(2)
}
