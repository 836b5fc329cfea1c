//! Random animations cost at most 5 % and two bytes more than the cheaper of two plain plans.

use embedded_graphics::{pixelcolor::BinaryColor::*, prelude::*, primitives::Rectangle};
use fastrand::Rng;
use pmoled::{
    Builder, Display,
    controller::Ssd1306,
    frame::Picture,
    panel,
    sim::{Line, Module, Sim},
    transport::Transport,
};

use crate::{scenes::bounce, support::cost};

const FRAMES: u32 = 40;
const SEEDS: u64 = 48;

type Ram = [[u8; 128]; 8];
/// For each page, the columns that must be sent.
type Changes = [Vec<usize>; 8];

/// The reference planner, for a bus on which each write costs this many bytes more.
struct Plain(usize);

impl Plain {
    fn data(&self, bytes: usize) -> usize {
        bytes + bytes.div_ceil(132) * self.0
    }

    /// Page addressing, which crosses each gap in the cheaper way.
    fn runs(&self, changes: &Changes) -> usize {
        let next_run = 2 + 2 * self.0;
        let page = |columns: &Vec<usize>| {
            let gaps = columns.windows(2).map(|pair| pair[1] - pair[0] - 1);
            1 + next_run + columns.len() + gaps.map(|gap| gap.min(next_run)).sum::<usize>()
        };
        changes
            .iter()
            .filter(|page| !page.is_empty())
            .map(page)
            .sum()
    }

    /// Windows, over every way to group the pages.
    fn windows(&self, pages: &[Vec<usize>]) -> usize {
        let first_group = |height| {
            let columns = || pages[..height].iter().flatten();
            let window = columns().min().zip(columns().max());
            let cost =
                window.map(|(left, right)| 6 + self.0 + self.data((right + 1 - left) * height));
            cost.unwrap_or(0) + self.windows(&pages[height..])
        };
        (1..=pages.len()).map(first_group).min().unwrap_or(0)
    }
}

struct Shape {
    size: Size,
    start: (u32, u32),
    speed: (u32, u32),
    /// It is drawn in one frame out of this many.
    period: u32,
}

impl Shape {
    fn random(random: &mut Rng, kind: u8) -> Self {
        let size = match kind {
            0 => Size::new(random.u32(1..4), random.u32(24..64)),
            1 => Size::new(1, 1),
            2 => Size::new(random.u32(30..120), random.u32(1..4)),
            _ => Size::new(random.u32(2..30), random.u32(2..30)),
        };
        Self {
            size,
            start: (random.u32(..256), random.u32(..128)),
            speed: (random.u32(..5), random.u32(..3)),
            period: random.choice([1, 1, 1, 2, 7]).unwrap(),
        }
    }

    fn at(&self, frame: u32) -> Option<Rectangle> {
        let x = bounce(self.start.0 + frame * self.speed.0, 128 - self.size.width);
        let y = bounce(self.start.1 + frame * self.speed.1, 64 - self.size.height);
        (frame % self.period == 0).then_some(Rectangle::new(Point::new(x, y), self.size))
    }
}

/// A few shapes or many, of one kind or of all.
fn animation(seed: u64) -> Vec<Shape> {
    let mut random = Rng::with_seed(seed);
    let most = random.choice([2, 4, 6, 24]).unwrap();
    let shape = |_| {
        let kind = match seed % 6 {
            kind @ 0..4 => kind as u8,
            _ => random.u8(..4),
        };
        Shape::random(&mut random, kind)
    };
    (0..1 + seed as usize % most).map(shape).collect()
}

fn check<T: Transport, B: Picture>(
    mut oled: Display<Ssd1306, T, B>,
    sim: &Sim,
    plain: Plain,
    must_send: fn(u8, u8) -> bool,
) {
    sim.set_logging(false);
    oled.init(&mut sim.delay()).unwrap();
    let mut old: Ram = [[0; 128]; 8];
    // One after another, so that each begins in the mode that the last left.
    for seed in 0..SEEDS {
        let (shapes, mut ours, mut runs, mut windows) = (animation(seed), 0, 0, 0);
        for frame in 0..=FRAMES {
            oled.clear(Off).unwrap();
            for area in shapes.iter().filter_map(|shape| shape.at(frame)) {
                oled.fill_solid(&area, On).unwrap();
            }
            let new: Ram =
                std::array::from_fn(|page| oled.canvas().page(page).unwrap().try_into().unwrap());
            let changes: Changes = std::array::from_fn(|page| {
                (0..128)
                    .filter(|&column| must_send(old[page][column], new[page][column]))
                    .collect()
            });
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
        let glass = sim.glass();
        let is_right = |point: Point| {
            let byte = old[point.y as usize / 8][point.x as usize];
            glass.is_lit(point.x as u32, point.y as u32) == (byte >> (point.y % 8) & 1 != 0)
        };
        assert!(oled.bounding_box().points().all(is_right), "seed {seed}");
    }
    assert_eq!(sim.violations(), []);
}

fn differs(old: u8, new: u8) -> bool {
    old != new
}

/// Clearing changes every byte that was lit, and drawing every byte that is.
fn is_or_was_lit(old: u8, new: u8) -> bool {
    old | new != 0
}

#[test]
fn on_i2c() {
    let new_sim = || Sim::new(Module::SSD1306_128X64);
    let on = |sim: &Sim| Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let (first, second) = (new_sim(), new_sim());
    check(on(&first).build(), &first, Plain(2), differs);
    check(
        on(&second).dirty_marks().build(),
        &second,
        Plain(2),
        is_or_was_lit,
    );
}

#[test]
fn on_spi() {
    let new_sim = || Sim::new(Module::SSD1306_128X64);
    let on =
        |sim: &Sim| Builder::new(panel::SSD1306_128X64).spi(sim.spi(), sim.pin(Line::DataCommand));
    let (first, second) = (new_sim(), new_sim());
    check(on(&first).build(), &first, Plain(0), differs);
    check(
        on(&second).dirty_marks().build(),
        &second,
        Plain(0),
        is_or_was_lit,
    );
}
