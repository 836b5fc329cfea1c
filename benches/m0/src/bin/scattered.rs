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
    report::{Cost, budget},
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
    hprintln!("| Scene | `ssd1306` | Draw | Flush | Times fewer | Marks | Times fewer |");
    hprintln!("|---|---|---|---|---|---|---|");
    for motion in [Motion::Dots, Motion::Bars] {
        let (peer, shadow, marks) = (with_peer(motion), with_shadow(motion), with_marks(motion));
        let ratios = [shadow, marks].map(|cost| cost.times_fewer_than(peer));
        hprintln!(
            "| {:?} | {} | {} | {} | {:.2} | {} | {:.2} |",
            motion,
            peer.total(),
            shadow.draw,
            shadow.flush,
            ratios[0],
            marks.total(),
            ratios[1]
        );
        budget(
            "every scene takes fewer instructions than the peer's",
            ratios.iter().all(|&ratio| ratio > 1.0),
        );
    }
}

pmoled_m0_bench::reporting_program!(report);
