//! A display as a text console.

use core::{convert::identity as same, fmt};

use embedded_graphics::mono_font::MonoFont;

use super::{Async, Blocking, Builder, Display, PowerPins, recipe::Recipe};
use crate::{
    Error,
    controller::{Controller, MatrixController},
    frame::{Buffer, Console, SupportedSize},
    panel::{Layout, Matrix},
    transport::{AsyncTransport, Transport},
};

impl<C: MatrixController, T, S, P, K, const W: usize, const H: usize>
    Builder<C, Matrix<W, H>, T, S, P, K>
{
    /// Makes a text console, with no framebuffer, of as many characters as fit both the glass and
    /// `COLUMNS` by `LINES`. See [`write_fmt`](Display::write_fmt).
    ///
    /// It scrolls through the start line, which costs one line of text on the bus. Where the
    /// start line moves sideways, on SH1107 and after a quarter turn, it redraws instead.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use embedded_graphics::mono_font::ascii::FONT_5X8;
    /// # let sim = Sim::new(Module::SSD1316_128X32);
    ///
    /// let mut oled = Builder::new(panel::SSD1316_128X32).i2c(sim.i2c()).console::<25, 4>(&FONT_5X8).build();
    /// oled.power_on(&mut sim.delay())?;
    /// for sensor in 0..10 {
    ///     writeln!(oled, "sensor {sensor}\tok")?;
    /// }
    /// assert_eq!(oled.cursor(), (0, 3));
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    #[inline]
    pub fn console<const COLUMNS: usize, const LINES: usize>(
        self,
        font: &'static MonoFont<'static>,
    ) -> Builder<C, Matrix<W, H>, T, Text<COLUMNS, LINES>, P, K> {
        self.map(same, |_| Text(font), same, same)
    }
}

#[derive(Debug)]
pub struct Text<const COLUMNS: usize, const LINES: usize>(pub &'static MonoFont<'static>);

impl<const W: usize, const H: usize, const X: usize, const Y: usize> Recipe<Matrix<W, H>>
    for Text<X, Y>
where
    Matrix<W, H>: SupportedSize,
{
    type Buffer = Console<W, H, X, Y>;

    #[inline]
    fn make(self, _: Matrix<W, H>, layout: &Layout, transposed: bool) -> Self::Buffer {
        let ram_rows = (!layout.columns_are_scanned).then_some(layout.ram_rows);
        Console::new(self.0, ram_rows, transposed)
    }
}

/// Consoles. These calls change only the buffer: the next write or `flush` sends it.
impl<C, T, B, P, M, const W: usize, const H: usize, const X: usize, const Y: usize>
    Display<C, T, B, P, M>
where
    B: Buffer<Inner = Console<W, H, X, Y>>,
    Matrix<W, H>: SupportedSize,
{
    /// The columns and lines of text.
    pub fn console_size(&self) -> (usize, usize) {
        self.buffer.inner().size()
    }

    /// The column and line of the next character. After a full line, the column is one past the
    /// last until another character wraps it.
    pub fn cursor(&self) -> (usize, usize) {
        self.buffer.inner().cursor()
    }

    /// Moves the cursor.
    pub fn set_cursor(&mut self, column: usize, line: usize) -> Result<(), Error> {
        Ok(self.buffer.inner_mut().set_cursor(column, line)?)
    }

    /// Shows the cursor as an underline, or hides it, as it is at first.
    pub fn set_cursor_visible(&mut self, visible: bool) {
        self.buffer.inner_mut().set_cursor_visible(visible);
    }

    /// Erases the text, and moves the cursor to the top left.
    pub fn clear_console(&mut self) {
        self.buffer.inner_mut().clear();
    }
}

impl<C, T, B, P, const W: usize, const H: usize, const X: usize, const Y: usize>
    Display<C, T, B, P, Blocking>
where
    C: Controller,
    T: Transport,
    B: Buffer<Inner = Console<W, H, X, Y>>,
    P: PowerPins,
    Matrix<W, H>: SupportedSize,
{
    /// Prints and flushes. `write!` and `writeln!` call this, and so return the real [`Error`].
    ///
    /// Lines wrap and scroll. `\n` starts a new line, `\r` goes back to the start of this one, and
    /// `\t` goes to the next multiple of four columns. A character that the font lacks is shown as
    /// its replacement glyph. If the flush fails, the text is kept: do not print it again.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error> {
        self.buffer.inner_mut().print(text)?;
        self.send_all()
    }
}

impl<C, T, B, P, const W: usize, const H: usize, const X: usize, const Y: usize>
    Display<C, T, B, P, Async>
where
    C: Controller,
    T: AsyncTransport,
    B: Buffer<Inner = Console<W, H, X, Y>>,
    P: PowerPins,
    Matrix<W, H>: SupportedSize,
{
    /// Prints and flushes, as in `writeln!(oled, "{volts} V").await?`.
    /// See [the blocking twin](Display::write_fmt).
    pub async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error> {
        self.buffer.inner_mut().print(text)?;
        self.send_all().await
    }
}

/// Prints and flushes. `fmt::Error` has no room for the cause, which `flush` then gives.
impl<C, T, B, P, const W: usize, const H: usize, const X: usize, const Y: usize> fmt::Write
    for Display<C, T, B, P, Blocking>
where
    C: Controller,
    T: Transport,
    B: Buffer<Inner = Console<W, H, X, Y>>,
    P: PowerPins,
    Matrix<W, H>: SupportedSize,
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        fmt::Write::write_fmt(self, format_args!("{text}"))
    }

    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> fmt::Result {
        Self::write_fmt(self, text).map_err(|_| fmt::Error)
    }
}

/// Only prints, since it cannot await. Follow it with `flush`.
impl<C, T, B, P, const W: usize, const H: usize, const X: usize, const Y: usize> fmt::Write
    for Display<C, T, B, P, Async>
where
    B: Buffer<Inner = Console<W, H, X, Y>>,
    Matrix<W, H>: SupportedSize,
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.buffer
            .inner_mut()
            .print(format_args!("{text}"))
            .map_err(|_| fmt::Error)
    }
}
