//! The blocking calls that send the picture, or check that the chip still has it.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use crate::{
    Error, Health, Progress,
    controller::Controller,
    display::{Blocking, Display, PowerPins},
    flush::{Limit, Scope, UserCommands, recovery::Event},
    frame::{Bands, Buffer, Canvas, Retained, SupportedSize},
    panel::Matrix,
    transport::Transport,
};

/// The picture.
impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    /// Sends what has changed, and whatever an earlier fault left unsent.
    ///
    /// Fails with [`Error::PoweredOff`] if the display is off.
    pub fn flush(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.send_all()
    }

    /// Flushes, putting at most `bytes` on the wire, I2C address and control bytes included.
    ///
    /// Each call carries on where the last stopped, so no region waits for ever. A byte budget that is
    /// too small to make progress gives [`Error::AllowanceTooSmall`]. 36 bytes are enough for every
    /// matrix chip, on every bus.
    #[doc(alias = "byte budget")]
    pub fn flush_within(&mut self, bytes: usize) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.driver.check_budget(bytes, 0, &self.transport)?;
        self.driver.enter_blocking().prepare_to_send()?;
        self.send(Scope::All, Limit::Bytes(bytes))
    }

    /// Resends every setting and all of display RAM, with no blink, to undo electrical noise.
    pub fn refresh(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.driver.enter_blocking().chip.on(Event::Refresh);
        self.flush()
    }

    /// Flushes, and does the next part of a refresh: the settings, or one page of display RAM.
    ///
    /// Returns [`Progress::Done`] after the last part. The next call then begins again. During a
    /// hardware scroll there is one part, which is a whole refresh and restarts the scroll.
    ///
    /// A module that restarted before the first part lights up with the last part. The driver cannot
    /// see a restart between two parts. That shows a wrong picture until the next refresh ends.
    pub fn refresh_step(&mut self) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.driver.enter_blocking().prepare_to_send()?;
        let progress = self.driver.enter_blocking().chip.mark_refresh_part();
        self.flush().map(|()| progress)
    }

    /// Asks an I2C module whether it has restarted, and makes the next flush recover it if it has.
    ///
    /// A picture that does not change causes no traffic, so nothing else would notice. A NACK gives the
    /// bus's error. The answer is [`Health::CannotTell`] on other buses, while the display is off, and if
    /// the status byte is unreadable or stuck. See [the manual](crate::manual::reliability#noticing-a-restart).
    pub fn check_module(&mut self) -> Result<Health, Error> {
        let driver = self.driver.enter_blocking();
        let outcome = match driver.status_exchange(&self.transport)? {
            Some(exchange) => self.transport.exchange(&exchange),
            None => Ok(None),
        };
        driver.judge_status(outcome)
    }

    /// Sends whole commands of your own, which must fit one write on the bus.
    ///
    /// They are not remembered. A refresh or a power cycle restores the driver's own settings. For a
    /// chip that takes arguments with RS high, send one command a call.
    pub fn send_commands(&mut self, commands: &[u8]) -> Result<(), Error> {
        self.driver
            .enter_blocking()
            .prepare_commands(commands, &self.transport)?;
        self.apply()?;
        let chip = &mut self.driver.enter_blocking().chip;
        let mut commands = UserCommands::new(commands);
        while let Some(payload) = commands.next(chip, &self.transport) {
            let written = self.transport.write(payload);
            written.map_err(|error| chip.note_failure(error))?;
        }
        Ok(())
    }
}

impl<C, T, P, const W: usize, const H: usize> Display<C, T, Bands<W, H>, P, Blocking>
where
    C: Controller,
    T: Transport,
    P: PowerPins,
    Matrix<W, H>: SupportedSize,
{
    /// Calls `draw` once for each page of the panel, on a blank canvas, and sends that page.
    ///
    /// `draw` must draw the same whole picture each time. Nothing keeps the picture, so draw it
    /// again after an error or `power_on`, and after `invalidate` to refresh.
    pub fn draw_bands(
        &mut self,
        draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.send_bands(None, draw)
    }

    /// As `draw_bands`, but draws and sends only `area`. The rest of the screen keeps its picture.
    ///
    /// The area grows to whole pages: eight rows, or eight columns after a rotation by 90°. If the
    /// module may have lost power, the whole screen is drawn instead. What `draw` does not draw is
    /// then blank.
    pub fn draw_bands_in(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.send_bands(Some(area), draw)
    }

    #[inline]
    fn send_bands(
        &mut self,
        area: Option<&Rectangle>,
        mut draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.driver.enter_blocking().prepare_to_send()?;
        let area = self.begin_bands(area);
        self.send(Scope::Band, Limit::None)?;
        let (pages, columns) = self.band_region(area);
        for page in pages {
            self.draw_band(page, columns.clone(), &mut draw);
            self.send(Scope::Band, Limit::None)?;
        }
        self.end_bands(area);
        self.send_all()
    }
}
