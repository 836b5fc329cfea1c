//! The async shell. It runs steps and decides nothing; `blocking.rs` is its twin.

use core::{
    convert::Infallible,
    future::poll_fn,
    pin::pin,
    task::{Context, Poll},
    time::Duration,
};

use embedded_hal_async::delay::DelayNs;

use super::{Async, Cared, Display, PowerPins, steps::Action, wishes::UNLIMITED};
use crate::{
    Error, Health, PowerStep, PowerTarget, Progress,
    controller::{
        Controller, FadeMode, FadeRate, Fades, FadesIn, MatrixController, OffersScroll, Scroll,
        Scrolls, Zooms,
    },
    flush::{Job, RawCommands, Scope, Workspace},
    frame::{Bands, Buffer, Canvas, Picture, Retained, SupportedSize, Surface},
    panel::Matrix,
    transport::AsyncTransport,
};

/// Power, awaited. Repeating a call that failed or was cancelled carries on from there.
impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    /// Powers the module in its maker's order, and shows what has been drawn.
    /// See [the blocking twin](Display::power_on).
    pub async fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::On, delay).await
    }

    /// Runs the whole start-up, whatever the driver believes, and shows what has been drawn.
    /// See [the blocking twin](Display::init).
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power.start_afresh();
        self.power_on(delay).await
    }

    /// Powers the module down in its maker's order.
    /// See [the blocking twin](Display::power_off).
    pub async fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let mut bus_error = None;
        loop {
            let attempt = self.reach(PowerTarget::Off, delay).await;
            if let Some(outcome) = self.power.judge_off(attempt, P::WIRED, &mut bus_error) {
                return outcome;
            }
        }
    }

    /// Turns the glass, the pump and the panel rail off.
    /// See [the blocking twin](Display::sleep).
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::Asleep, delay).await
    }

    /// Ends sleep, and shows what has been drawn.
    /// See [the blocking twin](Display::wake).
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power.check_booted()?;
        self.power_on(delay).await
    }

    /// Powers off and on again, through whichever pins are wired, and restores the picture and the
    /// settings.
    /// See [the blocking twin](Display::reset).
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        if self.power.is_new() {
            return self.power_on(delay).await;
        }
        let stopped = self.power_off(delay).await;
        self.power.ready_to_restart(stopped)?;
        self.power_on(delay).await.and(stopped)
    }

    /// Runs a power sequence up to its next wait, for a superloop that must not block.
    /// See [the blocking twin](Display::step_power).
    pub async fn step_power(&mut self, target: PowerTarget) -> Result<PowerStep, Error> {
        self.power.aim_after_wait(target, P::WIRED)?;
        let wait = self.run_to_wait().await?;
        self.hand_over(wait)
    }

    async fn reach(&mut self, target: PowerTarget, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power.aim(target, P::WIRED)?;
        while let Some(micros) = self.run_to_wait().await? {
            delay.delay_us(micros).await;
            self.power.waited();
        }
        Ok(())
    }

    async fn run_to_wait(&mut self) -> Result<Option<u32>, Error> {
        loop {
            match self.power_action()? {
                Action::Send(scope) => self.send(scope, UNLIMITED).await?,
                Action::Wait { micros } => return Ok(Some(micros)),
                Action::Done => return Ok(None),
            };
            self.power.advance();
        }
    }
}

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

    pub(super) async fn send_all(&mut self) -> Result<(), Error> {
        self.check_ready()?;
        self.send(Scope::ALL, UNLIMITED).await.map(drop)
    }

    async fn send(&mut self, scope: Scope, mut allowance: usize) -> Result<Progress, Error> {
        self.chip.note_dropped_write();
        {
            // An `if` around the `await` would still link the code that resumes there.
            let mut detection = pin!(self.detect(scope, &mut allowance));
            let poll = |context: &mut Context<'_>| match C::is_any() {
                true => detection.as_mut().poll(context),
                false => Poll::Ready(Ok(())),
            };
            poll_fn(poll).await?;
        }
        let (mut job, mut space) = (Job::new(scope, allowance), Workspace::new());
        job.begin(&mut self.chip, &mut self.buffer);
        while let Some(payload) = job.next(
            &mut space,
            &mut self.chip,
            &mut self.buffer,
            &self.transport,
        ) {
            let written = self.transport.write(payload).await;
            written.map_err(|error| self.chip.note_failure(error))?;
        }
        Ok(job.progress())
    }

    async fn detect(&mut self, scope: Scope, allowance: &mut usize) -> Result<(), Error> {
        while let Some(exchange) = self.next_detection(scope, allowance) {
            let outcome = self.transport.exchange(&exchange).await;
            self.chip.note_detection(outcome)?;
        }
        Ok(())
    }
}

