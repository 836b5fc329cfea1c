//! `check_module`: noticing a restart under a screen that does not change.

use std::time::Duration;

use pmoled::{
    Care,
    Health::{CannotTell, Restarted, Running},
    sim::Reads,
};

use crate::support::{LATE_RESET, Op::*, Rig, Setup, lineup, on_each};

fn readable() -> impl Iterator<Item = Setup> {
    lineup::matrix().filter(|setup| setup.bus.reads())
}

/// Displays whose picture does not depend on reads, and whose idle flush is silent.
fn named() -> impl Iterator<Item = Setup> {
    readable().filter(|setup| !setup.facts.detected && !setup.has("banded"))
}

fn brown_out(rig: &Rig) {
    rig.sim.brown_out();
    rig.sim.advance(LATE_RESET);
}

#[test]
fn a_check_of_a_sound_module_costs_eight_bytes_and_changes_nothing() {
    on_each(readable(), |setup| {
        let mut rig = setup.lit();
        let twin = rig.seen();
        assert_eq!(rig.health(), Ok(Running), "{setup:?}");
        assert_eq!((rig.cost(&[Check]), rig.seen()), (8, twin), "{setup:?}");
        assert!(setup.has("banded") || rig.cost(&[Flush]) == 0, "{setup:?}");
        rig.check_lit();
    });
}

#[test]
fn the_next_flush_recovers_from_a_restart_that_a_check_found() {
    let restarts: [fn(&Rig); 3] = [
        |rig| rig.sim.brown_out(),
        |rig| rig.sim.pulse_reset(),
        |rig| rig.sim.plug_in(rig.setup.module()),
    ];
    on_each(readable(), |setup| {
        for quirks in [setup.quirks(), setup.quirks().hide_nack()] {
            let mut rig = setup.lit();
            rig.sim.set_quirks(quirks);
            let twin = rig.seen();
            for restart in restarts {
                restart(&rig);
                rig.sim.advance(LATE_RESET);
                assert_eq!(
                    [rig.health(), rig.health()],
                    [Ok(Restarted); 2],
                    "{setup:?}"
                );
                rig.run(&[Flush]);
                assert_eq!(
                    (rig.health(), rig.seen()),
                    (Ok(Running), twin.clone()),
                    "{setup:?}"
                );
                rig.check_lit();
            }
        }
    });
}

#[test]
fn an_absent_module_is_an_error_and_recovers_once_it_is_back() {
    on_each(readable(), |setup| {
        // The acknowledge needs no read.
        let setup = setup.with(|module| match setup.facts.detected {
            true => module,
            false => module.reads(Reads::Refused),
        });
        let mut rig = setup.lit();
        rig.sim.unplug();
        assert!(rig.health().is_err(), "{setup:?}");
        // `Running` would be a lie, and a search waits for the flush.
        assert!(rig.health().unwrap_or(Restarted) == Restarted, "{setup:?}");
        rig.sim.plug_in(setup.module());
        rig.sim.advance(LATE_RESET);
        assert_eq!(rig.health(), Ok(Restarted), "{setup:?}");
        rig.run(&[Flush]);
        rig.check_lit();
    });
}

#[test]
fn a_status_that_cannot_be_read_tells_nothing_and_costs_no_resend() {
    on_each(named(), |setup| {
        for reads in [Reads::Refused, Reads::Constant(0xFF), Reads::Constant(0x00)] {
            let mut rig = setup.with(|module| module.reads(reads)).lit();
            for _ in 0..3 {
                assert_eq!(rig.health(), Ok(CannotTell), "{setup:?}: {reads:?}");
                assert_eq!(rig.cost(&[Flush]), 0, "{setup:?}: {reads:?}");
            }
            rig.check_lit();
        }
    });
}

#[test]
fn a_bit_that_is_stuck_set_is_soon_no_longer_trusted() {
    on_each(named(), |setup| {
        let mut rig = setup
            .with(|module| module.reads(Reads::Constant(0x48)))
            .lit();
        for (answer, resends) in [
            (Restarted, true),
            (CannotTell, true),
            (CannotTell, false),
            (CannotTell, false),
        ] {
            assert_eq!(rig.health(), Ok(answer), "{setup:?}");
            assert_eq!(rig.cost(&[Flush]) > 0, resends, "{setup:?}");
            rig.check_lit();
        }

        // What was learnt of one module does not hold for the next.
        rig.sim.plug_in(setup.module());
        rig.run(&[Init]);
        brown_out(&rig);
        assert_eq!(rig.health(), Ok(Restarted), "{setup:?}");
    });
}

#[test]
fn a_bit_that_is_stuck_clear_is_detected_with_the_display_off() {
    on_each(named(), |setup| {
        for (off, on) in [(Blank(true), Blank(false)), (Sleep, Wake)] {
            let mut rig = setup
                .with(|module| module.reads(Reads::Constant(0x07)))
                .lit();
            rig.run(&[off, Check, on]);
            assert_eq!(rig.health(), Ok(CannotTell), "{setup:?}");
            rig.check_lit();
        }
    });
}

#[test]
fn turning_the_display_on_recovers_from_a_restart_that_a_check_could_not_see() {
    on_each(named().filter(|setup| setup.facts.pumped), |setup| {
        for (off, on) in [(Blank(true), Blank(false)), (Sleep, Wake)] {
            let mut rig = setup.lit();
            rig.run(&[off]);
            brown_out(&rig);
            assert_eq!(rig.health(), Ok(CannotTell), "{setup:?}");
            rig.run(&[on]);
            rig.check_lit();
            assert_eq!(rig.health(), Ok(Running), "{setup:?}");
        }
    });
}

#[test]
fn other_buses_cannot_tell_and_are_left_alone() {
    let unreadable = |setup: &Setup| !setup.bus.reads();
    on_each(lineup::all().into_iter().filter(unreadable), |setup| {
        let mut rig = setup.lit();
        assert_eq!(
            (rig.health(), rig.cost(&[Check])),
            (Ok(CannotTell), 0),
            "{setup:?}"
        );
    });
}

#[test]
fn panel_care_checks_once_a_period_and_recovers() {
    let second = [
        Tend {
            seconds: 1,
            active: false,
        },
        TendWithin {
            millis: 1000,
            bytes: 4000,
        },
    ];
    on_each(readable().filter(|setup| setup.has("cared")), |setup| {
        let mut setup = setup.clone();
        setup.care = Care::new().check_every(Duration::from_secs(3));
        for op in second {
            let mut rig = setup.lit();
            let twin = rig.seen();
            assert_eq!(
                [op; 6].map(|op| rig.cost(&[op])),
                [0, 0, 8, 0, 0, 8],
                "{setup:?}"
            );
            brown_out(&rig);
            rig.run(&[op; 3]);
            assert_eq!((rig.seen(), rig.violations()), (twin, vec![]), "{setup:?}");
        }
    });
}
