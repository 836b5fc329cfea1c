//! What `record.js` saw on the wires.

use std::time::Duration;

use pmoled::sim::Line;

#[derive(Clone, Debug, PartialEq)]
pub enum Signal {
    Level(Line, bool),
    Spi(u8),
    I2cWrite {
        address: u8,
        bytes: Vec<u8>,
    },
    I2cRead {
        address: u8,
        bytes: Vec<u8>,
    },
    BrownOut,
    Unplug,
    Plug,
    FaultLed(bool),
    /// From the serial port.
    Text(Vec<u8>),
    /// The program has asked what the glass shows.
    Look,
}

#[derive(Clone, Debug)]
pub struct Event {
    pub time: Duration,
    pub signal: Signal,
}

/// Splits a line into its time, its name and its bytes.
pub fn fields(line: &str) -> Option<(Duration, &str, Vec<u8>)> {
    let mut words = line.split(' ');
    let time = Duration::from_nanos(words.next()?.parse().ok()?);
    let name = words.next()?;
    let bytes: Option<_> = words.map(|hex| u8::from_str_radix(hex, 16).ok()).collect();
    Some((time, name, bytes?))
}

pub fn parse(line: &str) -> Option<Event> {
    let (time, name, values) = fields(line)?;
    let signal = match (name, values.as_slice()) {
        ("i2c_write", &[address, ref bytes @ ..]) => Signal::I2cWrite {
            address,
            bytes: bytes.to_vec(),
        },
        ("i2c_read", &[address, ref bytes @ ..]) => Signal::I2cRead {
            address,
            bytes: bytes.to_vec(),
        },
        ("spi", &[byte]) => Signal::Spi(byte),
        ("brown_out", []) => Signal::BrownOut,
        ("unplug", []) => Signal::Unplug,
        ("plug", []) => Signal::Plug,
        ("fault_led", &[level]) => Signal::FaultLed(level != 0),
        ("text", _) => Signal::Text(values),
        ("look", []) => Signal::Look,
        (_, &[level]) => Signal::Level(line_named(name)?, level != 0),
        _ => return None,
    };
    Some(Event { time, signal })
}

fn line_named(name: &str) -> Option<Line> {
    Some(match name {
        "reset" => Line::Reset,
        "logic_rail" => Line::LogicRail,
        "panel_rail" => Line::PanelRail,
        "dc" => Line::DataCommand,
        "cs" => Line::ChipSelect,
        "wr" => Line::Write,
        _ => Line::Data(name.strip_prefix('d')?.parse().ok()?),
    })
}
