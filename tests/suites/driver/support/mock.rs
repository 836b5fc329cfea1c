//! Exact traffic, as `embedded-hal-mock` expectations.

use embedded_hal_mock::eh1::{
    digital::{self, State},
    i2c, spi,
};

/// The bytes of one write, with D/C low or high.
#[derive(Clone, Debug)]
pub enum Write {
    Low(Vec<u8>),
    High(Vec<u8>),
}

/// Reads writes such as `AE, 81 7F, *00 FF`, where a star says that D/C is high.
pub fn writes(text: &str) -> Vec<Write> {
    let bytes = |text: &str| {
        let byte = |digits| u8::from_str_radix(digits, 16).unwrap();
        text.split_whitespace().map(byte).collect()
    };
    let write = |text: &str| match text.trim().strip_prefix('*') {
        Some(rest) => Write::High(bytes(rest)),
        None => Write::Low(bytes(text)),
    };
    text.split(',')
        .filter(|text| !text.trim().is_empty())
        .map(write)
        .collect()
}

/// I2C with control bytes.
pub fn i2c(address: u8, writes: &[Write]) -> i2c::Mock {
    let framed = writes.iter().map(|write| match write {
        Write::Low(bytes) => i2c::Transaction::write(address, [&[0x00], &bytes[..]].concat()),
        Write::High(bytes) => i2c::Transaction::write(address, [&[0x40], &bytes[..]].concat()),
    });
    i2c::Mock::new(&framed.collect::<Vec<_>>())
}

/// An SPI device and its D/C pin.
pub fn spi(writes: &[Write]) -> (spi::Mock<u8>, digital::Mock) {
    let (mut transfers, mut levels) = (Vec::new(), Vec::new());
    for write in writes {
        let (level, bytes) = match write {
            Write::Low(bytes) => (State::Low, bytes),
            Write::High(bytes) => (State::High, bytes),
        };
        levels.push(digital::Transaction::set(level));
        transfers.extend([
            spi::Transaction::transaction_start(),
            spi::Transaction::write_vec(bytes.clone()),
            spi::Transaction::transaction_end(),
        ]);
    }
    (spi::Mock::new(&transfers), digital::Mock::new(&levels))
}
