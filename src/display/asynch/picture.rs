//! The async calls that send the picture, or check that the chip still has it.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use crate::{
    Error, Health, Progress,
    controller::Controller,
    display::{Async, Display, PowerPins},
    flush::{Limit, Scope, UserCommands, recovery::Event},
    frame::{Bands, Buffer, Canvas, Retained, SupportedSize},
    panel::Matrix,
    transport::AsyncTransport,
};

/// The picture, awaited. After a dropped future, the next flush sends everything again. The blocking
/// methods of the same names have the details.
impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    /// Sends what has changed, and whatever an earlier fault left unsent.
    pub async fn flush(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.send_all().await
    }

    /// Flushes, putting at most `bytes` on the wire, I2C address and control bytes included.
    pub async fn flush_within(&mut self, bytes: usize) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.driver.check_budget(bytes, 0, &self.transport)?;
        self.driver.enter().prepare_to_send()?;
        self.send(Scope::All, Limit::Bytes(bytes)).await
    }

    /// Resends every setting and all of display RAM, with no blink, to undo electrical noise.
    pub async fn refresh(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.driver.enter().chip.on(Event::Refresh);
        self.flush().await
    }

    /// Flushes, and does the next part of a refresh: the settings, or one page of display RAM.
    pub async fn refresh_step(&mut self) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.driver.enter().prepare_to_send()?;
        let progress = self.driver.enter().chip.mark_refresh_part();
        self.flush().await.map(|()| progress)
    }

    /// Asks an I2C module whether it has restarted, and makes the next flush recover it if it has.
    pub async fn check_module(&mut self) -> Result<Health, Error> {
        let driver = self.driver.enter();
        let outcome = match driver.status_exchange(&self.transport)? {
            Some(exchange) => self.transport.exchange(&exchange).await,
            None => Ok(None),
        };
        driver.judge_status(outcome)
    }

    /// Sends whole commands of your own, which must fit one write on the bus.
    pub async fn send_commands(&mut self, commands: &[u8]) -> Result<(), Error> {
        self.driver
            .enter()
            .prepare_commands(commands, &self.transport)?;
        self.apply().await?;
        let chip = &mut self.driver.enter().chip;
        let mut commands = UserCommands::new(commands);
        while let Some(payload) = commands.next(chip, &self.transport) {
            let written = self.transport.write(payload).await;
            written.map_err(|error| chip.note_failure(error))?;
        }
        Ok(())
    }
}

impl<C, T, P, const W: usize, const H: usize> Display<C, T, Bands<W, H>, P, Async>
where
    C: Controller,
    T: AsyncTransport,
    P: PowerPins,
    Matrix<W, H>: SupportedSize,
{
    /// Calls `draw` once for each page of the panel, on a blank canvas, and sends that page.
    pub async fn draw_bands(
        &mut self,
        draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.send_bands(None, draw).await
    }

    /// As `draw_bands`, but draws and sends only `area`. The rest of the screen keeps its picture.
    ///
    /// The area grows to whole pages: eight rows, or eight columns after a rotation by 90°. If the
    /// module may have lost power, the whole screen is drawn instead. What `draw` does not draw is
    /// then blank.
    pub async fn draw_bands_in(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.send_bands(Some(area), draw).await
    }

    #[inline]
    async fn send_bands(
        &mut self,
        area: Option<&Rectangle>,
        mut draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.driver.enter().prepare_to_send()?;
        let area = self.begin_bands(area);
        self.send(Scope::Band, Limit::Timeout).await?;
        let (pages, columns) = self.band_region(area);
        for page in pages {
            self.draw_band(page, columns.clone(), &mut draw);
            self.send(Scope::Band, Limit::Timeout).await?;
        }
        self.end_bands(area);
        self.send_all().await
    }
}
