//! A borrowed display is a display too.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::{AsyncOled, DynOled, Oled};
use crate::{Display, Error, frame::Picture};

/// Stands in for `&mut D`, which the orphan rule keeps from being a `DrawTarget` for every `D`.
pub(super) struct Loan<'a, D: ?Sized>(pub &'a mut D);

/// Hands drawing on to the target that is borrowed.
macro_rules! draws_on {
    ([$($generics:tt)*] $loan:ty, |$this:ident| $target:expr) => {
        impl<$($generics)*> OriginDimensions for $loan {
            #[inline]
            fn size(&self) -> Size {
                let $this = self;
                $target.size()
            }
        }

        impl<$($generics)*> DrawTarget for $loan {
            type Color = BinaryColor;
            type Error = Infallible;

            #[inline]
            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = Pixel<BinaryColor>>,
            {
                let $this = self;
                $target.draw_iter(pixels)
            }

            #[inline]
            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = BinaryColor>,
            {
                let $this = self;
                $target.fill_contiguous(area, colors)
            }

            #[inline]
            fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                let $this = self;
                $target.fill_solid(area, color)
            }

            #[inline]
            fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
                let $this = self;
                $target.clear(color)
            }
        }
    };
}

draws_on!([C, T, B: Picture, P, M] &mut Display<C, T, B, P, M>, |this| **this);
draws_on!([] &mut DynOled<'_>, |this| **this);
draws_on!(
    [D: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions + ?Sized]
    Loan<'_, D>,
    |this| *this.0
);

/// Hands the calls of either trait on to the display `D` that is borrowed.
macro_rules! calls {
    ($delay:path, $result:ty, |$this:ident| $display:expr) => {
        fn init(&mut self, delay: &mut impl $delay) -> $result {
            let $this = self;
            D::init($display, delay)
        }

        fn flush(&mut self) -> $result {
            let $this = self;
            D::flush($display)
        }

        fn set_brightness(&mut self, level: u8) -> $result {
            let $this = self;
            D::set_brightness($display, level)
        }

        fn set_display_on(&mut self, on: bool) -> $result {
            let $this = self;
            D::set_display_on($display, on)
        }

        fn power_on(&mut self, delay: &mut impl $delay) -> $result {
            let $this = self;
            D::power_on($display, delay)
        }

        fn power_off(&mut self, delay: &mut impl $delay) -> $result {
            let $this = self;
            D::power_off($display, delay)
        }

        fn sleep(&mut self, delay: &mut impl $delay) -> $result {
            let $this = self;
            D::sleep($display, delay)
        }

        fn wake(&mut self, delay: &mut impl $delay) -> $result {
            let $this = self;
            D::wake($display, delay)
        }
    };
}

#[diagnostic::do_not_recommend]
impl<D: Oled + ?Sized> Oled for &mut D
where
    Self: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions,
{
    calls!(embedded_hal::delay::DelayNs, Result<(), Error>, |this| this);
}

impl<D: Oled + ?Sized> Oled for Loan<'_, D> {
    calls!(embedded_hal::delay::DelayNs, Result<(), Error>, |this| this.0);
}

#[diagnostic::do_not_recommend]
impl<D: AsyncOled + ?Sized> AsyncOled for &mut D
where
    Self: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions,
{
    calls!(
        embedded_hal_async::delay::DelayNs,
        impl Future<Output = Result<(), Error>>,
        |this| this
    );
}

impl<D: AsyncOled + ?Sized> AsyncOled for Loan<'_, D> {
    calls!(
        embedded_hal_async::delay::DelayNs,
        impl Future<Output = Result<(), Error>>,
        |this| this.0
    );
}
