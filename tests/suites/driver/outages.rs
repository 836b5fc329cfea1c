//! Faults that last: a timeout on every call, a bus that is dead or stalled, an absent panel.

use embassy_futures::block_on;
use embedded_hal::i2c::ErrorKind;
use pmoled::{
    Error, I2cAddress, PowerState, PowerTarget, Rotation,
    sim::{Fault, Module, Sim},
    transport::{probe, probe_async},
};

use crate::support::{Bus, Op, Op::*, Rig, Setup, Stroke, in_parallel, lineup, log::take_story};

/// The awaits of four writes, of 7, 2, 6 and 2 bytes: no-operations, and the way to page mode.
fn smallest_timeout(bus: Bus) -> u64 {
    use Bus::*;
    match bus {
        I2c(_) | I2cLimit16 | I2cLimit31 | StockI2c(_) | InterfaceI2c => 17 + 4 * 2,
        // Here the no-operations and the longest scroll set-up take longer.
        InterfaceSpi | InterfaceStrict | Spi | NineBit => 7 + 11,
        ThreeWire => 4 * 9,
        // These also await the last bits of each write, and of the one that was dropped.
        SpiExclusive => 17 + 5,
        ThreeWireExclusive => 4 * 9 + 5,
        Intel8080(_) | Motorola6800(_) => 2 * 17 + 4 * 3,
    }
}

/// Whether `first`, and then repeats of `again`, get there with this many awaits each.
fn converges(rig: &mut Rig, first: Op, again: Op, awaits: u64) -> bool {
    let mut ops = std::iter::once(first).chain(std::iter::repeat_n(again, 10_000));
    ops.find_map(|op| rig.within(op, awaits)) == Some(Ok(false))
}

#[test]
fn calls_that_are_always_cut_short_still_get_there() {
    // Each `draw_bands` starts from the top, so it needs time for the whole picture.
    let resumes = |setup: &Setup| setup.has("asynch") && !setup.has("banded");
    let setups = lineup::all().into_iter().filter(resumes);
    let jobs = setups.flat_map(|setup| [0, 1, 40].map(|spare| (setup.clone(), spare)));
    let runs = in_parallel(jobs.collect(), |(setup, spare)| {
        let awaits = smallest_timeout(setup.bus) + spare;
        let mut rig = setup.rig();
        for (first, again) in [
            (PowerOn, PowerOn),
            (Draw(Stroke::new(1, 2, 40, 20)), Flush),
            (Flush, Flush),
            (Refresh, Flush),
            (Rotate(Rotation::Deg270), Flush),
            (Scroll { diagonal: true }, Flush),
            (StopScroll, Flush),
            (Flush, Flush),
        ] {
            if rig.oled.offers(first) && !converges(&mut rig, first, again, awaits) {
                return Err(format!("{setup:?}: {first:?} is stuck at {awaits} awaits"));
            }
        }
        let verdict = rig
            .verdict()
            .and_then(|()| rig.only_unavoidable_violations());
        verdict
            .map(|()| 1)
            .map_err(|why| format!("{setup:?}, {awaits} awaits: {why}"))
    });
    assert_eq!(runs, 3 * 54);

    // One await short of the no-operations, nothing ever follows a cut command.
    let mut rig = lineup::all()[0].lit();
    assert!(!converges(&mut rig, Refresh, Flush, 2 + 7 - 1));
}

/// Lit, and then with a bus that has this fault for good.
fn lit_then(setup: &Setup, fault: Fault) -> Rig {
    let rig = setup.lit();
    rig.sim.set_logging(true);
    rig.sim.inject(fault);
    rig
}

/// Asserts that the rails came down in order, and that the display comes back with the bus.
fn assert_off_in_order(mut rig: Rig) {
    let story = take_story(&rig.sim);
    let edges: Vec<_> = story
        .split(' ')
        .filter(|word| word.ends_with('-'))
        .collect();
    assert_eq!(
        (rig.state(), edges),
        (PowerState::Off, vec!["RES-", "RAIL-", "VDD-"]),
        "{:?}",
        rig.setup
    );
    assert_eq!(rig.violations(), [], "{:?}", rig.setup);
    rig.sim.clear_faults();
    rig.run(&[PowerOn, Flush]);
    rig.check();
}

