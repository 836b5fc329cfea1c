//! A display as a text console.

use core::{convert::identity as same, fmt};

use embedded_graphics::mono_font::MonoFont;

use super::{Async, Blocking, Builder, Display, PowerPins, builder::DrivesPixels, recipe::Recipe};
use crate::{
    Error,
    controller::Controller,
    frame::{Buffer, Console, PackedFont, SupportedSize, text::typeface::Typeface},
    panel::{Layout, Matrix},
    transport::{AsyncTransport, Transport},
};

impl<C: DrivesPixels, T, S, P, K, const W: usize, const H: usize>
    Builder<C, Matrix<W, H>, T, S, P, K>
{
    /// Makes a text console, with no framebuffer, of as many characters as fit both the glass and
    /// `COLUMNS` by `LINES`. See [`write_fmt`](Display::write_fmt).
    ///
    /// It scrolls through the start line, which costs one line of text on the bus. Where the
    /// start line moves sideways, as on SH1107 and after a quarter turn, it redraws instead.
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

    /// [`console`](Self::console) with a packed font, which renders several times as fast.
    ///
    /// Every column has the font's full width. A glyph with a smaller width of its own is centred.
    #[inline]
    pub fn packed_console<const COLUMNS: usize, const LINES: usize>(
        self,
        font: &'static PackedFont<'static>,
    ) -> Builder<C, Matrix<W, H>, T, Text<COLUMNS, LINES>, P, K> {
        self.map(same, |_| Text(font.typeface()), same, same)
    }
}

#[derive(Debug)]
pub struct Text<const COLUMNS: usize, const LINES: usize>(&'static dyn Typeface);

impl<const W: usize, const H: usize, const X: usize, const Y: usize> Recipe<Matrix<W, H>>
    for Text<X, Y>
where
    Matrix<W, H>: SupportedSize,
{
    type Buffer = Console<W, H, X, Y>;

    #[inline]
    fn make(self, _: Matrix<W, H>, layout: &Layout, transposed: bool) -> Self::Buffer {
        Console::new(self.0, layout.scroll_rows(), transposed)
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
        self.buffer.inner().editor.size()
    }

    /// The column and line of the next character. After a full line, the column is one past the
    /// last until another character wraps it. So is the line, while a
    /// [scroll is deferred](Self::set_scroll_deferred).
    pub fn cursor(&self) -> (usize, usize) {
        self.buffer.inner().editor.cursor()
    }

    /// Moves the cursor.
    pub fn set_cursor(&mut self, column: usize, line: usize) -> Result<(), Error> {
        Ok(self.buffer.inner_mut().editor.set_cursor(column, line)?)
    }

    /// Shows the cursor as an underline, or hides it, as it is at first.
    pub fn set_cursor_visible(&mut self, visible: bool) {
        self.buffer.inner_mut().editor.cursor_visible = visible;
    }

    /// Erases the text, and moves the cursor to the top left.
    pub fn clear_console(&mut self) {
        self.buffer.inner_mut().editor.clear();
    }

    /// Erases from the cursor to the end of its line, and leaves the cursor where it is. Under
    /// [inverse text](Self::set_inverse_text) that part of the line is lit.
    pub fn clear_to_end_of_line(&mut self) {
        self.buffer.inner_mut().editor.clear_to_end_of_line();
    }

    /// Makes the text that follows dark on lit, or lit on dark, as it is at first.
    pub fn set_inverse_text(&mut self, inverse: bool) {
        self.buffer.inner_mut().editor.inverse = inverse;
    }

    /// Makes a `\n` on the last line scroll only when more text arrives, so that `writeln!` can
    /// fill every line. At first it scrolls at once.
    pub fn set_scroll_deferred(&mut self, deferred: bool) {
        self.buffer.inner_mut().editor.set_scroll_deferred(deferred);
    }

    /// Prints as [`write!`](Display::write_fmt) does, but sends nothing. The next flush sends only
    /// the characters that differ from those of the last, whatever happened in between.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// # use embedded_graphics::mono_font::ascii::FONT_5X8;
    /// # let sim = Sim::new(Module::SSD1306_128X32);
    /// # let mut oled = Builder::new(panel::SSD1306_128X32).i2c(sim.i2c()).console::<25, 4>(&FONT_5X8).build();
    /// # oled.power_on(&mut sim.delay())?;
    /// # let volts = 3.27;
    /// oled.clear_console();
    /// oled.print_unflushed("Battery\n")?;
    /// oled.print_unflushed(format_args!("{volts:.1} V"))?;
    /// oled.flush()?;
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn print_unflushed(&mut self, text: impl fmt::Display) -> Result<(), Error> {
        let editor = &mut self.buffer.inner_mut().editor;
        Ok(editor.print_formatted(format_args!("{text}"))?)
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
    /// Lines wrap and scroll. `\n` starts a new line, `\r` goes back to the start of this one, `\t`
    /// goes to the next multiple of four columns, and `\x08` goes back one. Escape sequences and
    /// other control characters are dropped, unless the font has a glyph for the control. Any other
    /// character that the font lacks is shown as its replacement glyph.
    ///
    /// If the flush fails, the text is kept: do not print it again.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error> {
        self.buffer.inner_mut().editor.print_formatted(text)?;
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
        self.buffer.inner_mut().editor.print_formatted(text)?;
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
        self.buffer.inner_mut().editor.write_str(text)?;
        self.send_all().map_err(|_| fmt::Error)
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
        self.buffer.inner_mut().editor.write_str(text)
    }
}
