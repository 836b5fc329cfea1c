//! Makes every Rust snippet of the manual a doctest.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../docs/boards.md")]
mod boards {}

#[doc = include_str!("../docs/buses.md")]
mod buses {}

#[doc = include_str!("../docs/drawing.md")]
mod drawing {}

#[doc = include_str!("../docs/effects.md")]
mod effects {}

#[doc = include_str!("../docs/extending.md")]
mod extending {}

#[doc = include_str!("../docs/icon-panels.md")]
mod icon_panels {}

#[doc = include_str!("../docs/migration.md")]
mod migration {}

#[doc = include_str!("../docs/panels.md")]
mod panels {}

#[doc = include_str!("../docs/performance.md")]
mod performance {}

#[doc = include_str!("../docs/power.md")]
mod power {}

#[doc = include_str!("../docs/reliability.md")]
mod reliability {}

#[doc = include_str!("../docs/simulator.md")]
mod simulator {}

#[doc = include_str!("../docs/text.md")]
mod text {}

#[doc = include_str!("../docs/firmware.md")]
mod firmware {}

#[doc = include_str!("../docs/troubleshooting.md")]
mod troubleshooting {}
