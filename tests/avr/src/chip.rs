//! A small model of an SSD1306 on I2C, because the `sim` feature needs `std`.

use core::{cell::RefCell, convert::Infallible};

use embedded_hal::{
    delay::DelayNs,
    i2c::{ErrorType, I2c, Operation},
};

pub const COLUMNS: usize = 128;
pub const PAGES: usize = 8;

pub struct Chip {
    pub ram: [[u8; COLUMNS]; PAGES],
    pub start_line: u8,
    column: u8,
    page: u8,
    /// The first and last columns and pages that horizontal addressing writes to.
    columns: (u8, u8),
    pages: (u8, u8),
    horizontal: bool,
    command: [u8; 8],
    received: usize,
}

impl Chip {
    /// Out of line, the temporary copies of the RAM do not stay on the stack.
    #[inline(never)]
    pub fn shared() -> RefCell<Self> {
        RefCell::new(Self {
            ram: [[0xA5; COLUMNS]; PAGES],
            start_line: 0,
            column: 0,
            page: 0,
            columns: (0, 127),
            pages: (0, 7),
            horizontal: false,
            command: [0; 8],
            received: 0,
        })
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let [control, rest @ ..] = bytes {
            let (just_one, is_data) = (control & 0x80 != 0, control & 0x40 != 0);
            let payload;
            (payload, bytes) = rest.split_at(if just_one { 1 } else { rest.len() });
            for &byte in payload {
                if is_data {
                    self.data(byte)
                } else {
                    self.command(byte)
                }
            }
        }
    }

    fn data(&mut self, byte: u8) {
        self.ram[usize::from(self.page)][usize::from(self.column)] = byte;
        if self.horizontal && self.column == self.columns.1 {
            self.column = self.columns.0;
            self.page = if self.page == self.pages.1 {
                self.pages.0
            } else {
                self.page + 1
            };
        } else {
            self.column = (self.column + 1) % COLUMNS as u8;
        }
    }

    fn command(&mut self, byte: u8) {
        self.command[self.received] = byte;
        self.received += 1;
        let [opcode, first, second, ..] = self.command;
        if self.received <= arguments(opcode) {
            return;
        }
        self.received = 0;
        match opcode {
            0x00..=0x0F => self.column = self.column & 0xF0 | opcode,
            0x10..=0x17 => self.column = self.column & 0x0F | opcode << 4,
            0x20 => {
                assert!(first != 1, "vertical addressing is not modelled");
                self.horizontal = first == 0;
            }
            0x21 => (self.column, self.columns) = (first, (first, second)),
            0x22 => (self.page, self.pages) = (first, (first, second)),
            0x40..=0x7F => self.start_line = opcode & 63,
            0xB0..=0xB7 => self.page = opcode & 7,
            _ => {}
        }
    }
}

fn arguments(opcode: u8) -> usize {
    match opcode {
        0x20 | 0x23 | 0x81 | 0x8D | 0xA8 | 0xAD | 0xD3 | 0xD5 | 0xD6 | 0xD9..=0xDB => 1,
        0x21 | 0x22 | 0xA3 => 2,
        0x29 | 0x2A => 5,
        0x26 | 0x27 => 6,
        _ => 0,
    }
}

pub struct Bus<'a>(pub &'a RefCell<Chip>);

impl ErrorType for Bus<'_> {
    type Error = Infallible;
}

impl I2c for Bus<'_> {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        match operations {
            [Operation::Write(bytes)] => self.0.borrow_mut().write(bytes),
            _ => panic!("only plain writes are modelled"),
        }
        Ok(())
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}