#[test]
fn power_off_gets_the_rails_down_with_a_dead_bus() {
    for setup in lineup::all().iter().filter(|setup| setup.has("wired")) {
        let error = Err(setup.bus.error(setup.facts.address));
        let mut rig = lit_then(setup, Fault::DeadBus);
        assert_eq!((rig.call(Refresh), rig.call(PowerOff)), (error, error));
        assert_off_in_order(rig);

        let mut rig = lit_then(setup, Fault::DeadBus);
        for _ in 0..3 {
            assert_eq!(rig.call(Step(PowerTarget::Off)), error);
        }
        while rig.call(Step(PowerTarget::Off)).unwrap() {}
        assert_off_in_order(rig);
    }
}

#[test]
fn the_fourth_power_off_goes_on_without_a_stalled_bus() {
    let can_stall = |setup: &&Setup| !matches!(setup.bus, Bus::Intel8080(_) | Bus::Motorola6800(_));
    for setup in lineup::all()
        .iter()
        .filter(can_stall)
        .filter(|setup| setup.has("asynch"))
    {
        let mut rig = lit_then(setup, Fault::StalledBus);
        for _ in 0..3 {
            assert_eq!(rig.within(PowerOff, 100), None);
        }
        if setup.has("wired") {
            assert_eq!(rig.within(PowerOff, 100), Some(Ok(false)));
            assert_off_in_order(rig);
        } else {
            assert_eq!(rig.within(PowerOff, 100), Some(Err(Error::StillRunning)));
        }
    }
}

#[test]
fn a_chip_that_nothing_stopped_is_never_called_off() {
    let detours: [&[Op]; 2] = [&[], &[Nudge(PowerTarget::Off), Nudge(PowerTarget::Asleep)]];
    for setup in lineup::all().iter().filter(|setup| setup.has("bare")) {
        let mut rig = lit_then(setup, Fault::DeadBus);
        assert_eq!(
            rig.call(PowerOff),
            Err(setup.bus.error(setup.facts.address))
        );
        assert_eq!(rig.state(), PowerState::Changing);
        assert!(rig.sim.registers().display_on());
        rig.sim.clear_faults();
        rig.run(&[PowerOff]);
        rig.check();

        // Nor after a change of mind, just as the bus was given up.
        for detour in detours {
            let mut rig = lit_then(setup, Fault::DeadBus);
            for &op in [Nudge(PowerTarget::Off); 3].iter().chain(detour) {
                _ = rig.call(op);
            }
            assert!(rig.call(PowerOff).is_err(), "{setup:?}: {detour:?}");
            assert_ne!(rig.state(), PowerState::Off);
        }
    }
}

#[test]
fn a_reset_outlives_a_bus_error_on_the_way_down() {
    for setup in lineup::all().iter().filter(|setup| setup.has("wired")) {
        let mut rig = lit_then(setup, Fault::BusError { after: 0 });
        assert_eq!(
            (rig.call(Reset), rig.state()),
            (Err(setup.bus.error(setup.facts.address)), PowerState::On),
            "{setup:?}"
        );
        assert!(rig.sim.fault_fired());
    }
}

#[test]
fn an_absent_panel_is_named_by_its_address() {
    let setups = lineup::all();
    for (setup, bus, address) in [
        (&setups[0], Bus::I2C, "0x3C"),
        (&setups[0], Bus::I2c(I2cAddress::Alternate), "0x3D"),
        (&setups[1], Bus::StockI2c(I2cAddress::Primary), "0x3C"),
    ] {
        let mut rig = setup.on(bus).rig();
        rig.sim.inject(Fault::Absent);
        let error = rig.call(PowerOn).unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("no acknowledge at I2C address {address}")
        );
        rig.sim.clear_faults();
        rig.run(&[PowerOn, Draw(Stroke::CORNER), Flush]);
        rig.check();
    }
}

#[test]
fn a_probe_finds_the_address_and_changes_nothing() {
    let module = Module::SSD1306_128X64;
    let bus_error = Error::I2c {
        address: 0x3C,
        kind: ErrorKind::Bus,
    };
    for (module, fault, found) in [
        (module, None, Ok(I2cAddress::Primary)),
        (module.alternate_address(), None, Ok(I2cAddress::Alternate)),
        (module, Some(Fault::Absent), Err(Error::NoPanel)),
        (module, Some(Fault::DeadBus), Err(bus_error)),
    ] {
        let sim = Sim::new(module);
        sim.set_quirks(lineup::all()[0].quirks());
        fault.into_iter().for_each(|fault| sim.inject(fault));
        assert_eq!(probe(&mut sim.i2c()), found);
        assert_eq!(block_on(probe_async(&mut sim.i2c())), found);
        assert_eq!(
            (take_story(&sim), sim.violations()),
            (String::new(), vec![])
        );
        assert_eq!(sim.registers(), Sim::new(module).registers());
    }
}
