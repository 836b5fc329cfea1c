//! Detects a 128×64 module on async I2C, and drives it from its own task.

#![no_std]
#![no_main]

mod scene;

use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts,
    gpio::{Level, Output},
    i2c::{self, I2c},
    peripherals::I2C0,
};
use embassy_time::{Delay, Timer};
use panic_halt as _;
use pmoled::{AsyncI2cOled, Builder, Error, controller::AnyChip, panel};

bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

type Screen = AsyncI2cOled<I2c<'static, I2C0, i2c::Async>, AnyChip>;

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = 400_000;
    let bus = I2c::new_async(chip.I2C0, chip.PIN_5, chip.PIN_4, Irqs, config);

    let oled = Builder::new(panel::ANY_128X64).i2c(bus).build_async();
    let fault_led = Output::new(chip.PIN_25, Level::Low);
    spawner.spawn(animate(oled, fault_led).expect("it is spawned once"));
}

#[embassy_executor::task]
async fn animate(mut oled: Screen, mut fault_led: Output<'static>) {
    // If this fails, the first flush that succeeds finishes the start-up.
    fault_led.set_level(oled.init(&mut Delay).await.is_err().into());
    let mut frame = 0;
    loop {
        let Ok(()) = scene::draw(&mut oled, frame);
        fault_led.set_level(show(&mut oled).await.is_err().into());
        frame = frame.wrapping_add(1);
        Timer::after_millis(20).await;
    }
}

async fn show(oled: &mut Screen) -> Result<(), Error> {
    // A restart between two frames causes no bus error, so the program checks for one.
    oled.check_module().await?;
    oled.flush().await
}
