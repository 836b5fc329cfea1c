//! The async calls of panel care.

use core::time::Duration;

use embedded_hal_async::delay::DelayNs;

use crate::{
    Error, Progress,
    controller::Controller,
    display::{Async, Cared, Display, PowerPins},
    frame::Retained,
    transport::AsyncTransport,
};

impl<C: Controller, T: AsyncTransport, B: Retained, P: PowerPins>
    Display<C, T, Cared<B>, P, Async>
{
    /// Applies the `Care` policy, given the time since the last call, and flushes.
    /// See [the blocking twin](Display::tend).
    pub async fn tend(&mut self, elapsed: Duration, delay: &mut impl DelayNs) -> Result<(), Error> {
        if let Some(target) = self.plan_care(elapsed) {
            self.reach(target, delay).await?;
            self.care_reached(target);
        }
        if self.take_due_check() {
            self.check_module().await?;
        }
        self.flush().await
    }

    /// As `tend`, but never waits, and puts at most `bytes` on the wire.
    /// See [the blocking twin](Display::tend_within).
    pub async fn tend_within(
        &mut self,
        elapsed: Duration,
        mut bytes: usize,
    ) -> Result<Progress, Error> {
        self.check_allowance(bytes, self.check_bytes())?;
        let step = self.next_care_step(elapsed)?;
        if self.take_due_check() {
            bytes -= self.check_bytes();
            self.check_module().await?;
        }
        let sent = self.send(step.scope(), bytes).await?;
        Ok(self.end_care_step(step, sent))
    }
}
