//! Other crates' `display-interface` implementations, as transports.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat::U8, WriteOnlyDataCommand};
use display_interface_i2c::I2CInterface;
use embedded_hal::i2c::{self as blocking, ErrorType, Operation};
use embedded_hal_async::i2c as asynch;

use super::{
    I2c,
    exchange::{DATA_FOLLOWS, Exchange, Outcome},
    failure::i2c_error,
    wire::{AsyncTransport, MAX_PAYLOAD, Payload, Release, Role, Transport, Wire},
};
use crate::Error;

/// `display-interface-i2c` panics on more command bytes than this in one call.
const MAX_COMMAND_BYTES: usize = 7;

fn call_length(role: Role) -> usize {
    match role {
        Role::Command => MAX_COMMAND_BYTES,
        Role::Data => MAX_PAYLOAD,
    }
}

/// Splits between commands where possible, because a 3-wire interface pads each call with NOPs.
fn calls<'a>(payload: &'a Payload<'_>) -> impl Iterator<Item = &'a [u8]> {
    let (mut rest, mut opcodes) = (payload.bytes(), payload.opcodes);
    let limit = call_length(payload.role);
    core::iter::from_fn(move || {
        let mut length = rest.len().min(limit);
        if rest.len() > limit && limit == MAX_COMMAND_BYTES {
            length = (1..=limit)
                .rfind(|at| opcodes >> at & 1 != 0)
                .unwrap_or(limit);
            opcodes >>= length;
        }
        let (call, after) = rest.split_at_checked(length).filter(|_| length > 0)?;
        rest = after;
        Some(call)
    })
}

/// Any `display-interface` implementation.
///
/// The interface gets only `DataFormat::U8`, and at most 7 command bytes in a call. Its framing is
/// unknown, so the driver plans flushes and counts byte budgets as for SPI.
#[derive(Debug)]
pub struct Interface<DI>(pub(crate) DI);

impl<DI> Wire for Interface<DI> {}

impl<DI> Release for Interface<DI> {
    type Parts = DI;

    fn release(self) -> DI {
        self.0
    }
}

#[diagnostic::do_not_recommend]
impl<DI: WriteOnlyDataCommand> Transport for Interface<DI> {
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        for bytes in calls(&payload) {
            match payload.role {
                Role::Command => self.0.send_commands(U8(bytes))?,
                Role::Data => self.0.send_data(U8(bytes))?,
            }
        }
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<DI: AsyncWriteOnlyDataCommand> AsyncTransport for Interface<DI> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        for bytes in calls(&payload) {
            match payload.role {
                Role::Command => self.0.send_commands(U8(bytes)).await?,
                Role::Data => self.0.send_data(U8(bytes)).await?,
            }
        }
        Ok(())
    }
}

/// I2C through `display-interface-i2c`, whose writes are at most 17 bytes long.
#[derive(Debug)]
pub struct StockI2c<B>(pub(crate) I2c<B>);

impl<B> StockI2c<B> {
    fn stock<'a>(
        &'a mut self,
        cause: &'a mut Option<Error>,
    ) -> Interface<I2CInterface<ErrorRecorder<'a, B>>> {
        let bus = &mut self.0.bus;
        let recorder = ErrorRecorder { bus, cause };
        Interface(I2CInterface::new(recorder, self.0.address, DATA_FOLLOWS))
    }
}

impl<B> Wire for StockI2c<B> {
    /// The address and the control byte.
    const OVERHEAD: usize = 2;
    const IS_I2C: bool = true;

    fn max_payload(&self) -> usize {
        16
    }

    fn wire_bytes(&self, role: Role, length: usize) -> usize {
        length + Self::OVERHEAD * length.div_ceil(call_length(role))
    }
}

impl<B> Release for StockI2c<B> {
    type Parts = B;

    fn release(self) -> B {
        self.0.bus
    }
}

#[diagnostic::do_not_recommend]
impl<B: blocking::I2c> Transport for StockI2c<B> {
    fn write(&mut self, mut payload: Payload<'_>) -> Result<(), Error> {
        // I2C can split a command anywhere, and `wire_bytes` assumes full calls.
        payload.opcodes = 0;
        let mut cause = None;
        let written = Transport::write(&mut self.stock(&mut cause), payload);
        written.map_err(|error| cause.unwrap_or(error))
    }

    fn exchange(&mut self, exchange: &Exchange) -> Outcome {
        exchange.run(&mut self.0.bus, self.0.address)
    }
}

#[diagnostic::do_not_recommend]
impl<B: asynch::I2c> AsyncTransport for StockI2c<B> {
    async fn write(&mut self, mut payload: Payload<'_>) -> Result<(), Error> {
        payload.opcodes = 0;
        let mut cause = None;
        let written = AsyncTransport::write(&mut self.stock(&mut cause), payload).await;
        written.map_err(|error| cause.unwrap_or(error))
    }

    async fn exchange(&mut self, exchange: &Exchange) -> Outcome {
        exchange.run_async(&mut self.0.bus, self.0.address).await
    }
}

/// A bus that records the HAL's error before `display-interface-i2c` discards it.
struct ErrorRecorder<'a, B> {
    bus: &'a mut B,
    cause: &'a mut Option<Error>,
}

impl<B: ErrorType> ErrorRecorder<'_, B> {
    fn note(&mut self, address: u8, result: Result<(), B::Error>) -> Result<(), B::Error> {
        result.inspect_err(|error| *self.cause = Some(i2c_error(address, error)))
    }
}

impl<B: ErrorType> ErrorType for ErrorRecorder<'_, B> {
    type Error = B::Error;
}

// `write` is forwarded directly, because some HALs leave `transaction` unimplemented.
impl<B: blocking::I2c> blocking::I2c for ErrorRecorder<'_, B> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), B::Error> {
        let written = self.bus.write(address, bytes);
        self.note(address, written)
    }

    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), B::Error> {
        self.bus.transaction(address, steps)
    }
}

impl<B: asynch::I2c> asynch::I2c for ErrorRecorder<'_, B> {
    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), B::Error> {
        let written = self.bus.write(address, bytes).await;
        self.note(address, written)
    }

    async fn transaction(
        &mut self,
        address: u8,
        steps: &mut [Operation<'_>],
    ) -> Result<(), B::Error> {
        self.bus.transaction(address, steps).await
    }
}
