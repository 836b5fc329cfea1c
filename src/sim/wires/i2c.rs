//! An I2C controller.

use core::iter;
use std::vec::Vec;

use embedded_hal::i2c::{ErrorType, Operation};

use super::Device;
use super::pace::{Pace, block_on};
use crate::sim::board::{Board, Direction};
use crate::sim::{Quirks, Sim, WireError};

/// A blocking and async I2C bus at 400 kHz. Clone it to give several drivers the same bus.
///
/// An async transfer pends before every byte. If it is dropped, the earlier bytes have arrived.
/// A transaction has a repeated START wherever it changes between writing and reading.
///
/// # Several devices
///
/// The [`Sim`] that made the bus supplies the HAL's [`Quirks`]. A transfer to another display meets
/// the faults of that display's `Sim`, and is logged there. Every other transfer belongs to the
/// first `Sim`. If two devices have the same address, only one answers: displays come first, in
/// the order in which they were added.
#[derive(Clone, Debug)]
pub struct I2c {
    sim: Sim,
    displays: Vec<Sim>,
    devices: Vec<Device>,
}

impl Sim {
    /// An I2C bus with this module on it.
    pub fn i2c(&self) -> I2c {
        I2c {
            sim: self.clone(),
            displays: Vec::new(),
            devices: Vec::new(),
        }
    }
}

impl I2c {
    /// Adds another display to the bus. Each transfer sets all clocks to the latest one.
    #[must_use]
    pub fn with_display(mut self, display: &Sim) -> Self {
        self.displays.push(display.clone());
        self
    }

    /// Adds a device that is not a display to the bus.
    #[must_use]
    pub fn with_device(mut self, device: &Device) -> Self {
        self.devices.push(device.clone());
        self
    }

    async fn run(
        &self,
        pace: Pace,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        let quirks = self.sim.board().quirks();
        let target = self.target(address);
        operations
            .iter()
            .try_for_each(|operation| target.accept(operation, quirks))?;
        let writes = |operation| direction(operation) == Direction::Write;
        let hides_nack = quirks.hide_nack && operations.iter().all(writes);

        self.synchronize_clocks();
        let result = target.transfer(pace, quirks, operations).await;
        self.synchronize_clocks();
        match result {
            Err(WireError::NoAcknowledge | WireError::DataNotAcknowledged) if hides_nack => Ok(()),
            Err(nack @ (WireError::NoAcknowledge | WireError::DataNotAcknowledged)) => {
                Err(quirks.nack_error.unwrap_or(nack))
            }
            result => result,
        }
    }

    fn target(&self, address: u8) -> Target<'_> {
        let display = self.sims().find(|sim| sim.board().has_address(address));
        let device = self.devices.iter().find(|device| device.address == address);
        Target {
            address,
            sim: display.unwrap_or(&self.sim),
            device: device.filter(|_| display.is_none()),
        }
    }

    fn sims(&self) -> impl Iterator<Item = &Sim> {
        iter::once(&self.sim).chain(&self.displays)
    }

    fn synchronize_clocks(&self) {
        if !self.displays.is_empty() {
            let latest = self.sims().map(|sim| sim.board().log.now).max();
            for sim in self.sims() {
                sim.board().advance_clock_to(latest.unwrap_or(0));
            }
        }
    }
}

/// Where a transfer goes.
struct Target<'a> {
    address: u8,
    /// Supplies the clock, the log and the faults. Its chip gets the bytes if there is no `device`.
    sim: &'a Sim,
    device: Option<&'a Device>,
}

impl Target<'_> {
    /// Checks whether the HAL would start `operation` at all.
    fn accept(&self, operation: &Operation<'_>, quirks: Quirks) -> Result<(), WireError> {
        match *operation {
            Operation::Read(_) if self.device.is_some() || self.sim.board().models_reads() => {
                Ok(())
            }
            Operation::Read(_) => Err(WireError::ReadUnsupported),
            Operation::Write(bytes) if bytes.len() > quirks.i2c_write_limit => {
                Err(WireError::WriteTooLong)
            }
            Operation::Write(bytes) => quirks.accept(bytes),
        }
    }

    async fn transfer(
        &self,
        pace: Pace,
        quirks: Quirks,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        let sim = self.sim;
        let _stop = Stop(sim);
        let mut previous = None;
        for operation in operations {
            let direction = direction(operation);
            let changes_direction = previous.replace(direction) != Some(direction);
            if changes_direction || (quirks.restart_between_writes && direction == Direction::Write)
            {
                pace.before_byte(sim).await;
                self.start(&mut sim.board(), direction)?;
            }
            match operation {
                Operation::Write(bytes) => {
                    let write = |board: &mut Board, &byte: &u8| self.write(board, byte);
                    pace.each_byte(sim, bytes.iter(), write).await?;
                }
                Operation::Read(bytes) => {
                    let read = |board: &mut Board, byte: &mut u8| {
                        *byte = self.read(board)?;
                        Ok(())
                    };
                    pace.each_byte(sim, bytes.iter_mut(), read).await?;
                }
            }
        }
        Ok(())
    }

    fn start(&self, board: &mut Board, direction: Direction) -> Result<(), WireError> {
        board.log.begin_transfer();
        match self.device {
            None => board.i2c_start(self.address, direction),
            Some(device) => board.i2c_byte(WireError::NoAcknowledge, |_| {
                device.start(direction).then_some(())
            }),
        }
    }

    fn write(&self, board: &mut Board, byte: u8) -> Result<(), WireError> {
        match self.device {
            None => board.i2c_write(byte),
            Some(device) => board.i2c_byte(WireError::DataNotAcknowledged, |_| {
                device.write(byte);
                Some(())
            }),
        }
    }

    fn read(&self, board: &mut Board) -> Result<u8, WireError> {
        match self.device {
            None => board.i2c_read(),
            Some(device) => board.i2c_byte(WireError::DataNotAcknowledged, |_| Some(device.read())),
        }
    }
}

/// Ends the transfer in the log, also when it fails or its future is dropped.
struct Stop<'a>(&'a Sim);

impl Drop for Stop<'_> {
    fn drop(&mut self) {
        self.0.board().log.end_transfer();
    }
}

fn direction(operation: &Operation<'_>) -> Direction {
    match operation {
        Operation::Read(_) => Direction::Read,
        Operation::Write(_) => Direction::Write,
    }
}

impl ErrorType for I2c {
    type Error = WireError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        block_on(self.run(Pace::Blocking, address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        self.run(Pace::Async, address, operations).await
    }
}
