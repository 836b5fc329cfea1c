//! The blocking shell. It runs steps and decides nothing; `asynch.rs` is its twin.

use core::{convert::Infallible, time::Duration};

use embedded_hal::delay::DelayNs;

use super::{Blocking, Cared, Display, PowerPins, steps::Action, wishes::UNLIMITED};
use crate::{
    Error, Health, PowerStep, PowerTarget, Progress,
    controller::{
        Controller, FadeMode, FadeRate, Fades, FadesIn, MatrixController, OffersScroll, Scroll,
        Scrolls, Zooms,
    },
    flush::{Job, RawCommands, Scope, Workspace},
    frame::{Bands, Buffer, Canvas, Picture, Retained, SupportedSize, Surface},
    panel::Matrix,
    transport::Transport,
};

/// Power. Each call is safe to repeat, and repeating one that failed carries on from there.
impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    /// Powers the module in its maker's order, and shows what has been drawn. Also wakes it.
    ///
    /// The chip may be in any state, such as after a reset of the microcontroller alone. On a
    /// display that is on this sends nothing, so a loop may call it every frame.
    pub fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::On, delay)
    }

    /// Runs the whole start-up, whatever the driver believes, and shows what has been drawn.
    ///
    /// Call it first, and again when the board has cycled the supply, pulsed RES or selected another
    /// panel. It gives the module its [start-up time](crate::Builder::start_up_time), and lit glass
    /// blinks. If it fails, the next flush finishes it, unless a panel rail is still to be raised.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power.start_afresh();
        self.power_on(delay)
    }

    /// Powers the module down in its maker's order. The picture and the settings are remembered.
    ///
    /// If the bus fails, the rails still come down in order, and its error is returned after,
    /// with the display off if a reset pin or a logic rail could stop the chip. A new display
    /// also powers down a panel that an earlier program left lit.
    pub fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let mut bus_error = None;
        loop {
            let attempt = self.reach(PowerTarget::Off, delay);
            if let Some(outcome) = self.power.judge_off(attempt, P::WIRED, &mut bus_error) {
                return outcome;
            }
        }
    }

    /// Turns the glass, the pump and the panel rail off. The chip still takes flushes.
    ///
    /// Fails with [`Error::PoweredOff`] if the display is off.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::Asleep, delay)
    }

    /// Ends sleep, and shows what has been drawn.
    ///
    /// Fails with [`Error::PoweredOff`] if the display is off.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power.check_booted()?;
        self.power_on(delay)
    }

    /// Powers off and on again, through whichever pins are wired, and restores the picture and the
    /// settings. It cures what [`refresh`](Self::refresh) cannot, at the price of a blink.
    ///
    /// A bus error on the way down does not stop it, and is returned once the display is on again.
    pub fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        if self.power.is_new() {
            return self.power_on(delay);
        }
        let stopped = self.power_off(delay);
        self.power.ready_to_restart(stopped)?;
        self.power_on(delay).and(stopped)
    }

    /// Runs a power sequence up to its next wait, for a superloop that must not block.
    ///
    /// After an error, call again: towards [`PowerTarget::Off`], the fourth call goes on without
    /// the bus.
    ///
    /// ```
    /// # use pmoled::{Builder, PowerStep, PowerTarget, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    /// # let do_other_work_for = |time| sim.advance(time);
    /// while let PowerStep::Wait(time) = oled.step_power(PowerTarget::On)? {
    ///     do_other_work_for(time);
    /// }
    /// # assert!(sim.registers().display_on());
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn step_power(&mut self, target: PowerTarget) -> Result<PowerStep, Error> {
        self.power.aim_after_wait(target, P::WIRED)?;
        let wait = self.run_to_wait()?;
        self.hand_over(wait)
    }

    #[inline]
    fn reach(&mut self, target: PowerTarget, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.power.aim(target, P::WIRED)?;
        while let Some(micros) = self.run_to_wait()? {
            delay.delay_us(micros);
            self.power.waited();
        }
        Ok(())
    }

    fn run_to_wait(&mut self) -> Result<Option<u32>, Error> {
        loop {
            match self.power_action()? {
                Action::Send(scope) => self.send(scope, UNLIMITED)?,
                Action::Wait { micros } => return Ok(Some(micros)),
                Action::Done => return Ok(None),
            };
            self.power.advance();
        }
    }
}

