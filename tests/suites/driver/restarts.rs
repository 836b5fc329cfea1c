//! Modules that restart under a running program, and buses that only look as if they had.

use std::time::Duration;

use pmoled::{Care, PowerTarget, Rotation};

use crate::support::{
    Cut, LATE_RESET, Op,
    Op::*,
    Rig, Setup, Stroke, hurry, lineup,
    log::{commands, take_story},
    on_each,
};

const TALL: Op = Draw(Stroke::TALL);

fn on_i2c() -> impl Iterator<Item = Setup> {
    lineup::matrix().filter(|setup| setup.bus.is_i2c())
}

fn keeps_picture(setup: &Setup) -> bool {
    !setup.has("banded")
}

/// Lit, with every setting away from its value after a reset.
fn adjusted(setup: &Setup) -> Rig {
    let mut rig = setup.lit();
    rig.run_offered(&[
        Brightness(0x21),
        Precharge(0x31),
        Vcomh(setup.facts.high_vcomh()),
        Invert(true),
        Rotate(Rotation::Deg180),
        StartLine(3),
        Zoom(true),
        Flush,
    ]);
    rig.check_lit();
    rig
}

#[track_caller]
fn assert_lit_after_ram(rig: &Rig) {
    let story = take_story(&rig.sim);
    let after = story.split_once("AF").map(|(_, after)| after);
    let is_last = story.contains("RAM") && after.is_some_and(|after| !after.contains("RAM"));
    assert!(is_last, "{:?}: {story}", rig.setup);
}

#[test]
fn a_module_that_was_missed_gets_the_picture_and_every_setting() {
    let tend = Tend {
        seconds: 0,
        active: true,
    };
    // The call that finds it gone, and the one that finds it back.
    let pairs = [
        (Refresh, Flush),
        (Brightness(0x21), Flush),
        (Raw(&[0xE3]), Flush),
        (RefreshStep, FlushWithin(36)),
        (Refresh, RefreshStep),
        (Refresh, Brightness(0x21)),
        (Refresh, Blank(false)),
        (Refresh, tend),
    ];
    on_each(on_i2c(), |setup| {
        let mut rig = adjusted(setup);
        let twin = rig.seen();
        rig.sim.set_logging(true);
        for (gone, back) in pairs {
            let heals = rig.oled.offers(back) && (back == Flush || keeps_picture(setup));
            if !(heals && rig.oled.offers(gone)) {
                continue;
            }
            // However long it stays away.
            for _ in 0..20 {
                assert_eq!(rig.attempt(gone, Cut::Unplugged), Ok(None), "{setup:?}");
            }
            rig.sim.clear_events();
            while rig.call(back).unwrap() && back != RefreshStep {}
            assert_eq!(rig.seen(), twin, "{setup:?}: {gone:?}, {back:?}");
            assert_lit_after_ram(&rig);
            rig.check_lit();
        }
        assert!(
            !keeps_picture(setup) || rig.cost(&[Flush]) == 0,
            "{setup:?}"
        );
    });
}

#[test]
fn a_flush_of_one_change_is_enough_to_notice() {
    on_each(on_i2c(), |setup| {
        let mut rig = adjusted(setup);
        rig.sim.unplug();
        // A console flushes as it draws.
        assert!(rig.call(TALL).and_then(|_| rig.call(Flush)).is_err());
        rig.sim.plug_in(setup.module());
        rig.sim.advance(LATE_RESET);
        rig.run(&[Flush]);
        rig.check_lit();
    });
}

#[test]
fn waking_survives_a_supply_that_was_cut_during_sleep() {
    on_each(lineup::matrix(), |setup| {
        let mut rig = adjusted(setup);
        let twin = rig.seen();
        rig.sim.set_logging(true);
        for wake in [PowerOn, Wake, Step(PowerTarget::On)] {
            rig.run(&[Sleep]);
            rig.sim.brown_out();
            rig.sim.advance(LATE_RESET);
            rig.sim.clear_events();
            while rig.call(wake).unwrap() {}
            if keeps_picture(setup) {
                assert_lit_after_ram(&rig);
            } else {
                // Only the chip held the picture, so its noise shows until the bands are drawn.
                rig.sim.take_violations();
                rig.run(&[Flush]);
            }
            assert_eq!(rig.seen(), twin, "{setup:?}: {wake:?}");
            rig.check_lit();
        }
    });
}

