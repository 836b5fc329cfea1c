//! The blocking calls of panel care.

use core::time::Duration;

use embedded_hal::delay::DelayNs;

use crate::{
    Cared, Error, Progress,
    controller::Controller,
    display::{Blocking, Display, PowerPins},
    flush::Limit,
    frame::Retained,
    transport::Transport,
};

impl<C: Controller, T: Transport, B: Retained, P: PowerPins> Display<C, T, Cared<B>, P, Blocking> {
    /// Applies the [`Care`](crate::Care) policy, given the time since the last call, and flushes.
    ///
    /// `delay` is used only when the policy sleeps or wakes the display. The policy wakes only a display
    /// that it put to sleep. [The manual](crate::manual::effects#panel-care) has an example.
    #[doc(alias("burn-in", "screensaver"))]
    pub fn tend(&mut self, elapsed: Duration, delay: &mut impl DelayNs) -> Result<(), Error> {
        if self
            .buffer
            .advance(elapsed, self.driver.enter_blocking(), P::WIRED)
        {
            self.run_sequence(delay)?;
        }
        if self.buffer.take_due_check(&self.driver, None) {
            self.check_module()?;
        }
        self.flush()
    }

    /// As `tend`, but never waits, and puts at most `bytes` on the wire.
    ///
    /// The waits of a power sequence pass as `elapsed` adds up over the calls. This also starts a new
    /// display, and carries on any start-up, wake or sleep, so a superloop needs no other call. It
    /// returns [`Progress::More`] until the display is as it should be. The smallest byte budget is that
    /// of [`flush_within`](Self::flush_within), plus 4 bytes if the policy checks the module.
    /// [The manual](crate::manual::power#without-blocking) has an example.
    pub fn tend_within(&mut self, elapsed: Duration, mut bytes: usize) -> Result<Progress, Error> {
        let (driver, pins, transport) = (
            self.driver.enter_blocking(),
            &mut self.pins,
            &mut self.transport,
        );
        let step = self
            .buffer
            .next_step(elapsed, bytes, driver, pins, transport)?;
        if self.buffer.take_due_check(driver, Some(&mut bytes)) {
            self.check_module()?;
        }
        let sent = self.send(step.scope(), Limit::Bytes(bytes))?;
        Ok(step.end(sent, self.driver.enter_blocking()))
    }
}
