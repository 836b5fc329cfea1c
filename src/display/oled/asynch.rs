//! The trait for any async display; `blocking.rs` is its twin.

use core::convert::Infallible;

use embedded_graphics_core::{
    draw_target::DrawTarget, geometry::OriginDimensions, pixelcolor::BinaryColor,
};
use embedded_hal_async::delay::DelayNs;

use super::{blocking::pixel, loan::Loan};
use crate::{
    Async, Display, Error, PowerPins, controller::Controller, frame::Picture,
    transport::AsyncTransport,
};

/// Any async display that has a framebuffer, or a `&mut` of one: [`Oled`](crate::Oled), awaited.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use pmoled::{AsyncOled, Error, TestImage};
///
/// async fn show(oled: &mut impl AsyncOled) -> Result<(), Error> {
///     TestImage::new().draw(oled)?;
///     oled.flush().await
/// }
/// ```
///
/// You may implement it, with `async fn`s. Methods that are added later will have defaults.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display with a framebuffer",
    note = "a blocking display is an `Oled`; banded displays, consoles and icon panels are neither",
    note = "to lend an `impl AsyncOled`, pass `oled.by_ref()` in place of `&mut oled`"
)]
pub trait AsyncOled:
    DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions
{
    /// Runs the whole start-up, every time: see [`Display::init`].
    fn init(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>>;

    /// Sends what has changed: see [`Display::flush`].
    fn flush(&mut self) -> impl Future<Output = Result<(), Error>>;

    /// Sets the contrast: see [`Display::set_brightness`].
    fn set_brightness(&mut self, level: u8) -> impl Future<Output = Result<(), Error>>;

    /// Lights the glass or darkens it, at once: the opposite of [`Display::set_blanked`].
    fn set_display_on(&mut self, on: bool) -> impl Future<Output = Result<(), Error>>;

    /// Starts the display unless it is on: see [`Display::power_on`]. The default calls `init`.
    fn power_on(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.init(delay)
    }

    /// Powers the module down: see [`Display::power_off`]. The default calls `sleep`.
    fn power_off(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.sleep(delay)
    }

    /// Stops the glass and its supply: see [`Display::sleep`]. The default calls `set_display_on`.
    fn sleep(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        let _ = delay;
        self.set_display_on(false)
    }

    /// Ends sleep: see [`Display::wake`]. The default calls `set_display_on`.
    fn wake(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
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

    /// Lends the display to code that takes an `AsyncOled` by value: see
    /// [`Oled::by_ref`](crate::Oled::by_ref).
    fn by_ref(&mut self) -> impl AsyncOled {
        Loan(self)
    }
}

// The display's own futures are handed on, since an `async fn` around each would make it larger.
#[diagnostic::do_not_recommend]
impl<C: Controller, T: AsyncTransport, B: Picture, P: PowerPins> AsyncOled
    for Display<C, T, B, P, Async>
{
    fn init(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.init(delay)
    }

    fn flush(&mut self) -> impl Future<Output = Result<(), Error>> {
        self.flush()
    }

    fn set_brightness(&mut self, level: u8) -> impl Future<Output = Result<(), Error>> {
        self.set_brightness(level)
    }

    fn set_display_on(&mut self, on: bool) -> impl Future<Output = Result<(), Error>> {
        self.set_blanked(!on)
    }

    fn power_on(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.power_on(delay)
    }

    fn power_off(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.power_off(delay)
    }

    fn sleep(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.sleep(delay)
    }

    fn wake(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.wake(delay)
    }
}
