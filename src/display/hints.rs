//! Scrolls with the start line when the user says how far the picture has moved.

use super::Display;
use crate::{
    controller::{Controller, MatrixController},
    frame::{
        Buffer, Picture,
        buffers::{Contents, ring::Ring},
    },
};

impl<C: Controller, T, B: Buffer, P, M> Display<C, T, B, P, M> {
    /// Says that the next frame is the last one, moved up by `rows`, or down if `rows` is negative.
    ///
    /// Clear and redraw as usual. The next flush moves the chip's start line, and sends only what
    /// still differs. It is only a hint: with any number, the screen shows exactly the buffer.
    /// Hints between two flushes add up.
    ///
    /// The start line moves the whole screen at once. So the flush declines the hint if that would
    /// briefly displace a pixel that is the same in both frames, as in a fixed title or side bar.
    /// It then sends the frame as usual.
    ///
    /// A hint does nothing with `dirty_marks`, on SH1107 and SH1108, at 90 and 270 degrees, on a
    /// profile without start-line scrolling, or while you use a start line, a hardware scroll or zoom.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    /// # oled.init(&mut sim.delay())?;
    ///
    /// let ring = Circle::new(Point::new(40, 20), 40).into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 3));
    /// ring.draw(&mut oled)?;
    /// oled.flush()?;
    ///
    /// let before = sim.wire_bytes();
    /// oled.clear(BinaryColor::Off)?;
    /// ring.translate(Point::new(0, -3)).draw(&mut oled)?;
    /// oled.hint_scroll(3);
    /// oled.flush()?;
    /// assert_eq!(sim.wire_bytes() - before, 3);
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn hint_scroll(&mut self, rows: i32)
    where
        C: MatrixController,
        B: Picture,
    {
        let picture = self.buffer.inner_mut();
        let is_users_line =
            self.driver.chip.settings.start_line != 0 && picture.ring_mut().is_none();
        if rows == 0 || is_users_line || self.orientation.is_transposed() {
            return;
        }
        if let Some(ram_rows) = self.driver.chip.ring_rows() {
            let (columns, panel_rows) = picture.extent();
            let (panel_columns, panel_rows) = (columns as u8, panel_rows as u8);
            picture.hint_scroll(
                rows,
                Ring {
                    ram_rows,
                    panel_rows,
                    panel_columns,
                    ..Ring::NONE
                },
            );
        }
    }

    /// Returns the picture to start line 0, for a call that needs it there.
    pub(super) fn end_hints(&mut self) {
        if self.buffer.inner_mut().end_hints() {
            self.driver.enter().chip.rewind();
        }
    }
}