/// The picture.
impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    /// Sends what has changed, and whatever an earlier fault left undone.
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
    /// Each call carries on where the last stopped, so no region waits for ever. An allowance too
    /// small to be sure of progress is refused with [`Error::AllowanceTooSmall`]; 36 bytes are
    /// enough for every matrix chip, on every bus.
    pub fn flush_within(&mut self, bytes: usize) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.check_allowance(bytes, 0)?;
        self.check_ready()?;
        self.send(Scope::ALL, bytes)
    }

    /// Resends every setting and all of RAM, without blanking, to undo electrical noise.
    pub fn refresh(&mut self) -> Result<(), Error>
    where
        B: Retained,
    {
        self.invalidate();
        self.flush()
    }

    /// Flushes, and does the next part of a refresh: the settings, or one page of RAM.
    ///
    /// Returns [`Progress::Done`] after the last part. The next call then begins again. During a
    /// hardware scroll there is one part, which is a whole refresh and restarts the scroll.
    ///
    /// A module that restarted before the first part lights up with the last. A restart between two
    /// parts cannot be known, and shows a wrong picture until the end of the next refresh.
    pub fn refresh_step(&mut self) -> Result<Progress, Error>
    where
        B: Retained,
    {
        self.check_ready()?;
        let progress = self.chip.doubt_next_part();
        self.flush().map(|()| progress)
    }

    /// Asks an I2C module whether it has restarted, in 4 bytes. The next flush heals what this finds.
    ///
    /// A screen that does not change sends nothing, so nothing else would tell. A module that is
    /// absent gives the bus's error. The answer is [`Health::CannotTell`] on other buses, while the
    /// glass is dark, and where the status cannot be read or has proved to be stuck.
    ///
    /// ```
    /// # use pmoled::{Builder, Health, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SH1106_128X64);
    /// # let mut oled = Builder::new(panel::SH1106_128X64).i2c(sim.i2c()).build();
    /// # oled.init(&mut sim.delay())?;
    /// sim.brown_out();
    /// assert_eq!(oled.check_module()?, Health::Restarted);
    /// oled.flush()?;
    /// assert_eq!(oled.check_module()?, Health::Running);
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn check_module(&mut self) -> Result<Health, Error> {
        let outcome = match self.status_exchange()? {
            Some(exchange) => self.transport.exchange(&exchange),
            None => Ok(None),
        };
        self.judge_status(outcome)
    }

    /// Sends whole commands of your own, which must fit one write on the bus.
    ///
    /// They are not remembered: a refresh or a power cycle puts back what the driver knows. For a
    /// chip that takes arguments with RS high, send one command a call.
    pub fn send_commands(&mut self, commands: &[u8]) -> Result<(), Error> {
        self.check_raw(commands)?;
        self.apply()?;
        let before = self.chip.begin_raw();
        let mut raw = RawCommands::new(commands);
        while let Some(payload) = raw.next(&mut self.chip, &self.transport) {
            let written = self.transport.write(payload);
            written.map_err(|error| self.chip.note_failure(error))?;
        }
        self.chip.end_raw(before);
        Ok(())
    }

    pub(super) fn send_all(&mut self) -> Result<(), Error> {
        self.check_ready()?;
        self.send(Scope::ALL, UNLIMITED).map(drop)
    }

    fn send(&mut self, scope: Scope, mut allowance: usize) -> Result<Progress, Error> {
        while let Some(exchange) = self.next_detection(scope, &mut allowance) {
            let outcome = self.transport.exchange(&exchange);
            self.chip.note_detection(outcome)?;
        }
        let (mut job, mut space) = (Job::new(scope, allowance), Workspace::new());
        job.begin(&mut self.chip, &mut self.buffer);
        while let Some(payload) = job.next(
            &mut space,
            &mut self.chip,
            &mut self.buffer,
            &self.transport,
        ) {
            let written = self.transport.write(payload);
            written.map_err(|error| self.chip.note_failure(error))?;
        }
        Ok(job.progress())
    }
}

