//! An I2C controller.

use embedded_hal::i2c::{ErrorType, Operation};

use super::pace::{Pace, block_on};
use crate::sim::board::{Board, Direction};
use crate::sim::{Sim, WireError};

/// A blocking and async I2C bus at 400 kHz, with the module as its only device.
///
/// An async transfer pends before every byte. If it is dropped, the earlier bytes have arrived.
/// A transaction has a repeated start wherever it turns between writing and reading.
#[derive(Debug)]
pub struct I2c {
    sim: Sim,
}

impl Sim {
    /// The module on I2C.
    pub fn i2c(&self) -> I2c {
        I2c { sim: self.clone() }
    }
}

/// Ends the transfer however it is left.
struct Stop<'a>(&'a Sim);

impl Drop for Stop<'_> {
    fn drop(&mut self) {
        self.0.board().log.end_transfer();
    }
}

impl I2c {
    async fn run(
        &self,
        pace: Pace,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        let hides_nack = {
            let board = self.sim.board();
            operations
                .iter()
                .try_for_each(|operation| accept(operation, &board))?;
            let writes = |operation| direction(operation) == Direction::Write;
            board.quirks().hide_nack && operations.iter().all(writes)
        };
        match self.transfer(pace, address, operations).await {
            Err(WireError::NoAcknowledge | WireError::DataNotAcknowledged) if hides_nack => Ok(()),
            result => result,
        }
    }

    async fn transfer(
        &self,
        pace: Pace,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        let sim = &self.sim;
        let restart_between_writes = sim.board().quirks().restart_between_writes;
        let _stop = Stop(sim);
        let mut previous = None;
        for operation in operations {
            let direction = direction(operation);
            let turns = previous.replace(direction) != Some(direction);
            if turns || (restart_between_writes && direction == Direction::Write) {
                pace.before_byte(sim).await;
                let mut board = sim.board();
                board.log.begin_transfer();
                board.i2c_start(address, direction)?;
            }
            match operation {
                Operation::Write(bytes) => {
                    let write = |board: &mut Board, &byte: &u8| board.i2c_write(byte);
                    pace.each_byte(sim, bytes.iter(), write).await?;
                }
                Operation::Read(bytes) => {
                    let read = |board: &mut Board, byte: &mut u8| {
                        *byte = board.i2c_read()?;
                        Ok(())
                    };
                    pace.each_byte(sim, bytes.iter_mut(), read).await?;
                }
            }
        }
        Ok(())
    }
}

fn direction(operation: &Operation<'_>) -> Direction {
    match operation {
        Operation::Read(_) => Direction::Read,
        Operation::Write(_) => Direction::Write,
    }
}

/// Whether `operation` may go on the wire at all.
fn accept(operation: &Operation<'_>, board: &Board) -> Result<(), WireError> {
    let quirks = board.quirks();
    match *operation {
        Operation::Read(_) if board.models_reads() => Ok(()),
        Operation::Read(_) => Err(WireError::ReadUnsupported),
        Operation::Write(bytes) if bytes.len() > quirks.i2c_write_limit => {
            Err(WireError::WriteTooLong)
        }
        Operation::Write(bytes) => quirks.accept(bytes),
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
