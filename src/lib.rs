//! A `no_std` driver for passive-matrix OLED modules: SSD1306, SH1106, SSD1316, PT6892 and their
//! relatives, on I2C, SPI and parallel buses, blocking and async.
//!
//! It is an `embedded-graphics` target that sends only what has changed, and powers the glass as
//! its datasheet says. It has been run on a simulator and in emulators, but not on hardware.
//!
//! ```
//! use embedded_graphics::{mono_font::{MonoTextStyle, ascii::FONT_6X10}, pixelcolor::BinaryColor};
//! use embedded_graphics::{prelude::*, text::Text};
//! use pmoled::{Builder, panel};
//! # let sim = pmoled::sim::Sim::new(pmoled::sim::Module::SH1106_128X64);
//! # let (bus, mut delay) = (sim.i2c(), sim.delay());
//!
//! let mut oled = Builder::new(panel::ANY_128X64).i2c(bus).build();
//! oled.init(&mut delay)?;
//! let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
//! Text::new("Hello", Point::new(0, 10), style).draw(&mut oled)?;
//! oled.flush()?;
//! # assert!(sim.glass().lit_count() > 0);
//! # Ok::<(), pmoled::Error>(())
//! ```
//!
//! [`ANY_128X64`](panel::ANY_128X64) finds the I2C address, and whether the chip is an SSD1306 or
//! an SH1106. It cannot see the glass: for another size, or another bus, name the module, as in
//! [`SSD1306_128X32`](panel::SSD1306_128X32).
//!
//! # Where to start
//!
//! Most programs need only these.
//!
//! | Name | Is |
//! |---|---|
//! | [`panel`] | the modules, a constant each |
//! | [`Builder`] | the choice of bus, pins, rotation and buffer, ending in `build` or `build_async` |
//! | [`Display`] | what that makes: draw on it, then [`flush`](Display::flush) |
//! | [`I2cOled`], [`SpiOled`] | its short names, for a struct, a `static` or a task |
//! | [`Oled`] | the trait for code that takes any display, with `set_pixel` and `clear_buffer` |
//! | [`Error`] | why a call failed |
//!
//! For async code, put `Async` before the name: [`AsyncI2cOled`], [`AsyncOled`].
//!
//! # Going further
//!
//! | To | See |
//! |---|---|
//! | draw bitmaps and text eight rows at a time | [`Display::canvas`], [`bitmap!`] |
//! | use less RAM | the buffers of [`frame`] |
//! | take the module from a config file | [`panel::by_name`], [`DynOled`] |
//! | guard against burn-in, noise and restarts | [`Care`] |
//! | find out why a picture is shifted or mirrored | [`TestImage`], [`Panel::adjust`](panel::Panel::adjust) |
//! | add a module or a chip | [`panel::Profile`], [`controller`] |
//!
//! The manual is in the package's `docs` folder. If you come from another driver, begin with its
//! `migration.md`.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `text` | the text console (`Builder::console`) and packed fonts (`frame::PackedFont`) |
//! | `defmt` | `defmt::Format` for errors and small values |
//! | `sim` | the `sim` module: chips, glass and wires for host tests. Needs `std`. |
//!
//! # Stability
//!
//! A trait that is marked as sealed is for use as a bound. Its undocumented supertraits are not
//! API and may change, apart from the associated types `Inner` and `Parts`, which signatures name.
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

#[cfg(any(doc, doctest))]
pub mod manual;

pub use controller::{FadeRate, Scroll, ScrollDirection};
pub use display::oled::{
    AsyncI2cOled, AsyncOled, AsyncSpiOled, Cropped, DynOled, I2cOled, Oled, SpiOled, WithError,
};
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
