//! 3-wire SPI: each byte travels as a 9-bit word, which starts with the D/C bit.

use embedded_hal::spi as blocking;
use embedded_hal_async::spi as asynch;

use super::{
    spi::Device,
    wire::{AsyncTransport, Payload, Release, Role, Transport, Wire},
};
use crate::Error;

/// The most words in a write. It is a multiple of eight, so that a long write is padded only at its end.
const MAX_WORDS: usize = 64;
const MAX_PACKED: usize = packed_length(MAX_WORDS);

const fn packed_length(words: usize) -> usize {
    words.div_ceil(8) * 9
}

fn words<'a>(payload: &'a Payload<'_>) -> impl Iterator<Item = u16> + 'a {
    let flag = u16::from(payload.role == Role::Data) << 8;
    let bytes = payload.bytes().iter().take(MAX_WORDS);
    bytes.map(move |&byte| flag | u16::from(byte))
}

/// 3-wire SPI on an ordinary 8-bit `SpiDevice`.
///
/// Eight words fill nine bytes. A write is padded to a multiple of eight words with the chip's
/// NOP command, so no bits are left over. Each call through `display-interface` must therefore
/// hold whole commands.
#[derive(Debug)]
pub struct Spi3Wire<D> {
    device: Device<D>,
    nop: u8,
}

impl<D> Spi3Wire<D> {
    /// Pads with the command byte `nop`.
    pub fn new(device: D, nop: u8) -> Self {
        let device = Device::new(device);
        Self { device, nop }
    }

    /// Returns the device.
    pub fn release(self) -> D {
        self.device.inner
    }

    fn pack<'a>(&self, payload: &Payload<'_>, buffer: &'a mut [u8; MAX_PACKED]) -> &'a [u8] {
        let mut words = words(payload);
        let mut bits = 0u32;
        let mut bit_count = 0;
        let length = packed_length(payload.bytes().len().min(MAX_WORDS));
        let packed = buffer.get_mut(..length).unwrap_or_default();
        for byte in packed.iter_mut() {
            if bit_count < 8 {
                bits = bits << 9 | u32::from(words.next().unwrap_or(self.nop.into()));
                bit_count += 9;
            }
            bit_count -= 8;
            *byte = (bits >> bit_count) as u8;
        }
        packed
    }
}

impl<D> Wire for Spi3Wire<D> {
    /// The average padding: half a group of eight words.
    const OVERHEAD: usize = 4;

    fn max_payload(&self) -> usize {
        MAX_WORDS
    }

    fn wire_bytes(&self, _: Role, length: usize) -> usize {
        packed_length(length)
    }
}

impl<D> Release for Spi3Wire<D> {
    type Parts = D;

    fn release(self) -> D {
        self.release()
    }
}

#[diagnostic::do_not_recommend]
impl<D: blocking::SpiDevice> Transport for Spi3Wire<D> {
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.device.write(self.pack(&payload, &mut [0; MAX_PACKED]))
    }
}

#[diagnostic::do_not_recommend]
impl<D: asynch::SpiDevice> AsyncTransport for Spi3Wire<D> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.device.settle::<u8>().await?;
        let mut buffer = [0; MAX_PACKED];
        let packed = self.pack(&payload, &mut buffer);
        self.device.write_async(packed).await
    }
}

/// 3-wire SPI on an `SpiDevice<u16>` that the HAL has set to 9-bit words.
#[derive(Debug)]
pub struct Spi9Bit<D> {
    device: Device<D>,
}

impl<D> Spi9Bit<D> {
    /// Wraps a device that sends the low nine bits of each word, highest first.
    pub fn new(device: D) -> Self {
        let device = Device::new(device);
        Self { device }
    }

    /// Returns the device.
    pub fn release(self) -> D {
        self.device.inner
    }
}

fn widen<'a>(payload: &Payload<'_>, buffer: &'a mut [u16; MAX_WORDS]) -> &'a [u16] {
    for (slot, word) in buffer.iter_mut().zip(words(payload)) {
        *slot = word;
    }
    buffer.get(..payload.bytes().len()).unwrap_or(buffer)
}

impl<D> Wire for Spi9Bit<D> {
    fn max_payload(&self) -> usize {
        MAX_WORDS
    }
}

impl<D> Release for Spi9Bit<D> {
    type Parts = D;

    fn release(self) -> D {
        self.release()
    }
}

#[diagnostic::do_not_recommend]
impl<D: blocking::SpiDevice<u16>> Transport for Spi9Bit<D> {
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.device.write(widen(&payload, &mut [0; MAX_WORDS]))
    }
}

#[diagnostic::do_not_recommend]
impl<D: asynch::SpiDevice<u16>> AsyncTransport for Spi9Bit<D> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.device.settle::<u16>().await?;
        let mut buffer = [0; MAX_WORDS];
        self.device.write_async(widen(&payload, &mut buffer)).await
    }
}
