//! Converts the errors of an I2C HAL.

use embedded_hal::i2c::{self, ErrorKind};

use crate::Error;

pub fn i2c_error(address: u8, error: &impl i2c::Error) -> Error {
    let kind = error.kind();
    Error::I2c { address, kind }
}

/// The error of a search in which both addresses failed: the first that is not a plain NACK.
pub fn search_error(first: Error, second: Error) -> Error {
    let is_nack = |error| match error {
        Error::I2c { kind, .. } => matches!(kind, ErrorKind::NoAcknowledge(_)),
        _ => error == Error::NoPanel,
    };
    if !is_nack(first) {
        first
    } else if !is_nack(second) {
        second
    } else {
        Error::NoPanel
    }
}
