//! The blocking shell. It runs steps and decides nothing; `asynch.rs` is its twin.

// In the order of the documentation.
mod power;

mod picture;

mod settings;

mod care;

use super::{Blocking, Display, PowerPins, wishes::UNLIMITED};
use crate::{
    Error, Progress,
    controller::Controller,
    flush::{Job, Scope, Workspace},
    frame::Buffer,
    transport::Transport,
};

impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    pub(super) fn send_all(&mut self) -> Result<(), Error> {
        self.check_ready()?;
        self.send(Scope::ALL, UNLIMITED).map(drop)
    }

    fn send(&mut self, scope: Scope, mut allowance: usize) -> Result<Progress, Error> {
        while let Some(exchange) = self.next_detection(scope, &mut allowance) {
            let outcome = self.transport.exchange(&exchange);
            self.chip.note_detection(outcome)?;
        }
        let (mut job, mut space) = (Job::new(scope, allowance, &self.chip), Workspace::new());
        job.begin(&mut self.chip, &mut self.buffer);
        while let Some(payload) = job.next(
            &mut space,
            &mut self.chip,
            &mut self.buffer,
            &self.transport,
        ) {
            let written = self.transport.write(payload);
            written.map_err(|error| self.chip.note_failure(error))?;
        }
        Ok(job.progress())
    }

    fn apply(&mut self) -> Result<(), Error> {
        self.apply_within(self.settings_scope())
    }

    fn apply_within(&mut self, scope: Scope) -> Result<(), Error> {
        let scope = self.if_reachable(scope);
        self.send(scope, UNLIMITED).map(drop)
    }
}
