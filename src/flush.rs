//! Turns what the chip has not confirmed into the cheapest list of writes. It does no I/O.
//!
//! An operation changes what is wanted, and adds to the [`Backlog`](backlog::Backlog). A [`Job`]
//! then yields writes until none is left. Power-up, retry, cancellation and refresh are all this
//! one mechanism.

mod area;
mod backlog;
mod chip;
mod job;
mod parts;
mod plan;
mod registers;

pub use chip::{Chip, Dimming, Health};
pub use job::{Job, Progress, Workspace};
pub use parts::RawCommands;
pub use registers::Scope;
