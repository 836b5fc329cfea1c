//! A 128×64 SSD1306 on the 8080 parallel bus.

#![no_std]
#![no_main]

use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState::High},
};
use pmoled::{Builder, panel, transport::ParallelPins};
use pmoled_pico::{Board, scene};

/// Times the strobe in 8 ns processor cycles. The timer's whole microseconds would slow the bus.
struct Spin;

impl DelayNs for Spin {
    fn delay_ns(&mut self, ns: u32) {
        cortex_m::asm::delay(ns.div_ceil(8));
    }
}

#[rp2040_hal::entry]
fn main() -> ! {
    let board = Board::take();
    let (pins, mut delay) = (board.pins, board.delay);
    let mut fault_led = pins.gpio25.into_push_pull_output();

    let data = (
        pins.gpio6.into_push_pull_output(),
        pins.gpio7.into_push_pull_output(),
        pins.gpio8.into_push_pull_output(),
        pins.gpio9.into_push_pull_output(),
        pins.gpio10.into_push_pull_output(),
        pins.gpio11.into_push_pull_output(),
        pins.gpio12.into_push_pull_output(),
        pins.gpio13.into_push_pull_output(),
    );
    // CS first, so that the chip does not take the rise of WR for a write.
    let chip_select = pins.gpio17.into_push_pull_output_in_state(High);
    let write = pins.gpio18.into_push_pull_output_in_state(High);
    let dc = pins.gpio20.into_push_pull_output();
    let bus = ParallelPins::new(data, dc, write).chip_select(chip_select);

    let mut oled = Builder::new(panel::SSD1306_128X64)
        .parallel_8080(bus, Spin)
        .reset_pin(pins.gpio21.into_push_pull_output())
        .build();
    let Ok(()) = fault_led.set_state(oled.init(&mut delay).is_err().into());

    let mut frame = 0;
    loop {
        let Ok(()) = scene::draw(&mut oled, frame);
        let Ok(()) = fault_led.set_state(oled.flush().is_err().into());
        frame = frame.wrapping_add(1);
        delay.delay_ms(20);
    }
}
