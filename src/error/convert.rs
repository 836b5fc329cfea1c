//! Conversions, so that `?` works.

use core::{convert::Infallible, fmt};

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

/// This helps code that was written for a `display-interface` driver. `DisplayError` has fewer
/// variants, so each error without a counterpart, such as `PoweredOff`, becomes `BusWriteError`.
impl From<Error> for DisplayError {
    fn from(error: Error) -> Self {
        match error {
            Error::Pin(PinRole::DataCommand) => Self::DCError,
            Error::Pin(PinRole::ChipSelect) => Self::CSError,
            Error::Pin(PinRole::Reset) => Self::RSError,
            Error::Interface(InterfaceError::Format) => Self::DataFormatNotImplemented,
            Error::Argument(_) | Error::UnknownIcon(_) | Error::AllowanceTooSmall { .. } => {
                Self::OutOfBoundsError
            }
            _ => Self::BusWriteError,
        }
    }
}

/// Lets `?` follow a flush in an implementation of `fmt::Write`. The cause is lost.
impl From<Error> for fmt::Error {
    fn from(_: Error) -> Self {
        Self
    }
}
