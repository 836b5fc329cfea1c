//! Starting on ordinary boards: late resets, lost bytes, missing modules and earlier programs.

use std::time::Duration;

use pmoled::{
    PowerState, PowerTarget,
    panel::{self, Wait},
    sim::EventKind,
};

use crate::support::{
    Bus, Cut, LATE_RESET, Op,
    Op::*,
    Rig, Setup, Stroke, ensure, hurry, in_parallel,
    lineup::{self, facts, setup},
    log::{commands, take_story, waits},
    on_each,
};

const CORNER: Op = Draw(Stroke::CORNER);

/// Makes a call, and returns the whole milliseconds until the chip got its first command.
fn millis_to_first_command(rig: &mut Rig, op: Op) -> u128 {
    rig.sim.set_logging(true);
    rig.sim.clear_events();
    let start = rig.sim.now();
    rig.run(&[op]);
    let longest = waits(&rig.sim).into_iter().max().unwrap_or_default();
    assert!(longest <= Duration::from_millis(100), "{:?}", rig.setup);
    let mut events = rig.sim.events().into_iter();
    let first = events.find(|event| matches!(event.kind, EventKind::Command(_)));
    (first.unwrap().at - start).as_millis()
}

#[test]
fn a_module_that_hears_nothing_for_200_ms_shows_the_picture() {
    on_each(lineup::matrix(), |setup| {
        let setup = setup.with(|module| module.late_reset(LATE_RESET));
        for quirks in [setup.quirks(), setup.quirks().hide_nack()] {
            for start in [PowerOn, Init, Reset, Step(PowerTarget::On)] {
                let mut rig = setup.rig();
                rig.sim.set_quirks(quirks);
                while rig.call(start).unwrap() {}
                rig.run(&[CORNER, Flush]);
                rig.check_lit();
                // With a logic rail, the supervisor holds reset again.
                rig.run(&[PowerOff, PowerOn, Flush]);
                rig.check_lit();
            }
        }
    });
}

#[test]
fn only_a_cold_start_takes_300_ms_and_no_wait_is_over_100() {
    on_each(lineup::matrix(), |setup| {
        let mut rig = setup.rig();
        assert_eq!(millis_to_first_command(&mut rig, PowerOn), 300, "{setup:?}");
        assert_eq!(millis_to_first_command(&mut rig, Init), 300, "{setup:?}");
        for wake in [Wake, PowerOn] {
            rig.run(&[Sleep]);
            assert!(millis_to_first_command(&mut rig, wake) <= 100, "{setup:?}");
        }
        rig.run(&[PowerOff]);
        match millis_to_first_command(&mut rig, PowerOn) {
            millis if setup.has("wired") => assert_eq!(millis, 300, "{setup:?}"),
            // The profile's own waits, for VDD and for the panel rail.
            millis => assert!(millis <= 120, "{setup:?}"),
        }

        let mut rig = setup.rig_on(rig.sim);
        let before = rig.sim.now();
        rig.run(&[Attach]);
        assert_eq!(rig.sim.now(), before, "{setup:?}");
        assert_eq!(millis_to_first_command(&mut rig, Flush), 0, "{setup:?}");
    });
}

#[test]
fn the_builder_sets_the_start_up_time_but_keeps_the_profiles_waits() {
    on_each(lineup::boards(), |setup| {
        let own_waits = match setup.facts.name {
            "SSD1312_128X64" | "SSD1316_128X32" => 2,
            "SSD1315_128X64" => 21,
            _ => 101,
        };
        for (asked, taken) in [(0, own_waits), (150, 150), (1234, 1234)] {
            let mut setup = setup.clone();
            setup.start_up_time = Some(Duration::from_millis(asked));
            let mut rig = setup.rig();
            for start in [PowerOn, Init] {
                assert_eq!(millis_to_first_command(&mut rig, start), taken, "{setup:?}");
            }
            rig.run(&[CORNER, Flush]);
            rig.check_lit();
        }
    });
}

