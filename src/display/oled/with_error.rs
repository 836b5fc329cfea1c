//! A drawing target with an error type that the user chooses.

use core::{
    convert::Infallible,
    fmt,
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use crate::frame::drawing::forward_drawing;

/// Wraps a display, or a `&mut` of one, and makes `E` its `DrawTarget::Error`.
///
/// Drawing still cannot fail. The wrapper dereferences to the display, so you call `flush` and the
/// other methods as before.
///
/// ```
/// # use pmoled::{Builder, panel, sim::{Module, Sim}};
/// use display_interface::DisplayError;
/// use embedded_graphics::prelude::*;
/// use pmoled::{TestImage, WithError};
/// # let sim = Sim::new(Module::SSD1306_128X64);
/// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
/// # oled.init(&mut sim.delay())?;
///
/// let mut oled = WithError::<_, DisplayError>::new(oled);
/// TestImage::new().draw(&mut oled)?;
/// oled.flush()?;
/// # assert!(sim.glass().lit_count() > 0);
/// # Ok::<(), DisplayError>(())
/// ```
pub struct WithError<D, E> {
    target: D,
    // No `E` is stored, so `E` must not decide whether the wrapper is `Send`.
    error: PhantomData<fn() -> E>,
}

impl<D, E> WithError<D, E> {
    /// Wraps any target whose drawing cannot fail.
    #[inline]
    pub const fn new(target: D) -> Self {
        let error = PhantomData;
        Self { target, error }
    }

    /// Returns the wrapped target.
    pub fn into_inner(self) -> D {
        self.target
    }
}

impl<D: fmt::Debug, E> fmt::Debug for WithError<D, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("WithError").field(&self.target).finish()
    }
}

impl<D, E> Deref for WithError<D, E> {
    type Target = D;

    fn deref(&self) -> &D {
        &self.target
    }
}

impl<D, E> DerefMut for WithError<D, E> {
    fn deref_mut(&mut self) -> &mut D {
        &mut self.target
    }
}

impl<D: OriginDimensions, E> OriginDimensions for WithError<D, E> {
    fn size(&self) -> Size {
        self.target.size()
    }
}

impl<D: DrawTarget<Error = Infallible> + OriginDimensions, E> DrawTarget for WithError<D, E> {
    type Color = D::Color;
    type Error = E;

    forward_drawing!(deref_mut);
}
