//! The PT6892 icon module. Every value but `AE`, `AF` and `81 44` is invented.

use embedded_hal::digital::PinState;
use embedded_hal_mock::eh1::{delay::NoopDelay, i2c};
use pmoled::{
    ArgumentError, Builder, ConfigError, Display, Error, Icon,
    controller::{
        ArgumentLevel, Pt6892,
        pt6892::{I2cFraming, RamAccess},
    },
    frame::Icons,
    panel::{self, IconMap, RamBit},
    transport::Transport,
};

use crate::support::{
    Bus, Cut,
    Op::*,
    Setup, Stroke,
    examples::*,
    lineup,
    log::take_story,
    mock::{self, writes},
};

fn builder(spec: &Values) -> Builder<Pt6892, IconMap<24, 24>> {
    Builder::new(panel::oed_82r001_c18(spec.leak(), map()).unwrap())
}

fn setups(spec: Values, chip: pmoled::sim::Pt6892) -> Vec<Setup> {
    lineup::pt6892("PT6892", &spec, chip)
}

/// Powers on, lights bit 7 of column 21 on page 1, dims and powers off.
fn light_icons<T: Transport>(mut oled: Display<Pt6892, T, Icons<24, 24>>) -> T::Parts {
    oled.power_on(&mut NoopDelay).unwrap();
    oled.set_icons(Icon(3)).unwrap();
    oled.flush().unwrap();
    oled.set_brightness(0x10).unwrap();
    oled.power_off(&mut NoopDelay).unwrap();
    oled.release().bus
}

fn light_icons_on_spi(spec: &Values, trace: &str) {
    let (device, dc) = mock::spi(&writes(trace));
    let (mut device, mut dc) = light_icons(builder(spec).spi(device, dc).build());
    device.done();
    dc.done();
}

#[test]
fn solomons_style_on_the_wire() {
    let page = "00 ".repeat(24);
    let trace = format!(
        "E3 E3 E3, AE, C4, C5 21, C6 01 02 03, 81 44,
         60 20 30, *{page}, 61 20 30, *{page}, 62 20 30, *{page}, AF,
         61 25 31, *80, 81 10, AE"
    );
    light_icons_on_spi(&SOLOMON_STYLE, &trace);
    light_icons(
        builder(&SOLOMON_STYLE)
            .i2c(mock::i2c(ADDRESS, &writes(&trace)))
            .build(),
    )
    .done();
}

#[test]
fn princetons_style_on_the_wire() {
    let page = "00 ".repeat(24);
    let trace = format!(
        "AE, C4, C5, *21, C6, *01 02 03, 81, *44,
         10, *00, 11, *00, 12, *{page}, 10, *01, 11, *00, 12, *{page}, 10, *02, 11, *00, 12, *{page},
         AF, 10, *01, 11, *15, 12, *80, 81, *10, AE"
    );
    light_icons_on_spi(&PRINCETON_STYLE, &trace);

    // With no control byte, each opcode leads a write of its own.
    let bare = writes(&trace.replace(", *", " ")).into_iter().map(|write| {
        let (mock::Write::Low(bytes) | mock::Write::High(bytes)) = write;
        i2c::Transaction::write(ADDRESS, bytes)
    });
    let bus = i2c::Mock::new(&bare.collect::<Vec<_>>());
    light_icons(builder(&PRINCETON_STYLE).i2c(bus).build()).done();
}

#[test]
fn any_mix_of_the_styles_lights_the_right_icons() {
    let control_byte = SOLOMON_STYLE.i2c;
    let (low, high) = (ArgumentLevel::Low, ArgumentLevel::High);
    let low_princeton = Values {
        arguments: low,
        nop: Some(NOP),
        ..PRINCETON_STYLE
    };
    let low_chip = PRINCETON_CHIP.argument_level(PinState::Low).nop(NOP);
    for (spec, chip) in [
        (SOLOMON_STYLE, SOLOMON_CHIP),
        (PRINCETON_STYLE, PRINCETON_CHIP),
        (
            Values {
                arguments: high,
                ..SOLOMON_STYLE
            },
            SOLOMON_CHIP.argument_level(PinState::High),
        ),
        (
            Values {
                i2c: control_byte,
                ..PRINCETON_STYLE
            },
            PRINCETON_CHIP.control_byte(true),
        ),
        (low_princeton, low_chip),
        (
            Values {
                i2c: control_byte,
                ..low_princeton
            },
            low_chip.control_byte(true),
        ),
    ] {
        for setup in setups(spec, chip) {
            if matches!(setup.bus, Bus::StockI2c(_)) && spec.i2c != control_byte {
                continue;
            }
            let mut rig = setup.lit();
            rig.check();
            assert_eq!(rig.sim.registers().contrast(), 0x44);
            rig.run(&[Draw(Stroke::new(0, 0, 24, 24)), Flush, Brightness(0x10)]);
            rig.check();
            assert_eq!(rig.sim.glass().lit_count(), 83);
        }
    }
}

#[test]
fn power_comes_down_in_the_makers_order() {
    let mut rig = setups(SOLOMON_STYLE, SOLOMON_CHIP)[0].rig();
    rig.sim.set_logging(true);
    for (op, story) in [
        (
            PowerOn,
            "VDD+ 1ms 20µs RES+ 5µs 100ms 100ms 99ms AE RAM RAIL+ 100ms AF",
        ),
        (Sleep, "AE RAIL-"),
        (Wake, "AE RAM RAIL+ 100ms AF"),
        (PowerOff, "AE RAIL- RES- VDD-"),
    ] {
        rig.run(&[op]);
        assert_eq!(take_story(&rig.sim), story);
    }
}

