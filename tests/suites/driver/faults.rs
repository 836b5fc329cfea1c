//! After any single fault, the next successful flush leaves the right picture and settings. After one
//! that nothing tells the driver of, `init` does.

mod scenarios;

use std::{cell::LazyCell, time::Duration};

use fastrand::Rng;
use pmoled::{PowerState, sim};

use crate::support::{Cut, Op::*, Rig, Setup, ensure, hurry, in_parallel, lineup};
use scenarios::{SCENARIOS, Scenario};

impl Scenario {
    fn suits(&self, rig: &Rig) -> bool {
        let mut ops = self.before.iter().chain([&self.struck]).chain(self.after);
        ops.all(|&op| rig.oled.offers(op))
    }

    fn begin(&self, setup: &Setup) -> Rig {
        let mut rig = if self.starts_lit {
            setup.lit()
        } else {
            setup.rig()
        };
        hurry(|| rig.run(self.before));
        if rig.model.scrolling {
            rig.sim.advance(Duration::from_millis(300));
        }
        rig
    }

    /// Recovers, and returns all that can be seen of the module. A scrolling picture depends on
    /// the time taken, so it is seen once it has been stopped.
    fn end(&self, rig: &mut Rig, ask_model: bool) -> Result<Seen, String> {
        let flush = (self.ends != PowerState::Off).then_some(&Flush);
        for &op in self.after.iter().chain(flush) {
            rig.call(op).map_err(|error| format!("{op:?}: {error}"))?;
        }
        ensure!(rig.state() == self.ends, "ended {:?}", rig.state());
        let registers = rig.sim.registers();
        if ask_model {
            rig.verdict()?;
        }
        if rig.model.scrolling {
            rig.sim.advance(Duration::from_millis(300));
            rig.run(&[StopScroll]);
        }
        Ok((registers, rig.sim.glass()))
    }

    /// As [`Self::end`], for a user who learns of a fault from the glass.
    fn start_again(&self, rig: &mut Rig) -> Result<Seen, String> {
        rig.run(self.after);
        rig.run(&[Init]);
        rig.sim.take_violations();
        let running = Self {
            after: &[],
            ends: PowerState::On,
            ..*self
        };
        running.end(rig, false)
    }

    /// Tries each kind of fault at the points chosen from its count. Returns how many that was.
    fn sweep(&self, setup: &Setup, points: Points, rng: &mut Rng) -> Result<u64, String> {
        // A twin with no fault is judged by the model, and each faulty run must equal it.
        let mut twin = self.begin(setup);
        let start = twin.activity();
        twin.run(&[self.struck]);
        let [bytes, pins, awaits] = [0, 1, 2].map(|kind| twin.activity()[kind] - start[kind]);
        let recovered = hurry(|| self.end(&mut twin, true))?;
        twin.verdict()?;
        let violations = twin.violations();
        ensure!(violations.is_empty(), "{violations:?}");
        let started_again = LazyCell::new(|| {
            let mut twin = self.begin(setup);
            twin.run(&[self.struck]);
            self.start_again(&mut twin).unwrap()
        });

        // Only I2C tells of a module that is not there.
        let (i2c_bytes, brown_outs) = match setup.bus.is_i2c() {
            true => (bytes, points.absences),
            false => (0, points.unnoticed),
        };
        let kinds = [
            (Cut::Lost as fn(u64) -> Cut, bytes, points.errors),
            (Cut::Delivered, bytes, points.errors),
            (Cut::Pin, pins, points.errors),
            (Cut::Dropped, awaits, points.errors),
            (Cut::Nack, i2c_bytes, points.absences),
            (Cut::BrownOut, bytes, brown_outs),
            (Cut::HiddenNack, i2c_bytes, points.unnoticed),
            (|_| Cut::Unplugged, i2c_bytes.min(1), ALL),
        ];
        let mut cases = 0;
        for (kind, count, spread) in kinds {
            for cut in choose(count, spread, rng).into_iter().map(kind) {
                self.strike(setup, cut, &recovered, &|| (*started_again).clone())
                    .map_err(|why| format!("{cut:?}: {why}"))?;
                cases += 1;
            }
        }
        Ok(cases)
    }

