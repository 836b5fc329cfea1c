//! A drawing target with the error type that its user wants.

use core::{
    convert::Infallible,
    fmt,
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};

/// A display, or a `&mut` of one, whose `DrawTarget::Error` is `E`. Drawing still cannot fail.
///
/// It dereferences to the display, so `flush` and the rest are called as before.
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
    // No `E` is held, so it must not decide whether this is `Send`.
    error: PhantomData<fn() -> E>,
}

impl<D, E> WithError<D, E> {
    /// Wraps any target whose drawing cannot fail.
    #[inline]
    pub const fn new(target: D) -> Self {
        let error = PhantomData;
        Self { target, error }
    }

    /// Gives the target back.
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
    #[inline]
    fn size(&self) -> Size {
        self.target.size()
    }
}

impl<D: DrawTarget<Error = Infallible> + OriginDimensions, E> DrawTarget for WithError<D, E> {
    type Color = D::Color;
    type Error = E;

    #[inline]
    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(&mut self, pixels: I) -> Result<(), E> {
        self.target.draw_iter(pixels).map_err(never)
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), E>
    where
        I: IntoIterator<Item = D::Color>,
    {
        self.target.fill_contiguous(area, colors).map_err(never)
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: D::Color) -> Result<(), E> {
        self.target.fill_solid(area, color).map_err(never)
    }

    #[inline]
    fn clear(&mut self, color: D::Color) -> Result<(), E> {
        self.target.clear(color).map_err(never)
    }
}

fn never<E>(error: Infallible) -> E {
    match error {}
}
