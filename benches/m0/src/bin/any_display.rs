//! Counts what drawing costs on a display whose type or size is known only at run time.
#![no_std]
#![no_main]

#[path = "../../../scenes.rs"]
mod scenes;

use core::hint::black_box;

use cortex_m_semihosting::hprintln;
use pmoled::{Builder, DynOled, Oled, panel};
use pmoled_m0_bench::{Sink, meter, report::budget};
use scenes::{FRAMES, Scene};

/// The limit for the mean ratio to the static display's instructions.
const BUDGET: f32 = 1.25;

/// Mean instructions per frame.
fn draw(scene: Scene, oled: &mut impl Oled) -> u32 {
    let mut frame =
        |n| meter::instructions(|| scene.draw(black_box(n), black_box(&mut *oled)).unwrap());
    frame(0);
    (1..=FRAMES).map(frame).sum::<u32>() / FRAMES
}

#[inline(never)]
fn fixed_and_dynamic(scene: Scene) -> [u32; 2] {
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(Sink).build();
    [
        draw(scene, &mut oled),
        draw(scene, &mut DynOled::new(&mut oled)),
    ]
}

#[inline(never)]
fn named(scene: Scene) -> u32 {
    let module = panel::by_name(black_box("SSD1306_128X64")).unwrap();
    draw(scene, &mut Builder::new(module).i2c(Sink).build())
}

fn report() {
    hprintln!("| Drawing | Static | `DynOled` | Times more | `by_name` | Times more |");
    hprintln!("|---|---|---|---|---|---|");
    let mut means = [0.0; 2];
    for scene in Scene::ALL {
        let ([fixed, dynamic], named) = (fixed_and_dynamic(scene), named(scene));
        let ratios = [dynamic, named].map(|cost| cost as f32 / fixed as f32);
        hprintln!(
            "| {:?} | {} | {} | {:.2} | {} | {:.2} |",
            scene,
            fixed,
            dynamic,
            ratios[0],
            named,
            ratios[1]
        );
        means = [0, 1].map(|index| means[index] + ratios[index] / Scene::ALL.len() as f32);
    }
    hprintln!(
        "\n<!-- table: dynamic -->\n| Drawing through | `DynOled` | `by_name` |\n|---|---|---|"
    );
    hprintln!(
        "| Times the instructions, mean | {:.2} | {:.2} |",
        means[0],
        means[1]
    );
    budget(
        "drawing is nearly as fast",
        means.iter().all(|&mean| mean <= BUDGET),
    );
}

pmoled_m0_bench::reporting_program!(report);
