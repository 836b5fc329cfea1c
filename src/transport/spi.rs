//! 4-wire SPI.
//!
//! The bytes are the same as those of `display-interface-spi`, which implements the
//! `display-interface` traits here. The driver itself writes to the device directly, because that
//! crate discards the error kind, and its future is large and not `Send`.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_spi::SPIInterface;
use embedded_hal::{
    digital::{OutputPin, PinState},
    spi as blocking,
};
use embedded_hal_async::spi as asynch;

use super::{
    pin::Drive,
    wire::{AsyncTransport, Payload, Release, Role, Transport, Wire},
};
use crate::{Error, PinRole};

/// A 4-wire SPI bus: an `SpiDevice` and a D/C pin.
#[derive(Debug)]
pub struct Spi<D, DC> {
    device: Device<D>,
    dc: DC,
}

impl<D, DC> Spi<D, DC> {
    /// Makes a bus from a device and its D/C pin.
    pub fn new(device: D, dc: DC) -> Self {
        let device = Device::new(device);
        Self { device, dc }
    }

    /// Returns the device and the pin.
    pub fn release(self) -> (D, DC) {
        (self.device.inner, self.dc)
    }

    fn stock(&mut self) -> SPIInterface<&mut D, &mut DC> {
        SPIInterface::new(&mut self.device.inner, &mut self.dc)
    }
}

impl From<Role> for PinState {
    fn from(role: Role) -> Self {
        Self::from(role == Role::Data)
    }
}

impl<D, DC: OutputPin> Wire for Spi<D, DC> {
    const HAL_OVERHEAD: u8 = 8;

    fn park(&mut self) -> Result<(), Error> {
        self.dc.drive(PinRole::DataCommand, PinState::Low)
    }
}

impl<D, DC> Release for Spi<D, DC> {
    type Parts = (D, DC);

    fn release(self) -> (D, DC) {
        self.release()
    }
}

#[diagnostic::do_not_recommend]
impl<D: blocking::SpiDevice, DC: OutputPin> Transport for Spi<D, DC> {
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.dc.drive(PinRole::DataCommand, payload.role.into())?;
        self.device.write(payload.bytes())
    }
}

#[diagnostic::do_not_recommend]
impl<D: asynch::SpiDevice, DC: OutputPin> AsyncTransport for Spi<D, DC> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.device.settle::<u8>().await?;
        self.dc.drive(PinRole::DataCommand, payload.role.into())?;
        self.device.write_async(payload.bytes()).await
    }
}

impl<D: blocking::SpiDevice, DC: OutputPin> WriteOnlyDataCommand for Spi<D, DC> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_commands(&mut self.stock(), commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_data(&mut self.stock(), data)
    }
}

impl<D: asynch::SpiDevice, DC: OutputPin> AsyncWriteOnlyDataCommand for Spi<D, DC> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        AsyncWriteOnlyDataCommand::send_commands(&mut self.stock(), commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        AsyncWriteOnlyDataCommand::send_data(&mut self.stock(), data).await
    }
}

/// An `SpiDevice` that remembers a write whose future was dropped.
#[derive(Debug)]
pub(super) struct Device<D> {
    pub inner: D,
    was_dropped: bool,
}

impl<D> Device<D> {
    pub fn new(inner: D) -> Self {
        let was_dropped = false;
        Self { inner, was_dropped }
    }

    pub fn write<W: Copy + 'static>(&mut self, words: &[W]) -> Result<(), Error>
    where
        D: blocking::SpiDevice<W>,
    {
        self.inner.write(words).map_err(failure)
    }

    pub async fn write_async<W: Copy + 'static>(&mut self, words: &[W]) -> Result<(), Error>
    where
        D: asynch::SpiDevice<W>,
    {
        self.was_dropped = true;
        let written = self.inner.write(words).await;
        self.was_dropped = false;
        written.map_err(failure)
    }

    /// A dropped write can leave bits shifting and CS low. An empty transaction waits for those bits,
    /// so that a change of D/C cannot make them commands. It also raises CS, which ends a partial word.
    pub async fn settle<W: Copy + 'static>(&mut self) -> Result<(), Error>
    where
        D: asynch::SpiDevice<W>,
    {
        if self.was_dropped {
            self.inner.transaction(&mut []).await.map_err(failure)?;
            self.was_dropped = false;
        }
        Ok(())
    }
}

fn failure(error: impl blocking::Error) -> Error {
    Error::Spi(error.kind())
}
