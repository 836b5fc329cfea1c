//! Counts the instructions of each scene beside the peer's, and fails if a budget is missed.
#![no_std]
#![no_main]

#[path = "../../../packed_clock.rs"]
mod packed_clock;
#[path = "../../../scenes.rs"]
mod scenes;

use core::hint::black_box;

use cortex_m_semihosting::hprintln;
use pmoled::{Builder, Rotation, panel::SSD1306_128X64};
use pmoled_m0_bench::{
    Sink, lit, meter, peer, play_scene,
    report::{Cost, budget, play},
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
        match (0..10).fold(1.0, |power, _| power * middle) > product {
            true => high = middle,
            false => low = middle,
        }
    }
    low
}

#[inline(never)]
fn report_scenes() {
    hprintln!(
        "| Scene | `ssd1306` | Draw | Flush | Times fewer | Marks | Times fewer | `ssd1306`, 90° | 90° | Times fewer |"
    );
    hprintln!("|---|---|---|---|---|---|---|---|---|---|");
    let mut products = [1.0; 3];
    for scene in Scene::ALL {
        let peer = with_peer(scene, DisplayRotation::Rotate0);
        let turned_peer = with_peer(scene, DisplayRotation::Rotate90);
        let (shadow, marks) = (with_shadow(scene, Rotation::Deg0), with_marks(scene));
        let turned = with_shadow(scene, Rotation::Deg90);
        let ratios = [
            shadow.times_fewer_than(peer),
            marks.times_fewer_than(peer),
            turned.times_fewer_than(turned_peer),
        ];
        hprintln!(
            "| {:?} | {} | {} | {} | {:.2} | {} | {:.2} | {} | {} | {:.2} |",
            scene,
            peer.total(),
            shadow.draw,
            shadow.flush,
            ratios[0],
            marks.total(),
            ratios[1],
            turned_peer.total(),
            turned.total(),
            ratios[2],
        );
        products = core::array::from_fn(|index| products[index] * ratios[index]);
        budget(
            "each flush keeps to its budget",
            shadow.flush <= flush_budget(scene),
        );
        budget(
            "every scene takes fewer instructions than the peer's",
            ratios[0] > 1.0,
        );
    }
    let [shadow, marks, turned] = products.map(tenth_root);
    hprintln!(
        "| Geometric mean | | | | {:.2} | | {:.2} | | | {:.2} |\n",
        shadow,
        marks,
        turned
    );
    budget("the mean is 2.75 times fewer", shadow >= 2.75);
}

#[inline(never)]
fn report_packed_clock() {
    let packed = packed_clock();
    let ratio = packed.times_fewer_than(with_peer(Scene::Clock, DisplayRotation::Rotate0));
    hprintln!(
        "Clock, page-packed: {} instructions with its flush, {:.1} times fewer",
        packed.total(),
        ratio
    );
    budget(
        "the packed clock takes 29,000 instructions",
        packed.total() <= 29_000,
    );
}

#[inline(never)]
fn report_memory() {
    let builder = || Builder::new(SSD1306_128X64).i2c(Sink);
    let shadow = size_of_val(&builder().build());
    let marks = size_of_val(&builder().dirty_marks().build());
    let banded = size_of_val(&builder().banded().build());
    let peer = size_of::<pmoled_m0_bench::Peer>();
    hprintln!(
        "RAM: shadow {}, marks {}, banded {}, `ssd1306` {} bytes",
        shadow,
        marks,
        banded,
        peer
    );
    budget(
        "the display fits its RAM",
        shadow <= 2_282 && marks <= 1_432 && banded <= 362,
    );
    hprintln!(
        "Future of a flush: {} bytes",
        size_of_val(&builder().build_async().flush())
    );

    let mut oled = lit!(SSD1306_128X64);
    let mut peak = 0;
    for scene in Scene::ALL {
        scene.draw(1, &mut oled).unwrap();
        peak = peak.max(meter::stack(black_box(&mut || oled.flush().unwrap())));
    }
    hprintln!("Peak stack of a flush: {} bytes", peak);
}

pmoled_m0_bench::reporting_program!(report_scenes, report_packed_clock, report_memory);
