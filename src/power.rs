//! The on, sleep, wake and off sequences, as steps. It does no I/O.

mod pins;
mod sequencer;
mod sequences;
mod table;

pub use pins::{Switch, Wired};
pub use sequencer::{Event, Requester, Sequencer, WaitOwner};
pub use sequences::Step;

use core::time::Duration;

/// The power state of a display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerState {
    /// The rails are off and nothing goes on the bus. Drawing and settings are remembered.
    Off,
    /// The panel has power.
    On,
    /// The panel has no power. The chip keeps its display RAM and accepts flushes.
    Asleep,
    /// A sequence failed, was cancelled or is between steps.
    Changing,
}

/// Where a power sequence should end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerTarget {
    /// As `power_off`.
    Off,
    /// As `power_on`, which also wakes.
    On,
    /// As `sleep`.
    Asleep,
}

/// What a superloop should do after a call to `step_power`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub enum PowerStep {
    /// The target is reached.
    Done,
    /// Call again, with the same target, after at least this long.
    Wait(Duration),
}
