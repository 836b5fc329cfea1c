//! A 128×64 module and an LM75 thermometer on one async I2C bus, each owned by a task.

#![no_std]
#![no_main]

mod scene;

use defmt::{unwrap, warn};
use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_nrf::{
    bind_interrupts, peripherals,
    twim::{self, Twim},
};
use embassy_sync::{blocking_mutex::raw::ThreadModeRawMutex, mutex::Mutex, signal::Signal};
use embassy_time::{Delay, Duration, Ticker};
use embedded_hal_async::i2c::I2c as _;
use pmoled::{AsyncI2cOled, Builder, controller::AnyChip, panel};
use static_cell::StaticCell;
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    TWISPI0 => twim::InterruptHandler<peripherals::TWISPI0>;
});

type Device = I2cDevice<'static, ThreadModeRawMutex, Twim<'static>>;
type Screen = AsyncI2cOled<Device, AnyChip>;

const LM75_ADDRESS: u8 = 0x48;

static BUS: StaticCell<Mutex<ThreadModeRawMutex, Twim<'static>>> = StaticCell::new();
/// Tenths of a degree Celsius, or `None` if the sensor did not answer.
static READING: Signal<ThreadModeRawMutex, Option<i32>> = Signal::new();

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_nrf::init(Default::default());
    let mut config = twim::Config::default();
    config.frequency = twim::Frequency::K400;
    // With nothing plugged in, the lines then give a NACK instead of floating.
    (config.sda_pullup, config.scl_pullup) = (true, true);
    // The last argument stages writes from flash, which DMA cannot read. Both tasks write from RAM.
    let twim = Twim::new(chip.TWISPI0, Irqs, chip.P0_26, chip.P0_27, config, &mut []);
    let bus = BUS.init(Mutex::new(twim));

    let oled = Builder::new(panel::ANY_128X64)
        .i2c(I2cDevice::new(bus))
        .build_async();
    spawner.spawn(unwrap!(show(oled)));
    spawner.spawn(unwrap!(measure(I2cDevice::new(bus))));
}

/// Nothing here is put under a timeout or a `select`: if a write is dropped, this HAL's DMA goes on
/// reading its buffer.
#[embassy_executor::task]
async fn show(mut oled: Screen) {
    if let Err(error) = oled.init(&mut Delay).await {
        warn!(
            "display: {}; the first flush that succeeds starts it",
            error
        );
    }
    let mut chart = scene::Chart::new();
    loop {
        chart.push(READING.wait().await);
        let Ok(()) = chart.draw(&mut oled);
        // A restart between two frames causes no bus error, so the program checks for one.
        let shown = async {
            oled.check_module().await?;
            oled.flush().await
        };
        if let Err(error) = shown.await {
            warn!("display: {}", error);
        }
    }
}

#[embassy_executor::task]
async fn measure(mut sensor: Device) {
    let mut ticker = Ticker::every(Duration::from_millis(500));
    loop {
        // Register 0 is the temperature, in 256ths of a degree.
        let (register, mut raw) = ([0], [0; 2]);
        let read = sensor.write_read(LM75_ADDRESS, &register, &mut raw).await;
        if let Err(error) = &read {
            warn!("sensor: {}", error);
        }
        let tenths = i32::from(i16::from_be_bytes(raw)) * 10 / 256;
        READING.signal(read.is_ok().then_some(tenths));
        ticker.next().await;
    }
}
