//! `tend_within`: panel care and power sequences that never wait, within an allowance.

use std::time::Duration;

use pmoled::{Care, Error, PowerState, PowerTarget};

use crate::support::{
    Bus, LATE_RESET, Op::*, Rig, Setup, Stroke, lineup, log::waits, on_each, shell::SLEEP_SECONDS,
};

fn cared() -> impl Iterator<Item = Setup> {
    lineup::matrix().filter(|setup| setup.has("cared"))
}

/// The smallest allowance, as the refusal of a smaller one names it.
fn minimum(rig: &mut Rig) -> usize {
    let before = rig.activity();
    let refused = rig.call(TendWithin {
        millis: 0,
        bytes: 0,
    });
    assert_eq!(rig.activity(), before);
    match refused {
        Err(Error::AllowanceTooSmall {
            minimum: minimum @ ..=40,
        }) => minimum.into(),
        _ => panic!("{:?}: {refused:?}", rig.setup),
    }
}

/// One call, which must neither wait nor overspend. Returns whether there is more to do.
fn tick(rig: &mut Rig, millis: u64, bytes: usize) -> bool {
    rig.sim.set_logging(true);
    rig.sim.clear_events();
    let before = rig.sim.wire_bytes();
    let more = rig.call(TendWithin { millis, bytes }).unwrap();
    // The one wait is the time between two calls.
    assert_eq!(
        waits(&rig.sim),
        [Duration::from_millis(millis)],
        "{:?}",
        rig.setup
    );
    // The driver cannot know what another crate's interface adds.
    let is_counted = rig.setup.bus != Bus::InterfaceI2c;
    assert!(
        !is_counted || rig.sim.wire_bytes() - before <= bytes as u64,
        "{:?}",
        rig.setup
    );
    more
}

#[track_caller]
fn settle(rig: &mut Rig, millis: u64, bytes: usize, state: PowerState) {
    assert!(
        (0..2000).any(|_| !tick(rig, millis, bytes)),
        "{:?}",
        rig.setup
    );
    assert_eq!(rig.state(), state, "{:?}", rig.setup);
    // The simulator judges the length of each wait.
    rig.check();
}

#[test]
fn it_starts_sleeps_and_wakes_without_waiting_or_overspending() {
    on_each(cared(), |setup| {
        let mut setup = setup.with(|module| module.late_reset(LATE_RESET));
        // A moved picture is no matter here, and would only cost time.
        setup.care = setup
            .care
            .shift_every(Duration::MAX, pmoled::PixelShift::One);
        for (millis, spare) in [(1, 0), (70, 2000)] {
            let mut rig = setup.rig();
            let bytes = minimum(&mut rig) + spare;
            rig.run(&[Draw(Stroke::CORNER)]);
            settle(&mut rig, millis, bytes, PowerState::On);
            rig.check_lit();

            assert!(tick(&mut rig, 1000 * SLEEP_SECONDS, bytes));
            settle(&mut rig, millis, bytes, PowerState::Asleep);

            // A new brightness is activity.
            rig.run(&[Draw(Stroke::TALL), Brightness(0x55)]);
            settle(&mut rig, millis, bytes, PowerState::On);
            rig.check_lit();
        }
    });
}

#[test]
fn it_leaves_a_display_that_was_powered_off_until_a_start_is_begun() {
    on_each(cared(), |setup| {
        let mut rig = setup.lit();
        rig.run(&[PowerOff]);
        assert_eq!(
            rig.call(TendWithin {
                millis: 1,
                bytes: 64
            }),
            Err(Error::PoweredOff)
        );
        rig.run(&[Nudge(PowerTarget::On)]);
        settle(&mut rig, 10, 64, PowerState::On);
        rig.check_lit();
    });
}

