//! What the benchmark programs share.
#![no_std]

pub mod meter;
pub mod report;

use core::{
    convert::Infallible,
    hint::black_box,
    pin::pin,
    task::{Context, Poll, Waker},
};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use embedded_hal::{
    digital,
    i2c::{ErrorKind, ErrorType, Operation},
    spi,
};
use pmoled::{
    checked,
    controller::{self, PageMode},
    panel::{self, Matrix, Panel},
};
use ssd1306::{
    I2CDisplayInterface, Ssd1306,
    mode::BufferedGraphicsMode,
    prelude::{DisplayRotation, DisplaySize128x64, I2CInterface},
};

pub const PAGE_MODE_ONLY: Panel<PageMode<controller::Ssd1306>, Matrix<128, 64>> =
    checked!(panel::SSD1306_128X64.adjust().page_mode_only().build());

/// An I2C bus or SPI device that discards its bytes. The compiler must assume that it can fail.
pub struct Sink;

impl ErrorType for Sink {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for Sink {
    #[inline(never)]
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        black_box((address, bytes));
        black_box(Ok(()))
    }

    #[inline(never)]
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        black_box((address, steps));
        black_box(Ok(()))
    }
}

impl embedded_hal_async::i2c::I2c for Sink {
    async fn transaction(
        &mut self,
        address: u8,
        steps: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        black_box((address, steps));
        black_box(Ok(()))
    }
}

impl spi::ErrorType for Sink {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Sink {
    #[inline(never)]
    fn transaction(&mut self, steps: &mut [spi::Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        black_box(steps);
        black_box(Ok(()))
    }
}

/// A pin that drives nothing.
pub struct Pin;

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

/// A delay that returns at once.
pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, nanoseconds: u32) {
        black_box(nanoseconds);
    }
}

impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        black_box(nanoseconds);
    }
}

/// The smallest executor: it polls one future until that is ready.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return output;
        }
    }
}

/// The `ssd1306` crate's buffered display.
pub type Peer =
    Ssd1306<I2CInterface<Sink>, DisplaySize128x64, BufferedGraphicsMode<DisplaySize128x64>>;

/// Makes the peer, uninitialised.
#[inline(always)]
pub fn peer(rotation: DisplayRotation) -> Peer {
    Ssd1306::new(I2CDisplayInterface::new(Sink), DisplaySize128x64, rotation)
        .into_buffered_graphics_mode()
}

/// The drawing of the size programs, with arguments that the compiler cannot see.
#[inline(always)]
pub fn draw_opaque(oled: &mut impl DrawTarget<Color = BinaryColor>) {
    let color = || black_box(BinaryColor::On);
    let point = || Point::new(black_box(1), black_box(2));
    let _ = oled.clear(color());
    let _ = Pixel(point(), color()).draw(oled);
    let _ = oled.fill_solid(
        &Rectangle::new(point(), Size::new(black_box(3), black_box(4))),
        color(),
    );
}

/// The drawing of the README's program.
#[inline(always)]
pub fn draw_hello(oled: &mut impl DrawTarget<Color = BinaryColor>) {
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let _ = oled.clear(BinaryColor::Off);
    let _ = Text::new(black_box("Hello"), Point::new(0, 10), style).draw(oled);
}

/// A size program: it starts a display, then draws and flushes for ever.
#[macro_export]
macro_rules! size_program {
    (peer, $draw:ident) => {
        use ssd1306::prelude::*;
        $crate::size_program!($crate::peer(DisplayRotation::Rotate0), init(), $draw);
    };
    ($panel:expr, $draw:ident) => {
        $crate::size_program!(
            pmoled::Builder::new($panel).i2c($crate::Sink).build(),
            power_on(&mut $crate::NoDelay),
            $draw
        );
    };
    ($display:expr, $start:ident($($delay:expr)?), $draw:ident) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            let mut oled = $display;
            core::hint::black_box(oled.$start($($delay)?).is_ok());
            loop {
                $crate::$draw(&mut oled);
                core::hint::black_box(oled.flush().is_ok());
            }
        }
    };
}

/// The smallest panic handler, for programs with code that is not ours.
#[macro_export]
macro_rules! halt_on_panic {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            loop {}
        }
    };
}

/// A panic handler that calls an undefined function, so the program links only if it cannot panic.
#[macro_export]
macro_rules! forbid_panics {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            unsafe extern "C" {
                safe fn this_program_can_panic() -> !;
            }
            this_program_can_panic()
        }
    };
}
