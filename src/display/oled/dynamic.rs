//! One type for every blocking display.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    pixelcolor::BinaryColor,
    primitives::Rectangle,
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

/// A borrowed blocking display of any chip, size, bus and pins: what `&mut dyn Oled` would be, if
/// `DrawTarget` allowed it.
///
/// Drawing makes a virtual call for each fill or each page that it enters, not for each pixel. It
/// is not `Send`, so share the display itself and make one of these where it is used.
///
/// Whatever it can call is linked, used or not, so it has only the calls of [`Oled`]. Make any
/// other on the display before you lend it. A [scroll hint](Display::hint_scroll) that is given
/// then holds for the next flush.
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

/// The shape is copied out, to clip with no virtual call. The borrow keeps it from changing.
struct DynPages<'a> {
    display: &'a mut dyn Erased,
    width: usize,
    height: usize,
}

/// A display, less every generic method.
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
    #[inline]
    fn width(&self) -> usize {
        self.width
    }

    #[inline]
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
    /// Borrows a display, as it is turned now.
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

    /// The page-packed path: see [`Display::canvas`].
    #[inline]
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
    #[inline]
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
        // Most pixels lie on the page of the one before, so that page is kept open.
        let (mut open_index, mut open) = (u32::MAX, None);
        for Pixel(point, color) in pixels {
            // A negative coordinate becomes a huge one.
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

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.pages.display.fill_solid(area, color)
    }

    #[inline]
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