#[test]
fn it_starts_a_module_that_is_plugged_in_later() {
    on_each(cared().filter(|setup| setup.bus.is_i2c()), |setup| {
        let mut rig = setup.rig();
        rig.run(&[Draw(Stroke::CORNER)]);
        rig.sim.unplug();
        let results: Vec<_> = (0..30)
            .map(|_| {
                rig.call(TendWithin {
                    millis: 50,
                    bytes: 64,
                })
            })
            .collect();
        assert!(results[20..].iter().all(Result::is_err), "{setup:?}");
        rig.sim.plug_in(setup.module());
        rig.sim.advance(LATE_RESET);
        settle(&mut rig, 10, 64, PowerState::On);
        rig.check_lit();
    });
}

#[test]
fn drawing_that_outruns_it_holds_up_neither_the_start_nor_a_refresh() {
    on_each(cared(), |setup| {
        let mut setup = setup.clone();
        setup.care = Care::new().refresh_every(Duration::from_secs(1));
        let mut rig = setup.rig();
        let mut frames = (0..).map(|frame| Stroke {
            lit: frame % 2 == 0,
            ..Stroke::new(0, 0, 60, 30)
        });
        let mut animate_until_lit = |rig: &mut Rig| {
            let lights = frames.by_ref().take(400).any(|frame| {
                rig.run(&[Clear, Draw(frame)]);
                tick(rig, 20, 64);
                rig.state() == PowerState::On && rig.sim.registers().display_on()
            });
            assert!(lights, "{setup:?}");
        };
        animate_until_lit(&mut rig);
        assert_eq!(rig.violations(), [], "{setup:?}");
        rig.sim.stray_command(&[0xAE]);
        animate_until_lit(&mut rig);
    });
}

/// Panel care has put the display to sleep, and only sleeps and wakes.
fn put_to_sleep(setup: &Setup) -> Rig {
    let mut setup = setup.clone();
    setup.care = Care::new().sleep_after(Duration::from_secs(5));
    let mut rig = setup.lit();
    tick(&mut rig, 1, 64);
    tick(&mut rig, 5000, 64);
    settle(&mut rig, 10, 64, PowerState::Asleep);
    rig
}

/// Calls `step_power` until it is done, and tends during each wait.
fn step_while_tending(rig: &mut Rig, target: PowerTarget) {
    let ends = (0..20).any(|_| {
        let waits = rig.call(Step(target)).unwrap();
        _ = rig.call(TendWithin {
            millis: 1,
            bytes: 64,
        });
        !waits
    });
    assert!(ends, "{:?}: {target:?}", rig.setup);
}

#[test]
fn the_users_step_power_ends_panel_cares_sleep() {
    on_each(cared(), |setup| {
        let mut rig = put_to_sleep(setup);
        rig.run(&[Nudge(PowerTarget::On)]);
        settle(&mut rig, 10, 64, PowerState::On);
        rig.check_lit();
    });
}

#[test]
fn the_users_step_power_overrides_each_stage_of_panel_cares_wake() {
    let ends = [
        (PowerTarget::Off, PowerState::Off),
        (PowerTarget::Asleep, PowerState::Asleep),
        (PowerTarget::On, PowerState::On),
    ];
    on_each(cared(), |setup| {
        for (target, state) in ends {
            for ticks in [1, 3, 14, 30] {
                let mut rig = put_to_sleep(setup);
                rig.run(&[Draw(Stroke::TALL)]);
                (0..ticks).for_each(|_| _ = tick(&mut rig, 9, 64));
                rig.run(&[Draw(Stroke::FLAT)]);
                step_while_tending(&mut rig, target);
                assert_eq!(rig.state(), state, "{setup:?}: {ticks}");
                if state != PowerState::Off {
                    settle(&mut rig, 10, 64, state);
                }
                rig.check();
            }
        }
    });
}

#[test]
fn step_power_never_cuts_short_a_wait_that_tend_within_began() {
    on_each(cared().filter(|setup| setup.has("wired")), |setup| {
        for ticks in 1..45 {
            let mut rig = put_to_sleep(setup);
            rig.run(&[Draw(Stroke::TALL)]);
            (0..ticks).for_each(|_| _ = tick(&mut rig, 9, 64));
            rig.run(&[Nudge(PowerTarget::On)]);
            // The simulator judges the length of each wait.
            settle(&mut rig, 9, 64, PowerState::On);
        }
    });
}

