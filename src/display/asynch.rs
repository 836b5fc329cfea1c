//! The async shell. It only writes, reads and waits. Every decision is the driver's.

// In the order of the documentation.
mod power;

mod picture;

mod settings;

mod care;

use core::{future::poll_fn, pin::pin, task::Poll};

use super::{Async, Display, PowerPins};
use crate::{
    Error, Progress,
    controller::Controller,
    flush::{Job, Limit, Scope, Workspace},
    frame::{Buffer, buffers::Contents},
    transport::AsyncTransport,
};

impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    pub(super) async fn send_all(&mut self) -> Result<(), Error> {
        self.driver.enter().prepare_to_send()?;
        self.send(Scope::All, Limit::Timeout).await.map(drop)
    }

    async fn send(&mut self, scope: Scope, mut limit: Limit) -> Result<Progress, Error> {
        let (driver, transport) = (self.driver.enter(), &mut self.transport);
        {
            let mut detection = pin!(async {
                while let Some(exchange) = driver.next_detection::<B>(scope, &mut limit, transport)
                {
                    let outcome = transport.exchange(&exchange).await;
                    driver.chip.note_detection(outcome)?;
                }
                Ok::<(), Error>(())
            });
            // An `if` around the `await` would still link the code that resumes there.
            poll_fn(|context| {
                if C::is_any() {
                    detection.as_mut().poll(context)
                } else {
                    Poll::Ready(Ok(()))
                }
            })
            .await?;
        }
        let (chip, mut space) = (&mut driver.chip, Workspace::new());
        let mut job = Job::begin(scope, limit, chip, &mut self.buffer);
        while let Some(payload) = job.next(&mut space, chip, &mut self.buffer, transport) {
            let written = transport.write(payload).await;
            written.map_err(|error| chip.note_failure(error))?;
        }
        driver.end_job(scope);
        Ok(job.progress())
    }

    /// Sends a setting that has changed.
    async fn apply(&mut self) -> Result<(), Error> {
        let scope = self.driver.enter().chip.settings_scope(B::Inner::RETAINS);
        self.apply_within(scope).await
    }

    async fn apply_within(&mut self, scope: Scope) -> Result<(), Error> {
        let scope = self.driver.enter().if_ready(scope);
        self.send(scope, Limit::Timeout).await.map(drop)
    }
}
