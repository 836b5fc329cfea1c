//! Prints the mean bytes per frame of each scene, beside the `ssd1306` crate's.

mod measure;
#[path = "../scenes.rs"]
mod scenes;

use measure::{Setup, measure};
use scenes::Scene;

/// Nine clocks at 400 kHz.
const I2C_BYTE_MS: f64 = 0.0225;

fn main() {
    println!(
        "| Scene | I2C `ssd1306` | I2C shadow | I2C marks | I2C SH1106 | SPI `ssd1306` | SPI shadow | SPI marks |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for scene in Scene::all() {
        print!("| {scene:?} |");
        for setup in [
            Setup::PeerI2c,
            Setup::I2c,
            Setup::I2cMarks,
            Setup::Sh1106I2c,
        ] {
            let (bytes, _) = measure(setup, scene);
            print!(" {bytes} ({:.1} ms) |", bytes as f64 * I2C_BYTE_MS);
        }
        for setup in [Setup::PeerSpi, Setup::Spi, Setup::SpiMarks] {
            print!(" {} |", measure(setup, scene).0);
        }
        println!();
    }
    println!("\nBytes per frame; times are for I2C at 400 kHz.");
}
