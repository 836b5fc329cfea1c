//! The blocking power calls.

use embedded_hal::delay::DelayNs;

use crate::{
    Error, PowerStep, PowerTarget,
    controller::Controller,
    display::{Blocking, Display, PowerPins},
    driver::Action,
    flush::Limit,
    frame::Buffer,
    power::Event,
    transport::Transport,
};

/// Power. Each call is safe to repeat, and overrides panel care. A failed call carries on when you
/// repeat it.
impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    /// Powers the module in its maker's order, and shows what has been drawn. It also wakes.
    ///
    /// The chip may be in any state, such as after a reset of only the microcontroller. If the display
    /// is on, this sends nothing, so a loop may call it every frame. It therefore does not repair a
    /// failed flush. The next flush does that.
    pub fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::On, delay)
    }

    /// Runs the whole start-up, whatever the driver believes, and shows what has been drawn.
    ///
    /// Call it first, and again when the board has cycled the supply, pulsed RES or selected another
    /// panel. It gives the module its [start-up time](crate::Builder::start_up_time), and a lit
    /// screen blinks. If it fails, the next flush finishes it, unless a panel rail is still off.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.driver.enter_blocking().power.on(Event::Restart);
        self.power_on(delay)
    }

    /// Powers the module down in its maker's order. The picture and the settings are remembered.
    ///
    /// If the bus fails, the rails still come down in order, and the error is returned afterwards. The
    /// display is then off if a reset pin or a logic rail could stop the chip. On a new display, this
    /// also powers down a panel that an earlier program left on. A module that does not answer is
    /// given its start-up time before the call fails.
    pub fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let mut bus_error = None;
        loop {
            let attempt = self.reach(PowerTarget::Off, delay);
            if let Some(outcome) = self
                .driver
                .enter_blocking()
                .end_power_off(attempt, &mut bus_error)
            {
                return outcome;
            }
        }
    }

    /// Turns the display, the charge pump and the panel rail off. The chip still accepts flushes.
    ///
    /// Fails with [`Error::PoweredOff`] if the display is off.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::Asleep, delay)
    }

    /// Ends sleep, and shows what has been drawn.
    ///
    /// Fails with [`Error::PoweredOff`] if the display is off.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.driver.power.check_booted()?;
        self.power_on(delay)
    }

    /// Powers off and on again, through whichever pins are wired, and restores the picture and the
    /// settings. It repairs what [`refresh`](Self::refresh) cannot, but the screen blinks.
    ///
    /// A bus error on the way down does not stop it, and is returned once the display is on again.
    pub fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        if self.driver.power.is_new() {
            return self.power_on(delay);
        }
        let stopped = self.power_off(delay);
        self.driver.check_stopped(stopped)?;
        self.power_on(delay).and(stopped)
    }

    /// Runs a power sequence up to its next wait, for a superloop that must not block.
    ///
    /// After an error, call it again. Towards [`PowerTarget::Off`], the fourth call goes on without the
    /// bus. [The manual](crate::manual::power#without-blocking) has an example.
    pub fn step_power(&mut self, target: PowerTarget) -> Result<PowerStep, Error> {
        self.driver
            .enter_blocking()
            .request_step(target, P::WIRED)?;
        let wait = self.run_to_wait()?;
        Ok(self.driver.enter_blocking().end_step(wait))
    }

    #[inline]
    fn reach(&mut self, target: PowerTarget, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.driver.enter_blocking().request(target, P::WIRED)?;
        self.run_sequence(delay)
    }

    #[inline]
    pub(super) fn run_sequence(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        while let Some(micros) = self.run_to_wait()? {
            delay.delay_us(micros);
            self.driver.enter_blocking().power.on(Event::WaitPassed);
        }
        Ok(())
    }

    fn run_to_wait(&mut self) -> Result<Option<u32>, Error> {
        loop {
            let driver = self.driver.enter_blocking();
            match driver.power_action(&mut self.pins, &mut self.transport)? {
                Action::Send(scope) => self.send(scope, Limit::None)?,
                Action::Wait { micros } => return Ok(Some(micros)),
                Action::Done => return Ok(None),
            };
            self.driver.enter_blocking().power.on(Event::StepDone);
        }
    }
}