/// Settings. Each is remembered even if the call fails, and the next flush then sends it.
impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    /// Sets the contrast. SSD1315 and SSD1316 have no level 0, and get 1 instead.
    pub fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.chip.set_brightness(level);
        self.apply()
    }

    /// Sets the two pre-charge phases, as the argument of `D9`.
    ///
    /// Neither may be zero, except the first on SH1107. Solomon's chips pre-charge for the high nibble,
    /// and Sino Wealth's for the low one.
    pub fn set_precharge(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.chip.set_precharge(code)?;
        self.apply()
    }

    /// Sets VCOMH, as the argument of `DB`.
    ///
    /// A code with bits that the chip does not have is refused.
    pub fn set_vcomh(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.chip.set_vcomh(code)?;
        self.apply()
    }

    /// Goes as dim as the chip's datasheet allows, or back.
    ///
    /// That is contrast 1, the shortest pre-charge and, on Solomon's chips, the lowest VCOMH. Going back
    /// restores the profile's values, or those that you have set since. So does setting any of them.
    pub fn set_dimmed(&mut self, dimmed: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.chip.set_dimmed(dimmed);
        self.apply()
    }

    /// Darkens the glass, or lights it again, at once and without touching the rails.
    pub fn set_blanked(&mut self, blanked: bool) -> Result<(), Error> {
        let scope = self.want_blanked(blanked);
        self.apply_within(scope)
    }

    /// Shows the picture's negative.
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.want_inverted(inverted);
        self.apply()
    }

    /// Lights every pixel, whatever the picture is.
    pub fn set_all_on(&mut self, all_on: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.want_all_on(all_on);
        self.apply()
    }

    /// Has the scan begin at this line of RAM, which moves the picture up and wraps it round.
    ///
    /// It wraps at the RAM's height, not the glass's. On SH1107 it moves the picture sideways.
    pub fn set_start_line(&mut self, line: u8) -> Result<(), Error>
    where
        C: MatrixController,
        B::Inner: Surface,
    {
        self.end_hints();
        self.chip.set_start_line(line)?;
        self.apply()
    }

    /// Flushes, then has the chip scroll the picture by itself.
    ///
    /// RAM cannot be written meanwhile, so a flush that has changes stops the scroll, sends the
    /// whole picture and starts it again.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use pmoled::{Scroll, ScrollDirection};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    /// # oled.power_on(&mut sim.delay())?;
    ///
    /// oled.start_scroll(Scroll::horizontal(ScrollDirection::Left).pages(0..=1).frames_per_step(2))?;
    /// assert!(sim.registers().scrolling());
    /// oled.stop_scroll()?;
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    ///
    /// An SH1106 cannot scroll:
    ///
    /// ```compile_fail,E0277
    /// # use pmoled::{Builder, Scroll, ScrollDirection, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SH1106_128X64);
    /// let mut oled = Builder::new(panel::SH1106_128X64).i2c(sim.i2c()).build();
    /// oled.start_scroll(Scroll::horizontal(ScrollDirection::Left));
    /// ```
    pub fn start_scroll<K>(&mut self, scroll: Scroll<K>) -> Result<(), Error>
    where
        C: OffersScroll<K>,
        B: Picture,
    {
        self.end_hints();
        self.chip.start_scroll(&scroll)?;
        self.apply_within(Scope::ALL)
    }

    /// Stops scrolling, and puts the picture back in its place.
    pub fn stop_scroll(&mut self) -> Result<(), Error>
    where
        C: Scrolls,
        B: Picture,
    {
        self.chip.stop_scroll();
        self.apply_within(Scope::ALL)
    }

    /// Fades to dark, and stays there until [`stop_fade`](Self::stop_fade).
    ///
    /// ```
    /// # use pmoled::{Builder, FadeRate, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    /// # oled.power_on(&mut sim.delay())?;
    /// oled.fade_out(FadeRate::FASTEST)?;
    /// sim.advance(std::time::Duration::from_secs(60));
    /// assert_eq!(sim.glass().brightness(), 0.0);
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn fade_out(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.chip.set_fade(FadeMode::Out, rate);
        self.apply()
    }

    /// Fades in from dark.
    pub fn fade_in(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: FadesIn,
    {
        self.chip.set_fade(FadeMode::In, rate);
        self.apply()
    }

    /// Fades out and in, until [`stop_fade`](Self::stop_fade).
    pub fn blink(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.chip.set_fade(FadeMode::Blink, rate);
        self.apply()
    }

    /// Ends a fade or a blink, at the brightness that is set.
    pub fn stop_fade(&mut self) -> Result<(), Error>
    where
        C: Fades,
    {
        self.chip.set_fade(FadeMode::Off, FadeRate::FASTEST);
        self.apply()
    }

    /// Shows each row of the top half twice. It needs glass with alternating wiring, and the
    /// datasheets describe the result only for 64 rows with no offset or start line.
    pub fn set_zoomed(&mut self, zoomed: bool) -> Result<(), Error>
    where
        C: Zooms,
    {
        self.chip.set_zoomed(zoomed)?;
        self.end_hints();
        self.apply()
    }

    fn apply(&mut self) -> Result<(), Error> {
        self.apply_within(self.settings_scope())
    }

    fn apply_within(&mut self, scope: Scope) -> Result<(), Error> {
        let scope = self.if_reachable(scope);
        self.send(scope, UNLIMITED).map(drop)
    }
}

