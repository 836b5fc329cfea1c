//! An SPI controller, as a device with its own CS or as a bare bus.

use core::marker::PhantomData;

use embedded_hal::spi::{ErrorType, Operation};

use super::pace::{Pace, block_on};
use crate::sim::board::{Board, Framing};
use crate::sim::{Sim, WireError};

/// A blocking and async `SpiDevice` at 4 MHz, with words of type `W` and a CS of its own.
///
/// An async transfer pends before every word. If it is dropped, the earlier words have arrived and
/// CS rises. The chip has no output, so a read sends zeros and returns zeros.
#[derive(Debug)]
pub struct Spi<W = u8> {
    sim: Sim,
    framing: Framing,
    word: PhantomData<W>,
}

/// A blocking and async `SpiBus` at 4 MHz. The chip listens while
/// [`Line::ChipSelect`](crate::sim::Line::ChipSelect) is low, or if that pin was never taken.
///
/// It pends and reads like [`Spi`].
#[derive(Debug)]
pub struct SpiBus {
    sim: Sim,
    framing: Framing,
}

impl Sim {
    /// The module on 4-wire SPI. It also needs [`Line::DataCommand`](crate::sim::Line::DataCommand).
    pub fn spi(&self) -> Spi {
        self.spi_device(Framing::FourWire)
    }

    /// The module on 3-wire SPI, with its 9-bit words packed into bytes.
    pub fn spi_3wire(&self) -> Spi {
        self.spi_device(Framing::ThreeWireBytes)
    }

    /// The module on 3-wire SPI, from a peripheral that sends the low nine bits of each word.
    pub fn spi_9bit(&self) -> Spi<u16> {
        self.spi_device(Framing::ThreeWireWords)
    }

    /// Like [`spi`](Self::spi), as a bare bus.
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus {
            sim: self.clone(),
            framing: Framing::FourWire,
        }
    }

    /// Like [`spi_3wire`](Self::spi_3wire), as a bare bus.
    pub fn spi_bus_3wire(&self) -> SpiBus {
        SpiBus {
            sim: self.clone(),
            framing: Framing::ThreeWireBytes,
        }
    }

    fn spi_device<W>(&self, framing: Framing) -> Spi<W> {
        Spi {
            sim: self.clone(),
            framing,
            word: PhantomData,
        }
    }
}

/// Who drives CS.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Select {
    Device,
    Pin,
}

/// A transfer in progress, which ends properly when it fails or its future is dropped.
struct Transfer<'a> {
    sim: &'a Sim,
    framing: Framing,
    select: Select,
    pace: Pace,
    finished: bool,
}

impl<'a> Transfer<'a> {
    fn new(sim: &'a Sim, framing: Framing, select: Select, pace: Pace) -> Self {
        Self {
            sim,
            framing,
            select,
            pace,
            finished: false,
        }
    }

    async fn run<W>(mut self, operations: &mut [Operation<'_, W>]) -> Result<(), WireError>
    where
        W: Copy + Default + Into<u16>,
    {
        self.begin();
        for operation in operations {
            match operation {
                Operation::Write(words) => self.write(words).await?,
                Operation::Read(words) => {
                    words.fill(W::default());
                    self.write(words).await?;
                }
                Operation::Transfer(read, words) => {
                    read.fill(W::default());
                    self.write(words).await?;
                    self.shift_out(read.get(words.len()..).unwrap_or_default())
                        .await?;
                }
                Operation::TransferInPlace(words) => {
                    self.write(words).await?;
                    words.fill(W::default());
                }
                Operation::DelayNs(ns) => {
                    self.pace.pause().await;
                    self.sim.board().wait((*ns).into());
                }
            }
        }
        self.finished = true;
        Ok(())
    }

    async fn flush(mut self) -> Result<(), WireError> {
        if self.sim.board().spi_is_shifting() {
            self.pace.before_byte(self.sim).await;
            self.sim.board().drain_spi();
        }
        self.finished = true;
        Ok(())
    }

    fn begin(&self) {
        let mut board = self.sim.board();
        board.drain_spi();
        board.log.begin_transfer();
        if self.select == Select::Device {
            board.select_spi_device();
        }
    }

    async fn write<W: Copy + Into<u16>>(&self, words: &[W]) -> Result<(), WireError> {
        self.sim.board().quirks().accept(words)?;
        self.shift_out(words).await
    }

    async fn shift_out<W: Copy + Into<u16>>(&self, words: &[W]) -> Result<(), WireError> {
        let write = |board: &mut Board, &word: &W| match self.select {
            Select::Device => board.spi_device_write(self.framing, word.into()),
            Select::Pin => board.spi_bus_write(self.framing, word.into()),
        };
        self.pace.each_byte(self.sim, words.iter(), write).await
    }
}

impl Drop for Transfer<'_> {
    fn drop(&mut self) {
        let mut board = self.sim.board();
        if !self.finished {
            board.interrupt_spi();
        }
        if self.select == Select::Device {
            board.deselect_spi();
        }
        board.log.end_transfer();
    }
}

impl<W> Spi<W> {
    fn start(&self, pace: Pace) -> Transfer<'_> {
        Transfer::new(&self.sim, self.framing, Select::Device, pace)
    }
}

impl<W> ErrorType for Spi<W> {
    type Error = WireError;
}

impl<W: Copy + Default + Into<u16> + 'static> embedded_hal::spi::SpiDevice<W> for Spi<W> {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), WireError> {
        block_on(self.start(Pace::Blocking).run(operations))
    }
}

impl<W: Copy + Default + Into<u16> + 'static> embedded_hal_async::spi::SpiDevice<W> for Spi<W> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), WireError> {
        self.start(Pace::Async).run(operations).await
    }
}

impl SpiBus {
    fn start(&self, pace: Pace) -> Transfer<'_> {
        Transfer::new(&self.sim, self.framing, Select::Pin, pace)
    }

    async fn run(&self, pace: Pace, operation: Operation<'_, u8>) -> Result<(), WireError> {
        self.start(pace).run(&mut [operation]).await
    }
}

impl ErrorType for SpiBus {
    type Error = WireError;
}

impl embedded_hal::spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        block_on(self.run(Pace::Blocking, Operation::Read(words)))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), WireError> {
        block_on(self.run(Pace::Blocking, Operation::Write(words)))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), WireError> {
        block_on(self.run(Pace::Blocking, Operation::Transfer(read, write)))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        block_on(self.run(Pace::Blocking, Operation::TransferInPlace(words)))
    }

    fn flush(&mut self) -> Result<(), WireError> {
        block_on(self.start(Pace::Blocking).flush())
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        self.run(Pace::Async, Operation::Read(words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), WireError> {
        self.run(Pace::Async, Operation::Write(words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), WireError> {
        self.run(Pace::Async, Operation::Transfer(read, write))
            .await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        self.run(Pace::Async, Operation::TransferInPlace(words))
            .await
    }

    async fn flush(&mut self) -> Result<(), WireError> {
        self.start(Pace::Async).flush().await
    }
}
