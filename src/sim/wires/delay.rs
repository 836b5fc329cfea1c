//! A delay on the virtual clock.

use super::pace::Pace;
use crate::sim::Sim;
use crate::sim::time::{MICROSECOND, MILLISECOND, Nanos};

/// A blocking and async `DelayNs` that advances the virtual clock and returns at once.
///
/// An async delay pends once. If it is dropped there, no time passes.
#[derive(Clone, Debug)]
pub struct Delay {
    sim: Sim,
}

impl Sim {
    /// A delay on this module's clock.
    pub fn delay(&self) -> Delay {
        Delay { sim: self.clone() }
    }
}

impl Delay {
    fn wait(&self, count: u32, unit: Nanos) {
        self.sim.board().wait(Nanos::from(count) * unit);
    }

    async fn pend_and_wait(&self, count: u32, unit: Nanos) {
        Pace::Async.pause().await;
        self.wait(count, unit);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns, 1);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(us, MICROSECOND);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(ms, MILLISECOND);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.pend_and_wait(ns, 1).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.pend_and_wait(us, MICROSECOND).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.pend_and_wait(ms, MILLISECOND).await;
    }
}
