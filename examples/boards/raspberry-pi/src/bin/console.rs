//! Prints standard input on a 128×64 I2C module, as a scrolling text console.

use std::{
    io::{self, BufRead},
    path::Path,
    process::ExitCode,
};

use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use linux_embedded_hal::{Delay, I2cdev};
use pmoled::{Builder, panel};
use pmoled_raspberry_pi::{Outcome, with_bus};

fn main() -> ExitCode {
    with_bus(run)
}

fn run(bus: I2cdev, device: &Path) -> Outcome {
    let mut oled = Builder::new(panel::ANY_128X64)
        .i2c(bus)
        .console::<25, 8>(&FONT_5X8)
        .build();
    oled.set_cursor_visible(true);
    oled.init(&mut Delay)
        .map_err(|error| format!("{error}. Check the wiring."))?;
    writeln!(oled, "pmoled on {}", device.display())?;

    eprintln!("Lines of input appear on the display. Ctrl-D ends.");
    for line in io::stdin().lock().split(b'\n') {
        // A restart between two lines causes no bus error, so the program checks for one.
        let asked = oled.check_module();
        // The text of a failed write is kept, and goes out with the next one.
        let written = writeln!(oled, "{}", String::from_utf8_lossy(&line?));
        if let Err(error) = asked.and(written) {
            eprintln!("{}: {error}", device.display());
        }
    }
    // Fails if the last lines never arrived. The display stays on, so that they can be read.
    Ok(oled.flush()?)
}
