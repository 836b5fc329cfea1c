//! Random animations cost at most 5 % and two bytes more than the cheaper of two plain plans.

use embedded_graphics::{pixelcolor::BinaryColor::*, prelude::*};
use pmoled::{
    Builder, Display,
    controller::{Controller, Ssd1306},
    frame::Picture,
    panel,
    sim::{Line, Module, Sim},
    transport::Transport,
};

use super::reference::{MustSend, Plain, Shape, animation, changes, differs, is_or_was_lit};
use crate::support::cost;

const FRAMES: u32 = 40;
const SEEDS: u64 = 48;

pub fn pages<C: Controller, T, B: Picture>(oled: &mut Display<C, T, B>) -> Vec<Vec<u8>> {
    let canvas = oled.canvas();
    (0..)
        .map_while(|page| Some(canvas.page(page)?.to_vec()))
        .collect()
}

pub fn redraw<C: Controller, T, B: Picture>(
    oled: &mut Display<C, T, B>,
    shapes: &[Shape],
    frame: u32,
) {
    let screen = oled.size();
    oled.clear(Off).unwrap();
    for area in shapes.iter().filter_map(|shape| shape.at(frame, screen)) {
        oled.fill_solid(&area, On).unwrap();
    }
}

pub fn shows(sim: &Sim, pages: &[Vec<u8>]) -> bool {
    let glass = sim.glass();
    (0..glass.height()).all(|y| {
        let mut bytes = (0..).zip(&pages[y as usize / 8]);
        bytes.all(|(x, byte)| glass.is_lit(x, y) == (byte >> (y % 8) & 1 != 0))
    })
}

fn check<T: Transport, B: Picture>(
    mut oled: Display<Ssd1306, T, B>,
    sim: &Sim,
    plain: Plain,
    must_send: MustSend,
) {
    sim.set_logging(false);
    oled.init(&mut sim.delay()).unwrap();
    let mut old = pages(&mut oled);
    // One after another, so that each begins in the mode that the last left.
    for seed in 0..SEEDS {
        let (shapes, mut ours, mut runs, mut windows) = (animation(seed), 0, 0, 0);
        for frame in 0..=FRAMES {
            redraw(&mut oled, &shapes, frame);
            let new = pages(&mut oled);
            let changes = changes(&old, &new, must_send);
            let (bytes, ()) = cost(sim, || oled.flush().unwrap());
            if frame > 0 {
                ours += bytes as usize;
                runs += plain.runs(&changes);
                windows += plain.windows(&changes);
            }
            old = new;
        }
        let budget = runs.min(windows) * 105 / 100 + 2 * FRAMES as usize;
        assert!(
            ours <= budget,
            "seed {seed}: {ours} bytes, for {runs} in runs and {windows} in windows"
        );
        assert!(shows(sim, &old), "seed {seed}");
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn on_i2c() {
    let new_sim = || Sim::new(Module::SSD1306_128X64);
    let on = |sim: &Sim| Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let (first, second) = (new_sim(), new_sim());
    check(on(&first).build(), &first, Plain::new(2), differs);
    check(
        on(&second).dirty_marks().build(),
        &second,
        Plain::new(2),
        is_or_was_lit,
    );
}

#[test]
fn on_spi_with_free_writes() {
    let new_sim = || Sim::new(Module::SSD1306_128X64);
    let on = |sim: &Sim| {
        Builder::new(panel::SSD1306_128X64)
            .spi(sim.spi(), sim.pin(Line::DataCommand))
            .write_overhead(0)
    };
    let (first, second) = (new_sim(), new_sim());
    check(on(&first).build(), &first, Plain::new(0), differs);
    check(
        on(&second).dirty_marks().build(),
        &second,
        Plain::new(0),
        is_or_was_lit,
    );
}
