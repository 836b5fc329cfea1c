//! The driver through its public API, down to the simulated panel: power, buses, icons and faults.

mod any;
mod buses;
mod dimming;
mod faults;
#[path = "../common/geometry.rs"]
mod geometry;
mod health;
mod icons;
mod mixed;
mod near_misses;
mod noise;
mod outages;
mod outrun;
mod power;
mod pt6892;
mod rails;
mod repeats;
mod restarts;
mod starts;
mod superloop;
mod support;
mod traces;
