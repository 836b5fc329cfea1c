//! Counts the instructions of each scene beside the peer's, and fails if a budget is missed.
#![no_std]
#![no_main]

#[path = "../../../packed_clock.rs"]
mod packed_clock;
#[path = "../../../scenes.rs"]
mod scenes;

use cortex_m_semihosting::hprintln;
use pmoled::{Rotation, panel::SSD1306_128X64};
use pmoled_m0_bench::{
    lit, peer, play_scene,
    report::{Cost, budget, play, scene_row},
};
use scenes::{FRAMES, Scene};
use ssd1306::prelude::*;

#[inline(never)]
fn with_peer(scene: Scene, rotation: DisplayRotation) -> Cost {
    let mut oled = peer(rotation);
    oled.init().unwrap();
    play_scene!(oled, scene)
}

#[inline(never)]
fn with_shadow(scene: Scene, rotation: Rotation) -> Cost {
    play_scene!(lit!(SSD1306_128X64, rotation(rotation)), scene)
}

#[inline(never)]
fn with_marks(scene: Scene) -> Cost {
    play_scene!(lit!(SSD1306_128X64, dirty_marks()), scene)
}

#[inline(never)]
fn packed_clock() -> Cost {
    let mut storage = [0; packed_clock::STORAGE];
    let clock = packed_clock::PackedClock::new(&mut storage);
    play(
        &mut lit!(SSD1306_128X64),
        FRAMES,
        |n, oled| clock.draw(n, &mut oled.canvas()),
        |oled| oled.flush().unwrap(),
    )
}

fn flush_budget(scene: Scene) -> u32 {
    match scene {
        Scene::Idle => 2_750,
        Scene::Menu => 12_000,
        Scene::Chart => 20_000,
        Scene::Video => 14_000,
        _ => 6_000,
    }
}

/// The geometric mean of ten ratios, by bisection: `core` has no roots.
fn tenth_root(product: f32) -> f32 {
    let (mut low, mut high) = (0.0, 100.0);
    for _ in 0..30 {
        let middle = (low + high) / 2.0;
        if (0..10).fold(1.0, |power, _| power * middle) > product {
            high = middle;
        } else {
            low = middle;
        }
    }
    low
}

#[inline(never)]
fn report_scenes() {
    hprintln!("<!-- table: instructions -->");
    hprintln!("| Instructions | Draw | Flush | Marks | `ssd1306` |\n|---|---|---|---|---|");
    let mut products = [1.0; 3];
    for scene in Scene::ALL {
        let peer = with_peer(scene, DisplayRotation::Rotate0);
        let (shadow, marks) = (with_shadow(scene, Rotation::Deg0), with_marks(scene));
        scene_row(scene, shadow, marks, peer);
        let rotated = with_shadow(scene, Rotation::Deg90);
        let ratios = [
            shadow.times_fewer_than(peer),
            marks.times_fewer_than(peer),
            rotated.times_fewer_than(with_peer(scene, DisplayRotation::Rotate90)),
        ];
        products = core::array::from_fn(|index| products[index] * ratios[index]);
        budget(
            "each flush keeps to its budget",
            shadow.flush <= flush_budget(scene),
        );
        budget(
            "every scene takes fewer instructions than the peer's",
            ratios.iter().all(|&ratio| ratio > 1.0),
        );
    }
    let [shadow, marks, rotated] = products.map(tenth_root);
    hprintln!(
        "<!-- table: means -->\n| Geometric mean, Idle to Video | Shadow | Marks | Shadow, 90° |"
    );
    hprintln!(
        "|---|---|---|---|\n| Times fewer than `ssd1306` | {:.2} | {:.2} | {:.2} |",
        shadow,
        marks,
        rotated
    );
    budget("the mean is 2.75 times fewer", shadow >= 2.75);
}

#[inline(never)]
fn report_packed_clock() {
    let packed = packed_clock().total();
    hprintln!("<!-- table: calls -->\n| Call | Instructions |\n|---|---|");
    hprintln!("| Clock through `canvas().text`, flushed | {} |", packed);
    budget(
        "the packed clock takes 29,000 instructions",
        packed <= 29_000,
    );
}

pmoled_m0_bench::reporting_program!(report_scenes, report_packed_clock);
