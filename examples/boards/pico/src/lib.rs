//! What the programs share: the start-up, the picture, and workarounds for the HAL.

#![no_std]

pub mod checked_i2c;
pub mod scene;

use embedded_hal::delay::DelayNs;
use panic_halt as _;
use rp2040_hal::{
    Sio, Timer, Watchdog,
    clocks::{ClocksManager, init_clocks_and_plls},
    gpio::Pins,
    pac,
};

#[unsafe(link_section = ".boot2")]
#[unsafe(no_mangle)]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// A Pico that runs at 125 MHz.
pub struct Board {
    pub pins: Pins,
    pub clocks: ClocksManager,
    pub delay: Delay,
    pub resets: pac::RESETS,
    pub i2c0: pac::I2C0,
    pub spi0: pac::SPI0,
    pub usb: pac::USBCTRL_REGS,
    pub usb_ram: pac::USBCTRL_DPRAM,
}

impl Board {
    /// Starts the clocks. Panics if it is called twice.
    pub fn take() -> Self {
        let mut chip = pac::Peripherals::take().unwrap();
        let clocks = init_clocks_and_plls(
            CRYSTAL_HZ,
            chip.XOSC,
            chip.CLOCKS,
            chip.PLL_SYS,
            chip.PLL_USB,
            &mut chip.RESETS,
            &mut Watchdog::new(chip.WATCHDOG),
        )
        .unwrap();
        let bank = Sio::new(chip.SIO).gpio_bank0;
        Self {
            pins: Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS),
            delay: Delay(Timer::new(chip.TIMER, &mut chip.RESETS, &clocks)),
            clocks,
            resets: chip.RESETS,
            i2c0: chip.I2C0,
            spi0: chip.SPI0,
            usb: chip.USBCTRL_REGS,
            usb_ram: chip.USBCTRL_DPRAM,
        }
    }
}

/// A delay that is never short.
///
/// `Timer` counts the microsecond in which it starts as a whole one, so it can return that much
/// early, and the module's waits are minimums.
#[derive(Clone, Copy)]
pub struct Delay(Timer);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_us(ns.div_ceil(1000) + 1);
    }
}
