//! Turns what is dirty into the cheapest list of writes. It does no I/O.
//!
//! A call changes a setting or the picture, which makes it [dirty](dirty::Dirty). A [`Job`] then
//! yields writes until nothing is dirty. After a fault, [`recovery`] decides what to send again.

mod area;
mod chip;
mod dirty;
mod job;
mod parts;
mod plan;
pub mod recovery;
mod registers;
mod scope;

pub use chip::{Chip, Dimming, Region};
pub use job::{Job, Limit, Progress, Workspace};
pub use parts::UserCommands;
pub use plan::planned_overhead;
pub use recovery::Health;
pub use scope::Scope;