#[test]
fn some_chips_wait_after_display_on_and_any_profile_can() {
    let ends_with = |setup: &Setup, ending: &str| {
        let mut rig = setup.rig();
        rig.sim.set_logging(true);
        for ops in [&[PowerOn][..], &[Sleep, Wake], &[Init]] {
            rig.run(ops);
            let story = take_story(&rig.sim);
            assert!(story.ends_with(ending), "{setup:?}: {story}");
        }
    };
    on_each(lineup::boards(), |setup| match setup.facts.name {
        "SH1107_64X128" | "SH1108" | "CH1115_128X64" | "CH1116_128X64" => {
            ends_with(setup, " AF 100ms")
        }
        _ => ends_with(setup, " AF"),
    });
    macro_rules! adjusted {
        ($($name:ident)+) => {$(
            for (millis, ending) in [(0, "RAM AF"), (150, "RAM AF 100ms 50ms")] {
                let profile = panel::$name.adjust().wait(Wait::DisplayOn, Duration::from_millis(millis));
                let panel = profile.build().unwrap();
                ends_with(&setup!(panel, facts!($name), blocking bare shadow, i2c Bus::I2C, control), ending);
            }
        )+};
    }
    adjusted!(SSD1306_128X64 SSD1309_128X64 SSD1315_128X64 SSD1316_128X32 SH1106_128X64 SH1107_64X128);
}

#[test]
fn a_setting_made_during_any_wait_is_in_force_when_the_start_ends() {
    let step = Step(PowerTarget::On);
    let changes = [
        (Blank(true), Blank(false)),
        (Blank(false), Blank(true)),
        (Blank(false), Brightness(0x21)),
    ];
    let on_spi = lineup::matrix().filter(|setup| setup.bus == Bus::Spi);
    on_each(on_spi, |setup| {
        for (before, during) in changes {
            for waits in 1.. {
                let mut rig = setup.rig();
                rig.run(&[before]);
                if !(0..waits).all(|_| rig.call(step).unwrap()) {
                    break;
                }
                rig.run(&[during]);
                while rig.call(step).unwrap() {}
                rig.check();
            }
        }
    });
}

/// Strikes `power_on` at those of its bytes that `is_chosen` given their count, ignores its result,
/// and then only draws and flushes. Returns the number of faults.
fn ignore_broken_starts(setups: Vec<Setup>, is_chosen: fn(u64, u64) -> bool) -> u64 {
    // The chip is fresh, or as an earlier program left it: lit, or with its pump off.
    let pasts: [&[Op]; 3] = [&[], &[PowerOn], &[PowerOn, PowerOff]];
    let cases = in_parallel(setups, |setup| {
        let (twin, count) = (setup.lit().seen(), setup.rig().cost(&[PowerOn]));
        let points = (0..count).filter(|&point| is_chosen(point, count));
        let mut cases = 0;
        for (point, past) in points.zip(pasts.iter().cycle()) {
            let nack = setup.bus.is_i2c().then_some(Cut::Nack(point));
            for cut in nack.into_iter().chain([Cut::Lost(point)]) {
                let seen = hurry(|| {
                    let mut earlier = setup.rig();
                    earlier.run(past);
                    let mut rig = setup.rig_on(earlier.sim);
                    rig.attempt(PowerOn, cut)?;
                    rig.run(&[CORNER, Flush]);
                    ensure!(rig.state() == PowerState::On, "it is not on");
                    ensure!(rig.cost(&[PowerOn]) == 0, "it starts again");
                    rig.only_unavoidable_violations().map(|()| rig.seen())
                });
                ensure!(
                    seen.as_ref() == Ok(&twin),
                    "{setup:?}, after {past:?}, {cut:?}: {seen:?}"
                );
                cases += 1;
            }
        }
        Ok(cases)
    });
    println!("{cases} broken starts");
    cases
}

fn without_pins() -> Vec<Setup> {
    lineup::matrix().filter(|setup| setup.has("bare")).collect()
}

fn without_rails() -> Vec<Setup> {
    [without_pins(), lineup::with_reset_pin()].concat()
}

#[test]
fn flushes_finish_a_start_that_lost_a_byte() {
    let some = |point, count| {
        point < 14 || point < 110 && point % 7 == 0 || point % 499 == 0 || point + 3 >= count
    };
    assert!(ignore_broken_starts(without_rails(), some) >= 3_000);
}

#[test]
#[ignore = "takes a minute without `--profile exhaustive`"]
fn flushes_finish_a_start_that_lost_any_byte() {
    assert!(ignore_broken_starts(without_rails(), |_, _| true) >= 130_000);
}

#[test]
fn power_on_finishes_a_start_that_another_call_failed_to() {
    on_each(without_rails(), |setup| {
        for other in [Flush, Brightness(0x21)] {
            let mut rig = setup.rig();
            // A console keeps the text, and says that it could not send it.
            _ = rig.call(CORNER);
            // A search takes a failed read for an answer, so the fault comes after the search.
            let after = if setup.facts.detected { 120 } else { 60 };
            for op in [PowerOn, other] {
                assert_eq!(rig.attempt(op, Cut::Lost(after)), Ok(None), "{setup:?}");
            }
            rig.run(&[PowerOn]);
            assert!(rig.sim.registers().display_on(), "{setup:?}");
            if setup.has("banded") {
                rig.run(&[Flush]);
            }
            assert_eq!(rig.verdict(), Ok(()), "{setup:?}");
        }
    });
}

