//! Macros that implement a trait by passing each call on. A wrapper passes it to its `Deref` target.

/// Implements `OriginDimensions` for a wrapper.
macro_rules! forward_size {
    ([$($generics:tt)*] $wrapper:ty) => {
        impl<$($generics)*> OriginDimensions for $wrapper {
            #[inline]
            fn size(&self) -> Size {
                (**self).size()
            }
        }
    };
}

/// Implements `DrawTarget` for a wrapper of a target whose drawing cannot fail.
macro_rules! forward_drawing {
    ([$($generics:tt)*] $wrapper:ty, $color:ty, $error:ty) => {
        impl<$($generics)*> DrawTarget for $wrapper {
            type Color = $color;
            type Error = $error;

            #[inline]
            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), $error>
            where
                I: IntoIterator<Item = Pixel<$color>>,
            {
                (**self).draw_iter(pixels).map_err(|never| match never {})
            }

            #[inline]
            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), $error>
            where
                I: IntoIterator<Item = $color>,
            {
                (**self).fill_contiguous(area, colors).map_err(|never| match never {})
            }

            #[inline]
            fn fill_solid(&mut self, area: &Rectangle, color: $color) -> Result<(), $error> {
                (**self).fill_solid(area, color).map_err(|never| match never {})
            }

            #[inline]
            fn clear(&mut self, color: $color) -> Result<(), $error> {
                (**self).clear(color).map_err(|never| match never {})
            }
        }
    };
}

/// The methods of `Oled` or `AsyncOled` that `$display` has under the same name. That leaves out
/// `set_display_on`.
macro_rules! forward_calls {
    ($display:ty, $delay:path, $result:ty) => {
        fn init(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::init(self, delay)
        }

        fn flush(&mut self) -> $result {
            <$display>::flush(self)
        }

        fn set_brightness(&mut self, level: u8) -> $result {
            <$display>::set_brightness(self, level)
        }

        fn power_on(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::power_on(self, delay)
        }

        fn power_off(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::power_off(self, delay)
        }

        fn sleep(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::sleep(self, delay)
        }

        fn wake(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::wake(self, delay)
        }
    };
}

pub(super) use {forward_calls, forward_drawing, forward_size};
