//! One type for every blocking display.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};
use embedded_hal::delay::DelayNs;

use super::Oled;
use crate::{
    Display, Error, PowerPins,
    controller::Controller,
    frame::{
        Canvas, Picture, Surface,
        buffers::{
            Pages,
            page::{Edit, PageMut},
        },
        drawing::canvas,
        orientation::swap_if,
    },
    transport::Transport,
};

/// A borrowed blocking display of any controller, size, bus and pins.
///
/// Use it where you would use `&mut dyn Oled`, which `DrawTarget` does not allow. Drawing makes one
/// virtual call for each fill and for each page that it enters, not for each pixel. A `DynOled` is
/// not `Send`, so share the display itself, and make the `DynOled` where you use it.
///
/// It has only the methods of [`Oled`], because every method of a trait object takes flash, even an
/// unused one. Call any other method on the display before you lend it. A
/// [scroll hint](Display::hint_scroll) that you give then applies to the next flush.
///
/// ```
/// # use pmoled::{Builder, panel, sim::{Line, Module, Sim}};
/// use embedded_graphics::prelude::*;
/// use pmoled::{DynOled, Oled, TestImage};
/// # let (left, right) = (Sim::new(Module::SSD1306_72X40), Sim::new(Module::SH1106_128X64));
/// # let (bus, device, dc) = (left.i2c(), right.spi(), right.pin(Line::DataCommand));
/// # let mut delay = left.delay();
///
/// let mut small = Builder::new(panel::SSD1306_72X40).i2c(bus).build();
/// let mut large = Builder::new(panel::SH1106_128X64).spi(device, dc).build();
/// for oled in &mut [DynOled::new(&mut small), DynOled::new(&mut large)] {
///     TestImage::new().draw(oled)?;
///     oled.init(&mut delay)?;
/// }
/// # assert!(left.glass().lit_count() > 0);
/// # Ok::<(), pmoled::Error>(())
/// ```
pub struct DynOled<'a> {
    pages: DynPages<'a>,
    transposed: bool,
}

/// Keeps a copy of the size, so that clipping needs no virtual call.
struct DynPages<'a> {
    display: &'a mut dyn Erased,
    width: usize,
    height: usize,
}

/// The methods of a display, without generic parameters, for use as a trait object.
trait Erased {
    fn page(&self, page: usize) -> Option<&[u8]>;
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>>;
    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible>;
    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible>;
    fn call(&mut self, call: Call<'_>) -> Result<(), Error>;
}

/// The calls of [`Oled`] that use the bus.
enum Call<'a> {
    Init(&'a mut dyn DelayNs),
    Flush,
    SetBrightness(u8),
    SetDisplayOn(bool),
    PowerOn(&'a mut dyn DelayNs),
    PowerOff(&'a mut dyn DelayNs),
    Sleep(&'a mut dyn DelayNs),
    Wake(&'a mut dyn DelayNs),
}

impl<C: Controller, T: Transport, B: Picture, P: PowerPins> Erased for Display<C, T, B, P> {
    fn page(&self, page: usize) -> Option<&[u8]> {
        self.buffer.inner().page(page)
    }

    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>> {
        self.buffer.inner_mut().page_mut(page)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        DrawTarget::fill_solid(self, area, color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        DrawTarget::clear(self, color)
    }

    fn call(&mut self, call: Call<'_>) -> Result<(), Error> {
        match call {
            Call::Init(mut delay) => self.init(&mut delay),
            Call::Flush => self.flush(),
            Call::SetBrightness(level) => self.set_brightness(level),
            Call::SetDisplayOn(on) => self.set_display_on(on),
            Call::PowerOn(mut delay) => self.power_on(&mut delay),
            Call::PowerOff(mut delay) => self.power_off(&mut delay),
            Call::Sleep(mut delay) => self.sleep(&mut delay),
            Call::Wake(mut delay) => self.wake(&mut delay),
        }
    }
}

impl Pages for DynPages<'_> {
    fn width(&self) -> usize {
        self.width
    }

    fn height(&self) -> usize {
        self.height
    }

    #[inline]
    fn page(&self, page: usize) -> Option<&[u8]> {
        self.display.page(page)
    }

    #[inline]
    fn page_mut(&mut self, page: usize) -> Option<PageMut<'_>> {
        self.display.page_mut(page)
    }
}

impl<'a> DynOled<'a> {
    /// Borrows a display, with its current rotation.
    pub fn new<C: Controller, T: Transport, B: Picture, P: PowerPins>(
        display: &'a mut Display<C, T, B, P>,
    ) -> Self {
        let picture = display.buffer.inner();
        Self {
            transposed: display.orientation.is_transposed(),
            pages: DynPages {
                width: picture.width(),
                height: picture.height(),
                display,
            },
        }
    }

    /// Returns a canvas, which draws bitmaps and packed text quickly. See [`Display::canvas`].
    pub fn canvas(&mut self) -> Canvas<'_, impl Surface + use<'a>> {
        Canvas::new(&mut self.pages, self.transposed)
    }
}

impl fmt::Debug for DynOled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynOled")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

impl OriginDimensions for DynOled<'_> {
    fn size(&self) -> Size {
        canvas::size(&self.pages, self.transposed)
    }
}

impl GetPixel for DynOled<'_> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        canvas::pixel(&self.pages, self.transposed, point)
    }
}

impl DrawTarget for DynOled<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let (width, height) = (self.pages.width as u32, self.pages.height as u32);
        // Most pixels are on the same page as the previous pixel, so keep that page.
        let mut open_index = u32::MAX;
        let mut open = None;
        for Pixel(point, color) in pixels {
            // A negative coordinate becomes a very large one, which the test below rejects.
            let (column, row) = swap_if(self.transposed, (point.x as u32, point.y as u32));
            if column >= width || row >= height {
                continue;
            }
            if row / 8 != open_index {
                open_index = row / 8;
                open = self.pages.page_mut(open_index as usize);
            }
            if let Some(page) = &mut open {
                reborrow(page).put(column as usize, Edit::paint(1 << (row % 8), color.is_on()));
            }
        }
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.canvas().fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.pages.display.fill_solid(area, color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.pages.display.clear(color)
    }
}

#[inline]
fn reborrow<'a>(page: &'a mut PageMut<'_>) -> PageMut<'a> {
    PageMut {
        words: page.words,
        columns: page.columns,
        marks: page.marks.as_deref_mut(),
    }
}

impl Oled for DynOled<'_> {
    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.pages.display.call(Call::Init(delay))
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.pages.display.call(Call::Flush)
    }

    fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.pages.display.call(Call::SetBrightness(level))
    }

    fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        self.pages.display.call(Call::SetDisplayOn(on))
    }

    fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.pages.display.call(Call::PowerOn(delay))
    }

    fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.pages.display.call(Call::PowerOff(delay))
    }

    fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.pages.display.call(Call::Sleep(delay))
    }

    fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.pages.display.call(Call::Wake(delay))
    }
}
