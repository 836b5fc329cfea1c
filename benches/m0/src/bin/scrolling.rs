//! Counts the instructions of a gliding list, with scroll hints.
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
    report::{Cost, budget, play, scene_row},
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

#[inline(never)]
fn with_marks(motion: Motion) -> Cost {
    play_scene!(lit!(SSD1306_128X64, dirty_marks()), motion)
}

fn report() {
    hprintln!("<!-- table: instructions -->");
    for motion in Motion::ALL
        .into_iter()
        .filter(|motion| motion.rows_moved() != 0)
    {
        let (peer, hinted) = (with_peer(motion), with_hint(motion, motion.rows_moved()));
        scene_row(motion, hinted, with_marks(motion), peer);
        budget(
            "a list takes fewer instructions than the peer's",
            hinted.total() < peer.total(),
        );
    }
    hprintln!("<!-- table: calls -->");
    for (name, rows) in [("without a hint", 0), ("with a declined hint", 5)] {
        hprintln!(
            "| `flush` of List(1), {} | {} |",
            name,
            with_hint(Motion::List(1), rows).flush
        );
    }
}

pmoled_m0_bench::reporting_program!(report);
