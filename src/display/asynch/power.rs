//! The async power calls.

use embedded_hal_async::delay::DelayNs;

use crate::{
    Error, PowerStep, PowerTarget,
    controller::Controller,
    display::{Async, Display, PowerPins},
    driver::Action,
    flush::Limit,
    frame::Buffer,
    power::Event,
    transport::AsyncTransport,
};

/// Power, awaited. A call that failed or was cancelled carries on when you repeat it. The blocking
/// methods of the same names have the details.
impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    /// Powers the module in its maker's order, and shows what has been drawn. It sends nothing if the
    /// display is on already.
    pub async fn power_on(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::On, delay).await
    }

    /// Runs the whole start-up, whatever the driver believes, and shows what has been drawn.
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.driver.enter().power.on(Event::Restart);
        self.power_on(delay).await
    }

    /// Powers the module down in its maker's order.
    pub async fn power_off(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let mut bus_error = None;
        loop {
            let attempt = self.reach(PowerTarget::Off, delay).await;
            if let Some(outcome) = self.driver.enter().end_power_off(attempt, &mut bus_error) {
                return outcome;
            }
        }
    }

    /// Turns the display, the charge pump and the panel rail off. The chip still accepts flushes.
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.reach(PowerTarget::Asleep, delay).await
    }

    /// Ends sleep, and shows what has been drawn.
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.driver.power.check_booted()?;
        self.power_on(delay).await
    }

    /// Powers off and on again, through whichever pins are wired, and restores the picture and the
    /// settings.
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        if self.driver.power.is_new() {
            return self.power_on(delay).await;
        }
        let stopped = self.power_off(delay).await;
        self.driver.check_stopped(stopped)?;
        self.power_on(delay).await.and(stopped)
    }

    /// Runs a power sequence up to its next wait, for a superloop that must not wait.
    pub async fn step_power(&mut self, target: PowerTarget) -> Result<PowerStep, Error> {
        self.driver.enter().request_step(target, P::WIRED)?;
        let wait = self.run_to_wait().await?;
        Ok(self.driver.enter().end_step(wait))
    }

    async fn reach(&mut self, target: PowerTarget, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.driver.enter().request(target, P::WIRED)?;
        self.run_sequence(delay).await
    }

    pub(super) async fn run_sequence(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        while let Some(micros) = self.run_to_wait().await? {
            delay.delay_us(micros).await;
            self.driver.enter().power.on(Event::WaitPassed);
        }
        Ok(())
    }

    async fn run_to_wait(&mut self) -> Result<Option<u32>, Error> {
        loop {
            let driver = self.driver.enter();
            match driver.power_action(&mut self.pins, &mut self.transport)? {
                Action::Send(scope) => self.send(scope, Limit::Timeout).await?,
                Action::Wait { micros } => return Ok(Some(micros)),
                Action::Done => return Ok(None),
            };
            self.driver.enter().power.on(Event::StepDone);
        }
    }
}
