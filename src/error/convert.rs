//! Conversions, so that `?` works.

use core::convert::Infallible;

use display_interface::DisplayError;

use super::{ArgumentError, Error, InterfaceError, PinRole};

impl From<ArgumentError> for Error {
    fn from(error: ArgumentError) -> Self {
        Self::Argument(error)
    }
}

/// Lets `?` follow drawing, which cannot fail.
impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl From<DisplayError> for Error {
    fn from(error: DisplayError) -> Self {
        match error {
            DisplayError::DCError => Self::Pin(PinRole::DataCommand),
            DisplayError::CSError => Self::Pin(PinRole::ChipSelect),
            DisplayError::RSError => Self::Pin(PinRole::Reset),
            DisplayError::BusWriteError => Self::Interface(InterfaceError::BusWrite),
            DisplayError::InvalidFormatError | DisplayError::DataFormatNotImplemented => {
                Self::Interface(InterfaceError::Format)
            }
            _ => Self::Interface(InterfaceError::Other),
        }
    }
}
