//! Faults that repeat until the bus counts as unreliable, and after that.

use pmoled::{Health, PowerState, sim::Module};

use crate::support::{
    Bus, Cut, Facts, LATE_RESET,
    Op::*,
    Setup, Stroke,
    lineup::{self, facts},
    log::commands,
    on_each,
};

/// Below, at and far past the number of NACKs after which a resend carries on.
const COUNTS: [u32; 6] = [1, 9, 16, 17, 18, 45];

fn on_i2c() -> impl Iterator<Item = Setup> {
    lineup::all().into_iter().filter(|setup| setup.bus.is_i2c())
}

#[test]
fn after_any_number_of_brown_outs_two_flushes_restore_every_register() {
    let both_supplies = on_i2c().flat_map(|setup| [setup.external(), setup]);
    on_each(both_supplies, |setup| {
        let twin = setup.lit().seen();
        let after = if setup.is_pt6892() { 70 } else { 300 };
        for count in COUNTS {
            let mut rig = setup.lit();
            assert_eq!(rig.attempt(Refresh, Cut::BrownOut(after)), Ok(None));
            for _ in 1..count {
                rig.attempt(Flush, Cut::BrownOut(after)).unwrap();
                let registers = rig.sim.registers();
                let is_safe =
                    !registers.display_on() || registers.pump_enabled() == twin.0.pump_enabled();
                assert!(is_safe, "{setup:?}: lit with the wrong charge pump");
            }
            rig.run(&[Flush]);
            assert!(rig.sim.registers().display_on(), "{setup:?}: {count}");
            if count > 16 {
                rig.run(&[Flush]);
            }
            assert_eq!(rig.seen(), twin, "{setup:?}: {count}");
            assert_ne!(rig.health(), Ok(Health::Restarted), "{setup:?}: {count}");
        }
    });
}

#[test]
fn an_icon_module_is_never_lit_without_its_init_table() {
    on_each(on_i2c().filter(Setup::is_pt6892), |setup| {
        for after in (10..150).step_by(7) {
            let mut rig = setup.lit();
            rig.sim.set_logging(true);
            let mut has_table = true;
            for call in [Refresh].into_iter().chain([Flush; 60]) {
                let was_cut = rig.attempt(call, Cut::BrownOut(after)).unwrap().is_none();
                for command in commands(&rig.sim) {
                    has_table |= command[0] == 0xC6;
                    assert!(has_table || command[0] != 0xAF, "{setup:?}: {after}");
                }
                has_table &= !was_cut;
                rig.sim.clear_events();
            }
            rig.run(&[Flush, Flush]);
            assert_eq!(rig.seen(), setup.lit().seen(), "{setup:?}: {after}");
        }
    });
}

#[test]
fn a_module_that_is_swapped_on_an_unreliable_bus_is_detected() {
    on_each(lineup::any(), |setup| {
        let other = if setup.facts.is_solomon() {
            facts!(SH1106_128X64)
        } else {
            facts!(SSD1306_128X64)
        };
        let module: Module = other.module.i2c_address(setup.facts.address);
        for count in COUNTS {
            let mut rig = setup.lit();
            assert_eq!(rig.attempt(Refresh, Cut::Nack(300)), Ok(None));
            for _ in 0..count {
                rig.attempt(Flush, Cut::Nack(300)).unwrap();
            }
            rig.sim.unplug();
            assert!(rig.call(Refresh).is_err());
            rig.sim.plug_in(module);
            rig.sim.advance(LATE_RESET);
            rig.model.change_module(Facts { module, ..other });
            rig.run(&[Flush, Flush]);
            assert_eq!(rig.verdict(), Ok(()), "{setup:?}: {count}");
        }
    });
}

#[test]
fn a_display_whose_start_and_flush_both_failed_is_not_on() {
    let no_rails = |setup: &Setup| setup.has("bare") && setup.bus == Bus::I2C;
    on_each(lineup::matrix().filter(no_rails), |setup| {
        let mut rig = setup.rig();
        rig.sim.unplug();
        for call in [Init, Flush, Brightness(9), Flush] {
            assert!(rig.call(call).is_err());
            assert_eq!(rig.state(), PowerState::Changing, "{setup:?}");
        }
        rig.sim.plug_in(setup.module());
        rig.sim.advance(LATE_RESET);
        rig.run(&[Draw(Stroke::CORNER), Flush]);
        assert_eq!((rig.state(), rig.cost(&[PowerOn])), (PowerState::On, 0));
        rig.check_lit();
    });
}

#[test]
fn a_check_while_asleep_costs_nothing_after_the_wake() {
    on_each(on_i2c().filter(|setup| !setup.has("banded")), |setup| {
        let mut rig = setup.lit();
        let usual = rig.cost(&[Blank(true), Blank(false)]);
        rig.run(&[Sleep, Check, Wake]);
        assert_eq!(rig.cost(&[Blank(true), Blank(false)]), usual, "{setup:?}");
    });
}

#[test]
fn a_setting_after_a_nack_leaves_the_picture_of_a_banded_display() {
    let banded = |setup: &Setup| setup.has("banded") && setup.bus.is_i2c();
    on_each(lineup::matrix().filter(banded), |setup| {
        let mut rig = setup.lit();
        let lit = rig.sim.glass().lit_count();
        assert_eq!(rig.attempt(Brightness(9), Cut::Nack(3)), Ok(None));
        rig.run(&[Brightness(9)]);
        assert_eq!(rig.sim.glass().lit_count(), lit, "{setup:?}");
        rig.run(&[Flush]);
        assert_eq!(rig.verdict(), Ok(()), "{setup:?}");
    });
}

#[test]
fn commands_after_a_cut_detection_go_to_the_display() {
    let banded = |setup: &Setup| setup.has("banded") && setup.bus.is_i2c();
    on_each(lineup::any().into_iter().filter(banded), |setup| {
        for second in (0..4).map(Cut::BrownOut).chain([Cut::Unplugged]) {
            let mut rig = setup.lit();
            // The first fault asks for a detection, and the second cuts it.
            for cut in [Cut::Nack(3), second] {
                assert_eq!(rig.attempt(Flush, cut), Ok(None), "{setup:?}");
            }
            rig.run(&[Raw(&[0xE3]), Brightness(9), Flush]);
            assert_eq!(rig.verdict(), Ok(()), "{setup:?}");
        }
    });
}

#[test]
fn rotating_in_the_middle_of_a_start_up_shows_no_random_ram() {
    // An error on SPI leaves the start-up's resend where it was.
    on_each(
        lineup::matrix().filter(|setup| setup.bus == Bus::Spi),
        |setup| {
            let mut rig = setup.rig();
            if !rig.oled.offers(Rotate(pmoled::Rotation::Deg180)) {
                return;
            }
            assert_eq!(rig.attempt(PowerOn, Cut::Lost(230)), Ok(None));
            rig.run(&[
                Rotate(pmoled::Rotation::Deg180),
                PowerOn,
                Draw(Stroke::CORNER),
                Flush,
            ]);
            rig.check_lit();
        },
    );
}

#[test]
fn a_bounded_flush_is_not_done_before_the_follow_up_is() {
    on_each(on_i2c().filter(|setup| setup.has("shadow")), |setup| {
        let mut rig = setup.lit();
        rig.run(&[Invalidate]);
        for _ in 0..20 {
            rig.attempt(Flush, Cut::BrownOut(100)).unwrap();
        }
        while rig.call(FlushWithin(64)).unwrap() {}
        assert_eq!(rig.seen(), setup.lit().seen(), "{setup:?}");
    });
}
