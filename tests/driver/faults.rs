//! After any single fault, the next successful flush leaves the right picture and settings.

use std::time::Duration;

use fastrand::Rng;
use pmoled::{Mirror, PowerState, PowerTarget, Rotation, sim};

use crate::support::{Cut, Op, Op::*, Rig, Setup, Stroke, ensure, hurry, in_parallel, lineup};

/// Some calls, one that a fault strikes, and what the user does next, before the flush.
#[derive(Clone, Copy, Debug)]
struct Scenario {
    starts_lit: bool,
    before: &'static [Op],
    struck: Op,
    after: &'static [Op],
    ends: PowerState,
}

const fn lit(before: &'static [Op], struck: Op, after: &'static [Op]) -> Scenario {
    Scenario {
        starts_lit: true,
        before,
        struck,
        after,
        ends: PowerState::On,
    }
}

const fn off(before: &'static [Op], struck: Op, after: &'static [Op]) -> Scenario {
    Scenario {
        starts_lit: false,
        ..lit(before, struck, after)
    }
}

impl Scenario {
    const fn ends(self, ends: PowerState) -> Self {
        Self { ends, ..self }
    }
}

const TALL: Op = Draw(Stroke::TALL);
const FLAT: Op = Draw(Stroke::FLAT);
const SIDEWAYS: Op = Scroll { diagonal: false };
const DIAGONAL: Op = Scroll { diagonal: true };
const STEP_ON: Op = Step(PowerTarget::On);
const STEP_OFF: Op = Step(PowerTarget::Off);
const ACTIVE: Op = Tend {
    seconds: 0,
    active: true,
};

const fn idle(seconds: u64) -> Op {
    Tend {
        seconds,
        active: false,
    }
}

const SCENARIOS: &[Scenario] = &[
    lit(&[TALL, FLAT], Flush, &[]),
    // RAM under a failed write is unknown, even once the old picture is back.
    lit(
        &[TALL, FLAT],
        Flush,
        &[Draw(Stroke::TALL.erased()), Draw(Stroke::FLAT.erased())],
    ),
    lit(&[TALL, FLAT], Flush, &[Brightness(0x21)]),
    lit(&[TALL, FLAT], Flush, &[Sleep, Wake]),
    lit(&[TALL, FLAT], FlushWithin(36), &[]),
    lit(&[Sleep, TALL], Flush, &[Wake]),
    // Only a console writes as it draws. The first of these scrolls it.
    lit(&[FLAT], TALL, &[]),
    lit(&[], TALL, &[FLAT]),
    lit(&[], Refresh, &[]),
    lit(&[Blank(true)], RefreshStep, &[Blank(false)]),
    lit(&[], RefreshStep, &[]),
    lit(&[RefreshStep, FLAT], RefreshStep, &[]),
    lit(&[], Brightness(0x21), &[]),
    lit(&[], Blank(true), &[]),
    lit(&[], Blank(true), &[Blank(false)]),
    lit(&[Blank(true)], Blank(false), &[]),
    lit(&[], Invert(true), &[]),
    lit(&[], AllOn(true), &[]),
    lit(&[], AllOn(true), &[AllOn(false)]),
    lit(&[], StartLine(5), &[]),
    // The user's own contrast command, for the level that the driver knows.
    lit(&[Brightness(0x21)], Raw(&[0x81, 0x21]), &[]),
    lit(&[Rotate(Rotation::Deg90)], Flush, &[]),
    lit(&[Mirror(Mirror::Vertical)], Flush, &[Mirror(Mirror::None)]),
    lit(&[FLAT], SIDEWAYS, &[]),
    lit(&[], DIAGONAL, &[TALL]),
    lit(&[], DIAGONAL, &[StopScroll]),
    lit(&[DIAGONAL], StopScroll, &[]),
    lit(&[SIDEWAYS, TALL], Flush, &[]),
    lit(&[], FadeOut, &[]),
    lit(&[], FadeIn, &[]),
    lit(&[], Blink, &[]),
    lit(&[Blink], StopFade, &[]),
    lit(&[], Zoom(true), &[]),
    lit(&[Zoom(true)], Zoom(false), &[]),
    // Panel care moves and dims, refreshes, sleeps and wakes.
    lit(&[ACTIVE], idle(10), &[]),
    lit(&[ACTIVE, idle(9)], idle(6), &[]),
    lit(&[ACTIVE], idle(20), &[idle(0)]).ends(PowerState::Asleep),
    lit(&[ACTIVE], idle(20), &[ACTIVE]),
    lit(&[ACTIVE, idle(20), FLAT], ACTIVE, &[idle(0)]),
    // A power sequence is either tried again, or given up for another.
    off(&[], PowerOn, &[PowerOn, TALL]),
    off(&[], PowerOn, &[PowerOff]).ends(PowerState::Off),
    off(&[STEP_ON, STEP_ON, STEP_ON], STEP_ON, &[PowerOn, TALL]),
    lit(&[], Sleep, &[Sleep]).ends(PowerState::Asleep),
    lit(&[], Sleep, &[Wake]),
    lit(&[Sleep, TALL], Wake, &[Wake]),
    lit(&[Sleep], Wake, &[PowerOff]).ends(PowerState::Off),
    lit(&[], PowerOff, &[PowerOff]).ends(PowerState::Off),
    lit(&[Brightness(0x21)], PowerOff, &[PowerOn]),
    lit(&[], STEP_OFF, &[PowerOff]).ends(PowerState::Off),
    lit(&[Brightness(0x21)], Reset, &[PowerOn]),
];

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

    /// Tries each kind of fault at the points chosen from its count. Returns how many that was.
    fn sweep(&self, setup: &Setup, choose: &mut dyn FnMut(u64) -> Vec<u64>) -> Result<u64, String> {
        // A twin with no fault is judged by the model, and each faulty run must equal it.
        let mut twin = self.begin(setup);
        let start = twin.activity();
        twin.run(&[self.struck]);
        let [bytes, pins, awaits] = [0, 1, 2].map(|kind| twin.activity()[kind] - start[kind]);
        let expected = self.end(&mut twin, true)?;
        twin.verdict()?;
        let violations = twin.violations();
        ensure!(violations.is_empty(), "{violations:?}");

        let kinds = [
            (Cut::Lost as fn(u64) -> Cut, bytes),
            (Cut::Delivered, bytes),
            (Cut::Pin, pins),
            (Cut::Dropped, awaits),
        ];
        let mut cases = 0;
        for (kind, count) in kinds {
            for cut in choose(count).into_iter().map(kind) {
                self.strike(setup, cut, &expected)
                    .map_err(|why| format!("{cut:?}: {why}"))?;
                cases += 1;
            }
        }
        Ok(cases)
    }

    fn strike(&self, setup: &Setup, cut: Cut, twin: &Seen) -> Result<(), String> {
        let mut rig = self.begin(setup);
        let outcome = match cut {
            Cut::Dropped(_) => rig.attempt(self.struck, cut),
            _ => hurry(|| rig.attempt(self.struck, cut)),
        };
        ensure!(outcome?.is_none(), "it never struck");
        if self.struck == PowerOff && matches!(cut, Cut::Lost(_) | Cut::Delivered(_)) {
            ensure!(
                rig.state() == PowerState::Off,
                "a bus error kept the rails up"
            );
        }
        let (registers, glass) = hurry(|| self.end(&mut rig, false))?;
        let running = |r: &sim::Registers| (r.display_on(), r.pump_enabled());
        let same = match self.ends {
            // A chip that no pin resets keeps whatever settings had reached it.
            PowerState::Off => running(&registers) == running(&twin.0),
            _ => registers == twin.0,
        };
        ensure!(same, "{registers:?} is not {:?}", twin.0);
        ensure!(glass == twin.1, "wrong picture");
        rig.only_unavoidable_violations()
    }
}

