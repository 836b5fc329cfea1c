//! After any history of calls and faults, the screen is lit with the correct registers within a fixed
//! number of bytes, even while drawing outruns a byte budget or a timeout.

use fastrand::Rng;
use pmoled::{Care, Mirror, PowerState};

use crate::{
    mixed::{any_cut, any_op},
    support::{Cut, LATE_RESET, Op, Op::*, Rig, Setup, Stroke, ensure, hurry, in_parallel, lineup},
};

/// The bound, in the bytes of a start-up: the rest of one resend and its follow-up. The smallest
/// limits repeat addresses and NOPs, which can double each.
const START_UPS: u64 = 4;

/// What keeps each flush from finishing.
#[derive(Clone, Copy, Debug)]
enum Limit {
    Bytes(usize),
    Awaits(u64),
}

/// Draws a frame that differs everywhere from the last, and flushes it under the limit.
fn frame(rig: &mut Rig, number: u64, limit: Limit, also: Option<Op>) {
    let lit = number % 2 == 0;
    let everything = Stroke {
        lit,
        ..Stroke::new(0, 0, 160, 160)
    };
    for op in [Clear, Draw(everything)].into_iter().chain(also) {
        if rig.oled.offers(op) {
            // A console flushes as it draws.
            _ = rig.within(op, 0);
        }
    }
    _ = match limit {
        Limit::Bytes(bytes) => hurry(|| Some(rig.call(FlushWithin(bytes)))),
        Limit::Awaits(awaits) => rig.within(Flush, awaits),
    };
}

/// Something else that a program may do before every flush.
fn habit(kind: u8, number: u64) -> Option<Op> {
    match kind {
        0 => Some(Invalidate),
        1 => Some(Glide { rows: 0, hint: 1 }),
        2 => Some(Op::Mirror(
            [Mirror::None, Mirror::Vertical][number as usize % 2],
        )),
        _ => None,
    }
}

/// Animates until the registers are correct, and returns the bytes that this took.
fn bytes_until_correct(rig: &mut Rig, limit: Limit, kind: u8, most: u64) -> Result<u64, String> {
    let start = rig.sim.wire_bytes();
    for number in 0..most {
        frame(rig, number, limit, habit(kind, number));
        let bytes = rig.sim.wire_bytes() - start;
        let verdict = rig.model.check_registers(&rig.sim, PowerState::On);
        if verdict.is_ok() {
            return Ok(bytes);
        }
        ensure!(bytes <= most, "after {bytes} bytes: {verdict:?}");
    }
    Err("nothing is sent".into())
}

/// Makes a call under a fault. No driver can know of a fault that the bus hides, so `init` follows that.
fn strike(rig: &mut Rig, op: Op, cut: Cut) -> Result<(), String> {
    match cut {
        Cut::Dropped(_) => rig.attempt(op, cut)?,
        _ => hurry(|| rig.attempt(op, cut))?,
    };
    if std::mem::take(&mut rig.unnoticed) {
        hurry(|| rig.run(&[Init]));
    }
    Ok(())
}

/// Makes random calls under random faults, and draws between them.
fn live_through(rig: &mut Rig, rng: &mut Rng, limit: Limit) -> Result<(), String> {
    for _ in 0..rng.u8(1..20) {
        let op = match any_op(rng, &rig.setup) {
            // Drawing keeps a hardware scroll stopped, and the model knows only one policy.
            Scroll { .. } | Tend { .. } | Superloop { .. } => TendWithin {
                millis: 0,
                bytes: 64,
            },
            Raw(_) if rig.setup.is_pt6892() => Flush,
            op => op,
        };
        if rig.oled.offers(op) {
            // Simulated bits that a dropped write left shifting move only as time passes.
            rig.sim.advance(LATE_RESET);
            strike(rig, op, any_cut(rng))?;
        }
        // The longest of these bursts makes the bus count as unreliable.
        let (burst, after) = ([0, 0, 0, 0, 3, 25][rng.usize(..6)], rng.u64(10..60));
        for number in 0..burst {
            let restart = if rig.setup.bus.is_i2c() {
                Cut::BrownOut
            } else {
                Cut::Delivered
            };
            strike(rig, Flush, [Cut::Lost, restart][rng.usize(..2)](after))?;
            frame(rig, number, limit, None);
        }
    }
    Ok(())
}

fn case(setup: &Setup, seed: u64) -> Result<u64, String> {
    let mut rng = Rng::with_seed(seed);
    let limit = if rng.bool() && setup.has("asynch") {
        Limit::Awaits(rng.u64(64..300))
    } else {
        Limit::Bytes(rng.usize(36..300))
    };
    let kind = rng.u8(..5);
    let most = START_UPS * setup.rig().cost(&[Init]);
    let mut rig = setup.lit();
    rig.model.learn_profile(&rig.sim.registers());
    live_through(&mut rig, &mut rng, limit)?;
    rig.sim.advance(LATE_RESET);
    if rig.state() != PowerState::On {
        hurry(|| rig.run(&[PowerOn]));
    }
    strike(&mut rig, Blank(false), Cut::Lost(0))?;
    // Where a restart is reported, the count begins with a blank screen.
    if setup.bus.is_i2c() {
        let after = rng.u64(10..200);
        rig.run(&[Invalidate]);
        for _ in 0..[1, 25][rng.usize(..2)] {
            strike(&mut rig, Flush, Cut::BrownOut(after))?;
        }
    }
    bytes_until_correct(&mut rig, limit, kind, most)
        .map_err(|why| format!("{limit:?}, habit {kind}: {why}"))?;

    // When the drawing stops, the picture is correct too.
    hurry(|| rig.run(&[Clear, Draw(Stroke::CORNER), Flush, Flush]));
    rig.verdict().map(|()| 1)
}

fn run(seeds_each: u64) -> u64 {
    let mut setups = lineup::all();
    // A banded display has no flush that can be outrun.
    setups.retain(|setup| !setup.has("banded"));
    for setup in &mut setups {
        setup.care = Care::new();
    }
    let jobs = (0..)
        .zip(setups.iter().cycle())
        .take(setups.len() * seeds_each as usize);
    let cases = in_parallel(jobs.collect(), |(seed, setup)| {
        case(setup, seed).map_err(|why| format!("{setup:?}, seed {seed}: {why}"))
    });
    println!("{cases} histories");
    cases
}

#[test]
fn any_history_ends_lit_while_drawing_outruns_the_bus() {
    assert!(run(2) >= 100);
}

#[test]
#[ignore = "takes a minute"]
fn many_more_histories() {
    assert!(run(60) >= 3_000);
}
