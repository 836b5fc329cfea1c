//! On, sleep, wake and off, with no faults.

use std::collections::HashMap;

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    Builder, Error, PowerState, PowerTarget, Rotation,
    frame::Shadow,
    panel,
    sim::{EventKind, Line, Module, Sim},
};

use crate::support::{Bus, Op, Op::*, Rig, Stroke, lineup};

fn quiet(rig: &mut Rig, op: Op) -> Result<bool, Error> {
    let before = (rig.activity(), rig.sim.now());
    let result = rig.call(op);
    assert_eq!(
        (rig.activity(), rig.sim.now()),
        before,
        "{:?}: {op:?}",
        rig.setup
    );
    result
}

#[test]
fn each_call_reaches_its_state_and_is_safe_to_repeat() {
    use PowerState::{Asleep, Off, On};
    for setup in lineup::all() {
        let mut rig = setup.rig();
        assert_eq!((rig.state(), rig.sim.wire_bytes()), (Off, 0));
        for (op, state) in [
            (PowerOff, Off),
            (PowerOn, On),
            (Wake, On),
            (Sleep, Asleep),
            (PowerOn, On),
        ]
        .into_iter()
        .chain([
            (Sleep, Asleep),
            (Wake, On),
            (Sleep, Asleep),
            (PowerOff, Off),
        ]) {
            rig.run(&[op]);
            assert_eq!(quiet(&mut rig, op), Ok(false));
            assert_eq!(rig.state(), state, "{setup:?}: {op:?}");
            rig.check();
        }
    }
}

#[test]
fn any_target_may_follow_any_other_at_any_step() {
    const TARGETS: [(PowerTarget, PowerState); 3] = [
        (PowerTarget::Off, PowerState::Off),
        (PowerTarget::On, PowerState::On),
        (PowerTarget::Asleep, PowerState::Asleep),
    ];
    let starts: [&[Op]; 3] = [&[], &[PowerOn], &[PowerOn, Sleep]];
    let pairs = TARGETS
        .iter()
        .flat_map(|first| TARGETS.map(|second| (first.0, second)));
    let cases: Vec<_> = pairs
        .flat_map(|pair| starts.map(|start| (start, pair)))
        .collect();
    for setup in lineup::sample() {
        for &(start, (first, (second, state))) in &cases {
            for steps in 0.. {
                let mut rig = setup.rig();
                rig.run(start);
                let mut more = (0..steps).all(|_| rig.call(Step(first)) == Ok(true));
                // A new target does not have to sit out the wait of the old one.
                more &= rig.call(if first == second {
                    Step(first)
                } else {
                    Nudge(first)
                }) == Ok(true);
                assert_eq!(rig.state() == PowerState::Changing, more);
                if more {
                    assert_eq!(quiet(&mut rig, Flush), Err(Error::PowerChanging));
                }
                let from = rig.state();
                let mut results = std::iter::repeat_with(|| rig.call(Step(second))).take(20);
                match results.find(|result| *result != Ok(true)).unwrap() {
                    Ok(_) => assert_eq!(rig.state(), state),
                    // Only a chip that has been started can sleep.
                    Err(error) => {
                        assert!(
                            start.is_empty() || from == PowerState::Off,
                            "{setup:?}: {error}"
                        );
                        let cause = if from == PowerState::Off {
                            Error::PoweredOff
                        } else {
                            Error::PowerChanging
                        };
                        assert_eq!(
                            (second, error, rig.state()),
                            (PowerTarget::Asleep, cause, from)
                        );
                        rig.run(&[PowerOff]);
                    }
                }
                rig.check();
                rig.run(&[PowerOn]);
                rig.check();
                if !more {
                    break;
                }
            }
        }
    }
}

#[test]
fn what_was_drawn_is_the_first_thing_seen() {
    for setup in lineup::all().iter().filter(|setup| !setup.has("banded")) {
        let mut rig = setup.rig();
        for stroke in [Stroke::CORNER, Stroke::TALL] {
            // A console that is off keeps the text, and says that it could not send it.
            assert!(matches!(
                rig.call(Draw(stroke)),
                Ok(_) | Err(Error::PoweredOff)
            ));
            let (sim, mut first) = (rig.sim.clone(), None);
            let result = rig.watch(PowerOn, &mut || {
                if first.is_none() && sim.registers().display_on() {
                    first = Some(sim.glass());
                }
                true
            });
            assert_eq!(result, Some(Ok(false)));
            rig.check();
            assert!(first.is_none_or(|first| first == sim.glass()), "{setup:?}");
            assert_ne!(sim.glass().lit_count(), 0);
            rig.run(&[PowerOff]);
        }
    }
}

