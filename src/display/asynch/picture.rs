//! The async calls that send the picture, or see that the chip still has it.

use core::convert::Infallible;

use crate::{
    Error, Health, Progress,
    controller::Controller,
    display::{Async, Display, PowerPins, wishes::UNLIMITED},
    flush::{RawCommands, Scope},
    frame::{Bands, Buffer, Canvas, Retained, SupportedSize},
    panel::Matrix,
    transport::AsyncTransport,
};

/// The picture, awaited.
impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    /// Sends what has changed, and whatever an earlier fault left undone.
    /// See [the blocking twin](Display::flush).
    pub async fn flush(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.send_all().await
    }

    /// Flushes, putting at most `bytes` on the wire, I2C address and control bytes included.
    /// See [the blocking twin](Display::flush_within).
    pub async fn flush_within(&mut self, bytes: usize) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.check_allowance(bytes, 0)?;
        self.check_ready()?;
        self.send(Scope::ALL, bytes).await
    }

    /// Resends every setting and all of RAM, without blanking, to undo electrical noise.
    /// See [the blocking twin](Display::refresh).
    pub async fn refresh(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.invalidate();
        self.flush().await
    }

    /// Flushes, and does the next part of a refresh: the settings, or one page of RAM.
    /// See [the blocking twin](Display::refresh_step).
    pub async fn refresh_step(&mut self) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.check_ready()?;
        let progress = self.chip.doubt_next_part();
        self.flush().await.map(|()| progress)
    }

    /// Asks an I2C module whether it has restarted, in 4 bytes. The next flush heals what this finds.
    /// See [the blocking twin](Display::check_module).
    pub async fn check_module(&mut self) -> Result<Health, Error> {
        self.chip.note_dropped_write();
        let outcome = match self.status_exchange()? {
            Some(exchange) => self.transport.exchange(&exchange).await,
            None => Ok(None),
        };
        self.judge_status(outcome)
    }

    /// Sends whole commands of your own, which must fit one write on the bus.
    /// See [the blocking twin](Display::send_commands).
    pub async fn send_commands(&mut self, commands: &[u8]) -> Result<(), Error> {
        self.check_raw(commands)?;
        self.apply().await?;
        let before = self.chip.begin_raw();
        let mut raw = RawCommands::new(commands);
        while let Some(payload) = raw.next(&mut self.chip, &self.transport) {
            let written = self.transport.write(payload).await;
            written.map_err(|error| self.chip.note_failure(error))?;
        }
        self.chip.end_raw(before);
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
    /// Calls `draw` once for each page of the glass, on a dark canvas, and sends that page.
    /// See [the blocking twin](Display::draw_bands).
    pub async fn draw_bands(
        &mut self,
        mut draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.check_ready()?;
        self.chip.begin_bands();
        self.send(Scope::BAND, UNLIMITED).await?;
        for page in self.band_pages() {
            self.draw_band(page, &mut draw);
            self.send(Scope::BAND, UNLIMITED).await?;
        }
        self.chip.note_bands_sent();
        self.send_all().await
    }
}
