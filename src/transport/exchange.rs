//! Reading a chip over I2C: a write, which chooses between status and RAM, and then a read.

use embedded_hal::i2c as blocking;
use embedded_hal_async::i2c as asynch;

use super::{I2cAddress, i2c::failure};
use crate::Error;

/// The control bytes: for the rest of the write, or for one byte.
pub const COMMANDS_FOLLOW: u8 = 0x00;
pub const DATA_FOLLOWS: u8 = 0x40;
pub const ONE_COMMAND: u8 = 0x80;
pub const ONE_DATA_BYTE: u8 = 0xC0;

/// What is read when nothing pulls SDA down.
pub const NOTHING_DRIVES: u8 = 0xFF;

/// The smallest write limit that a bus can have.
const CAPACITY: usize = 16;

/// An error of the write, or else the last byte of the read, unless that failed.
pub type Outcome = Result<Option<u8>, Error>;

#[derive(Debug)]
pub struct Exchange {
    /// The address to move to first, on a bus that was not given one.
    pub(super) address: Option<I2cAddress>,
    write: [u8; CAPACITY],
    write_len: u8,
    read_len: u8,
}

impl Exchange {
    /// Writes these bytes, control bytes included, then reads up to two.
    pub fn new<const N: usize>(bytes: [u8; N], read_len: u8) -> Self {
        const { assert!(N <= CAPACITY) };
        let mut write = [0; CAPACITY];
        write[..N].copy_from_slice(&bytes);
        Self {
            address: None,
            write,
            write_len: N as u8,
            read_len,
        }
    }

    /// Reads the status byte. The control byte goes alone, since a second `00` would be a command.
    pub fn status() -> Self {
        Self::new([COMMANDS_FOLLOW], 1)
    }

    pub fn at(mut self, address: I2cAddress) -> Self {
        self.address = Some(address);
        self
    }

    pub fn wire_bytes(&self) -> usize {
        let addresses = if self.read_len == 0 { 1 } else { 2 };
        addresses + usize::from(self.write_len + self.read_len)
    }

    fn write(&self) -> &[u8] {
        self.write.get(..self.write_len.into()).unwrap_or_default()
    }

    /// The end of `room`, so that the last byte read is always its last.
    fn read<'a>(&self, room: &'a mut [u8; 2]) -> Option<&'a mut [u8]> {
        match self.read_len {
            0 => None,
            1 => Some(&mut room[1..]),
            _ => Some(room),
        }
    }

    pub(super) fn run(&self, bus: &mut impl blocking::I2c, address: u8) -> Outcome {
        let written = bus.write(address, self.write());
        written.map_err(|error| failure(address, &error))?;
        let mut room = [NOTHING_DRIVES; 2];
        let Some(read) = self.read(&mut room) else {
            return Ok(None);
        };
        Ok(bus.read(address, read).is_ok().then_some(room[1]))
    }

    pub(super) async fn run_async(&self, bus: &mut impl asynch::I2c, address: u8) -> Outcome {
        let written = bus.write(address, self.write()).await;
        written.map_err(|error| failure(address, &error))?;
        let mut room = [NOTHING_DRIVES; 2];
        let Some(read) = self.read(&mut room) else {
            return Ok(None);
        };
        Ok(bus.read(address, read).await.is_ok().then_some(room[1]))
    }
}
