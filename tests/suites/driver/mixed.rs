//! Drawing, settings, power changes, faults and cancellation, in a seeded random order.

use std::time::Duration;

use fastrand::Rng;
use pmoled::{ArgumentError, Error, Mirror, PowerState, PowerTarget, Rotation};

use crate::support::{
    Cut, LATE_RESET, Op, Op::*, Rig, Setup, Stroke, ensure, hurry, in_parallel, lineup,
};

/// After more faults than this with no whole resend between, the bus counts as unreliable, and a
/// restart needs a second flush.
const MAX_RESTARTS: u32 = 16;

pub fn any_op(rng: &mut Rng, setup: &Setup) -> Op {
    use {Mirror as M, PowerTarget as T, Rotation::*};
    let on = rng.bool();
    match rng.u8(..47) {
        0..10 => {
            let stroke = Stroke::new(
                rng.i32(-4..100),
                rng.i32(-4..50),
                rng.u32(1..40),
                rng.u32(1..30),
            );
            let near = Stroke::new(
                rng.i32(0..24),
                rng.i32(0..24),
                rng.u32(1..9),
                rng.u32(1..24),
            );
            Draw(Stroke {
                lit: rng.u8(..3) != 0,
                ..if on { stroke } else { near }
            })
        }
        10..16 => Flush,
        16 => Clear,
        17 => FlushWithin(rng.usize(36..200)),
        18 if on => Refresh,
        18 => Invalidate,
        19 | 20 => RefreshStep,
        21 => Brightness(rng.u8(1..)),
        22 => Blank(on && rng.bool()),
        23 => rng
            .choice([Invert(on), AllOn(false), AllOn(on), Zoom(on)])
            .unwrap(),
        24 => Rotate(rng.choice([Deg0, Deg90, Deg180, Deg270]).unwrap()),
        25 => Op::Mirror(rng.choice([M::None, M::Horizontal, M::Vertical]).unwrap()),
        26 => StartLine(rng.u8(..20)),
        27 => Scroll { diagonal: on },
        28 | 29 => StopScroll,
        30 => rng.choice([FadeOut, FadeIn, Blink, StopFade]).unwrap(),
        31 => Raw(&[0xE3, 0xE3]),
        32 | 33 => Tend {
            seconds: rng.u64(..25),
            active: on,
        },
        34 => rng.choice([PowerOff, Reset, Sleep]).unwrap(),
        35 => Step(rng.choice([T::Off, T::On, T::Asleep]).unwrap()),
        36 => Wake,
        37 => Init,
        38 => Check,
        39 => rng
            .choice([
                Dim(true),
                Dim(false),
                Precharge(0x31),
                Vcomh(if on { 0x00 } else { setup.facts.high_vcomh() }),
            ])
            .unwrap(),
        40 => Superloop {
            seconds: rng.u64(..25),
            active: on,
        },
        41..44 => {
            let rows = rng.i32(-9..10);
            let wrong = [rng.i32(-70..70), rng.i32(..), i32::MIN][rng.usize(..3)];
            let hint = if on { rows } else { wrong };
            Glide { rows, hint }
        }
        _ => PowerOn,
    }
}

/// Short counts are the likeliest, so that short calls are struck too.
pub fn any_cut(rng: &mut Rng) -> Cut {
    use Cut::*;
    let bits = rng.u32(1..12);
    let after = rng.u64(..1 << bits);
    match rng.u8(..40) {
        0 => Unplugged,
        1..5 => BrownOut(after),
        5..7 => HiddenNack(after),
        7..12 => Nack(after),
        _ => rng.choice([Lost, Delivered, Pin, Dropped]).unwrap()(after),
    }
}

/// Checks the outcome of a call that no fault struck, and says whether it had to send everything.
fn judge(
    rig: &Rig,
    op: Op,
    before: PowerState,
    result: Result<bool, Error>,
) -> Result<bool, String> {
    use PowerState::{Asleep, Changing, Off, On};
    let expected = match (op, result) {
        (_, Err(Error::PoweredOff)) if before == Off => Off,
        (_, Err(Error::PowerChanging)) if before == Changing => Changing,
        (StartLine(_), Err(Error::Argument(ArgumentError::StartLine))) if rig.model.scrolling => {
            before
        }
        (_, Err(error)) => return Err(format!("{error}, when {before:?}")),
        (Step(_), Ok(true)) => Changing,
        (Init | PowerOn | Wake | Reset | Step(PowerTarget::On), _) => On,
        (PowerOff | Step(PowerTarget::Off), _) => Off,
        (Sleep | Step(PowerTarget::Asleep), _) => Asleep,
        (Tend { .. } | Superloop { .. }, _) => rig.state(),
        // Any call that uses the bus takes over a start that lacks only the bus.
        _ if before == Changing && rig.state() == On => On,
        _ => before,
    };
    ensure!(rig.state() == expected, "ended {:?}", rig.state());
    let starts = matches!(op, Init | Reset) || matches!(op, PowerOn | Wake) && before != On;
    match (op, result) {
        (Flush | Refresh | RefreshStep | Tend { .. } | Superloop { .. }, Ok(_))
        | (FlushWithin(_), Ok(false)) => rig.verdict().map(|()| true),
        (_, Ok(_)) if op == PowerOff || starts && !rig.setup.has("banded") => {
            rig.verdict().map(|()| false)
        }
        (Blank(blanked), Ok(_)) if expected == On => {
            ensure!(
                rig.sim.registers().display_on() != blanked,
                "it had no effect"
            );
            Ok(false)
        }
        _ => Ok(false),
    }
}

