//! Bytes that the driver never sent, and chips that an earlier run left in any state.

use std::time::Duration;

use fastrand::Rng;
use pmoled::PowerState;

use crate::{
    buses,
    support::{
        Bus, Cut, Op, Op::*, Rig, Setup, Stroke, ensure, in_parallel, lineup, log::commands,
    },
};

/// The opcodes that take arguments on any of the chips.
const WITH_ARGUMENTS: &[u8] = &[
    0x20, 0x21, 0x22, 0x23, 0x26, 0x27, 0x29, 0x2A, 0x2C, 0x2D, 0x81, 0x8D, 0xA3, 0xA8, 0xAD, 0xD3,
    0xD5, 0xD6, 0xD9, 0xDA, 0xDB, 0xDC, 0xFD,
];

/// Every byte; every command with some of its arguments; scrolls that run; and a lock.
fn strays() -> Vec<Vec<u8>> {
    let mut strays: Vec<_> = (0..=255).map(|byte| vec![byte]).collect();
    for &opcode in WITH_ARGUMENTS {
        let arguments = [(0x00, 1), (0x31, 1), (0xFF, 1), (0x01, 3), (0x02, 6)];
        strays.extend(arguments.map(|(byte, count)| [vec![opcode], vec![byte; count]].concat()));
    }
    strays.push(vec![0xA3, 0, 16, 0x29, 1, 0, 7, 3, 1, 0, 127, 0x2F]);
    strays.push(vec![0x2F, 0xFD, 0x16]);
    strays
}

/// One whole refresh, at once or in steps.
fn cure(rig: &mut Rig, op: Op) {
    let done = (0..20).any(|_| !rig.call(op).unwrap());
    assert!(done, "{:?}: a refresh never ends", rig.setup);
}

#[test]
fn a_refresh_undoes_any_stray_command_without_blanking() {
    // Each controller and each buffer, on I2C.
    let setups = lineup::all().into_iter().step_by(7).take(7);
    let jobs = setups.flat_map(|setup| [Refresh, RefreshStep].map(|op| (setup.clone(), op)));
    let cases = in_parallel(jobs.collect(), |(setup, op)| {
        let mut rig = setup.lit();
        if !rig.oled.offers(op) {
            return Ok(0);
        }
        rig.check();
        rig.sim.set_logging(true);
        let (twin, strays) = (rig.seen(), strays());
        for (index, stray) in strays.iter().enumerate() {
            rig.sim.stray_command(stray);
            rig.sim.stray_data(&[0x55; 3][..index % 4]);
            rig.sim.advance(Duration::from_millis(200));
            rig.sim.clear_events();
            cure(&mut rig, op);
            ensure!(
                rig.seen() == twin,
                "{setup:?}: {op:?} does not undo {stray:02X?}"
            );
            ensure!(
                !commands(&rig.sim).contains(&vec![0xAE]),
                "{setup:?}: {op:?} blanks"
            );
        }
        Ok(strays.len() as u64)
    });
    println!("{cases} stray commands");
    assert!(cases >= 4_800);
}

#[test]
fn a_refresh_undoes_a_flush_that_a_half_command_swallowed() {
    for setup in lineup::all().iter().step_by(7).take(7) {
        for &opcode in WITH_ARGUMENTS {
            let mut rig = setup.lit();
            rig.sim.stray_command(&[opcode]);
            rig.run(&[Draw(Stroke::TALL), Draw(Stroke::FLAT), Flush, Refresh]);
            assert_eq!(rig.verdict(), Ok(()), "{setup:?}: {opcode:02X}");
        }
    }
}

/// Makes a call, and asserts that the glass stays as it is at each of its awaits.
fn without_a_blink(rig: &mut Rig, op: Op) -> bool {
    let (sim, setup) = (rig.sim.clone(), rig.setup.clone());
    let look = || (sim.glass(), sim.glass().brightness());
    let before = look();
    let steady = || look() == before;
    let more = rig.watch(op, &mut || steady());
    assert!(more.is_some() && steady(), "{setup:?}: {op:?} blinks");
    more.unwrap().unwrap()
}