#[test]
fn i2c_that_the_spec_does_not_describe_is_never_used() {
    let unused = setups(
        Values {
            i2c: I2cFraming::Unused,
            ..SOLOMON_STYLE
        },
        SOLOMON_CHIP,
    );
    let bare = setups(PRINCETON_STYLE, PRINCETON_CHIP);
    let bare_on_stock = bare
        .iter()
        .filter(|setup| matches!(setup.bus, Bus::StockI2c(_)));
    for setup in unused.iter().chain(bare_on_stock) {
        let mut rig = setup.rig();
        if matches!(setup.bus, Bus::I2c(_) | Bus::I2cLimit16 | Bus::StockI2c(_)) {
            for op in [Attach, PowerOn, PowerOn] {
                assert_eq!(rig.call(op), Err(Error::I2cUnspecified), "{setup:?}");
            }
            rig.run(&[Brightness(1), PowerOff]);
            assert_eq!(rig.sim.wire_bytes(), 0);
        } else {
            rig.run(&[PowerOn]);
        }
        rig.check();
    }
}

#[test]
fn with_no_nop_a_cut_command_needs_a_reset() {
    let mut rig = setups(
        Values {
            nop: None,
            ..SOLOMON_STYLE
        },
        SOLOMON_CHIP,
    )[2]
    .lit();
    // After the opcode, on SPI. On I2C any error also brings a resend, which repeats the command.
    assert_eq!(rig.attempt(Brightness(0x21), Cut::Lost(1)), Ok(None));
    rig.run(&[Flush]);
    assert!(rig.verdict().is_err());
    rig.run(&[Reset]);
    assert_eq!(rig.verdict(), Ok(()));
}

#[test]
fn a_long_init_command_survives_a_cut_or_is_refused_by_a_small_bus() {
    for length in [15, 16, 40] {
        let command: &[u8] = vec![0xC4; length].leak();
        let spec = Values {
            init: vec![command].leak(),
            ..SOLOMON_STYLE
        };
        for setup in setups(
            spec,
            SOLOMON_CHIP.commands(vec![(0xC4, length as u8 - 1)].leak()),
        ) {
            let limit = match setup.bus {
                Bus::I2cLimit16 => 15,
                Bus::StockI2c(_) => 16,
                _ => 132,
            };
            if length > limit {
                let mut rig = setup.rig();
                assert_eq!(
                    rig.call(PowerOn),
                    Err(ArgumentError::CommandsTooLong.into())
                );
                assert_eq!(rig.sim.wire_bytes(), 0);
                continue;
            }
            let twin = setup.lit().seen();
            for after in 0..80 {
                let mut rig = setup.rig();
                assert_eq!(rig.attempt(PowerOn, Cut::Lost(after)), Ok(None));
                rig.run(&[PowerOn, Draw(Stroke::CORNER), Flush]);
                assert_eq!(
                    rig.seen(),
                    twin,
                    "{setup:?}: {length} bytes, cut after {after}"
                );
            }
        }
    }
}

#[test]
fn an_impossible_spec_or_map_is_refused() {
    use ConfigError::{AddressOpcode, I2cAddress, InitTable, TooManyIcons, WaitTooLong};
    let nibbles = |page, column_low, column_high| RamAccess::Nibbles {
        page,
        column_low,
        column_high,
    };
    let one_row = RamAccess::Opcodes {
        page: None,
        column: 0x11,
        write: 0x12,
    };
    let good = SOLOMON_STYLE;
    for (spec, error) in [
        (
            Values {
                init: &[&[]],
                ..good
            },
            Some(InitTable),
        ),
        (
            Values {
                init: &[&[0xC4], &[0xAF]],
                ..good
            },
            Some(InitTable),
        ),
        (
            Values {
                init: &[&[0xC4; 133]],
                ..good
            },
            Some(InitTable),
        ),
        (
            Values {
                i2c: I2cFraming::ControlByte { address: 0x53 },
                ..good
            },
            Some(I2cAddress),
        ),
        (
            Values {
                i2c: I2cFraming::Bare { address: 0xA4 },
                ..PRINCETON_STYLE
            },
            Some(I2cAddress),
        ),
        (
            Values {
                i2c: PRINCETON_STYLE.i2c,
                ..good
            },
            Some(ConfigError::I2cFraming),
        ),
        (
            Values {
                ram: nibbles(0xFD, 0x20, 0x30),
                ..good
            },
            None,
        ),
        (
            Values {
                ram: nibbles(0xFE, 0x20, 0x30),
                ..good
            },
            Some(AddressOpcode),
        ),
        (
            Values {
                ram: nibbles(0x60, 0xF1, 0x30),
                ..good
            },
            Some(AddressOpcode),
        ),
        (
            Values {
                ram: nibbles(0x60, 0x20, 0xFF),
                ..good
            },
            Some(AddressOpcode),
        ),
        (
            Values {
                ram: one_row,
                ..good
            },
            Some(AddressOpcode),
        ),
        (
            Values {
                reset_pulse: std::time::Duration::MAX,
                ..good
            },
            Some(WaitTooLong),
        ),
    ] {
        let panel = panel::oed_82r001_c18(spec.leak(), map::<24, 24>());
        assert_eq!(panel.err(), error, "{spec:?}");
    }
    let bits = [BITS, &[RamBit::new(0, 23)]].concat().leak();
    let panel = panel::oed_82r001_c18(SOLOMON_STYLE.leak(), IconMap::<24, 24>::new(bits).unwrap());
    assert_eq!(panel.err(), Some(TooManyIcons));
}