#[test]
fn a_brown_out_between_two_rounds_of_refresh_is_dark_and_then_the_picture() {
    let second = Tend {
        seconds: 1,
        active: true,
    };
    let within = TendWithin {
        millis: 100,
        bytes: 64,
    };
    on_each(lineup::matrix().filter(keeps_picture), |setup| {
        let mut setup = setup.clone();
        setup.care = Care::new().refresh_every(Duration::from_secs(20));
        for op in [RefreshStep, second, within] {
            let mut rig = setup.lit();
            if !rig.oled.offers(op) {
                continue;
            }
            let picture = rig.sim.glass();
            while rig.call(RefreshStep).unwrap() {}
            rig.sim.brown_out();
            rig.sim.advance(LATE_RESET);
            let lights = (0..400).any(|_| {
                rig.run(&[op]);
                rig.sim.registers().display_on()
            });
            assert!(lights, "{setup:?}: {op:?}");
            assert_eq!(rig.sim.glass(), picture, "{setup:?}: {op:?}");
            assert_eq!(rig.violations(), [], "{setup:?}: {op:?}");
        }
    });
}

#[test]
fn a_brown_out_within_a_round_is_undone_by_the_next() {
    // A restart leaves the converter of an SH1108 on, and only a start-up turns it off.
    let heals = |setup: &Setup| keeps_picture(setup) && !setup.facts.is("SH1108");
    on_each(lineup::boards().into_iter().filter(heals), |setup| {
        let mut rig = setup.lit();
        let twin = rig.seen();
        rig.run(&[RefreshStep; 3]);
        rig.sim.brown_out();
        for _ in 0..2 {
            assert_ne!(rig.seen(), twin, "{setup:?}");
            while rig.call(RefreshStep).unwrap() {}
        }
        assert_eq!(rig.seen(), twin, "{setup:?}");
    });
}

#[test]
fn one_missed_acknowledge_does_not_blink() {
    // Detection needs the dark, and so does stopping a Sino Wealth pump. Nothing says how a reset
    // leaves the charge pump of a CH1115.
    let stays_lit = |setup: &Setup| {
        let facts = setup.facts;
        let pump_is_right = facts.is_solomon() || facts.pumped && facts.is("SH");
        keeps_picture(setup) && !facts.detected && pump_is_right
    };
    on_each(on_i2c().filter(stays_lit), |setup| {
        let mut rig = setup.lit();
        assert_eq!(rig.attempt(Refresh, Cut::Nack(0)), Ok(None));
        rig.sim.set_logging(true);
        rig.run(&[Flush]);
        assert!(!commands(&rig.sim).contains(&vec![0xAE]), "{setup:?}");
        rig.check_lit();
    });
}

/// Flushes until that succeeds, on a bus that never carries more than 200 bytes in a row.
fn flush_through_nacks(rig: &mut Rig) {
    let succeeds = (0..100).any(|_| rig.attempt(Flush, Cut::Nack(200)) == Ok(Some(Ok(false))));
    assert!(succeeds, "{:?}", rig.setup);
}

#[test]
fn a_bus_too_flaky_for_a_whole_frame_still_makes_progress() {
    on_each(on_i2c().filter(keeps_picture), |setup| {
        let mut rig = setup.lit();
        assert_eq!(rig.attempt(Refresh, Cut::Nack(200)), Ok(None));
        for stroke in [Stroke::TALL, Stroke::FLAT, Stroke::CORNER.erased()] {
            rig.attempt(Draw(stroke), Cut::Nack(200)).unwrap();
            flush_through_nacks(&mut rig);
            assert_eq!(rig.verdict(), Ok(()), "{setup:?}");
        }

        // Here a restart looks like one more flake, so the resend after this one has to cure it.
        assert_eq!(rig.attempt(Flush, Cut::BrownOut(150)), Ok(None));
        flush_through_nacks(&mut rig);
        flush_through_nacks(&mut rig);
        let mut twin = setup.lit();
        twin.run(&[
            TALL,
            Draw(Stroke::FLAT),
            Draw(Stroke::CORNER.erased()),
            Flush,
        ]);
        assert_eq!(rig.seen(), twin.seen(), "{setup:?}");

        // Once the bus is sound, the resending stops and a restart is taken for one again.
        rig.run(&[Flush]);
        assert_eq!(rig.cost(&[Flush]), 0, "{setup:?}");
        assert_eq!(rig.attempt(Refresh, Cut::BrownOut(500)), Ok(None));
        rig.run(&[Flush]);
        assert_eq!(rig.verdict(), Ok(()), "{setup:?}");
    });
}

