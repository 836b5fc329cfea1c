//! A `no_std` driver for passive-matrix OLED modules: SSD1306, SSD1309, SSD1315, SSD1316, SH1106,
//! SH1107 and PT6892, on I2C, SPI and parallel buses, blocking and async.
//!
//! It sends only what has changed, powers the glass as its datasheet says, and after any single
//! fault the next successful flush leaves the right picture. It has not been run on hardware.
//!
//! ```
//! use embedded_graphics::{mono_font::{MonoTextStyle, ascii::FONT_6X10}, pixelcolor::BinaryColor};
//! use embedded_graphics::{prelude::*, text::Text};
//! use pmoled::{Builder, panel};
//! # let sim = pmoled::sim::Sim::new(pmoled::sim::Module::SSD1306_128X64);
//! # let (bus, mut delay) = (sim.i2c(), sim.delay());
//!
//! let mut oled = Builder::new(panel::SSD1306_128X64).i2c(bus).build();
//! oled.power_on(&mut delay)?;
//! let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
//! Text::new("Hello", Point::new(0, 10), style).draw(&mut oled)?;
//! oled.flush()?;
//! # assert!(sim.glass().lit_count() > 0);
//! # Ok::<(), pmoled::Error>(())
//! ```
//!
//! Start at [`Builder`], choose a module from [`panel`], and see [`Display`] for what it can do.
//! The manual is in the package's `docs` folder.
//!
//! A trait that is marked as sealed is for use as a bound. Its undocumented supertraits are not
//! API and may change, apart from the associated types `Inner` and `Parts`, which signatures name.
//!
//! | Feature | Adds |
//! |---|---|
//! | `text` | the text console and packed fonts, from `embedded-graphics`' `MonoFont`s |
//! | `defmt` | `defmt::Format` for errors and small values |
//! | `sim` | the `sim` module: chips, glass and wires for host tests. Needs `std`. |
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "sim")]
extern crate std;

// The layers. Each imports only from those above it.
mod error;

pub mod transport;

pub mod controller;

pub mod panel;

pub mod frame;

mod flush;

mod power;

mod display;

#[cfg(feature = "sim")]
pub mod sim;

#[cfg(doctest)]
mod manual;

pub use controller::{FadeRate, Scroll, ScrollDirection};
pub use display::oled::*;
pub use display::{Async, AsyncDisplay, Blocking, Builder, Cared, Display, Parts, Pins, PowerPins};
pub use error::{ArgumentError, ConfigError, Error, InterfaceError, PinRole};
pub use flush::{Health, Progress};
pub use frame::{
    Icon, TestImage,
    orientation::{Mirror, Rotation},
};
pub use panel::Supply;
pub use power::{Care, PixelShift, PowerState, PowerStep, PowerTarget};
pub use transport::{ActiveLow, CustomAddress, I2cAddress};
