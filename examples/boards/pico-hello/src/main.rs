#![no_std]
#![no_main]

use embedded_graphics::{mono_font::*, pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use panic_halt as _;
use rp2040_hal::{self as hal, fugit::RateExtU32, gpio};

#[unsafe(link_section = ".boot2")]
#[unsafe(no_mangle)]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

fn hello(bus: impl I2c, delay: &mut impl DelayNs) -> Result<(), pmoled::Error> {
    let mut oled = pmoled::Builder::new(pmoled::panel::ANY_128X64)
        .i2c(bus)
        .build();
    oled.init(delay)?;
    let style = MonoTextStyle::new(&ascii::FONT_6X10, BinaryColor::On);
    Text::new("Hello", Point::new(0, 10), style).draw(&mut oled)?;
    oled.flush()
}

#[hal::entry]
fn main() -> ! {
    let mut chip = hal::pac::Peripherals::take().unwrap();
    let resets = &mut chip.RESETS;
    let clocks = hal::clocks::init_clocks_and_plls(
        12_000_000,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        resets,
        &mut hal::Watchdog::new(chip.WATCHDOG),
    )
    .unwrap();
    let mut delay = hal::Timer::new(chip.TIMER, resets, &clocks);
    let bank = hal::Sio::new(chip.SIO).gpio_bank0;
    let pins = gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, resets);
    let sda = pins.gpio4.reconfigure::<gpio::FunctionI2C, gpio::PullUp>();
    let scl = pins.gpio5.reconfigure::<gpio::FunctionI2C, gpio::PullUp>();
    let bus = hal::I2C::i2c0(chip.I2C0, sda, scl, 400.kHz(), resets, &clocks.system_clock);

    hello(bus, &mut delay).unwrap();
    loop {
        delay.delay_ms(1000);
    }
}