#[test]
fn drawing_that_outruns_a_bounded_flush_does_not_keep_the_glass_dark() {
    let has_pixels = |setup: &Setup| {
        ["shadow", "marks", "cared"]
            .iter()
            .any(|kind| setup.has(kind))
    };
    on_each(on_i2c().filter(has_pixels), |setup| {
        let mut rig = setup.lit();
        assert_eq!(rig.attempt(Refresh, Cut::Unplugged), Ok(None));
        let lights = (0..200).any(|frame| {
            rig.run(&[Draw(Stroke {
                lit: frame % 2 == 0,
                ..Stroke::new(0, 0, 60, 30)
            })]);
            assert_eq!(rig.call(FlushWithin(36)), Ok(true));
            rig.sim.registers().display_on()
        });
        assert!(lights, "{setup:?}");
        rig.run(&[Draw(Stroke::CORNER)]);
        while rig.call(FlushWithin(36)).unwrap() {}
        rig.check_lit();
    });
}

#[test]
fn whatever_a_hal_sends_from_a_dropped_buffer_is_undone() {
    for setup in lineup::boards().iter().filter(|setup| setup.has("asynch")) {
        for op in [Brightness(0x21), Refresh] {
            let mut rig = setup.lit();
            assert_eq!(rig.within(op, 1), None);
            rig.sim.stray_data(&[0x55; 40]);
            rig.sim
                .stray_command(&[0xE3, 0xAE, 0xA7, 0xC0, 0xD3, 9, 0xB3, 0xA8]);
            hurry(|| rig.run(&[Flush]));
            assert_eq!(rig.verdict(), Ok(()), "{setup:?}: {op:?}");
        }
    }
}

#[test]
fn unblanking_that_was_dropped_works_when_it_is_repeated() {
    for setup in lineup::boards().iter().filter(|setup| setup.has("asynch")) {
        let mut rig = setup.lit();
        rig.run(&[Blank(true)]);
        assert_eq!(rig.within(Blank(false), 0), None);
        hurry(|| rig.run(&[Blank(false)]));
        rig.check_lit();
    }
}

/// Fills the screen, with the other colour than in the frame before.
fn full_frame(number: u32) -> Op {
    Draw(Stroke {
        lit: number % 2 == 0,
        ..Stroke::new(0, 0, 128, 64)
    })
}

#[test]
fn a_brown_out_under_a_20_ms_timeout_and_full_frames_ends_lit() {
    // The bytes of 20 ms at 400 kHz.
    const AWAITS: u64 = 888;
    for setup in on_i2c().filter(|setup| setup.has("asynch") && setup.has("shadow")) {
        let mut rig = setup.lit();
        assert_eq!(rig.attempt(Refresh, Cut::BrownOut(300)), Ok(None));
        let lights = (0..8).any(|number| {
            rig.run(&[full_frame(number)]);
            rig.within(Flush, AWAITS);
            rig.sim.registers().display_on()
        });
        assert!(lights, "{setup:?}");
    }
}

#[test]
fn rare_nacks_under_a_byte_budget_do_not_add_up_to_an_unreliable_bus() {
    on_each(
        on_i2c().filter(|setup| setup.has("shadow") && !setup.facts.detected),
        |setup| {
            let mut rig = setup.lit();
            for cut in [Cut::Nack(9); 20].into_iter().chain([Cut::BrownOut(9)]) {
                rig.run(&[Clear, Invalidate]);
                assert_eq!(rig.attempt(FlushWithin(256), cut), Ok(None));
                for number in 0..15 {
                    rig.run(&[full_frame(number), FlushWithin(256)]);
                }
                let registers = rig.model.check_registers(&rig.sim, rig.state());
                assert_eq!(registers, Ok(()), "{setup:?}");
            }
            assert_eq!(rig.only_unavoidable_violations(), Ok(()), "{setup:?}");
        },
    );
}
