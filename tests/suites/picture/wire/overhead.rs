//! With any write overhead, each flush costs within a sixth of the best plain plan.

use pmoled::{
    Builder, Display, Progress,
    controller::Controller,
    frame::Picture,
    panel,
    sim::{Line, Module, Sim},
    transport::Transport,
};

use super::{
    plans::{pages, redraw, shows},
    reference::{Changes, MustSend, Plain, animation, changes, differs, is_or_was_lit},
};
use crate::{measure::Traffic, scenes::rect, support::cost};

/// A flush may change the addressing mode, or put off changing it to save at most this much.
const MODE_CHANGE: usize = 10;

fn runs_or_windows(plain: Plain, changes: &Changes) -> usize {
    plain.runs(changes).min(plain.windows(changes))
}

/// A bus, a chip and a buffer, as the reference planner sees them.
struct Reference {
    /// The bytes that each write adds on the wire.
    framing: usize,
    best: fn(Plain, &Changes) -> usize,
    must_send: MustSend,
}

impl Reference {
    const fn new(framing: usize, best: fn(Plain, &Changes) -> usize, must_send: MustSend) -> Self {
        Self {
            framing,
            best,
            must_send,
        }
    }

    /// Plays two frames each of a few unrelated animations.
    fn check<C: Controller, T: Transport, B: Picture>(
        &self,
        mut oled: Display<C, T, B>,
        sim: &Sim,
        overhead: u8,
    ) {
        oled.init(&mut sim.delay()).unwrap();
        let plain = Plain::new(self.framing + usize::from(overhead));
        let mut old = pages(&mut oled);
        for step in 0..10 {
            let seed = u64::from(overhead) * 5 + step / 2;
            redraw(&mut oled, &animation(seed), step as u32 % 2);
            let new = pages(&mut oled);
            let best = (self.best)(plain, &changes(&old, &new, self.must_send));
            let ours = Traffic::of(sim, || oled.flush().unwrap()).cost(overhead.into());
            assert!(
                ours as usize <= best + best / 6 + MODE_CHANGE,
                "overhead {overhead}, step {step}: {ours} for {best}"
            );
            old = new;
        }
        assert!(shows(sim, &old), "overhead {overhead}");
        assert_eq!(sim.violations(), []);
    }
}

macro_rules! for_every_overhead {
    ($test:ident: $name:ident, $reference:expr, |$sim:ident| $($options:tt)+) => {
        #[test]
        fn $test() {
            for overhead in 0..=u8::MAX {
                let $sim = Sim::new(Module::$name);
                let builder = Builder::new(panel::$name)$($options)+.write_overhead(overhead);
                $reference.check(builder.build(), &$sim, overhead);
            }
        }
    };
}

for_every_overhead!(on_spi: SSD1306_128X64, Reference::new(0, runs_or_windows, differs),
    |sim| .spi(sim.spi(), sim.pin(Line::DataCommand)));
for_every_overhead!(on_i2c_with_dirty_marks: SSD1306_128X64, Reference::new(2, runs_or_windows, is_or_was_lit),
    |sim| .i2c(sim.i2c()).dirty_marks());
for_every_overhead!(in_page_mode_only: SH1106_128X64, Reference::new(2, Plain::runs, differs),
    |sim| .i2c(sim.i2c()));
for_every_overhead!(on_pages_longer_than_a_write: SH1108_160X160, Reference::new(0, Plain::runs, differs),
    |sim| .spi(sim.spi(), sim.pin(Line::DataCommand)));

/// The planner takes a write limit into account only on average, so the bound is a third.
#[test]
fn under_a_write_limit() {
    fn best(plain: Plain, changes: &Changes) -> usize {
        runs_or_windows(
            Plain {
                payload: 31,
                ..plain
            },
            changes,
        ) * 8
            / 7
    }
    for overhead in (0..=u8::MAX).step_by(3) {
        let sim = Sim::new(Module::SSD1306_128X64);
        let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
        let oled = builder.write_limit::<32>().write_overhead(overhead).build();
        Reference::new(2, best, differs).check(oled, &sim, overhead);
    }
}

#[test]
fn a_byte_budget_counts_the_wire_alone_and_starves_nothing() {
    for overhead in [0, 28, 255] {
        let sim = Sim::new(Module::SSD1306_128X64);
        let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
        let mut oled = builder.write_overhead(overhead).build();
        oled.init(&mut sim.delay()).unwrap();
        // The left bar changes before every call, by more than a call can send.
        oled.canvas().invert_area(&rect(120, 0, 8, 64));
        let calls = (1..60).find(|_| {
            oled.canvas().invert_area(&rect(0, 0, 8, 64));
            let (bytes, progress) = cost(&sim, || oled.flush_within(64).unwrap());
            assert!(
                bytes <= 64 && (bytes > 40 || progress == Progress::Done),
                "overhead {overhead}: {bytes} bytes"
            );
            let glass = sim.glass();
            (0..64).all(|y| glass.is_lit(127, y))
        });
        assert!(calls.is_some(), "overhead {overhead}");
    }
}
