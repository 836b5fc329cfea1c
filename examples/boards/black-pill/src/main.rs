//! A 128×32 SSD1316 on async SPI with DMA: a clock that sleeps until KEY is pressed.

#![no_std]
#![no_main]

mod scene;

use defmt::{info, warn};
use embassy_executor::Spawner;
use embassy_stm32::{
    bind_interrupts, dma,
    exti::{self, ExtiInput},
    gpio::{Level, Output, Pull, Speed},
    interrupt, peripherals,
    spi::{self, Spi},
    time::mhz,
};
use embassy_time::{Delay, Duration, Instant, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use pmoled::{
    Builder, checked,
    controller::Ssd1316,
    panel::{self, Matrix, Panel},
};
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    DMA2_STREAM3 => dma::InterruptHandler<peripherals::DMA2_CH3>;
    EXTI0 => exti::InterruptHandler<interrupt::typelevel::EXTI0>;
});

/// Sets the charge pump to 7.5 V. The profile's 9 V needs 3.8 V on VBAT, and this board has 3.3 V.
const MODULE: Panel<Ssd1316, Matrix<128, 32>> =
    checked!(panel::SSD1316_128X32.adjust().pump_level(0x15).build());

const FRAME_TIME: Duration = Duration::from_millis(100);
const FRAMES_AWAKE: u32 = 100;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_stm32::init(Default::default());
    let mut key = ExtiInput::new(chip.PA0, chip.EXTI0, Pull::Up, Irqs);

    let mut config = spi::Config::default();
    config.frequency = mhz(4);
    let bus = Spi::new_txonly(chip.SPI1, chip.PA5, chip.PA7, chip.DMA2_CH3, Irqs, config);
    let chip_select = Output::new(chip.PB0, Level::High, Speed::Medium);
    let Ok(device) = ExclusiveDevice::new(bus, chip_select, Delay);

    let mut oled = Builder::new(MODULE)
        .spi(device, Output::new(chip.PB1, Level::Low, Speed::Medium))
        .reset_pin(Output::new(chip.PB10, Level::Low, Speed::Low))
        .build_async();

    loop {
        info!("awake");
        let mut ticker = Ticker::every(FRAME_TIME);
        for left in (0..FRAMES_AWAKE).rev() {
            let uptime = Instant::now().as_millis();
            let Ok(()) = scene::draw(&mut oled, uptime, left * 100 / FRAMES_AWAKE);
            // `power_on` also wakes, with the new picture, and does nothing if the display is on.
            // No timeout may drop this: the HAL would not wait for the last two bytes.
            let shown = async {
                oled.power_on(&mut Delay).await?;
                oled.flush().await
            };
            if let Err(error) = shown.await {
                warn!("{}; the next frame tries again", error);
            }
            ticker.next().await;
        }

        match oled.sleep(&mut Delay).await {
            Ok(()) => info!("asleep; press KEY"),
            Err(error) => warn!("could not sleep: {}; press KEY", error),
        }
        key.wait_for_low().await;
    }
}
