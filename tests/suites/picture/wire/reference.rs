//! Random animations, and the two plain plans that flushes are compared with.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use fastrand::Rng;

use crate::scenes::bounce;

/// For each page, the columns that must be sent.
pub type Changes = [Vec<usize>];

/// The reference planner. It tries every choice, and shares no code with the driver.
#[derive(Clone, Copy)]
pub struct Plain {
    /// What each write adds, in bytes.
    pub write: usize,
    /// The most data bytes in a write.
    pub payload: usize,
}

impl Plain {
    pub const fn new(write: usize) -> Self {
        Self {
            write,
            payload: 132,
        }
    }

    fn data(self, bytes: usize) -> usize {
        bytes + bytes.div_ceil(self.payload) * self.write
    }

    /// Page addressing mode, over every way to split each page's columns into runs.
    pub fn runs(self, changes: &Changes) -> usize {
        let page = |columns: &Vec<usize>| {
            let mut stretches: Vec<(usize, usize)> = Vec::new();
            for &column in columns {
                match stretches.last_mut() {
                    Some((_, end)) if *end == column => *end += 1,
                    _ => stretches.push((column, column + 1)),
                }
            }
            // Entry n is the best cost of the first n stretches, with the page command.
            let mut best = vec![1];
            for &(_, end) in &stretches {
                let last_run = |(before, (start, _)): (&usize, &(usize, usize))| {
                    before + 2 + self.write + self.data(end - start)
                };
                best.push(best.iter().zip(&stretches).map(last_run).min().unwrap());
            }
            best[stretches.len()]
        };
        changes
            .iter()
            .filter(|page| !page.is_empty())
            .map(page)
            .sum()
    }

    /// Windows, over every way to group the pages.
    pub fn windows(self, pages: &Changes) -> usize {
        // Entry n is the best cost of the first n pages.
        let mut best = vec![0];
        for end in 1..=pages.len() {
            let last_window = |first: usize| {
                let left = pages[first..end]
                    .iter()
                    .filter_map(|page| page.first())
                    .min();
                let right = pages[first..end]
                    .iter()
                    .filter_map(|page| page.last())
                    .max();
                let bytes = left
                    .zip(right)
                    .map(|(left, right)| (right + 1 - left) * (end - first));
                best[first] + bytes.map_or(0, |bytes| 6 + self.write + self.data(bytes))
            };
            best.push((0..end).map(last_window).min().unwrap());
        }
        best[pages.len()]
    }
}

/// Which bytes a buffer must send, from their old and new values.
pub type MustSend = fn(u8, u8) -> bool;

pub fn differs(old: u8, new: u8) -> bool {
    old != new
}

/// Clearing changes every byte that was lit, and drawing changes every byte that is lit now.
pub fn is_or_was_lit(old: u8, new: u8) -> bool {
    old | new != 0
}

pub fn changes(old: &[Vec<u8>], new: &[Vec<u8>], must_send: MustSend) -> Vec<Vec<usize>> {
    let page = |(old, new): (&Vec<u8>, &Vec<u8>)| {
        (0..old.len())
            .filter(|&column| must_send(old[column], new[column]))
            .collect()
    };
    old.iter().zip(new).map(page).collect()
}

pub struct Shape {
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

    pub fn at(&self, frame: u32, screen: Size) -> Option<Rectangle> {
        let x = bounce(
            self.start.0 + frame * self.speed.0,
            screen.width - self.size.width,
        );
        let y = bounce(
            self.start.1 + frame * self.speed.1,
            screen.height - self.size.height,
        );
        (frame % self.period == 0).then_some(Rectangle::new(Point::new(x, y), self.size))
    }
}

/// A few shapes or many, of one kind or of all.
pub fn animation(seed: u64) -> Vec<Shape> {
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
