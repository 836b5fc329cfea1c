//! Lets one `async fn` serve both the blocking and the async traits.

use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use crate::sim::board::Board;
use crate::sim::{Sim, WireError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    /// Never pends.
    Blocking,
    /// Pends before every step, so that the future can be dropped between any two.
    Async,
}

impl Pace {
    pub(super) async fn pause(self) {
        if self == Self::Async {
            pend_while(|| false).await;
        }
    }

    pub(super) async fn before_byte(self, sim: &Sim) {
        if self == Self::Async {
            pend_while(|| sim.board().faults.stalls()).await;
        }
    }

    /// Runs `step` for each of `bytes`, up to the first error.
    pub(super) async fn each_byte<B>(
        self,
        sim: &Sim,
        mut bytes: impl Iterator<Item = B>,
        step: impl Fn(&mut Board, B) -> Result<(), WireError>,
    ) -> Result<(), WireError> {
        if self == Self::Blocking {
            // Nothing can come between these bytes, and a lock costs as much as a byte.
            let mut board = sim.board();
            return bytes.try_for_each(|byte| step(&mut board, byte));
        }
        for byte in bytes {
            self.before_byte(sim).await;
            step(&mut sim.board(), byte)?;
        }
        Ok(())
    }
}

/// Pends once, and then for as long as `stalled` says.
fn pend_while(mut stalled: impl FnMut() -> bool) -> impl Future<Output = ()> {
    let mut first_poll = true;
    poll_fn(move |context| {
        if stalled() | core::mem::take(&mut first_poll) {
            context.waker().wake_by_ref();
            Poll::Pending
        } else {
            Poll::Ready(())
        }
    })
}

/// Runs a transfer that was made with [`Pace::Blocking`].
pub(super) fn block_on(
    transfer: impl Future<Output = Result<(), WireError>>,
) -> Result<(), WireError> {
    match pin!(transfer).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => Err(WireError::Bus),
    }
}
