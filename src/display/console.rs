//! A display as a text console.

use core::{convert::identity as same, fmt};

use embedded_graphics::mono_font::MonoFont;

use super::{Async, Blocking, Builder, Display, PowerPins, builder::DrivesPixels, recipe::Recipe};
use crate::{
    Error,
    controller::Controller,
    frame::{
        Buffer, Console, PackedFont, SupportedSize,
        text::{mono, typeface::ConsoleFont},
    },
    panel::{Layout, Matrix},
    transport::{AsyncTransport, Transport},
};

impl<C: DrivesPixels, T, S, P, K, const W: usize, const H: usize>
    Builder<C, Matrix<W, H>, T, S, P, K>
{
    /// Makes a text console, with no framebuffer, of as many characters as fit both the screen and
    /// `COLUMNS` by `LINES`. See [`write_fmt`](Display::write_fmt).
    ///
    /// It scrolls through the start line, which costs one line of text on the bus. Where the
    /// start line moves sideways, as on SH1107 and after a rotation by 90°, it redraws instead.
    /// The [manual](crate::manual::text#the-console) has an example.
    #[inline]
    pub fn console<const COLUMNS: usize, const LINES: usize>(
        self,
        font: &'static MonoFont<'static>,
    ) -> Builder<C, Matrix<W, H>, T, Text<COLUMNS, LINES>, P, K> {
        self.map(
            same,
            |_| Text(ConsoleFont::new(font, mono::metrics(font))),
            same,
            same,
        )
    }

    /// Makes a [`console`](Self::console) with a packed font, which renders several times as fast.
    ///
    /// Every column is as wide as the widest glyph, and narrower glyphs are centred. Ink that is
    /// outside a glyph's advance or line is moved into its cell.
    #[inline]
    pub fn packed_console<const COLUMNS: usize, const LINES: usize>(
        self,
        font: &'static PackedFont<'static>,
    ) -> Builder<C, Matrix<W, H>, T, Text<COLUMNS, LINES>, P, K> {
        self.map(same, |_| Text(font.for_console()), same, same)
    }
}

#[derive(Debug)]
pub struct Text<const COLUMNS: usize, const LINES: usize>(ConsoleFont);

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

/// These console calls change only the buffer: the next write or `flush` sends it.
impl<C, T, B, P, M, const W: usize, const H: usize, const X: usize, const Y: usize>
    Display<C, T, B, P, M>
where
    B: Buffer<Inner = Console<W, H, X, Y>>,
    Matrix<W, H>: SupportedSize,
{
    /// Returns the number of columns and lines.
    pub fn console_size(&self) -> (usize, usize) {
        self.buffer.inner().editor.size()
    }

    /// Returns the column and line of the next character. After a full line, the column is one past
    /// the last until another character arrives. The line is one past the last while a
    /// [scroll is deferred](Self::set_scroll_deferred).
    pub fn cursor(&self) -> (usize, usize) {
        self.buffer.inner().editor.cursor()
    }

    /// Moves the cursor.
    pub fn set_cursor(&mut self, column: usize, line: usize) -> Result<(), Error> {
        Ok(self.buffer.inner_mut().editor.set_cursor(column, line)?)
    }

    /// Shows the cursor as an underline, or hides it. By default it is hidden.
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

    /// Makes the text that follows dark on lit. The default is lit on dark.
    pub fn set_inverse_text(&mut self, inverse: bool) {
        self.buffer.inner_mut().editor.inverse = inverse;
    }

    /// Makes a `\n` on the last line scroll only when more text arrives, so that `writeln!` can
    /// fill every line. By default it scrolls immediately.
    pub fn set_scroll_deferred(&mut self, deferred: bool) {
        self.buffer.inner_mut().editor.set_scroll_deferred(deferred);
    }

    /// Prints as [`write!`](Display::write_fmt) does, but sends nothing. The next flush sends only
    /// the characters that differ from what the last flush showed.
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
    /// Prints and flushes, as in `writeln!(oled, "{volts} V").await?`. Lines wrap and scroll, and
    /// escape sequences are dropped. If the flush fails, the text is kept: do not print it again.
    pub async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error> {
        self.buffer.inner_mut().editor.print_formatted(text)?;
        self.send_all().await
    }
}

/// This prints and flushes. `fmt::Error` cannot hold the cause of a failure, so call `flush` for that.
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

/// This only prints, because it cannot await. Call `flush` afterwards.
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
