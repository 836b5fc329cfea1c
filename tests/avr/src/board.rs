//! An ATmega1284P as `simavr` runs it: a serial port, and a way to stop.

use core::{arch::asm, fmt};

const UART_STATUS: *mut u8 = 0xC0 as *mut u8;
const UART_CONTROL: *mut u8 = 0xC1 as *mut u8;
const UART_DATA: *mut u8 = 0xC6 as *mut u8;
const READY_TO_SEND: u8 = 1 << 5;
const ENABLE_SENDING: u8 = 1 << 3;

pub struct Uart;

impl fmt::Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: these are UART 0's registers, and no interrupt is enabled.
        unsafe {
            UART_CONTROL.write_volatile(ENABLE_SENDING);
            for byte in text.bytes() {
                while UART_STATUS.read_volatile() & READY_TO_SEND == 0 {}
                UART_DATA.write_volatile(byte);
            }
        }
        Ok(())
    }
}

macro_rules! println {
    ($($argument:tt)+) => {{
        use core::fmt::Write;
        let _ = writeln!($crate::board::Uart, $($argument)+);
    }};
}
pub(crate) use println;

/// `simavr` exits when nothing can wake the processor.
pub fn stop() -> ! {
    loop {
        // SAFETY: touches no memory.
        unsafe { asm!("cli", "sleep") };
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    println!("FAILED: {info}");
    stop()
}
