//! The transports as `display-interface` implementations, for other drivers.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use super::{
    I2c, Parallel, Spi3Wire, Spi9Bit,
    wire::{AsyncTransport, MAX_PAYLOAD, Payload, Role, Transport},
};

/// Copies a caller's bytes into RAM, one write at a time.
struct Pieces<'a> {
    role: Role,
    rest: DataFormat<'a>,
    buffer: [u8; 1 + MAX_PAYLOAD],
}

impl<'a> Pieces<'a> {
    fn new(role: Role, rest: DataFormat<'a>) -> Self {
        let buffer = [0; 1 + MAX_PAYLOAD];
        Self { role, rest, buffer }
    }

    fn next(&mut self, limit: usize) -> Result<Option<Payload<'_>>, DisplayError> {
        let mut length = 0;
        for slot in self.buffer.iter_mut().skip(1).take(limit) {
            let byte = match &mut self.rest {
                DataFormat::U8(bytes) => bytes.split_first().map(|(&first, rest)| {
                    *bytes = rest;
                    first
                }),
                DataFormat::U8Iter(bytes) => bytes.next(),
                _ => return Err(DisplayError::DataFormatNotImplemented),
            };
            let Some(byte) = byte else { break };
            *slot = byte;
            length += 1;
        }
        let role = self.role;
        let padded = self.buffer.get_mut(..=length).filter(|_| length > 0);
        Ok(padded.map(|padded| Payload {
            role,
            padded,
            opcodes: 0,
        }))
    }
}

fn send(bus: &mut impl Transport, role: Role, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
    let mut pieces = Pieces::new(role, bytes);
    while let Some(payload) = pieces.next(bus.max_payload())? {
        bus.write(payload)?;
    }
    Ok(())
}

async fn send_async(
    bus: &mut impl AsyncTransport,
    role: Role,
    bytes: DataFormat<'_>,
) -> Result<(), DisplayError> {
    let mut pieces = Pieces::new(role, bytes);
    while let Some(payload) = pieces.next(bus.max_payload())? {
        bus.write(payload).await?;
    }
    Ok(())
}

/// Implements both traits for each transport, because the orphan rule forbids a blanket `impl`.
macro_rules! forward {
    ($($bus:ident<$($parameter:ident),+>),+) => {$(
        /// Takes `DataFormat::U8` and `DataFormat::U8Iter`, of any length.
        impl<$($parameter),+> WriteOnlyDataCommand for $bus<$($parameter),+>
        where
            Self: Transport,
        {
            fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
                send(self, Role::Command, commands)
            }

            fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
                send(self, Role::Data, data)
            }
        }

        /// Takes `DataFormat::U8` and `DataFormat::U8Iter`, of any length.
        impl<$($parameter),+> AsyncWriteOnlyDataCommand for $bus<$($parameter),+>
        where
            Self: AsyncTransport,
        {
            async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
                send_async(self, Role::Command, commands).await
            }

            async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
                send_async(self, Role::Data, data).await
            }
        }
    )+};
}

forward!(I2c<B>, Spi3Wire<D>, Spi9Bit<D>, Parallel<L, T>);