type Seen = (sim::Registers, sim::Glass);

/// Runs each scenario on each display that has its calls, and returns the number of faults.
fn sweep_all(setups: &[Setup], choose: fn(u64, &mut Rng) -> Vec<u64>) -> u64 {
    let mut jobs = Vec::new();
    for setup in setups {
        let rig = setup.rig();
        let suited = SCENARIOS.iter().filter(|scenario| scenario.suits(&rig));
        jobs.extend(suited.map(|scenario| (setup, scenario)));
    }
    let cases = in_parallel((0..).zip(jobs).collect(), |(seed, (setup, scenario))| {
        let mut rng = Rng::with_seed(seed);
        let swept = scenario.sweep(setup, &mut |count| choose(count, &mut rng));
        swept.map_err(|why| format!("{setup:?}: {scenario:?}: {why}"))
    });
    println!("{cases} single faults; displays: {}", setups.len());
    cases
}

fn every_point(count: u64, _: &mut Rng) -> Vec<u64> {
    (0..count).collect()
}

/// The first and last points, and some of those between, unless that would be all of them.
fn ends_and_some(count: u64, [first, between, last]: [u64; 3], rng: &mut Rng) -> Vec<u64> {
    if count <= first + between + last {
        return (0..count).collect();
    }
    let middle = (0..between).map(|_| rng.u64(first..count - last));
    (0..first)
        .chain(middle)
        .chain(count - last..count)
        .collect()
}

#[test]
fn every_point_near_the_ends_of_each_operation() {
    let choose = |count, rng: &mut Rng| ends_and_some(count, [128, 8, 32], rng);
    assert!(sweep_all(&lineup::sample(), choose) >= 40_000);
}

#[test]
fn some_points_of_each_operation_on_every_display() {
    let choose = |count, rng: &mut Rng| ends_and_some(count, [0, 7, 1], rng);
    assert!(sweep_all(&lineup::all(), choose) >= 40_000);
}

#[test]
fn every_point_of_each_operation_on_the_commonest_display() {
    assert!(sweep_all(&lineup::all()[..1], every_point) >= 30_000);
}

#[test]
#[ignore = "takes minutes, even with `--profile exhaustive`"]
fn every_point_of_each_operation_on_every_display() {
    assert!(sweep_all(&lineup::all(), every_point) >= 1_500_000);
}
