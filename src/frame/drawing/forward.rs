//! A `DrawTarget` that passes each call on to another.

/// The methods of a `DrawTarget` that draws on `self.$target()`, whose drawing cannot fail.
macro_rules! forward_drawing {
    ($target:ident) => {
        #[inline]
        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Pixel<Self::Color>>,
        {
            let Ok(()) = self.$target().draw_iter(pixels);
            Ok(())
        }

        #[inline]
        fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Self::Color>,
        {
            let Ok(()) = self.$target().fill_contiguous(area, colors);
            Ok(())
        }

        #[inline]
        fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), Self::Error> {
            let Ok(()) = self.$target().fill_solid(area, color);
            Ok(())
        }

        #[inline]
        fn clear(&mut self, color: Self::Color) -> Result<(), Self::Error> {
            let Ok(()) = self.$target().clear(color);
            Ok(())
        }
    };
}
pub(crate) use forward_drawing;
