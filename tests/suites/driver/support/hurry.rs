//! Async wires that can be told not to pend. The simulator's own pend at every byte, so that a call
//! can be dropped anywhere, and that is most of the cost of a call that nothing will cut.

use std::cell::Cell;

use embedded_hal::{delay, i2c, spi};
use embedded_hal_async::{delay as async_delay, i2c as async_i2c, spi as async_spi};

thread_local! {
    static HURRYING: Cell<bool> = const { Cell::new(false) };
    /// An I2C read has failed, which the driver may keep to itself.
    pub static READ_FAILED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` with every [`Hurried`] wire blocking. The module sees the same signals.
pub fn hurry<T>(work: impl FnOnce() -> T) -> T {
    let before = HURRYING.replace(true);
    let result = work();
    HURRYING.set(before);
    result
}

/// A bus or a delay whose async calls are its blocking ones during [`hurry`].
pub struct Hurried<W>(pub W);

impl<W: i2c::ErrorType> i2c::ErrorType for Hurried<W> {
    type Error = W::Error;
}

impl<W: i2c::I2c> i2c::I2c for Hurried<W> {
    fn transaction(&mut self, to: u8, steps: &mut [i2c::Operation<'_>]) -> Result<(), W::Error> {
        let result = self.0.transaction(to, steps);
        note_read(steps, result)
    }
}

impl<W: i2c::I2c + async_i2c::I2c> async_i2c::I2c for Hurried<W> {
    async fn transaction(
        &mut self,
        to: u8,
        steps: &mut [i2c::Operation<'_>],
    ) -> Result<(), W::Error> {
        let result = match HURRYING.get() {
            true => i2c::I2c::transaction(&mut self.0, to, steps),
            false => async_i2c::I2c::transaction(&mut self.0, to, steps).await,
        };
        note_read(steps, result)
    }
}

fn note_read<E>(steps: &[i2c::Operation<'_>], result: Result<(), E>) -> Result<(), E> {
    if let ([i2c::Operation::Read(_)], Err(_)) = (steps, &result) {
        READ_FAILED.set(true);
    }
    result
}

impl<W: spi::ErrorType> spi::ErrorType for Hurried<W> {
    type Error = W::Error;
}

impl<Word: Copy + 'static, W: spi::SpiDevice<Word>> spi::SpiDevice<Word> for Hurried<W> {
    fn transaction(&mut self, steps: &mut [spi::Operation<'_, Word>]) -> Result<(), W::Error> {
        self.0.transaction(steps)
    }
}

impl<Word: Copy + 'static, W> async_spi::SpiDevice<Word> for Hurried<W>
where
    W: spi::SpiDevice<Word> + async_spi::SpiDevice<Word>,
{
    async fn transaction(
        &mut self,
        steps: &mut [spi::Operation<'_, Word>],
    ) -> Result<(), W::Error> {
        match HURRYING.get() {
            true => spi::SpiDevice::transaction(&mut self.0, steps),
            false => async_spi::SpiDevice::transaction(&mut self.0, steps).await,
        }
    }
}

impl<W: delay::DelayNs> delay::DelayNs for Hurried<W> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl<W: delay::DelayNs + async_delay::DelayNs> async_delay::DelayNs for Hurried<W> {
    async fn delay_ns(&mut self, ns: u32) {
        match HURRYING.get() {
            true => delay::DelayNs::delay_ns(&mut self.0, ns),
            false => async_delay::DelayNs::delay_ns(&mut self.0, ns).await,
        }
    }
}
