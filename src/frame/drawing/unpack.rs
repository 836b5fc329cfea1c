//! Page-packed images as a stream of colours, for targets that have no packed path.

use core::{ops::Range, slice};

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::canvas::clip;

/// Draws an area of an image, with the area's top left corner at the target's origin. What lies
/// outside the image is left as it is.
///
/// `page` gives the bytes for each eight rows. The image is at most 65,535 by 65,535.
pub(super) fn draw_area<'a, D: DrawTarget<Color = BinaryColor>>(
    size: Size,
    page: impl Fn(usize) -> &'a [u8],
    area: &Rectangle,
    target: &mut D,
) -> Result<(), D::Error> {
    let (Some((columns, x)), Some((rows, y))) = (
        overlap(area.top_left.x, area.size.width, size.width),
        overlap(area.top_left.y, area.size.height, size.height),
    ) else {
        return Ok(());
    };
    let size = Size::new(columns.len() as u32, rows.len() as u32);
    let area = Rectangle::new(Point::new(x, y), size);
    target.fill_contiguous(&area, colors(page, columns, rows))
}

/// Returns the colours of some columns and rows of an image, line by line.
#[inline]
pub(in crate::frame) fn colors<'a>(
    page: impl Fn(usize) -> &'a [u8],
    columns: Range<usize>,
    rows: Range<usize>,
) -> impl Iterator<Item = BinaryColor> {
    Colors {
        page,
        columns,
        rows,
        line: [].iter(),
        bit: 0,
    }
}

/// Clips `length` pixels from `start` to `0..limit`, and also returns how far the start moved.
/// Returns `None` if nothing is left, or if that distance does not fit a coordinate.
fn overlap(start: i32, length: u32, limit: u32) -> Option<(Range<usize>, i32)> {
    let part = clip(start, length, 0..limit as usize);
    let end = (part.end as i32).checked_sub(start)?;
    (!part.is_empty()).then(|| (part.clone(), end - part.len() as i32))
}

struct Colors<'a, P> {
    page: P,
    columns: Range<usize>,
    /// The rows that have not been begun.
    rows: Range<usize>,
    /// What is left of the current row, which is `bit` of each byte.
    line: slice::Iter<'a, u8>,
    bit: u8,
}

impl<'a, P: Fn(usize) -> &'a [u8]> Colors<'a, P> {
    fn begin_line(&mut self) -> Option<()> {
        let row = self.rows.next()?;
        self.line = (self.page)(row / 8).get(self.columns.clone())?.iter();
        self.bit = 1 << (row % 8);
        Some(())
    }
}

impl<'a, P: Fn(usize) -> &'a [u8]> Iterator for Colors<'a, P> {
    type Item = BinaryColor;

    #[inline]
    fn next(&mut self) -> Option<BinaryColor> {
        if self.line.len() == 0 {
            self.begin_line()?;
        }
        Some((self.line.next()? & self.bit != 0).into())
    }

    fn nth(&mut self, mut skipped: usize) -> Option<BinaryColor> {
        while skipped >= self.line.len() {
            skipped -= core::mem::take(&mut self.line).len();
            self.begin_line()?;
        }
        Some((self.line.nth(skipped)? & self.bit != 0).into())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.rows.len() as u32 * self.columns.len() as u32 + self.line.len() as u32;
        let left = usize::try_from(left).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}
