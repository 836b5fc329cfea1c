//! A display that draws and sends one page at a time.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::primitives::Rectangle;

use super::Display;
use crate::{
    controller::Controller,
    flush::Region,
    frame::{Bands, Canvas, SupportedSize, drawing::canvas::clip, orientation::swap_if},
    panel::Matrix,
};

impl<C: Controller, T, P, M, const W: usize, const H: usize> Display<C, T, Bands<W, H>, P, M>
where
    Matrix<W, H>: SupportedSize,
{
    /// Returns the area to draw. That is `None`, the whole picture, if display RAM may be random.
    pub(super) fn begin_bands<'a>(&mut self, area: Option<&'a Rectangle>) -> Option<&'a Rectangle> {
        let chip = &mut self.driver.enter().chip;
        let area = area.filter(|_| !chip.recovery().may_have_lost_power());
        chip.begin_due_detection(area.is_none());
        area
    }

    /// The display RAM to draw for `area`, or for the whole picture.
    pub(super) fn band_region(&self, area: Option<&Rectangle>) -> Region {
        let chip = &self.driver.chip;
        let Some(Rectangle { top_left, size }) = area else {
            return chip.dirty_region().unwrap_or(chip.region_of(0..H, 0..W));
        };
        let spans = ((top_left.x, size.width), (top_left.y, size.height));
        let (columns, rows) = swap_if(self.orientation.is_transposed(), spans);
        let columns = clip(columns.0, columns.1, 0..W);
        let rows = clip(rows.0, rows.1, 0..H);
        if columns.is_empty() || rows.is_empty() {
            return (0..0, 0..0);
        }
        chip.region_of(rows, columns)
    }

    /// Draws a page of display RAM, for the next job to send.
    pub(super) fn draw_band(
        &mut self,
        page: usize,
        columns: Range<usize>,
        draw: &mut impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) {
        let transposed = self.orientation.is_transposed();
        let chip = &mut self.driver.enter().chip;
        self.buffer.render(page, chip.first_row(), |bands| {
            let Ok(()) = draw(&mut Canvas::new(bands, transposed));
        });
        chip.mark_band(page, columns);
    }

    /// Every band has been sent. After only an `area`, the rest of display RAM may still be dirty.
    pub(super) fn end_bands(&mut self, area: Option<&Rectangle>) {
        if area.is_none() {
            self.driver.enter().chip.note_ram_sent();
        }
    }
}
