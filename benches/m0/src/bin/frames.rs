//! Counts the instructions of whole frames on I2C and on SPI, for the table of time per frame.
#![no_std]
#![no_main]

#[path = "../../../clock.rs"]
mod clock;
#[expect(dead_code, reason = "only some of the scenes are played here")]
#[path = "../../../motion.rs"]
mod motion;
#[expect(dead_code, reason = "only some of the scenes are played here")]
#[path = "../../../scenes.rs"]
mod scenes;

use clock::{Clock, ORDINARY, TIME_AREA};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    mono_font::ascii::{FONT_6X10, FONT_10X20},
    pixelcolor::BinaryColor::On,
};
use motion::Motion;
use pmoled::{
    Builder,
    frame::{PackedFont, PackedTextStyle},
    panel::{ANY_128X64, SSD1306_128X64},
};
use pmoled_m0_bench::{NoDelay, Pin, Sink, report::play};
use scenes::{FRAMES, Scene};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

/// The mean instructions of a frame. Each display gets a stack frame of its own.
#[inline(never)]
fn count<D>(start: impl FnOnce() -> D, show: impl Fn(u32, &mut D)) -> u32 {
    play(&mut start(), FRAMES, show, |_| ()).total()
}

/// Prints a row: ours and the peer's on I2C, and then on SPI.
macro_rules! row {
    ($name:expr, $work:expr, $panel:expr $(, $buffer:ident)?; |$n:ident, $oled:ident| $show:expr) => {{
        macro_rules! ours {
            ($builder:expr) => {
                count(
                    || {
                        let mut oled = $builder$(.$buffer())?.build();
                        oled.init(&mut NoDelay).unwrap();
                        oled
                    },
                    |$n, $oled| $show.unwrap(),
                )
            };
        }
        macro_rules! peer {
            ($bus:expr) => {
                count(
                    || {
                        let mut oled = Ssd1306::new($bus, DisplaySize128x64, DisplayRotation::Rotate0)
                            .into_buffered_graphics_mode();
                        oled.init().unwrap();
                        oled
                    },
                    |n, oled| $work.draw(n, oled).and_then(|()| oled.flush()).unwrap(),
                )
            };
        }
        hprintln!(
            "| {} | {} | {} | {} | {} |",
            $name,
            ours!(Builder::new($panel).i2c(Sink)),
            peer!(I2CDisplayInterface::new(Sink)),
            ours!(Builder::new(SSD1306_128X64).spi(Sink, Pin)),
            peer!(SPIInterface::new(Sink, Pin)),
        );
    }};
    ($name:expr, $work:expr, $panel:expr $(, hint $rows:expr)?) => {
        row!($name, $work, $panel; |n, oled| {
            let Ok(()) = $work.draw(n, oled);
            $(oled.hint_scroll($rows);)?
            oled.flush()
        })
    };
}

#[inline(never)]
fn report_text() {
    hprintln!("<!-- table: frames -->");
    hprintln!(
        "| Instructions | I2C | I2C, `ssd1306` | SPI | SPI, `ssd1306` |\n|---|---|---|---|---|"
    );
    row!("Clock, ordinary text", ORDINARY, SSD1306_128X64);
    row!("Clock, any module", ORDINARY, ANY_128X64);

    let mut small = [0; PackedFont::storage_len(&FONT_6X10, 96)];
    let mut large = [0; PackedFont::storage_len(&FONT_10X20, 96)];
    let small = PackedFont::new(&FONT_6X10, &mut small).unwrap();
    let large = PackedFont::new(&FONT_10X20, &mut large).unwrap();
    let packed = Clock {
        small: PackedTextStyle::new(&small, On),
        large: PackedTextStyle::new(&large, On),
    };
    row!("Clock, `PackedTextStyle`", packed, SSD1306_128X64);
}

#[inline(never)]
fn report_scenes() {
    for scene in [Scene::Menu, Scene::Sprite, Scene::Chart, Scene::Video] {
        row!(format_args!("{scene:?}"), scene, SSD1306_128X64);
    }
    for motion in [Motion::Dots, Motion::Blink, Motion::List(1)] {
        row!(format_args!("{motion:?}"), motion, SSD1306_128X64, hint motion.rows_moved());
    }
    row!("Blink, any module", Motion::Blink, ANY_128X64);
}

#[inline(never)]
fn report_bands() {
    row!("Clock, ordinary text, `draw_bands`", ORDINARY, SSD1306_128X64, banded;
        |n, oled| oled.draw_bands(|band| ORDINARY.draw(n, band)));
    row!("ClockInPlace, `draw_bands_in`", Scene::ClockInPlace, SSD1306_128X64, banded;
        |n, oled| oled.draw_bands_in(&TIME_AREA, |band| Scene::ClockInPlace.draw(n, band)));
}

pmoled_m0_bench::reporting_program!(report_text, report_scenes, report_bands);
