//! Measures the flash and RAM of small programs on an ATmega328P, the chip of the Arduino Uno.
//!
//! RAM is the static data, which on AVR includes every constant, plus the deepest stack. The free
//! RAM is filled with a pattern before the program runs, and the bytes that keep it were not used.
#![no_std]
#![feature(asm_experimental_arch)]

use core::{arch::asm, hint::black_box};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{
    delay::DelayNs,
    i2c::{ErrorKind, ErrorType, I2c, Operation},
};
use pmoled::{checked, frame::PackedFont};

const STACK_POINTER: *const u16 = 0x5D as *const u16;
const UART_STATUS: *mut u8 = 0xC0 as *mut u8;
const UART_CONTROL: *mut u8 = 0xC1 as *mut u8;
const UART_DATA: *mut u8 = 0xC6 as *mut u8;
const READY_TO_SEND: u8 = 1 << 5;
const ENABLE_SENDING: u8 = 1 << 3;
const PATTERN: u8 = 0xA7;
const RAM_LEN: usize = if cfg!(feature = "spare-ram") {
    4096
} else {
    2048
};

#[cfg(feature = "spare-ram")]
core::arch::global_asm!(".global __stack", ".set __stack, 0x10FF");

unsafe extern "C" {
    /// The linker puts this just after the static data.
    static mut __heap_start: u8;
}

/// A 5×8 font of 95 glyphs. Only its size matters here, so the glyphs after the space are noise.
pub static FONT: PackedFont<'static> = checked!(PackedFont::from_packed(5, 8, "\0 ~", &GLYPHS));
const GLYPHS: [u8; 95 * 5] = {
    let mut bytes = [0; 95 * 5];
    let mut index = 5;
    while index < bytes.len() {
        bytes[index] = (index * 37 % 127) as u8;
        index += 1;
    }
    bytes
};

/// An I2C bus that discards its bytes. The compiler cannot know that it never fails.
pub struct Bus;

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    #[inline(never)]
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        black_box((address, steps));
        black_box(Ok(()))
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, nanoseconds: u32) {
        black_box(nanoseconds);
    }
}

/// A line for a console, with a tab and a colour sequence.
pub fn log_line() -> &'static str {
    black_box("\x1b[1mfan\t1450 rpm\n")
}

/// Clears the screen, and draws a pixel and a rectangle that move with each frame.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(frame: u8, target: &mut D) -> Result<(), D::Error> {
    let (at, color) = black_box((Point::new(frame.into(), frame.into()), BinaryColor::On));
    target.clear(color.invert())?;
    Pixel(at * 2, color).draw(target)?;
    target.fill_solid(&Rectangle::new(at, black_box(Size::new(30, 20))), color)
}

/// Runs a program, and prints `RAM` and the bytes that it used. It prints `FAILED` if the program
/// returns `None` or panics.
#[inline(always)]
pub fn measure(program: impl FnOnce() -> Option<()>) -> ! {
    let free = &raw mut __heap_start;
    // SAFETY: nothing uses the RAM between the static data and the stack pointer, and no interrupt
    // is enabled.
    let (result, unused) = unsafe {
        let length = usize::from(STACK_POINTER.read_volatile()) - free.addr();
        for index in 0..length {
            free.add(index).write_volatile(PATTERN);
        }
        let result = program();
        let kept = |&index: &usize| free.add(index).read_volatile() == PATTERN;
        (result, (0..length).take_while(kept).count())
    };
    result.unwrap();
    let used = RAM_LEN - unused;
    send(b"RAM ");
    let mut unit = 1000;
    while unit > 0 {
        send(&[b'0' + (used / unit % 10) as u8]);
        unit /= 10;
    }
    stop()
}

#[inline(never)]
fn send(bytes: &[u8]) {
    // SAFETY: these are UART 0's registers, and no interrupt is enabled.
    unsafe {
        UART_CONTROL.write_volatile(ENABLE_SENDING);
        for &byte in bytes {
            while UART_STATUS.read_volatile() & READY_TO_SEND == 0 {}
            UART_DATA.write_volatile(byte);
        }
    }
}

/// Ends the line of output. `simavr` exits when nothing can wake the processor.
fn stop() -> ! {
    send(b"\n");
    loop {
        // SAFETY: these instructions touch no memory.
        unsafe { asm!("cli", "sleep") };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    send(b"FAILED");
    stop()
}
