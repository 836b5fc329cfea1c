//! The `i2c` program on `rp2040-hal` with no wrapper. That HAL hides the NACK of a write, so the
//! fault LED stays off if the module is absent from the start.

#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use pmoled::{Builder, panel};
use pmoled_pico::{Board, scene};
use rp2040_hal::{
    I2C,
    fugit::RateExtU32,
    gpio::{FunctionI2C, PullUp},
};

#[rp2040_hal::entry]
fn main() -> ! {
    let mut board = Board::take();
    let (pins, mut delay) = (board.pins, board.delay);
    let mut fault_led = pins.gpio25.into_push_pull_output();
    let bus = I2C::i2c0(
        board.i2c0,
        pins.gpio4.reconfigure::<FunctionI2C, PullUp>(),
        pins.gpio5.reconfigure::<FunctionI2C, PullUp>(),
        400.kHz(),
        &mut board.resets,
        &board.clocks.system_clock,
    );

    let mut oled = Builder::new(panel::ANY_128X64).i2c(bus).build();
    // If this fails, the first flush that succeeds finishes the start-up.
    let Ok(()) = fault_led.set_state(oled.init(&mut delay).is_err().into());

    let mut frame = 0;
    loop {
        let Ok(()) = scene::draw(&mut oled, frame);
        // A restart between two frames causes no bus error, so the program checks for one.
        let shown = oled.check_module().and_then(|_| oled.flush());
        let Ok(()) = fault_led.set_state(shown.is_err().into());
        frame = frame.wrapping_add(1);
        delay.delay_ms(20);
    }
}
