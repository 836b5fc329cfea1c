//! Prints the mean bytes per frame of each scene, beside the `ssd1306` crate's.

#[expect(dead_code, reason = "the tests use the rest")]
mod measure;
#[path = "../motion.rs"]
mod motion;
#[path = "../scenes.rs"]
mod scenes;

use measure::{Setup, measure};
use motion::Motion;
use scenes::Scene;

/// Nine clocks at 400 kHz.
const I2C_BYTE_MS: f64 = 0.0225;

fn main() {
    println!(
        "| Scene | I2C `ssd1306` | I2C shadow | I2C marks | I2C SH1106 | SPI `ssd1306` | SPI shadow | SPI marks |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for scene in Scene::ALL {
        print_row(&format!("{scene:?}"), |setup| {
            measure(setup, scene).0.bytes_per_frame()
        });
    }
    for motion in Motion::ALL {
        print_row(&format!("{motion:?}"), |setup| {
            measure(setup, motion).0.bytes_per_frame()
        });
    }
    println!("\nBytes per frame; times are for I2C at 400 kHz.");
}

fn print_row(name: &str, bytes: impl Fn(Setup) -> u64) {
    print!("| {name} |");
    for bytes in [
        Setup::PeerI2c,
        Setup::I2c,
        Setup::I2cMarks,
        Setup::Sh1106I2c,
    ]
    .map(&bytes)
    {
        print!(" {bytes} ({:.1} ms) |", bytes as f64 * I2C_BYTE_MS);
    }
    for bytes in [Setup::PeerSpi, Setup::Spi, Setup::SpiMarks].map(&bytes) {
        print!(" {bytes} |");
    }
    println!();
}
