//! The hardware check, wired as `i2c` is, with its questions on a USB serial port.

#![no_std]
#![no_main]

#[path = "../../../../../hardware_check/check/mod.rs"]
mod check;
mod terminal;

use embedded_hal::digital::OutputPin;
use pmoled_pico::{
    Board,
    checked_i2c::{CheckedI2c, FIFO_BYTES},
};
use rp2040_hal::{
    I2C,
    fugit::RateExtU32,
    gpio::{FunctionI2C, PullUp},
    usb::UsbBus,
};
use terminal::Terminal;
use usb_device::bus::UsbBusAllocator;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut board = Board::take();
    let pins = board.pins;
    let mut fault_led = pins.gpio25.into_push_pull_output();
    let mut bus = CheckedI2c(I2C::i2c0(
        board.i2c0,
        pins.gpio4.reconfigure::<FunctionI2C, PullUp>(),
        pins.gpio5.reconfigure::<FunctionI2C, PullUp>(),
        400.kHz(),
        &mut board.resets,
        &board.clocks.system_clock,
    ));
    let usb = UsbBusAllocator::new(UsbBus::new(
        board.usb,
        board.usb_ram,
        board.clocks.usb_clock,
        true, // Assumes that VBUS is present: the Pico does not wire it to the controller.
        &mut board.resets,
    ));
    let mut terminal = Terminal::new(&usb);

    loop {
        terminal.wait_for_enter();
        let report = check::run::<FIFO_BYTES>(&mut bus, board.delay, &mut terminal);
        let passed = report.is_ok_and(|report| report.failures().count() == 0);
        let Ok(()) = fault_led.set_state((!passed).into());
    }
}