#[test]
fn a_loop_of_power_on_and_flush_is_silent_and_no_slower_without_its_display() {
    on_each(without_rails(), |setup| {
        if !setup.has("banded") {
            assert_eq!(setup.lit().cost(&[PowerOn, Flush, PowerOn, Flush]), 0);
        }
        if !setup.bus.is_i2c() {
            return;
        }
        for calls in [&[PowerOn][..], &[PowerOn, Flush], &[Flush]] {
            let mut rig = setup.rig();
            rig.sim.unplug();
            assert!(rig.call(PowerOn).is_err());
            _ = rig.call(CORNER);
            let before = rig.sim.now();
            for &op in calls.iter().cycle().take(100) {
                assert!(rig.call(op).is_err(), "{setup:?}: {op:?}");
            }
            // Each costs one address, or six in a search.
            assert!(
                rig.sim.now() - before
                    < Duration::from_millis(if setup.facts.detected { 15 } else { 5 }),
                "{setup:?}"
            );

            rig.sim.plug_in(setup.module());
            rig.sim.advance(LATE_RESET);
            rig.run(calls);
            if setup.has("banded") {
                rig.run(&[Flush]);
            }
            rig.check_lit();
        }
    });
}

#[test]
fn init_sends_the_whole_start_up_whatever_the_board_did() {
    let changes: [fn(&Rig); 4] = [
        |_| {},
        |rig| rig.sim.brown_out(),
        |rig| rig.sim.pulse_reset(),
        // As a multiplexer that selects a second panel does.
        |rig| rig.sim.plug_in(rig.setup.module()),
    ];
    on_each(lineup::matrix(), |setup| {
        let setup = setup.with(|module| module.late_reset(LATE_RESET));
        let mut first = setup.rig();
        first.sim.set_logging(true);
        first.run(&[PowerOn]);
        for (change, before) in changes.iter().zip([Flush, Flush, Sleep, Flush]) {
            let mut rig = setup.lit();
            let twin = rig.seen();
            rig.run(&[before]);
            change(&rig);
            rig.sim.set_logging(true);
            rig.run(&[Init]);
            assert_eq!(commands(&rig.sim), commands(&first.sim), "{setup:?}");
            if setup.has("banded") {
                rig.run(&[Flush]);
            }
            assert_eq!(rig.seen(), twin, "{setup:?}");
            rig.check_lit();
        }
    });
}

#[test]
fn a_new_driver_powers_off_a_panel_that_was_left_lit() {
    on_each(lineup::matrix(), |setup| {
        for off in [PowerOff, Step(PowerTarget::Off)] {
            let mut rig = setup.rig_on(setup.lit().sim);
            // The earlier program was stopped inside a command.
            rig.sim.stray_command(&[0x81]);
            while rig.call(off).unwrap() {}
            assert_eq!(rig.state(), PowerState::Off);
            rig.check();
            // With pins the chip has no power, and a reset leaves Sino Wealth's pump enabled.
            assert!(
                setup.has("wired") || !rig.sim.registers().pump_enabled(),
                "{setup:?}"
            );
            rig.run(&[PowerOn, CORNER, Flush]);
            rig.check_lit();
        }
    });
}

#[test]
fn a_new_driver_powers_off_a_module_that_is_still_in_reset() {
    on_each(
        without_pins()
            .into_iter()
            .filter(|setup| setup.bus.is_i2c()),
        |setup| {
            let mut rig = setup.with(|module| module.late_reset(LATE_RESET)).rig();
            rig.run(&[PowerOff]);
            assert!(!rig.sim.registers().pump_enabled(), "{setup:?}");
            rig.run(&[PowerOn, CORNER, Flush]);
            rig.check_lit();

            // One that stays away is not called off, and is waited for only once.
            let mut rig = setup.rig();
            rig.sim.unplug();
            assert!(
                rig.call(PowerOff).is_err() && rig.state() != PowerState::Off,
                "{setup:?}"
            );
            let before = rig.sim.now();
            assert!(rig.call(PowerOff).is_err());
            assert!(
                rig.sim.now() - before < Duration::from_millis(300),
                "{setup:?}"
            );
        },
    );
}
