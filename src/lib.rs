//! A `no_std` driver for small monochrome OLED displays: SSD1306, SH1106, SSD1316, PT6892 and related
//! controllers, on I2C, SPI and parallel buses, blocking or async.
//!
//! It is an `embedded-graphics` 0.8 target that sends only what changed, and recovers from bus
//! errors. It has been run on a simulator and in emulators, but not on hardware.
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
//! [`ANY_128X64`](panel::ANY_128X64) finds the I2C address, and detects SSD1306 or SH1106. For another
//! size or bus, name the module's profile, such as [`SSD1306_128X32`](panel::SSD1306_128X32).
//!
//! The [manual] has a [tutorial](manual::tutorial), help with a
//! [blank screen](manual::troubleshooting), and a guide to
//! [moving from another driver](manual::migration).
//!
//! # Where to start
//!
//! | Name | Purpose |
//! |---|---|
//! | [`panel`] | A profile for each supported module |
//! | [`Builder`] | Chooses the bus, pins, rotation and buffer. It ends with `build` or `build_async`. |
//! | [`Display`] | What the builder makes. Draw on it, then call [`flush`](Display::flush). |
//! | [`I2cOled`], [`SpiOled`] | Short names for a display's type, for a struct, a `static` or a task |
//! | [`Oled`] | The trait for code that takes any display. It has `set_pixel` and `clear_buffer`. |
//! | [`Error`] | Why a call failed |
//!
//! For async code, put `Async` before the name: [`AsyncI2cOled`], [`AsyncOled`].
//!
//! # Going further
//!
//! | To | See |
//! |---|---|
//! | draw bitmaps and text quickly | [`Display::canvas`], [`bitmap!`] |
//! | show an image or font file | [Assets](manual::assets) |
//! | use less RAM | the buffers of [`frame`] |
//! | choose the module in a config file | [`panel::by_name`], [`DynOled`] |
//! | protect against burn-in, noise and restarts | [`Care`] |
//! | find out why a picture is shifted or mirrored | [`TestImage`], [`Panel::adjust`](panel::Panel::adjust) |
//! | add a module or a controller | [`panel::Profile`], [`controller`] |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `text` | The text console (`Builder::console`) and packed fonts (`frame::PackedFont`) |
//! | `defmt` | `defmt::Format` for errors and small values |
//! | `sim` | The `sim` module, which simulates modules for host tests. It needs `std`. |
//!
//! # Stability
//!
//! Use a trait that is marked as sealed only as a bound. Its undocumented supertraits are not API and
//! may change, except for the associated types `Inner` and `Parts`, which appear in signatures.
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

mod driver;

mod care;

mod display;

#[cfg(feature = "sim")]
pub mod sim;

#[cfg(any(doc, doctest))]
pub mod manual;

pub use care::{Care, Cared, PixelShift};
pub use controller::{FadeRate, Scroll, ScrollDirection};
pub use display::oled::{
    AsyncI2cOled, AsyncOled, AsyncSpiOled, Cropped, DynOled, I2cOled, Oled, SpiOled, WithError,
};
pub use display::{Async, AsyncDisplay, Blocking, Builder, Display, Parts, Pins, PowerPins};
pub use error::{ArgumentError, ConfigError, Error, InterfaceError, PinRole};
pub use flush::{Health, Progress};
pub use frame::{
    Icon, TestImage,
    orientation::{Mirror, Rotation},
};
pub use panel::Supply;
pub use power::{PowerState, PowerStep, PowerTarget};
pub use transport::{ActiveLow, CustomAddress, I2cAddress};