/// Settings, awaited. Each is remembered once its future has been polled.
impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    /// Sets the contrast.
    /// See [the blocking twin](Display::set_brightness).
    pub async fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.chip.set_brightness(level);
        self.apply().await
    }

    /// Sets the two pre-charge phases, as the argument of `D9`.
    /// See [the blocking twin](Display::set_precharge).
    pub async fn set_precharge(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.chip.set_precharge(code)?;
        self.apply().await
    }

    /// Sets VCOMH, as the argument of `DB`.
    /// See [the blocking twin](Display::set_vcomh).
    pub async fn set_vcomh(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.chip.set_vcomh(code)?;
        self.apply().await
    }

    /// Goes as dim as the chip's datasheet allows, or back.
    /// See [the blocking twin](Display::set_dimmed).
    pub async fn set_dimmed(&mut self, dimmed: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.chip.set_dimmed(dimmed);
        self.apply().await
    }

    /// Darkens the glass, or lights it again, at once and without touching the rails.
    /// See [the blocking twin](Display::set_blanked).
    pub async fn set_blanked(&mut self, blanked: bool) -> Result<(), Error> {
        self.chip.note_dropped_write();
        let scope = self.want_blanked(blanked);
        self.apply_within(scope).await
    }

    /// Shows the picture's negative.
    /// See [the blocking twin](Display::set_inverted).
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.want_inverted(inverted);
        self.apply().await
    }

    /// Lights every pixel, whatever the picture is.
    /// See [the blocking twin](Display::set_all_on).
    pub async fn set_all_on(&mut self, all_on: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.want_all_on(all_on);
        self.apply().await
    }

    /// Has the scan begin at this line of RAM, which moves the picture up and wraps it round.
    /// See [the blocking twin](Display::set_start_line).
    pub async fn set_start_line(&mut self, line: u8) -> Result<(), Error>
    where
        C: MatrixController,
        B::Inner: Surface,
    {
        self.end_hints();
        self.chip.set_start_line(line)?;
        self.apply().await
    }

    /// Flushes, then has the chip scroll the picture by itself.
    /// See [the blocking twin](Display::start_scroll).
    pub async fn start_scroll<K>(&mut self, scroll: Scroll<K>) -> Result<(), Error>
    where
        C: OffersScroll<K>,
        B: Picture,
    {
        self.end_hints();
        self.chip.start_scroll(&scroll)?;
        self.apply_within(Scope::ALL).await
    }

    /// Stops scrolling, and puts the picture back in its place.
    /// See [the blocking twin](Display::stop_scroll).
    pub async fn stop_scroll(&mut self) -> Result<(), Error>
    where
        C: Scrolls,
        B: Picture,
    {
        self.chip.stop_scroll();
        self.apply_within(Scope::ALL).await
    }

    /// Fades to dark, and stays there until `stop_fade`.
    /// See [the blocking twin](Display::fade_out).
    pub async fn fade_out(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.chip.set_fade(FadeMode::Out, rate);
        self.apply().await
    }

    /// Fades in from dark.
    /// See [the blocking twin](Display::fade_in).
    pub async fn fade_in(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: FadesIn,
    {
        self.chip.set_fade(FadeMode::In, rate);
        self.apply().await
    }

    /// Fades out and in, until `stop_fade`.
    /// See [the blocking twin](Display::blink).
    pub async fn blink(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.chip.set_fade(FadeMode::Blink, rate);
        self.apply().await
    }

    /// Ends a fade or a blink, at the brightness that is set.
    /// See [the blocking twin](Display::stop_fade).
    pub async fn stop_fade(&mut self) -> Result<(), Error>
    where
        C: Fades,
    {
        self.chip.set_fade(FadeMode::Off, FadeRate::FASTEST);
        self.apply().await
    }

    /// Shows each row of the top half twice.
    /// See [the blocking twin](Display::set_zoomed).
    pub async fn set_zoomed(&mut self, zoomed: bool) -> Result<(), Error>
    where
        C: Zooms,
    {
        self.chip.set_zoomed(zoomed)?;
        self.end_hints();
        self.apply().await
    }

    async fn apply(&mut self) -> Result<(), Error> {
        self.chip.note_dropped_write();
        self.apply_within(self.settings_scope()).await
    }

    async fn apply_within(&mut self, scope: Scope) -> Result<(), Error> {
        let scope = self.if_reachable(scope);
        self.send(scope, UNLIMITED).await.map(drop)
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

impl<C: Controller, T: AsyncTransport, B: Retained, P: PowerPins>
    Display<C, T, Cared<B>, P, Async>
{
    /// Applies the `Care` policy, given the time since the last call, and flushes.
    /// See [the blocking twin](Display::tend).
    pub async fn tend(&mut self, elapsed: Duration, delay: &mut impl DelayNs) -> Result<(), Error> {
        if let Some(target) = self.plan_care(elapsed) {
            self.reach(target, delay).await?;
            self.care_reached(target);
        }
        if self.take_due_check() {
            self.check_module().await?;
        }
        self.flush().await
    }

    /// As `tend`, but never waits, and puts at most `bytes` on the wire.
    /// See [the blocking twin](Display::tend_within).
    pub async fn tend_within(
        &mut self,
        elapsed: Duration,
        mut bytes: usize,
    ) -> Result<Progress, Error> {
        self.check_allowance(bytes, self.check_bytes())?;
        let step = self.next_care_step(elapsed)?;
        if self.take_due_check() {
            bytes -= self.check_bytes();
            self.check_module().await?;
        }
        let sent = self.send(step.scope(), bytes).await?;
        Ok(self.end_care_step(step, sent))
    }
}
