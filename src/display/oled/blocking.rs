//! The trait for any blocking display; `asynch.rs` is its twin.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point},
    pixelcolor::BinaryColor,
};
use embedded_hal::delay::DelayNs;

use super::loan::Loan;
use crate::{
    Blocking, Display, Error, PowerPins, controller::Controller, frame::Picture,
    transport::Transport,
};

/// Any blocking display that has a framebuffer, or a `&mut` of one.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use pmoled::{Error, Oled, TestImage};
///
/// fn show(oled: &mut impl Oled) -> Result<(), Error> {
///     TestImage::new().draw(oled)?;
///     oled.flush()
/// }
/// ```
///
/// You may implement it, for a mock or for another driver. Methods that are added later will have
/// defaults.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display with a framebuffer",
    note = "an async display is an `AsyncOled`; banded displays, consoles and icon panels are neither",
    note = "to lend an `impl Oled`, pass `oled.by_ref()` in place of `&mut oled`"
)]
pub trait Oled: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions {
    /// Runs the whole start-up, every time: see [`Display::init`].
    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sends what has changed: see [`Display::flush`].
    fn flush(&mut self) -> Result<(), Error>;

    /// Sets the contrast: see [`Display::set_brightness`].
    fn set_brightness(&mut self, level: u8) -> Result<(), Error>;

    /// Lights the glass or darkens it, at once: the opposite of [`Display::set_blanked`].
    fn set_display_on(&mut self, on: bool) -> Result<(), Error>;

    /// Starts the display unless it is on: see [`Display::power_on`]. The default calls `init`.
    fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.init(delay)
    }

    /// Powers the module down: see [`Display::power_off`]. The default calls `sleep`.
    fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.sleep(delay)
    }

    /// Stops the glass and its supply: see [`Display::sleep`]. The default calls `set_display_on`.
    fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let _ = delay;
        self.set_display_on(false)
    }

    /// Ends sleep: see [`Display::wake`]. The default calls `set_display_on`.
    fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let _ = delay;
        self.set_display_on(true)
    }

    /// Draws one pixel, if it lies on the glass.
    #[inline]
    fn set_pixel(&mut self, x: u32, y: u32, on: bool) {
        let Ok(()) = self.draw_iter([pixel(x, y, on)]);
    }

    /// Darkens the whole picture. The next flush shows it.
    #[inline]
    fn clear_buffer(&mut self) {
        let Ok(()) = self.clear(BinaryColor::Off);
    }

    /// Lends the display to code that takes an `Oled` by value.
    ///
    /// `&mut` does the same for a display whose type is known. Generic code needs this, because
    /// `embedded-graphics` does not make every `&mut` of a `DrawTarget` one too.
    fn by_ref(&mut self) -> impl Oled {
        Loan(self)
    }
}

/// A coordinate too large for a point becomes negative, and so is still off the glass.
#[inline]
pub(super) fn pixel(x: u32, y: u32, on: bool) -> Pixel<BinaryColor> {
    Pixel(Point::new(x as i32, y as i32), on.into())
}

#[diagnostic::do_not_recommend]
impl<C: Controller, T: Transport, B: Picture, P: PowerPins> Oled for Display<C, T, B, P, Blocking> {
    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.init(delay)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.flush()
    }

    fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.set_brightness(level)
    }

    fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        self.set_blanked(!on)
    }

    fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power_on(delay)
    }

    fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power_off(delay)
    }

    fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.sleep(delay)
    }

    fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.wake(delay)
    }
}
