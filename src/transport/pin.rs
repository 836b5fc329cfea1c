//! Pins that are not wired, or are inverted.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin, PinState};

use crate::{Error, PinRole};

/// Stands for a pin that is not wired to the microcontroller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoPin;

/// Any [`OutputPin`], or [`NoPin`]. The trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an `embedded_hal::digital::OutputPin`")]
pub trait OptionalPin: Drive {}

impl<P: OutputPin> OptionalPin for P {}
impl OptionalPin for NoPin {}

pub trait Drive {
    const WIRED: bool;

    fn drive(&mut self, role: PinRole, level: PinState) -> Result<(), Error>;
}

impl<P: OutputPin> Drive for P {
    const WIRED: bool = true;

    fn drive(&mut self, role: PinRole, level: PinState) -> Result<(), Error> {
        self.set_state(level).map_err(|_| Error::Pin(role))
    }
}

impl Drive for NoPin {
    const WIRED: bool = false;

    fn drive(&mut self, _: PinRole, _: PinState) -> Result<(), Error> {
        Ok(())
    }
}

/// Inverts a pin, for a rail that is switched on by a low level, as with a P-channel MOSFET.
///
/// The driver already treats RES as active low. Wrap that pin only if the board inverts it.
#[derive(Debug)]
pub struct ActiveLow<P>(pub P);

impl<P: ErrorType> ErrorType for ActiveLow<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for ActiveLow<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }
}

/// A pin that drives nothing, to make an `SpiDevice` for a module whose CS is tied low.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NoChipSelect;

impl ErrorType for NoChipSelect {
    type Error = Infallible;
}

impl OutputPin for NoChipSelect {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
