//! Works around two faults of I2C0 in `rp2040-hal` 0.12.0.
//!
//! The HAL returns `Ok` for a write that got a NACK. The cause stays in a register if the
//! write fits the FIFO, so also give the display `write_limit::<FIFO_BYTES>()`.
//!
//! The HAL also leaves the STOP flag set after a read, so the next write returns early and is cut
//! short. `pmoled` allows for this after its own reads, but other drivers on the bus do not.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use rp2040_hal::{I2C, i2c::Error, pac::I2C0};

pub const FIFO_BYTES: usize = 16;

pub struct CheckedI2c<Pins>(pub I2C<I2C0, Pins>);

impl<Pins> ErrorType for CheckedI2c<Pins> {
    type Error = Error;
}

impl<Pins> I2c for CheckedI2c<Pins> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        let outcome = I2c::transaction(&mut self.0, address, operations);
        // SAFETY: `self` owns I2C0, and is borrowed mutably.
        let registers = unsafe { I2C0::steal() };
        if let [.., Operation::Read(_)] = operations {
            while registers.ic_status().read().mst_activity().bit_is_set() {}
            registers.ic_clr_stop_det().read();
        }
        outcome?;
        match registers.ic_tx_abrt_source().read().bits() {
            0 => Ok(()),
            cause => {
                // Reading this clears the cause.
                registers.ic_clr_tx_abrt().read();
                Err(Error::Abort(cause))
            }
        }
    }
}
