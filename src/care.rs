//! Panel care (burn-in protection): dimming, sleep, pixel shift, and periodic refreshes and checks.
//!
//! Panel care only asks for a power target. The [`Sequencer`](crate::power::Sequencer) decides.

mod buffer;
mod policy;
mod shift;
mod tend;
mod timers;

pub use buffer::Cared;
pub use policy::{Care, PixelShift};
#[cfg(test)]
pub(crate) use timers::tests::Saved;
