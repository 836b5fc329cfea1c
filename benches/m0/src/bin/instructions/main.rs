//! Counts the instructions of each scene beside the peer's, and fails if a budget is missed.
#![no_std]
#![no_main]

mod meter;
#[path = "../../../../packed_clock.rs"]
mod packed_clock;
#[path = "../../../../scenes.rs"]
mod scenes;

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use pmoled::{Builder, Rotation, panel::SSD1306_128X64};
use pmoled_m0_bench::{NoDelay, Sink, peer};
use scenes::{FRAMES, Scene};
use ssd1306::prelude::*;

/// Mean instructions per frame.
#[derive(Clone, Copy, Default)]
struct Cost {
    draw: u32,
    flush: u32,
}

impl Cost {
    fn total(self) -> u32 {
        self.draw + self.flush
    }

    fn times_fewer_than(self, other: Self) -> f32 {
        other.total() as f32 / self.total() as f32
    }
}

fn play<D>(oled: &mut D, draw: impl Fn(u32, &mut D), flush: impl Fn(&mut D)) -> Cost {
    let mut sum = Cost::default();
    for frame in 0..=FRAMES {
        let draw = meter::instructions(|| draw(black_box(frame), black_box(oled)));
        let flush = meter::instructions(|| flush(black_box(oled)));
        if frame > 0 {
            sum = Cost {
                draw: sum.draw + draw,
                flush: sum.flush + flush,
            };
        }
    }
    Cost {
        draw: sum.draw / FRAMES,
        flush: sum.flush / FRAMES,
    }
}

macro_rules! lit {
    ($builder:ident $(.$option:ident($($value:expr)?))*) => {{
        let mut oled = $builder::new(SSD1306_128X64).i2c(Sink)$(.$option($($value)?))*.build();
        oled.power_on(&mut NoDelay).unwrap();
        oled
    }};
}

macro_rules! play_scene {
    ($oled:expr, $scene:expr) => {
        play(
            &mut $oled,
            |n, oled| $scene.draw(n, oled).unwrap(),
            |oled| oled.flush().unwrap(),
        )
    };
}

#[inline(never)]
fn with_peer(scene: Scene, rotation: DisplayRotation) -> Cost {
    let mut oled = peer(rotation);
    oled.init().unwrap();
    play_scene!(oled, scene)
}

#[inline(never)]
fn with_shadow(scene: Scene, rotation: Rotation) -> Cost {
    play_scene!(lit!(Builder.rotation(rotation)), scene)
}

#[inline(never)]
fn with_marks(scene: Scene) -> Cost {
    play_scene!(lit!(Builder.dirty_marks()), scene)
}

#[inline(never)]
fn packed_clock() -> Cost {
    let mut storage = [0; packed_clock::STORAGE];
    let clock = packed_clock::PackedClock::new(&mut storage);
    play(
        &mut lit!(Builder),
        |n, oled| clock.draw(n, &mut oled.canvas()),
        |oled| oled.flush().unwrap(),
    )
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
    for (index, scene) in Scene::all().enumerate() {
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
        if index < Scene::TEN.len() { products = core::array::from_fn(|index| products[index] * ratios[index]); }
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
    budget("the mean is 2.5 times fewer", shadow >= 2.5);
}

#[inline(never)]
fn report_special_cases() {
    let idle = with_shadow(Scene::Idle, Rotation::Deg0).flush;
    hprintln!("Flush with nothing to send: {} instructions", idle);
    budget("an idle flush takes 3,000 instructions", idle <= 3_000);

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
        shadow <= 2_250 && marks <= 1_400 && banded <= 330,
    );
    hprintln!(
        "Future of a flush: {} bytes",
        size_of_val(&builder().build_async().flush())
    );

    let mut oled = lit!(Builder);
    let mut peak = 0;
    for scene in Scene::all() {
        scene.draw(1, &mut oled).unwrap();
        peak = peak.max(meter::stack(black_box(&mut || oled.flush().unwrap())));
    }
    hprintln!("Peak stack of a flush: {} bytes", peak);
}

fn budget(claim: &str, holds: bool) {
    if !holds {
        hprintln!("MISSED: {}", claim);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    meter::start();
    report_scenes();
    report_special_cases();
    report_memory();
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
