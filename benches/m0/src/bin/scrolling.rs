//! Counts the instructions of a gliding list, with scroll hints and without.
#![no_std]
#![no_main]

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
    report::{Cost, budget, play},
};
use ssd1306::prelude::*;

#[inline(never)]
fn with_peer(motion: Motion) -> Cost {
    let mut oled = peer(DisplayRotation::Rotate0);
    oled.init().unwrap();
    play_scene!(oled, motion)
}

#[inline(never)]
fn with_hint(motion: Motion, rows: i32) -> Cost {
    play(
        &mut lit!(SSD1306_128X64),
        scenes::FRAMES,
        |n, oled| motion.draw(n, oled).unwrap(),
        |oled| {
            oled.hint_scroll(rows);
            oled.flush().unwrap();
        },
    )
}

fn report() {
    hprintln!("| Scene | `ssd1306` | Draw | Flush | Flush with the hint | Times fewer |");
    hprintln!("|---|---|---|---|---|---|");
    for motion in Motion::ALL
        .into_iter()
        .filter(|motion| motion.rows_moved() != 0)
    {
        let (peer, plain) = (with_peer(motion), with_hint(motion, 0));
        let hinted = with_hint(motion, motion.rows_moved());
        let ratio = hinted.times_fewer_than(peer);
        hprintln!(
            "| {:?} | {} | {} | {} | {} | {:.2} |",
            motion,
            peer.total(),
            hinted.draw,
            plain.flush,
            hinted.flush,
            ratio
        );
        budget(
            "a list takes fewer instructions than the peer's",
            ratio > 1.0,
        );
    }
}

pmoled_m0_bench::reporting_program!(report);
