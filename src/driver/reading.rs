//! When the driver reads the chip: to detect it, and to see whether it has reset.

use super::Driver;
use crate::{
    Error, Health,
    controller::{Controller, Framing},
    flush::{Limit, Scope},
    frame::buffers::{Contents, Source},
    transport::{
        exchange::{Exchange, Outcome},
        wire::Wire,
    },
};

impl<C: Controller> Driver<C> {
    /// The next exchange that must come before `scope` is sent, paid for from any byte budget. If the budget
    /// is too small, it becomes zero, so that nothing is sent to a chip that is not known.
    pub fn next_detection<S: Source>(
        &mut self,
        scope: Scope,
        limit: &mut Limit,
        wire: &impl Wire,
    ) -> Option<Exchange> {
        // NOPs suit every chip, but need the address that an unfinished detection has yet to find.
        if scope == Scope::Nothing || scope == Scope::Nops && !self.chip.is_unidentified() {
            return None;
        }
        self.chip.begin_due_detection(S::Inner::RETAINS);
        let any = self.chip.controller.as_any()?;
        let exchange = any.next_exchange(wire.address_is_given())?;
        let Limit::Bytes(bytes) = limit else {
            return Some(exchange);
        };
        let left = bytes.checked_sub(exchange.wire_bytes());
        *bytes = left.unwrap_or(0);
        left.map(|_| exchange)
    }

    /// The exchange that reads the status byte, unless the bus or the chip has none.
    pub fn status_exchange<W: Wire>(&mut self, _: &W) -> Result<Option<Exchange>, Error> {
        self.prepare_to_send()?;
        self.chip.begin_due_detection(false);
        // A module that must be detected again may not be at the old address.
        let readable = W::IS_I2C
            && self.chip.controller.framing() == Framing::new()
            && !self.chip.is_unidentified();
        Ok(readable.then(Exchange::status))
    }

    pub fn judge_status(&mut self, outcome: Outcome) -> Result<Health, Error> {
        match outcome {
            Ok(status) => Ok(self.chip.judge_status(status)),
            Err(error) => Err(self.chip.note_failure(error)),
        }
    }
}
