//! Short groups of I2C transfers that read a chip.
//!
//! In `rp2040-hal` 0.12 a read leaves the STOP flag set. The next plain write takes that flag for
//! its own and returns early, and the transfer after it cancels it. So the driver follows its reads
//! with two dummy writes, each a lone control byte that a display ignores. That HAL loses the
//! first, and waits for the second. A write that is joined to a read does not use the flag.

use embedded_hal::i2c as blocking;
use embedded_hal_async::i2c as asynch;

use super::{I2cAddress, failure::i2c_error};
use crate::Error;

/// The control bytes. Each describes the rest of the write, or only the next byte.
pub const COMMANDS_FOLLOW: u8 = 0x00;
pub const DATA_FOLLOWS: u8 = 0x40;
pub const ONE_COMMAND: u8 = 0x80;
pub const ONE_DATA_BYTE: u8 = 0xC0;

/// What a read returns when no device pulls SDA low.
pub const NOTHING_DRIVES: u8 = 0xFF;

/// The smallest write limit that a bus can have.
const CAPACITY: usize = 16;

/// The last byte that was read, if there is one. A failed read is an error only if no separate
/// write came before it, because some modules accept writes and refuse reads.
pub type Outcome = Result<Option<u8>, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Transfers {
    Read,
    /// A write, a repeated START and a read.
    Joined,
    /// A write, a STOP and a read. There is no read if its length is zero.
    Separate,
}

#[derive(Debug)]
pub struct Exchange {
    /// The address to move to first. A bus whose address was given by the user ignores this.
    pub(super) address: Option<I2cAddress>,
    transfers: Transfers,
    write: [u8; CAPACITY],
    write_len: u8,
    read_len: u8,
    dummy_writes: u8,
}

impl Exchange {
    /// Writes `bytes`, which include their control bytes, and then reads up to two bytes.
    pub fn new<const N: usize>(bytes: [u8; N], read_len: u8) -> Self {
        const { assert!(N <= CAPACITY) };
        let mut write = [0; CAPACITY];
        write[..N].copy_from_slice(&bytes);
        Self {
            address: None,
            transfers: Transfers::Separate,
            write,
            write_len: N as u8,
            read_len,
            dummy_writes: 0,
        }
    }

    /// Reads one or two bytes, and writes nothing.
    pub fn read(read_len: u8) -> Self {
        let mut exchange = Self::new([], read_len);
        exchange.transfers = Transfers::Read;
        exchange
    }

    /// Reads the status byte, and ends with the dummy writes.
    pub fn status() -> Self {
        let mut exchange = Self::new([COMMANDS_FOLLOW], 1);
        exchange.dummy_writes = 2;
        exchange
    }

    /// Only the two dummy writes, for use after a read.
    pub fn dummy_writes() -> Self {
        let mut exchange = Self::new([COMMANDS_FOLLOW], 0);
        exchange.dummy_writes = 1;
        exchange
    }

    /// Joins the write to the read with a repeated START.
    pub fn joined(mut self) -> Self {
        self.transfers = Transfers::Joined;
        self
    }

    pub fn at(mut self, address: I2cAddress) -> Self {
        self.address = Some(address);
        self
    }

    pub fn wire_bytes(&self) -> usize {
        let addresses = u8::from(self.write_len > 0) + u8::from(self.read_len > 0);
        usize::from(addresses + self.write_len + self.read_len + 2 * self.dummy_writes)
    }

    /// The bytes to write, and the end of `buffer` to read into.
    fn buffers<'a>(&self, buffer: &'a mut [u8; 2]) -> (&[u8], &'a mut [u8]) {
        let write = self.write.get(..self.write_len.into()).unwrap_or_default();
        let start = buffer.len().saturating_sub(self.read_len.into());
        (write, &mut buffer[start..])
    }

    pub(super) fn run(&self, bus: &mut impl blocking::I2c, address: u8) -> Outcome {
        let failed = |error| i2c_error(address, &error);
        let mut buffer = [NOTHING_DRIVES; 2];
        let (write, read) = self.buffers(&mut buffer);
        let first = match self.transfers {
            Transfers::Read => bus.read(address, read),
            Transfers::Joined => bus.write_read(address, write, read),
            Transfers::Separate => bus.write(address, write),
        };
        first.map_err(failed)?;
        let was_read = self.transfers != Transfers::Separate
            || (!read.is_empty() && bus.read(address, read).is_ok());
        // This is a local variable because some DMA controllers cannot read flash.
        let dummy = [COMMANDS_FOLLOW];
        for _ in 0..self.dummy_writes {
            bus.write(address, &dummy).map_err(failed)?;
        }
        Ok(was_read.then_some(buffer[1]))
    }

    pub(super) async fn run_async(&self, bus: &mut impl asynch::I2c, address: u8) -> Outcome {
        let failed = |error| i2c_error(address, &error);
        let mut buffer = [NOTHING_DRIVES; 2];
        let (write, read) = self.buffers(&mut buffer);
        match self.transfers {
            Transfers::Read => bus.read(address, read).await,
            Transfers::Joined => bus.write_read(address, write, read).await,
            Transfers::Separate => bus.write(address, write).await,
        }
        .map_err(failed)?;
        let was_read = self.transfers != Transfers::Separate
            || (!read.is_empty() && bus.read(address, read).await.is_ok());
        let dummy = [COMMANDS_FOLLOW];
        for _ in 0..self.dummy_writes {
            bus.write(address, &dummy).await.map_err(failed)?;
        }
        Ok(was_read.then_some(buffer[1]))
    }
}
