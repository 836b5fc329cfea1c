//! HALs that report a NACK as another error, as a Raspberry Pi's does.

use embedded_hal::i2c::Error as _;
use pmoled::{
    Error, Health, I2cAddress,
    sim::{Fault, Module, Quirks, Sim, WireError},
    transport::probe,
};

use crate::support::{LATE_RESET, Op::*, Rig, Setup, lineup, on_each};

const NACK_ERRORS: [WireError; 2] = [WireError::Bus, WireError::Other];

/// Runs `test` on each I2C display, under each way to report a NACK.
fn on_each_hal(test: impl Fn(&Setup, &dyn Fn(&Rig))) {
    on_each(lineup::matrix().filter(|s| s.bus.is_i2c()), |setup| {
        for error in NACK_ERRORS {
            test(setup, &|rig| {
                rig.sim.set_quirks(setup.quirks().report_nack_as(error));
            });
        }
    });
}

#[test]
fn the_next_flush_recovers_from_a_brown_out_during_a_flush() {
    on_each_hal(|setup, set_hal| {
        let mut rig = setup.lit();
        set_hal(&rig);
        let before = rig.seen();
        rig.sim.inject(Fault::BrownOut { after: 200 });
        assert!(rig.call(Refresh).is_err(), "{setup:?}");
        rig.sim.advance(LATE_RESET);
        rig.run(&[Flush]);
        assert_eq!(rig.seen(), before, "{setup:?}");
    });
}

#[test]
fn a_check_that_fails_counts_as_a_restart() {
    on_each_hal(|setup, set_hal| {
        if !setup.bus.reads() {
            return;
        }
        let mut rig = setup.lit();
        set_hal(&rig);
        let before = rig.seen();
        rig.sim.unplug();
        assert!(rig.health().is_err(), "{setup:?}");
        rig.sim.plug_in(setup.module());
        rig.sim.advance(LATE_RESET);
        rig.run(&[Flush]);
        assert_eq!(rig.seen(), before, "{setup:?}");
        assert_eq!(rig.health(), Ok(Health::Running), "{setup:?}");
    });
}

#[test]
fn power_off_on_a_cold_start_waits_for_a_late_module() {
    on_each_hal(|setup, set_hal| {
        let mut rig = setup.with(|module| module.late_reset(LATE_RESET)).rig();
        set_hal(&rig);
        assert!(rig.call(PowerOff).is_ok(), "{setup:?}");
    });
}

#[test]
fn a_probe_goes_on_to_the_second_address() {
    for error in NACK_ERRORS {
        let sim = Sim::new(Module::SSD1306_128X64.alternate_address());
        sim.set_quirks(Quirks::new().report_nack_as(error));
        assert_eq!(probe(&mut sim.i2c()), Ok(I2cAddress::Alternate));
        sim.unplug();
        let (address, kind) = (0x3C, error.kind());
        assert_eq!(probe(&mut sim.i2c()), Err(Error::I2c { address, kind }));
    }
}