const SETTINGS: [Op; 10] = [
    Brightness(0x21),
    Precharge(0x31),
    Vcomh(0x00),
    Invert(true),
    Rotate(Rotation::Deg180),
    StartLine(3),
    Zoom(true),
    Blink,
    Blank(true),
    Blank(false),
];

#[test]
fn picture_and_settings_survive_sleep_and_power_off() {
    for setup in lineup::all() {
        let mut rig = setup.lit();
        let settings: Vec<_> = SETTINGS
            .into_iter()
            .filter(|&op| rig.oled.offers(op))
            .collect();
        rig.run(&settings);
        rig.run(&[Flush]);
        rig.check();
        let before = rig.seen();
        let cycles: [&[Op]; 4] = [
            &[Sleep, Wake],
            &[PowerOff, PowerOn],
            &[Sleep, PowerOff, PowerOn],
            &[Reset],
        ];
        for cycle in cycles {
            rig.run(cycle);
            if setup.has("banded") {
                rig.run(&[Flush]);
            }
            assert_eq!(rig.seen(), before, "{setup:?}: {cycle:?}");
        }
        // So does blanking.
        rig.run(&[Blank(true), Reset, Sleep, Wake]);
        rig.check();
    }
}

#[test]
fn nothing_is_sent_while_off_and_settings_are_remembered() {
    for setup in lineup::all() {
        let mut rig = setup.lit();
        rig.run(&[PowerOff]);
        for op in SETTINGS
            .into_iter()
            .chain([AllOn(false), Scroll { diagonal: true }, StopScroll])
        {
            if rig.oled.offers(op) {
                assert_eq!(quiet(&mut rig, op), Ok(false));
            }
        }
        for op in [
            Flush,
            FlushWithin(64),
            Refresh,
            RefreshStep,
            Check,
            Raw(&[0xAF]),
            Sleep,
            Wake,
        ] {
            if rig.oled.offers(op) {
                assert_eq!(quiet(&mut rig, op), Err(Error::PoweredOff));
            }
        }
        rig.run(&[PowerOn, Flush]);
        rig.check();
    }
    assert_eq!(
        Error::PoweredOff.to_string(),
        "display is powered off; call `init` or `power_on`"
    );
}

#[test]
fn no_line_of_the_drivers_is_left_high_with_vdd_off() {
    for setup in lineup::all().iter().filter(|setup| setup.has("wired")) {
        let mut rig = setup.rig();
        rig.sim.set_logging(true);
        // This ends with data, and so with D/C high.
        rig.run(&[PowerOn, Sleep, Draw(Stroke::TALL), Flush, PowerOff]);
        let mut levels = HashMap::new();
        for event in rig.sim.events() {
            if let EventKind::Pin { line, high } = event.kind {
                levels.insert(line, high);
            }
        }
        // These belong to the HAL's device, or to the other crate's interface.
        match setup.bus {
            Bus::SpiExclusive | Bus::ThreeWireExclusive => _ = levels.remove(&Line::ChipSelect),
            Bus::InterfaceSpi | Bus::InterfaceStrict => _ = levels.remove(&Line::DataCommand),
            _ => {}
        }
        assert!(levels.contains_key(&Line::LogicRail));
        assert!(levels.values().all(|high| !high), "{setup:?}: {levels:?}");
    }
}

#[test]
fn release_gives_everything_back_and_leaves_the_panel_lit() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut buffer = Shadow::new();
    let mut oled = Builder::new(panel::SSD1306_128X64)
        .spi(sim.spi(), sim.pin(Line::DataCommand))
        .reset_pin(sim.pin(Line::Reset))
        .buffer(&mut buffer)
        .build();
    Pixel(Point::new(5, 6), BinaryColor::On)
        .draw(&mut oled)
        .unwrap();
    oled.power_on(&mut sim.delay()).unwrap();
    let before = (sim.wire_bytes(), sim.pin_writes());
    let parts = oled.release();
    assert_eq!((sim.wire_bytes(), sim.pin_writes()), before);
    assert!(sim.glass().is_lit(5, 6));

    let (device, dc) = parts.bus;
    let builder = Builder::new(panel::SSD1306_128X64).spi(device, dc);
    let mut oled = builder
        .reset_pin(parts.pins.reset)
        .buffer(parts.buffer)
        .build();
    assert_eq!(oled.pixel(Point::new(5, 6)), Some(BinaryColor::On));
    oled.power_on(&mut sim.delay()).unwrap();
    assert_eq!(
        (sim.glass().is_lit(5, 6), sim.glass().lit_count()),
        (true, 1)
    );
    assert_eq!(sim.violations(), []);
}
