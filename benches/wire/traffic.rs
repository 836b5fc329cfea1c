//! The tables of bytes and writes.

use crate::{
    measure::{Setup, Work, measure},
    motion::Motion,
    pages::header,
    scenes::{FRAMES, Scene},
};

pub fn bytes() -> Vec<String> {
    fn row(work: impl Work + std::fmt::Debug) -> String {
        let setups = [
            Setup::I2c,
            Setup::I2cMarks,
            Setup::Sh1106I2c,
            Setup::PeerI2c,
        ];
        let cells = setups.map(|setup| measure(setup, work).0.bytes_per_frame().to_string());
        format!("| {work:?} | {} |", cells.join(" | "))
    }
    let mut lines = header(&["I2C bytes", "Shadow", "Marks", "SH1106", "`ssd1306`"]);
    lines.extend(Scene::ALL.map(row));
    lines.extend(Motion::ALL.map(row));
    lines
}

/// At 8 MHz, a byte takes a microsecond.
pub fn spi_time() -> Vec<String> {
    fn row(work: impl Work + std::fmt::Debug) -> String {
        let [ours, marks, peer] = [Setup::Spi, Setup::SpiMarks, Setup::PeerSpi].map(|setup| {
            let (traffic, _) = measure(setup, work);
            let [quick, slow] = [2, 28].map(|micros| traffic.cost(micros) / u64::from(FRAMES));
            format!("{quick} ({slow})")
        });
        format!("| {work:?} | {ours} | {marks} | {peer} |")
    }
    let mut lines = header(&["SPI µs", "Shadow", "Marks", "`ssd1306`"]);
    lines.extend([Scene::Clock, Scene::Sprite, Scene::Chart].map(row));
    lines.push(row(Motion::Dots));
    lines
}
