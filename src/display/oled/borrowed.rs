//! Lets a borrowed display be used wherever a display can.

use core::{
    convert::Infallible,
    ops::{Deref, DerefMut},
};

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{AsyncOled, DynOled, Oled, forward::forward_calls};
use crate::{
    Display, Error,
    frame::{Picture, drawing::forward_drawing},
};

/// Replaces `&mut D`, because the orphan rule forbids a `DrawTarget` impl for every `&mut D`.
pub(super) struct Borrowed<'a, D: ?Sized>(pub &'a mut D);

impl<D: ?Sized> Deref for Borrowed<'_, D> {
    type Target = D;

    fn deref(&self) -> &D {
        self.0
    }
}

impl<D: ?Sized> DerefMut for Borrowed<'_, D> {
    fn deref_mut(&mut self) -> &mut D {
        self.0
    }
}

/// Implements `DrawTarget` for a borrowed display.
macro_rules! forward_target {
    ([$($generics:tt)*] $wrapper:ty) => {
        impl<$($generics)*> OriginDimensions for $wrapper {
            fn size(&self) -> Size {
                (**self).size()
            }
        }

        impl<$($generics)*> DrawTarget for $wrapper {
            type Color = BinaryColor;
            type Error = Infallible;

            forward_drawing!(deref_mut);
        }
    };
}

forward_target!([C, T, B: Picture, P, M] &mut Display<C, T, B, P, M>);
forward_target!([] &mut DynOled<'_>);
forward_target!(
    [D: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions + ?Sized]
    Borrowed<'_, D>
);

#[diagnostic::do_not_recommend]
impl<D: Oled + ?Sized> Oled for &mut D
where
    Self: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions,
{
    forward_calls!(D, DelayNs, Result<(), Error>);

    fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        D::set_display_on(self, on)
    }
}

impl<D: Oled + ?Sized> Oled for Borrowed<'_, D> {
    forward_calls!(D, DelayNs, Result<(), Error>);

    fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        D::set_display_on(self, on)
    }
}

#[diagnostic::do_not_recommend]
impl<D: AsyncOled + ?Sized> AsyncOled for &mut D
where
    Self: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions,
{
    forward_calls!(D, AsyncDelayNs, impl Future<Output = Result<(), Error>>);

    fn set_display_on(&mut self, on: bool) -> impl Future<Output = Result<(), Error>> {
        D::set_display_on(self, on)
    }
}

impl<D: AsyncOled + ?Sized> AsyncOled for Borrowed<'_, D> {
    forward_calls!(D, AsyncDelayNs, impl Future<Output = Result<(), Error>>);

    fn set_display_on(&mut self, on: bool) -> impl Future<Output = Result<(), Error>> {
        D::set_display_on(self, on)
    }
}
