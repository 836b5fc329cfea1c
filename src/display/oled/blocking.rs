//! The trait for any blocking display.

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::delay::DelayNs;

use super::{borrowed::Borrowed, forward::forward_calls};
use crate::{
    Blocking, Display, Error, PowerPins, controller::Controller, frame::Picture,
    transport::Transport,
};

/// Any blocking display that has a framebuffer, or a `&mut` of one.
///
/// The [manual](crate::manual::firmware#a-library-that-takes-any-display) has an example.
///
/// You may implement this trait, for a mock or for another driver. Methods that are added later
/// will have defaults.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display with a framebuffer",
    note = "an async display is an `AsyncOled`; banded displays, consoles and icon panels implement neither trait",
    note = "to lend an `impl Oled`, pass `oled.by_ref()` instead of `&mut oled`"
)]
pub trait Oled: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions {
    /// Runs the whole start-up sequence, even if the display is on. See [`Display::init`].
    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>;

    /// Sends the changes since the last flush. See [`Display::flush`].
    fn flush(&mut self) -> Result<(), Error>;

    /// Sets the contrast. See [`Display::set_brightness`].
    fn set_brightness(&mut self, level: u8) -> Result<(), Error>;

    /// Sends display on or display off, with no wait. Calls [`Display::set_blanked`] with `!on`.
    fn set_display_on(&mut self, on: bool) -> Result<(), Error>;

    /// Starts the display unless it is on. See [`Display::power_on`]. The default calls `init`.
    fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.init(delay)
    }

    /// Powers the module down. See [`Display::power_off`]. The default calls `sleep`.
    fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.sleep(delay)
    }

    /// Turns the panel and its supply off. See [`Display::sleep`]. The default calls
    /// `set_display_on`.
    fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let _ = delay;
        self.set_display_on(false)
    }

    /// Ends sleep. See [`Display::wake`]. The default calls `set_display_on`.
    fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let _ = delay;
        self.set_display_on(true)
    }

    /// Draws one pixel. A pixel outside the screen is ignored.
    fn set_pixel(&mut self, x: u32, y: u32, on: bool) {
        let Ok(()) = self.draw_iter([pixel(x, y, on)]);
    }

    /// Turns every pixel of the buffer off. The screen changes at the next flush.
    fn clear_buffer(&mut self) {
        let Ok(()) = self.clear(BinaryColor::Off);
    }

    /// Lends the display to code that takes an `Oled` by value.
    ///
    /// `&mut` does the same for a display whose type is known. Generic code needs this method,
    /// because `embedded-graphics` does not implement `DrawTarget` for `&mut impl DrawTarget`.
    fn by_ref(&mut self) -> impl Oled {
        Borrowed(self)
    }
}

/// A coordinate that is too large for a `Point` becomes negative, so it stays outside the screen.
#[inline]
pub(super) fn pixel(x: u32, y: u32, on: bool) -> Pixel<BinaryColor> {
    Pixel(Point::new(x as i32, y as i32), on.into())
}

#[diagnostic::do_not_recommend]
impl<C: Controller, T: Transport, B: Picture, P: PowerPins> Oled for Display<C, T, B, P, Blocking> {
    forward_calls!(Self, DelayNs, Result<(), Error>);

    fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        self.set_blanked(!on)
    }
}
