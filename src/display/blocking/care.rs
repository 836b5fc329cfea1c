//! The blocking calls of panel care.

use core::time::Duration;

use embedded_hal::delay::DelayNs;

use crate::{
    Cared, Error, Progress,
    controller::Controller,
    display::{Blocking, Display, PowerPins},
    flush::Limit,
    frame::Retained,
    transport::Transport,
};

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
        if self
            .buffer
            .advance(elapsed, self.driver.enter_blocking(), P::WIRED)
        {
            self.run_sequence(delay)?;
        }
        if self.buffer.take_due_check(&self.driver, None) {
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
        let (driver, pins, transport) = (
            self.driver.enter_blocking(),
            &mut self.pins,
            &mut self.transport,
        );
        let step = self
            .buffer
            .next_step(elapsed, bytes, driver, pins, transport)?;
        if self.buffer.take_due_check(driver, Some(&mut bytes)) {
            self.check_module()?;
        }
        let sent = self.send(step.scope(), Limit::Bytes(bytes))?;
        Ok(step.end(sent, self.driver.enter_blocking()))
    }
}
