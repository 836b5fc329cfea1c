//! Counts the instructions of scenes with many small changes, beside the peer's.
#![no_std]
#![no_main]

#[expect(dead_code, reason = "a program that gives no hints links none")]
#[path = "../../../motion.rs"]
mod motion;
#[expect(dead_code, reason = "the ten scenes are played elsewhere")]
#[path = "../../../scenes.rs"]
mod scenes;

use cortex_m_semihosting::hprintln;
use motion::Motion;
use pmoled::panel::SSD1306_128X64;
use pmoled_m0_bench::{
    lit, peer, play_scene,
    report::{Cost, budget, scene_row},
};
use ssd1306::prelude::*;

#[inline(never)]
fn with_peer(motion: Motion) -> Cost {
    let mut oled = peer(DisplayRotation::Rotate0);
    oled.init().unwrap();
    play_scene!(oled, motion)
}

#[inline(never)]
fn with_shadow(motion: Motion) -> Cost {
    play_scene!(lit!(SSD1306_128X64), motion)
}

#[inline(never)]
fn with_marks(motion: Motion) -> Cost {
    play_scene!(lit!(SSD1306_128X64, dirty_marks()), motion)
}

fn report() {
    hprintln!("<!-- table: instructions -->");
    for motion in [Motion::Dots, Motion::Bars, Motion::Blink] {
        let (peer, shadow, marks) = (with_peer(motion), with_shadow(motion), with_marks(motion));
        scene_row(motion, shadow, marks, peer);
        budget(
            "scattered changes take fewer instructions than the peer",
            shadow.total().max(marks.total()) < peer.total(),
        );
    }
}

pmoled_m0_bench::reporting_program!(report);
