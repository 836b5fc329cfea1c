//! The simulator's wires, with no more of `embedded-hal` 0.2 than a typical HAL has.

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiBus};
use embedded_hal_02::{
    blocking::{delay, i2c, spi},
    digital::v2,
};
use pmoled::sim::{self, WireError};

pub struct Old<T>(pub T);

impl<T: I2c> i2c::Write for Old<T> {
    type Error = T::Error;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), T::Error> {
        self.0.write(address, bytes)
    }
}

impl<T: I2c> i2c::Read for Old<T> {
    type Error = T::Error;

    fn read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), T::Error> {
        self.0.read(address, bytes)
    }
}

impl spi::Write<u8> for Old<sim::SpiBus> {
    type Error = WireError;

    /// In 0.2 there is no `flush`: a write returns when its last bit has gone.
    fn write(&mut self, bytes: &[u8]) -> Result<(), WireError> {
        self.0.write(bytes)?;
        self.0.flush()
    }
}

impl spi::Transfer<u8> for Old<sim::SpiBus> {
    type Error = WireError;

    fn transfer<'a>(&mut self, bytes: &'a mut [u8]) -> Result<&'a [u8], WireError> {
        self.0.transfer_in_place(bytes)?;
        Ok(bytes)
    }
}

impl v2::OutputPin for Old<sim::Pin> {
    type Error = WireError;

    fn set_low(&mut self) -> Result<(), WireError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.0.set_high()
    }
}

impl delay::DelayUs<u32> for Old<sim::Delay> {
    fn delay_us(&mut self, micros: u32) {
        self.0.delay_us(micros);
    }
}