impl<C, T, P, const W: usize, const H: usize> Display<C, T, Bands<W, H>, P, Blocking>
where
    C: Controller,
    T: Transport,
    P: PowerPins,
    Matrix<W, H>: SupportedSize,
{
    /// Calls `draw` once for each page of the glass, on a dark canvas, and sends that page.
    ///
    /// `draw` must draw the same whole picture each time. Nothing keeps the picture, so draw it
    /// again after an error or `power_on`, and after `invalidate` to refresh.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    ///
    /// let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).banded().build();
    /// oled.power_on(&mut sim.delay())?;
    /// let disc = Circle::new(Point::new(34, 2), 60).into_styled(PrimitiveStyle::with_fill(BinaryColor::On));
    /// oled.draw_bands(|canvas| disc.draw(canvas))?;
    /// assert!(sim.glass().is_lit(64, 32));
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn draw_bands(
        &mut self,
        mut draw: impl FnMut(&mut Canvas<'_, Bands<W, H>>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.check_ready()?;
        self.chip.begin_bands();
        self.send(Scope::BAND, UNLIMITED)?;
        for page in self.band_pages() {
            self.draw_band(page, &mut draw);
            self.send(Scope::BAND, UNLIMITED)?;
        }
        self.chip.note_bands_sent();
        self.send_all()
    }
}

impl<C: Controller, T: Transport, B: Retained, P: PowerPins> Display<C, T, Cared<B>, P, Blocking> {
    /// Applies the [`Care`](crate::Care) policy, given the time since the last call, and flushes.
    ///
    /// A changed picture, a new brightness, coming on and [`note_activity`](Self::note_activity)
    /// are activity. `delay` is used only when the policy sleeps or wakes the display, and it wakes
    /// only a display that it put to sleep.
    ///
    /// ```
    /// # use pmoled::{Builder, PowerState, panel, sim::{Module, Sim}};
    /// use core::time::Duration;
    /// use pmoled::{Care, PixelShift};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut delay = sim.delay();
    ///
    /// const CARE: Care = Care::new()
    ///     .dim_after(Duration::from_secs(20), 0x10)
    ///     .sleep_after(Duration::from_secs(60))
    ///     .shift_every(Duration::from_secs(30), PixelShift::One)
    ///     .refresh_every(Duration::from_secs(10));
    /// let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).panel_care(CARE).build();
    /// oled.power_on(&mut delay)?;
    /// for _ in 0..=60 {
    ///     oled.tend(Duration::from_secs(1), &mut delay)?;
    /// }
    /// assert_eq!(oled.power_state(), PowerState::Asleep);
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn tend(&mut self, elapsed: Duration, delay: &mut impl DelayNs) -> Result<(), Error> {
        if let Some(target) = self.plan_care(elapsed) {
            self.reach(target, delay)?;
            self.care_reached(target);
        }
        if self.take_due_check() {
            self.check_module()?;
        }
        self.flush()
    }

    /// As `tend`, but never waits, and puts at most `bytes` on the wire.
    ///
    /// The waits of a power sequence pass as `elapsed` adds up over the calls. It also starts a new
    /// display, and carries on any start, wake or sleep that was begun, so a superloop needs no other
    /// call. It returns [`Progress::More`] until the display is as it should be. The allowance is
    /// that of [`flush_within`](Self::flush_within), and 4 bytes more if the policy checks the module.
    ///
    /// ```
    /// # use pmoled::{Builder, Care, Progress, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let scan_the_keys_for = |time| sim.advance(time);
    /// let tick = core::time::Duration::from_millis(1);
    /// let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).panel_care(Care::new()).build();
    /// while oled.tend_within(tick, 64)? == Progress::More {
    ///     scan_the_keys_for(tick);
    /// }
    /// assert!(sim.registers().display_on());
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn tend_within(&mut self, elapsed: Duration, mut bytes: usize) -> Result<Progress, Error> {
        self.check_allowance(bytes, self.check_bytes())?;
        let step = self.next_care_step(elapsed)?;
        if self.take_due_check() {
            bytes -= self.check_bytes();
            self.check_module()?;
        }
        let sent = self.send(step.scope(), bytes)?;
        Ok(self.end_care_step(step, sent))
    }
}
