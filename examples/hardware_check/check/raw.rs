//! Direct access to the chip, without the driver.

use core::cell::RefCell;

use embedded_hal::i2c::{Error as _, I2c};
use pmoled::Error;

use super::paper::{HEIGHT, Paper, WIDTH};

// Control bytes: for the rest of a write, or for one byte.
const COMMANDS: u8 = 0x00;
const DATA: u8 = 0x40;
const ONE_COMMAND: u8 = 0x80;
const ONE_DATA_BYTE: u8 = 0xC0;

const COLUMN_LOW: u8 = 0x00;
const COLUMN_HIGH: u8 = 0x10;
const MODE: u8 = 0x20;
const COLUMN_RANGE: u8 = 0x21;
const PAGE_RANGE: u8 = 0x22;
const INVERT: u8 = 0xA7;
const DISPLAY_OFF: u8 = 0xAE;
const PAGE: u8 = 0xB0;

const HORIZONTAL_MODE: u8 = 0x00;
const PAGE_MODE: u8 = 0x02;

/// The SH1106's RAM is 132 wide, with the panel in the middle.
const FIRST_COLUMN: u8 = 2;
/// How many bytes of RAM are read at once.
const RUN: usize = 8;

pub struct Raw<'a, Bus> {
    pub bus: &'a RefCell<Bus>,
    pub address: u8,
}

impl<Bus: I2c> Raw<'_, Bus> {
    /// The status byte, or `None` if the module refuses to be read.
    pub fn status(&self) -> Result<Option<u8>, Error> {
        self.write([COMMANDS])?;
        Ok(self.read().ok().map(|[status]| status))
    }

    /// Turns the display off, as a restart does.
    pub fn turn_display_off(&self) -> Result<(), Error> {
        self.write([COMMANDS, DISPLAY_OFF])
    }

    /// Corrupts a setting and some display RAM, as noise might.
    pub fn make_noise(&self) -> Result<(), Error> {
        self.write([COMMANDS, INVERT, PAGE | 5, COLUMN_LOW, COLUMN_HIGH | 1])?;
        self.write([DATA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA])
    }

    /// Puts a Solomon chip's addressing back as after a reset. A display that keeps to page mode
    /// cannot undo a window, and no datasheet says that page mode ignores one.
    pub fn leave_horizontal_mode(&self) -> Result<(), Error> {
        self.write([COMMANDS, MODE, HORIZONTAL_MODE])?;
        self.write([COMMANDS, COLUMN_RANGE, 0, 127, PAGE_RANGE, 0, 7])?;
        self.write([COMMANDS, MODE, PAGE_MODE])
    }

    /// Reads an SH1106's RAM, and counts the bytes that differ from `picture`, whose top row
    /// should be at `start_line`.
    pub fn count_wrong_bytes(&self, picture: &Paper, start_line: u32) -> Result<usize, Error> {
        let mut wrong = 0;
        for page in 0..HEIGHT / 8 {
            let expected = |x| (picture.column(x).rotate_left(start_line) >> (8 * page)) as u8;
            for left in (0..WIDTH).step_by(RUN) {
                let run = self.read_ram(page, FIRST_COLUMN + left)?;
                let columns = (left..).zip(run);
                wrong += columns.filter(|&(x, byte)| byte != expected(x)).count();
            }
        }
        Ok(wrong)
    }

    fn read_ram(&self, page: u8, column: u8) -> Result<[u8; RUN], Error> {
        self.write([
            ONE_COMMAND,
            PAGE | page,
            ONE_COMMAND,
            COLUMN_LOW | column & 0x0F,
            ONE_COMMAND,
            COLUMN_HIGH | column >> 4,
            ONE_DATA_BYTE,
        ])?;
        let [_stale, run @ ..] = self.read::<{ RUN + 1 }>()?;
        Ok(run)
    }

    fn write<const N: usize>(&self, bytes: [u8; N]) -> Result<(), Error> {
        let written = self.bus.borrow_mut().write(self.address, &bytes);
        written.map_err(|error| self.failure(&error))
    }

    fn read<const N: usize>(&self) -> Result<[u8; N], Error> {
        let mut bytes = [0; N];
        let read = self.bus.borrow_mut().read(self.address, &mut bytes);
        read.map(|()| bytes).map_err(|error| self.failure(&error))
    }

    fn failure(&self, error: &Bus::Error) -> Error {
        let (address, kind) = (self.address, error.kind());
        Error::I2c { address, kind }
    }
}