    fn strike(
        &self,
        setup: &Setup,
        cut: Cut,
        twin: &Seen,
        started_again: &dyn Fn() -> Seen,
    ) -> Result<(), String> {
        let mut rig = self.begin(setup);
        let outcome = match cut {
            Cut::Dropped(_) => rig.attempt(self.struck, cut),
            _ => hurry(|| rig.attempt(self.struck, cut)),
        };
        ensure!(outcome?.is_none(), "it never struck");
        if self.struck == PowerOff && matches!(cut, Cut::Lost(_) | Cut::Delivered(_) | Cut::Nack(_))
        {
            ensure!(
                rig.state() == PowerState::Off,
                "a bus error kept the rails up"
            );
        }
        if rig.unnoticed {
            let (seen, twin) = hurry(|| (self.start_again(&mut rig), started_again()));
            ensure!(
                seen.as_ref() == Ok(&twin),
                "after `init`, {seen:?} is not {twin:?}"
            );
            // An unheard cut can turn an argument into `21`. This chip has windows, and its
            // profile sends none, so the narrow one stays until a reset.
            if setup.facts.is("SSD1309_128X64_COLUMN_2") && matches!(cut, Cut::HiddenNack(_)) {
                let mut violations = rig.violations();
                violations.retain(|&violation| violation != sim::Violation::UncertainPointer);
                ensure!(violations.is_empty(), "{violations:?}");
            }
            return rig.only_unavoidable_violations();
        }
        let (registers, glass) = hurry(|| self.end(&mut rig, false))?;
        let running = |r: &sim::Registers| (r.display_on(), r.pump_enabled());
        let same = match self.ends {
            // A chip that no pin resets keeps whatever settings had reached it.
            PowerState::Off => running(&registers) == running(&twin.0),
            // A pump runs from the first display-on, which a restarted chip is still to have.
            _ if cut.restarts() && !registers.display_on() => rig.verdict().is_ok(),
            _ => registers == twin.0,
        };
        ensure!(same, "{registers:?} is not {:?}", twin.0);
        ensure!(glass == twin.1, "wrong picture");
        rig.only_unavoidable_violations()
    }
}

type Seen = (sim::Registers, sim::Glass);

/// How many of a call's points to strike: the first, some of those between, and the last.
type Spread = [u64; 3];
const ALL: Spread = [u64::MAX, 0, 0];

/// A spread for each sort of fault.
#[derive(Clone, Copy)]
struct Points {
    /// Of the bus and the pins, and dropped futures.
    errors: Spread,
    /// A missing acknowledge on I2C, with and without a restart.
    absences: Spread,
    /// A hidden one, and a restart on another bus.
    unnoticed: Spread,
}

fn choose(count: u64, [first, between, last]: Spread, rng: &mut Rng) -> Vec<u64> {
    if count <= first + between + last {
        return (0..count).collect();
    }
    let middle = (0..between).map(|_| rng.u64(first..count - last));
    (0..first)
        .chain(middle)
        .chain(count - last..count)
        .collect()
}

/// Runs each scenario on each display that has its calls, and returns the number of faults.
fn sweep_all(setups: &[Setup], points: Points) -> u64 {
    let mut jobs = Vec::new();
    for setup in setups {
        let rig = setup.rig();
        let suited = SCENARIOS.iter().filter(|scenario| scenario.suits(&rig));
        jobs.extend(suited.map(|scenario| (setup, scenario)));
    }
    let cases = in_parallel((0..).zip(jobs).collect(), |(seed, (setup, scenario))| {
        let swept = scenario.sweep(setup, points, &mut Rng::with_seed(seed));
        swept.map_err(|why| format!("{setup:?}: {scenario:?}: {why}"))
    });
    println!("{cases} single faults; displays: {}", setups.len());
    cases
}

#[test]
fn every_point_near_the_ends_of_each_operation() {
    let points = Points {
        errors: [128, 8, 32],
        absences: [8, 2, 3],
        unnoticed: [0, 2, 0],
    };
    assert!(sweep_all(&lineup::sample(), points) >= 40_000);
}

#[test]
fn some_points_of_each_operation_on_every_display() {
    let points = Points {
        errors: [0, 7, 1],
        absences: [0, 1, 0],
        unnoticed: [0, 1, 0],
    };
    assert!(sweep_all(&lineup::all(), points) >= 40_000);
}

#[test]
fn every_point_of_each_operation_on_the_commonest_display() {
    let points = Points {
        errors: ALL,
        absences: [16, 4, 4],
        unnoticed: [4, 2, 2],
    };
    assert!(sweep_all(&lineup::all()[..1], points) >= 30_000);
}

#[test]
#[ignore = "takes minutes, even with `--profile exhaustive`"]
fn every_point_of_each_operation_on_every_display() {
    let points = Points {
        errors: ALL,
        absences: ALL,
        // `init` follows these, so one byte in the middle of RAM is like the next.
        unnoticed: [160, 16, 24],
    };
    assert!(sweep_all(&lineup::all(), points) >= 4_000_000);
}
