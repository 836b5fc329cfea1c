//! The blocking shell. It only writes, reads and waits. Every decision is the driver's.

// In the order of the documentation.
mod power;

mod picture;

mod settings;

mod care;

use super::{Blocking, Display, PowerPins};
use crate::{
    Error, Progress,
    controller::Controller,
    flush::{Job, Limit, Scope, Workspace},
    frame::{Buffer, buffers::Contents},
    transport::Transport,
};

impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    pub(super) fn send_all(&mut self) -> Result<(), Error> {
        self.driver.enter_blocking().prepare_to_send()?;
        self.send(Scope::All, Limit::None).map(drop)
    }

    fn send(&mut self, scope: Scope, mut limit: Limit) -> Result<Progress, Error> {
        let (driver, transport) = (self.driver.enter_blocking(), &mut self.transport);
        while let Some(exchange) = driver.next_detection::<B>(scope, &mut limit, transport) {
            let outcome = transport.exchange(&exchange);
            driver.chip.note_detection(outcome)?;
        }
        let (chip, mut space) = (&mut driver.chip, Workspace::new());
        let mut job = Job::begin(scope, limit, chip, &mut self.buffer);
        while let Some(payload) = job.next(&mut space, chip, &mut self.buffer, transport) {
            let written = transport.write(payload);
            written.map_err(|error| chip.note_failure(error))?;
        }
        driver.end_job(scope);
        Ok(job.progress())
    }

    /// Sends a setting that has changed.
    fn apply(&mut self) -> Result<(), Error> {
        let scope = self
            .driver
            .enter_blocking()
            .chip
            .settings_scope(B::Inner::RETAINS);
        self.apply_within(scope)
    }

    fn apply_within(&mut self, scope: Scope) -> Result<(), Error> {
        let scope = self.driver.enter_blocking().if_ready(scope);
        self.send(scope, Limit::None).map(drop)
    }
}