#[test]
fn idle_time_counts_from_when_the_screen_is_lit() {
    on_each(cared(), |setup| {
        let mut rig = put_to_sleep(setup);
        rig.run(&[Draw(Stroke::TALL)]);
        let lit_calls = (0..300).filter(|_| {
            tick(&mut rig, 250, 64);
            rig.sim.registers().display_on()
        });
        // Five seconds, and the calls that end the start-up.
        let lit_calls = lit_calls.count();
        assert!((20..=24).contains(&lit_calls), "{setup:?}: {lit_calls}");
        assert_eq!(rig.state(), PowerState::Asleep);
    });
}

#[test]
fn a_hardware_scroll_runs_between_periodic_refreshes() {
    on_each(cared(), |setup| {
        let mut setup = setup.clone();
        setup.care = Care::new().refresh_every(Duration::from_secs(1));
        let (mut rig, scroll) = (setup.lit(), Scroll { diagonal: false });
        if !rig.oled.offers(scroll) {
            return;
        }
        rig.run(&[scroll]);
        let states: Vec<_> = (0..200)
            .map(|_| (tick(&mut rig, 100, 64), rig.sim.registers().scrolling()))
            .collect();
        let runs = states.chunk_by(PartialEq::eq);
        let seconds = runs.filter(|run| run[0] == (false, true) && run.len() >= 9);
        assert!(seconds.count() >= 3, "{setup:?}: {states:?}");
        assert_eq!(rig.violations(), [], "{setup:?}");
    });
}

#[test]
fn a_wake_under_a_timeout_ends_while_drawing_outruns_it() {
    for setup in cared().filter(|setup| setup.has("asynch")) {
        let mut rig = put_to_sleep(&setup);
        let tend = Tend {
            seconds: 0,
            active: true,
        };
        let ends = (0..100).any(|frame| {
            rig.run(&[Draw(Stroke {
                lit: frame % 2 == 0,
                ..Stroke::new(0, 0, 128, 128)
            })]);
            rig.within(tend, 200);
            rig.state() == PowerState::On
        });
        assert!(ends && rig.sim.registers().display_on(), "{setup:?}");
    }
}

#[test]
fn checks_work_after_unblanking_at_any_moment_of_a_start() {
    on_each(cared().filter(|setup| setup.bus.reads()), |setup| {
        let mut rig = setup.rig();
        while tick(&mut rig, 20, 2000) {
            rig.run(&[Blank(false)]);
        }
        assert_eq!(rig.health(), Ok(pmoled::Health::Running), "{setup:?}");
    });
}

#[test]
fn a_resend_in_the_middle_of_a_refresh_leaves_the_next_one_whole() {
    on_each(cared(), |setup| {
        let mut setup = setup.clone();
        setup.care = Care::new().refresh_every(Duration::from_secs(60));
        let mut rig = setup.lit();
        let picture = rig.sim.glass();
        (0..63).for_each(|_| _ = tick(&mut rig, 1000, 4000));
        rig.run(&[Invalidate]);
        tick(&mut rig, 1000, 4000);
        rig.sim.brown_out();
        let lights = (0..90).any(|_| {
            tick(&mut rig, 1000, 4000);
            rig.sim.registers().display_on()
        });
        assert!(lights && rig.sim.glass() == picture, "{setup:?}");
    });
}

#[test]
fn a_check_in_every_call_does_not_delay_recovery_under_the_shortest_timeout() {
    let suits = |setup: &Setup| setup.has("asynch") && setup.bus == Bus::I2C;
    for mut setup in cared().filter(suits) {
        setup.care = Care::new().check_every(Duration::from_secs(1));
        let mut rig = setup.lit();
        assert_eq!(
            rig.attempt(Refresh, crate::support::Cut::BrownOut(200)),
            Ok(None)
        );
        let tend = Tend {
            seconds: 1,
            active: true,
        };
        let ends = (0..2000).any(|_| rig.within(tend, 25) == Some(Ok(false)));
        assert!(ends, "{setup:?}");
        assert_eq!(rig.verdict(), Ok(()), "{setup:?}");
    }
}