/// Makes `length` calls, and returns how many of them a fault struck.
fn walk(setup: &Setup, seed: u64, length: usize) -> Result<u64, String> {
    let (mut rng, mut rig) = (Rng::with_seed(seed), setup.rig());
    rig.model.learn_profile(&setup.lit().sim.registers());
    let (mut history, mut faults, mut off_failed, mut faults_in_a_row) = (Vec::new(), 0, false, 0);
    while history.len() < length {
        let op = any_op(&mut rng, setup);
        if !rig.oled.offers(op) || setup.is_pt6892() && matches!(op, Raw(_)) {
            continue;
        }
        if let Tend { active: false, .. } | Superloop { active: false, .. } = op {
            // The model counts idle time from a known moment. Coming on would be a later one.
            let (seconds, active) = (0, true);
            _ = hurry(|| {
                [Superloop { seconds, active }, Tend { seconds, active }].map(|op| rig.call(op))
            });
        }
        // After three faults in a row, powering off takes the bus for dead.
        let goes_off = matches!(op, PowerOff | Reset | Step(PowerTarget::Off));
        if goes_off || op == Init {
            // Simulated bits that a dropped write left shifting move only as time passes.
            rig.sim.advance(Duration::from_micros(10));
        }
        if op == Step(PowerTarget::Off) {
            // Unlike `power_off`, it reports a module that is still in its first reset.
            rig.sim.advance(LATE_RESET.saturating_sub(rig.sim.now()));
        }
        let cut = (rng.bool() && !(goes_off && off_failed)).then(|| any_cut(&mut rng));
        history.push((op, cut));
        let before = rig.state();
        let outcome = match cut {
            Some(cut @ Cut::Dropped(_)) => rig.attempt(op, cut),
            Some(cut) => hurry(|| rig.attempt(op, cut)),
            None => Ok(Some(hurry(|| rig.call(op)))),
        };
        let verdict = outcome.and_then(|result| {
            if goes_off {
                off_failed = result.is_none();
            }
            match result.map(|result| judge(&rig, op, before, result)) {
                Some(Ok(true)) if faults_in_a_row <= MAX_RESTARTS => faults_in_a_row = 0,
                Some(Ok(_)) => {}
                Some(Err(_))
                    if faults_in_a_row > MAX_RESTARTS && rig.state() != PowerState::Off =>
                {
                    hurry(|| rig.run(&[Flush]));
                    rig.verdict()?;
                    rig.sim.take_violations();
                    faults_in_a_row = 0;
                }
                Some(Err(why)) => return Err(why),
                None => {
                    faults += 1;
                    faults_in_a_row += 1;
                }
            }
            if std::mem::take(&mut rig.unnoticed) {
                let result = hurry(|| rig.call(Init));
                rig.sim.take_violations();
                judge(&rig, Init, before, result)?;
            }
            rig.only_unavoidable_violations()
        });
        let recent = &history[history.len().saturating_sub(6)..];
        verdict.map_err(|why| format!("{setup:?}, seed {seed}: {why}, after {recent:?}"))?;
    }
    Ok(faults)
}

/// Walks on every display, for at least this many calls in all. Returns how many were struck.
fn walk_all(first_seed: u64, calls: usize) -> u64 {
    const LENGTH: usize = 500;
    let setups = lineup::all();
    let walks = (first_seed..)
        .zip(setups.iter().cycle())
        .take(calls.div_ceil(LENGTH));
    let faults = in_parallel(walks.collect(), |(seed, setup)| walk(setup, seed, LENGTH));
    println!("{calls} mixed operations, {faults} of them struck by a fault");
    faults
}

#[test]
fn any_mix_of_calls_and_faults_ends_in_the_right_picture() {
    assert!(walk_all(0, 67_000) >= 5_000);
}

#[test]
#[ignore = "takes a minute"]
fn soak() {
    assert!(walk_all(1 << 32, 1_000_000) >= 70_000);
}
