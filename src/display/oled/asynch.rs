//! The trait for any async display. It has the same methods as `Oled`.

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_async::delay::DelayNs;

use super::{blocking::pixel, borrowed::Borrowed, forward::forward_calls};
use crate::{
    Async, Display, Error, PowerPins, controller::Controller, frame::Picture,
    transport::AsyncTransport,
};

/// Any async display that has a framebuffer, or a `&mut` of one.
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
/// You may implement this trait with `async fn`s. Methods that are added later will have defaults.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display with a framebuffer",
    note = "a blocking display is an `Oled`; banded displays, consoles and icon panels implement neither trait",
    note = "to lend an `impl AsyncOled`, pass `oled.by_ref()` instead of `&mut oled`"
)]
pub trait AsyncOled:
    DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions
{
    /// Runs the whole start-up sequence, even if the display is on. See [`Display::init`].
    fn init(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>>;

    /// Sends the changes since the last flush. See [`Display::flush`].
    fn flush(&mut self) -> impl Future<Output = Result<(), Error>>;

    /// Sets the contrast. See [`Display::set_brightness`].
    fn set_brightness(&mut self, level: u8) -> impl Future<Output = Result<(), Error>>;

    /// Sends display on or display off, with no wait. Calls [`Display::set_blanked`] with `!on`.
    fn set_display_on(&mut self, on: bool) -> impl Future<Output = Result<(), Error>>;

    /// Starts the display unless it is on. See [`Display::power_on`]. The default calls `init`.
    fn power_on(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.init(delay)
    }

    /// Powers the module down. See [`Display::power_off`]. The default calls `sleep`.
    fn power_off(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        self.sleep(delay)
    }

    /// Turns the panel and its supply off. See [`Display::sleep`]. The default calls
    /// `set_display_on`.
    fn sleep(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
        let _ = delay;
        self.set_display_on(false)
    }

    /// Ends sleep. See [`Display::wake`]. The default calls `set_display_on`.
    fn wake(&mut self, delay: &mut impl DelayNs) -> impl Future<Output = Result<(), Error>> {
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

    /// Lends the display to code that takes an `AsyncOled` by value. In generic code, `&mut` cannot
    /// do that.
    fn by_ref(&mut self) -> impl AsyncOled {
        Borrowed(self)
    }
}

// These return the display's own futures, because an `async fn` around a future makes it larger.
#[diagnostic::do_not_recommend]
impl<C: Controller, T: AsyncTransport, B: Picture, P: PowerPins> AsyncOled
    for Display<C, T, B, P, Async>
{
    forward_calls!(Self, DelayNs, impl Future<Output = Result<(), Error>>);

    fn set_display_on(&mut self, on: bool) -> impl Future<Output = Result<(), Error>> {
        self.set_blanked(!on)
    }
}
