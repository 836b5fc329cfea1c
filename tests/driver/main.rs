//! The driver through its public API, down to the simulated glass: power, buses, icons and faults.

// The same source, built so that the simulator is fast.
extern crate pmoled_optimized as pmoled;

mod buses;
mod faults;
#[path = "../common/geometry.rs"]
mod geometry;
mod icons;
mod mixed;
mod noise;
mod outages;
mod power;
mod pt6892;
mod rails;
mod support;
mod traces;
