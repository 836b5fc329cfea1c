//! The async calls of panel care.

use core::time::Duration;

use embedded_hal_async::delay::DelayNs;

use crate::{
    Cared, Error, Progress,
    controller::Controller,
    display::{Async, Display, PowerPins},
    flush::Limit,
    frame::Retained,
    transport::AsyncTransport,
};

impl<C: Controller, T: AsyncTransport, B: Retained, P: PowerPins>
    Display<C, T, Cared<B>, P, Async>
{
    /// Applies the [`Care`](crate::Care) policy, given the time since the last call, and flushes. It
    /// awaits `delay` only when the policy sleeps or wakes the display.
    pub async fn tend(&mut self, elapsed: Duration, delay: &mut impl DelayNs) -> Result<(), Error> {
        if self.buffer.advance(elapsed, self.driver.enter(), P::WIRED) {
            self.run_sequence(delay).await?;
        }
        if self.buffer.take_due_check(&self.driver, None) {
            self.check_module().await?;
        }
        self.flush().await
    }

    /// As `tend`, but never waits, and puts at most `bytes` on the wire. It also starts a new display.
    pub async fn tend_within(
        &mut self,
        elapsed: Duration,
        mut bytes: usize,
    ) -> Result<Progress, Error> {
        let (driver, pins, transport) = (self.driver.enter(), &mut self.pins, &mut self.transport);
        let step = self
            .buffer
            .next_step(elapsed, bytes, driver, pins, transport)?;
        if self.buffer.take_due_check(driver, Some(&mut bytes)) {
            self.check_module().await?;
        }
        let sent = self.send(step.scope(), Limit::Bytes(bytes)).await?;
        Ok(step.end(sent, self.driver.enter()))
    }
}
