//! A display that draws and sends one page at a time.

use core::{convert::Infallible, ops::Range};

use super::Display;
use crate::{
    controller::Controller,
    frame::{Bands, Canvas, SupportedSize},
    panel::Matrix,
};

impl<C: Controller, T, P, M, const W: usize, const H: usize> Display<C, T, Bands<W, H>, P, M>
where
    Matrix<W, H>: SupportedSize,
{
    /// The pages of RAM to draw.
    pub(super) fn band_pages(&self) -> Range<usize> {
        self.chip.band_area((W, H)).0
    }

    /// Draws a page of RAM, for the next job to send.
    pub(super) fn draw_band(
        &mut self,
        page: usize,
        draw: &mut impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) {
        let transposed = self.orientation.is_transposed();
        self.buffer.render(page, self.chip.first_row(), |bands| {
            let Ok(()) = draw(&mut Canvas::new(bands, transposed));
        });
        self.chip.doubt_band(page, self.chip.band_area((W, H)).1);
    }
}
