//! The async shell. It runs steps and decides nothing; `blocking.rs` is its twin.

// In the order of the documentation.
mod power;

mod picture;

mod settings;

mod care;

use core::{
    future::poll_fn,
    pin::pin,
    task::{Context, Poll},
};

use super::{Async, Display, PowerPins, wishes::UNLIMITED};
use crate::{
    Error, Progress,
    controller::Controller,
    flush::{Job, Scope, Workspace},
    frame::Buffer,
    transport::AsyncTransport,
};

impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    pub(super) async fn send_all(&mut self) -> Result<(), Error> {
        self.check_ready()?;
        self.send(Scope::ALL, UNLIMITED).await.map(drop)
    }

    async fn send(&mut self, scope: Scope, mut allowance: usize) -> Result<Progress, Error> {
        self.chip.note_dropped_write();
        {
            // An `if` around the `await` would still link the code that resumes there.
            let mut detection = pin!(self.detect(scope, &mut allowance));
            let poll = |context: &mut Context<'_>| match C::is_any() {
                true => detection.as_mut().poll(context),
                false => Poll::Ready(Ok(())),
            };
            poll_fn(poll).await?;
        }
        let (mut job, mut space) = (Job::new(scope, allowance, &self.chip), Workspace::new());
        job.begin(&mut self.chip, &mut self.buffer);
        while let Some(payload) = job.next(
            &mut space,
            &mut self.chip,
            &mut self.buffer,
            &self.transport,
        ) {
            let written = self.transport.write(payload).await;
            written.map_err(|error| self.chip.note_failure(error))?;
        }
        Ok(job.progress())
    }

    async fn detect(&mut self, scope: Scope, allowance: &mut usize) -> Result<(), Error> {
        while let Some(exchange) = self.next_detection(scope, allowance) {
            let outcome = self.transport.exchange(&exchange).await;
            self.chip.note_detection(outcome)?;
        }
        Ok(())
    }

    async fn apply(&mut self) -> Result<(), Error> {
        self.chip.note_dropped_write();
        self.apply_within(self.settings_scope()).await
    }

    async fn apply_within(&mut self, scope: Scope) -> Result<(), Error> {
        let scope = self.if_reachable(scope);
        self.send(scope, UNLIMITED).await.map(drop)
    }
}
