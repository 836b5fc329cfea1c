//! The simulator on its own, driven with raw bytes and with code that we did not write.

mod animation;
mod boards;
mod chips;
mod commands;
mod effects;
mod faults;
mod glass;
mod log;
mod makers;
mod parallel;
mod power;
mod pt6892;
mod quirks;
mod reads;
mod robustness;
mod serial;
mod shared_bus;
mod ssd1306_crate;
mod support;
