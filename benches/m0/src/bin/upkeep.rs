//! Counts the instructions of the other calls that a program may make every frame.
#![no_std]
#![no_main]

#[expect(dead_code, reason = "only the clock is played here")]
#[path = "../../../scenes.rs"]
mod scenes;

use core::{cell::Cell, time::Duration};

use cortex_m_semihosting::hprintln;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use pmoled::{
    Builder, Care, PixelShift,
    panel::{ANY_128X64, SSD1306_128X64},
};
use pmoled_m0_bench::{
    NoDelay, PAGE_MODE_ONLY, Sink,
    report::{budget, play},
};
use scenes::{FRAMES, Scene};

const FRAME_TIME: Duration = Duration::from_millis(50);
/// Every timer is set, and none expires, as in most frames.
const CARE: Care = {
    let later = Duration::from_secs(60);
    Care::new()
        .dim_fully_after(later)
        .sleep_after(later)
        .shift_every(later, PixelShift::One)
        .refresh_every(later)
        .check_every(later)
};

/// The discarding bus, and a flag that each transfer sets.
struct Watched<'a>(&'a Cell<bool>);

impl ErrorType for Watched<'_> {
    type Error = ErrorKind;
}

impl I2c for Watched<'_> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        self.0.set(true);
        Sink.write(address, bytes)
    }

    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        self.0.set(true);
        Sink.transaction(address, steps)
    }
}

/// Prints what a call costs after each frame of the clock. A call that sends nothing is quick, and
/// would give a false figure, so that fails the run.
macro_rules! row {
    ($name:literal, $panel:expr $(, $care:ident)?, |$n:pat_param, $oled:ident| $call:expr) => {{
        #[inline(never)]
        fn row() {
            let (has_sent, frame) = (Cell::new(false), Cell::new(0));
            let mut oled = Builder::new($panel).i2c(Watched(&has_sent))$(.panel_care($care))?.build();
            oled.power_on(&mut NoDelay).unwrap();
            let check = || budget(concat!($name, " sends in every frame"), has_sent.take());
            let draw = |n, oled: &mut _| {
                check();
                frame.set(n);
                Scene::Clock.draw(n, oled).unwrap();
            };
            let cost = play(&mut oled, FRAMES, draw, |$oled| {
                let $n = frame.get();
                _ = $call.unwrap();
            });
            check();
            hprintln!("| {} | {} |", $name, cost.flush);
        }
        row();
    }};
}

fn report() {
    hprintln!("<!-- table: calls -->");
    row!(
        "`flush`, page addressing only",
        PAGE_MODE_ONLY,
        |_, oled| oled.flush()
    );
    row!("`flush`, `ANY_128X64`", ANY_128X64, |_, oled| oled.flush());
    row!("`flush_within(64)`", SSD1306_128X64, |_, oled| oled
        .flush_within(64));
    row!("`refresh_step`", SSD1306_128X64, |_, oled| oled
        .refresh_step());
    row!("`refresh`", SSD1306_128X64, |_, oled| oled.refresh());
    row!("`tend`", SSD1306_128X64, CARE, |_, oled| oled
        .tend(FRAME_TIME, &mut NoDelay));
    row!(
        "`tend_within`, 64 bytes",
        SSD1306_128X64,
        CARE,
        |_, oled| oled.tend_within(FRAME_TIME, 64)
    );
    row!("`check_module`", SSD1306_128X64, |_, oled| oled
        .check_module());
    row!("`set_brightness`", SSD1306_128X64, |n, oled| oled
        .set_brightness(n as u8));
    row!("`set_dimmed`", SSD1306_128X64, |n, oled| oled
        .set_dimmed(n % 2 == 0));
}

pmoled_m0_bench::reporting_program!(report);