#[test]
fn a_refresh_of_a_sound_panel_cannot_be_seen() {
    for setup in lineup::sample() {
        let mut rig = setup.lit();
        without_a_blink(&mut rig, Refresh);
        while rig.oled.offers(RefreshStep) && without_a_blink(&mut rig, RefreshStep) {}
        rig.check();
    }
}

#[test]
fn a_new_driver_attaches_to_a_lit_panel_with_no_blink() {
    for setup in lineup::sample() {
        let sim = setup.lit().sim;
        let mut rig = setup.rig_on(sim);
        // It may be tried again after an error at any pin.
        let mut pins = (0..).map(Cut::Pin);
        while rig.attempt(Attach, pins.next().unwrap()).unwrap().is_none() {
            assert_eq!(rig.state(), PowerState::Off);
        }
        assert_eq!(rig.state(), PowerState::On);
        for op in [Attach, Draw(Stroke::CORNER), Flush] {
            without_a_blink(&mut rig, op);
        }
        rig.check();
        for op in [Draw(Stroke::TALL), Sleep, PowerOff, PowerOn] {
            rig.run(&[op]);
        }
        rig.run(&[Flush]);
        rig.check();
    }
}

#[test]
fn only_a_reset_cures_what_the_chip_takes_only_while_off() {
    let is_cured = |setup: &Setup, stray: &[u8]| {
        let mut rig = setup.lit();
        let twin = rig.seen();
        rig.sim.stray_command(stray);
        [Refresh, Reset].map(|op| {
            rig.run(&[op, Flush]);
            rig.seen() == twin
        })
    };
    for setup in lineup::sample() {
        if setup.is_pt6892() {
            for stray in [&[0xAE][..], &[0x81]] {
                assert_eq!(is_cured(&setup, stray), [true, true]);
            }
            // A value of the init table, at either level of RS.
            let mut rig = setup.lit();
            let twin = rig.seen();
            rig.run(&[Raw(&[0xC5, 0x99]), Refresh]);
            assert_ne!(rig.seen(), twin);
            rig.run(&[Reset]);
            assert_eq!(rig.seen(), twin);
        } else if setup.facts.name.starts_with("SH") {
            let pump = if setup.facts.pumped { 0x8A } else { 0x8B };
            assert_eq!(is_cured(&setup, &[0xAE, 0xAD, pump, 0xAF]), [false, true]);
        }
    }
}

#[test]
fn power_on_needs_no_reset_pin_whatever_state_the_chip_is_in() {
    let setups = buses::catalog().into_iter().map(|[_, asynch]| asynch);
    let setups = setups.filter(|setup| matches!(setup.bus, Bus::I2C | Bus::Spi));
    let cases = in_parallel((0..).zip(setups).collect(), |(seed, setup)| {
        let (mut rng, twin) = (Rng::with_seed(seed), setup.lit().seen());
        let mut rig = setup.lit();
        for _ in 0..50 {
            // The old program sent anything, and was stopped anywhere.
            rig.within(Refresh, rng.u64(..200));
            let byte = |_| {
                if rng.bool() {
                    rng.u8(..)
                } else {
                    *rng.choice(WITH_ARGUMENTS).unwrap()
                }
            };
            let stray: Vec<_> = (0..40).map(byte).collect();
            rig.sim.stray_command(&stray);
            rig.sim.stray_data(&stray);
            rig.sim.advance(Duration::from_secs(1));
            rig = setup.rig_on(rig.sim);
            rig.run(&[Draw(Stroke::CORNER), PowerOn]);
            ensure!(
                rig.seen() == twin,
                "{setup:?} after {stray:02X?}: {:?}",
                rig.sim.registers()
            );
        }
        Ok(50)
    });
    println!("{cases} restarts");
    assert!(cases >= 1_200);
}
