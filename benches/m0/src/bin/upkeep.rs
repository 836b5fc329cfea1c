//! Counts the instructions of the other calls that a program may make every frame.
#![no_std]
#![no_main]

#[expect(dead_code, reason = "only the clock is played here")]
#[path = "../../../scenes.rs"]
mod scenes;

use core::time::Duration;

use cortex_m_semihosting::hprintln;
use pmoled::{
    Care, PixelShift,
    panel::{ANY_128X64, SSD1306_128X64},
};
use pmoled_m0_bench::{NoDelay, PAGE_MODE_ONLY, lit, report::play};
use scenes::{FRAMES, Scene};

const FRAME_TIME: Duration = Duration::from_millis(50);
/// Every measure is set, and none comes due, as in most frames.
const CARE: Care = {
    let later = Duration::from_secs(60);
    Care::new()
        .dim_fully_after(later)
        .sleep_after(later)
        .shift_every(later, PixelShift::One)
        .refresh_every(later)
        .check_every(later)
};

/// Prints what a call costs after each frame of the clock.
macro_rules! row {
    ($name:literal, $display:expr, |$oled:ident| $call:expr) => {{
        #[inline(never)]
        fn row() {
            let cost = play(
                &mut $display,
                FRAMES,
                |n, oled| Scene::Clock.draw(n, oled).unwrap(),
                |$oled| _ = $call.unwrap(),
            );
            hprintln!("| {} | {} |", $name, cost.flush);
        }
        row();
    }};
}

fn report() {
    hprintln!("| After a frame of Clock | Instructions |\n|---|---|");
    row!("`flush`, in page mode only", lit!(PAGE_MODE_ONLY), |oled| {
        oled.flush()
    });
    row!("`flush`, with `ANY_128X64`", lit!(ANY_128X64), |oled| oled
        .flush());
    row!("`flush_within(64)`", lit!(SSD1306_128X64), |oled| oled
        .flush_within(64));
    row!("`refresh_step`", lit!(SSD1306_128X64), |oled| oled
        .refresh_step());
    row!("`refresh`", lit!(SSD1306_128X64), |oled| oled.refresh());
    row!("`tend`", lit!(SSD1306_128X64, panel_care(CARE)), |oled| {
        oled.tend(FRAME_TIME, &mut NoDelay)
    });
    row!(
        "`tend_within(.., 64)`",
        lit!(SSD1306_128X64, panel_care(CARE)),
        |oled| oled.tend_within(FRAME_TIME, 64)
    );
    row!("`check_module`", lit!(SSD1306_128X64), |oled| oled
        .check_module());
    row!("`set_brightness`", lit!(SSD1306_128X64), |oled| oled
        .set_brightness(0x40));
    row!("`set_dimmed`", lit!(SSD1306_128X64), |oled| oled
        .set_dimmed(true));
    row!("`power_on`, when on", lit!(SSD1306_128X64), |oled| oled
        .power_on(&mut NoDelay));
}

pmoled_m0_bench::reporting_program!(report);
