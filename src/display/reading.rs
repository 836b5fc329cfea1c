//! When a display reads its chip: to find out which it is, and whether it has restarted.

use super::{Display, PowerPins};
use crate::{
    Error, Health,
    controller::{AnyChip, Controller, Family, Framing},
    flush::Scope,
    frame::Buffer,
    transport::{
        I2c,
        exchange::{Exchange, Outcome},
        wire::Wire,
    },
};

impl<Bus, B, P, M> Display<AnyChip, I2c<Bus>, B, P, M> {
    /// The family of the chip that [`ANY_128X64`](crate::panel::ANY_128X64) found, and its 7-bit
    /// address. `None` before the first start-up, and while the module may have been changed.
    pub fn detected(&self) -> Option<(Family, u8)> {
        Some((
            self.chip.controller.family()?,
            self.transport.current_address(),
        ))
    }
}

impl<C: Controller, T: Wire, B: Buffer, P: PowerPins, M> Display<C, T, B, P, M> {
    /// The next exchange that must come before `scope` is sent, paid for out of `allowance`. If that
    /// is too little, none of it is left, so that nothing is sent to a chip that is not known.
    pub(super) fn next_detection(
        &mut self,
        scope: Scope,
        allowance: &mut usize,
    ) -> Option<Exchange> {
        let any = self
            .chip
            .controller
            .as_any()
            .filter(|_| scope != Scope::NONE)?;
        let exchange = any.next_exchange(self.transport.address_is_given())?;
        let left = allowance.checked_sub(exchange.wire_bytes());
        *allowance = left.unwrap_or(0);
        left.map(|_| exchange)
    }

    /// The exchange that reads the status, unless the bus or the chip has none.
    pub(super) fn status_exchange(&mut self) -> Result<Option<Exchange>, Error> {
        self.check_ready()?;
        // A module that is to be looked for again may not be at the old address.
        let is_sought = self
            .chip
            .controller
            .as_any()
            .is_some_and(|any| any.family().is_none());
        let readable = T::IS_I2C && self.chip.controller.framing() == Framing::new() && !is_sought;
        Ok(readable.then(Exchange::status))
    }

    pub(super) fn judge_status(&mut self, outcome: Outcome) -> Result<Health, Error> {
        match outcome {
            Ok(status) => Ok(self.chip.judge_status(status)),
            Err(error) => Err(self.chip.note_failure(error)),
        }
    }
}
