//! Drawing on pages, through `embedded-graphics`.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use crate::frame::{
    Surface,
    buffers::{
        page::{Edit, PageMut},
        pixel::{is_lit, set_lit},
    },
    orientation::swap_if,
};

/// A buffer seen in the display's orientation: a `DrawTarget` with a faster, page-packed path.
///
/// Everything is clipped, for any coordinates. Get one from
/// [`Display::canvas`](crate::Display::canvas) or
/// [`Offscreen::canvas`](crate::frame::Offscreen::canvas), or in
/// [`draw_bands`](crate::Display::draw_bands), where only one page is in memory.
#[derive(Debug)]
pub struct Canvas<'a, S> {
    pub(super) surface: &'a mut S,
    pub(super) transposed: bool,
}

/// Clips `length` pixels from `start` to `bounds`. An empty result may end before it starts.
#[inline]
pub(crate) fn clip(start: i32, length: u32, bounds: Range<usize>) -> Range<usize> {
    let end = start.wrapping_add_unsigned(length);
    let end = if end < start { i32::MAX } else { end };
    // Both are limited as they are narrowed, for targets whose `usize` has 16 bits.
    let start = usize::try_from(start.max(0)).unwrap_or(usize::MAX);
    start.max(bounds.start)..end.max(0).min(bounds.end as i32) as usize
}

impl<'a, S: Surface> Canvas<'a, S> {
    #[inline]
    pub(crate) fn new(surface: &'a mut S, transposed: bool) -> Self {
        Self {
            surface,
            transposed,
        }
    }

    /// Inverts every pixel of an area.
    pub fn invert_area(&mut self, area: &Rectangle) {
        let (keep, flip) = (0xFF, 0xFF);
        self.edit_area(area, Edit { keep, flip });
    }

    /// Returns one page as display RAM holds it: a byte per column, bit 0 on top.
    ///
    /// At 90 and 270 degrees, columns run along the picture's y and rows along its x. Returns
    /// `None` past the last page, and in a band for every page except the one being drawn.
    pub fn page(&self, page: usize) -> Option<&[u8]> {
        self.surface.page(page)
    }

    /// Returns a [`page`](Self::page) to write raw bytes to. With
    /// [`DirtyMarks`](crate::frame::DirtyMarks), the next flush sends that whole page.
    pub fn page_mut(&mut self, page: usize) -> Option<&mut [u8]> {
        self.surface.page_mut(page).map(PageMut::into_raw)
    }

    /// Returns the ranges of the picture's x and y that are in memory.
    #[inline]
    pub(in crate::frame) fn bounds(&self) -> (Range<usize>, Range<usize>) {
        swap_if(
            self.transposed,
            (0..self.surface.width(), self.surface.rows()),
        )
    }

    fn edit_area(&mut self, area: &Rectangle, edit: Edit) {
        let Rectangle { top_left, size } = *area;
        let (across, down) = ((top_left.x, size.width), (top_left.y, size.height));
        let (across, down) = swap_if(self.transposed, (across, down));
        let columns = clip(across.0, across.1, 0..self.surface.width());
        let rows = clip(down.0, down.1, self.surface.rows());
        if columns.is_empty() {
            return;
        }
        let mut row = rows.start;
        while row < rows.end {
            let mask = row_mask(row, rows.end);
            let masked = Edit {
                keep: edit.keep | !mask,
                flip: edit.flip & mask,
            };
            if let Some(page) = self.surface.page_mut(row / 8) {
                page.fill(columns.clone(), masked);
            }
            row = (row | 7) + 1;
        }
    }
}

/// Returns the bits for the rows from `row` up to `end`, within the page that holds `row`.
#[inline]
pub(in crate::frame) fn row_mask(row: usize, end: usize) -> u8 {
    match end - row {
        rows @ 0..8 => (!(u32::MAX << rows) << (row % 8)) as u8,
        _ => 0xFF << (row % 8),
    }
}

pub(crate) fn size(surface: &impl Surface, transposed: bool) -> Size {
    let (width, height) = swap_if(transposed, (surface.width(), surface.height()));
    Size::new(width as u32, height as u32)
}

/// Returns the column and row of a point, if it is in memory.
#[inline]
fn locate<S: Surface>(surface: &S, transposed: bool, point: Point) -> Option<(usize, usize)> {
    // A negative coordinate becomes a huge one.
    let (column, row) = swap_if(transposed, (point.x as u32, point.y as u32));
    let inside = column < surface.width() as u32 && row < surface.height() as u32;
    let (column, row) = (column as usize, row as usize);
    (inside && surface.rows().contains(&row)).then_some((column, row))
}

#[inline(always)]
fn draw_pixels(
    surface: &mut impl Surface,
    transposed: bool,
    pixels: impl IntoIterator<Item = Pixel<BinaryColor>>,
) {
    // Unlike a `for` loop, this lets an iterator run its own faster loop.
    pixels.into_iter().for_each(|Pixel(point, color)| {
        if let Some((column, row)) = locate(surface, transposed, point) {
            set_lit(surface, column, row, color.is_on());
        }
    });
}

pub(crate) fn pixel(surface: &impl Surface, transposed: bool, point: Point) -> Option<BinaryColor> {
    let (column, row) = locate(surface, transposed, point)?;
    Some(is_lit(surface, column, row).into())
}

impl<S: Surface> OriginDimensions for Canvas<'_, S> {
    fn size(&self) -> Size {
        size(self.surface, self.transposed)
    }
}

impl<S: Surface> GetPixel for Canvas<'_, S> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        pixel(self.surface, self.transposed, point)
    }
}

impl<S: Surface> DrawTarget for Canvas<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        // A loop for each orientation is faster. A large iterator gets only one loop, because the
        // compiler would no longer inline its code into two.
        if size_of::<I::IntoIter>() > 6 * size_of::<usize>() {
            draw_pixels(self.surface, self.transposed, pixels);
        } else if self.transposed {
            draw_pixels(self.surface, true, pixels);
        } else {
            draw_pixels(self.surface, false, pixels);
        }
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.fill_from_colors(area, &mut colors.into_iter());
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.edit_area(area, Edit::paint(0xFF, color.is_on()));
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        let rows = self.surface.rows();
        let mut row = rows.start;
        while row < rows.end {
            // Rows below the panel stay off, because a start line can bring them into view.
            let mask = row_mask(row, rows.end);
            let value = if color.is_on() { mask } else { 0 };
            if let Some(page) = self.surface.page_mut(row / 8) {
                page.fill_all(value);
            }
            row += 8;
        }
        Ok(())
    }
}
