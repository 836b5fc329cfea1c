//! Pre-charge, VCOMH, dimming by all three, and the pixel shift of two-colour glass.

use std::{collections::BTreeSet, time::Duration};

use pmoled::{ArgumentError, Care, PixelShift, Rotation};

use crate::support::{
    Cut, Op, Op::*, Rig, Setup, Stroke, lineup, on_each, shell::DIM_FULLY_SECONDS,
};

/// Contrast, pre-charge and VCOMH, as the chip has them.
fn drive(rig: &Rig) -> [u8; 3] {
    let registers = rig.sim.registers();
    [
        registers.contrast(),
        registers.precharge(),
        registers.vcomh(),
    ]
}

/// The lowest values of the datasheets. A low VCOMH blacks some Sino Wealth modules out.
fn dimmest(setup: &Setup, vcomh: u8) -> [u8; 3] {
    [
        0x01,
        0x11,
        if setup.facts.dims_vcomh() {
            0x00
        } else {
            vcomh
        },
    ]
}

fn cared() -> impl Iterator<Item = Setup> {
    lineup::matrix().filter(|setup| setup.has("cared"))
}

#[track_caller]
fn assert_remembered(rig: &mut Rig, values: [u8; 3]) {
    assert_eq!(drive(rig), values, "{:?}", rig.setup);
    let other = if values[2] == 0 {
        rig.setup.facts.high_vcomh()
    } else {
        0
    };
    let resends: [&[Op]; 4] = [&[Refresh], &[Sleep, Wake], &[Reset], &[Init]];
    for ops in resends {
        rig.sim
            .stray_command(&[0x81, 0x77, 0xD9, 0x77, 0xDB, other]);
        rig.run(ops);
        assert_eq!(drive(rig), values, "{:?}: {ops:?}", rig.setup);
    }
    if rig.setup.bus.is_i2c() {
        assert_eq!(rig.attempt(Refresh, Cut::Unplugged), Ok(None));
    }
    rig.run(&[Flush]);
    assert_eq!(drive(rig), values, "{:?}", rig.setup);
    rig.check_lit();
}

#[test]
fn precharge_and_vcomh_are_remembered() {
    on_each(lineup::matrix(), |setup| {
        let mut rig = setup.lit();
        let high = setup.facts.high_vcomh();
        rig.run(&[Brightness(0x44), Precharge(0x53), Vcomh(high)]);
        assert_remembered(&mut rig, [0x44, 0x53, high]);
    });
}

#[test]
fn codes_that_the_chip_lacks_are_refused_and_change_nothing() {
    let chips = lineup::boards().into_iter().take(24).step_by(4);
    on_each(chips.chain(lineup::any().into_iter().take(1)), |setup| {
        let is_sh1107 = setup.facts.name == "SH1107_64X128";
        let vcomh_bits = match setup.facts.name {
            _ if setup.facts.detected => 0x30,
            "SSD1306_128X64" => 0x70,
            "SSD1309_128X64" => 0x3C,
            "SSD1315_128X64" | "SSD1316_128X32" => 0x30,
            _ => 0xFF,
        };
        let mut rig = setup.lit();
        for code in 0..=255 {
            let phases = code >> 4 != 0 && (code & 15 != 0 || is_sh1107);
            for (op, index, is_valid, error) in [
                (Precharge(code), 1, phases, ArgumentError::Precharge),
                (
                    Vcomh(code),
                    2,
                    code & !vcomh_bits == 0,
                    ArgumentError::Vcomh,
                ),
            ] {
                let (mut wanted, before) = (drive(&rig), rig.sim.wire_bytes());
                if is_valid {
                    rig.run(&[op]);
                    wanted[index] = code;
                } else {
                    assert_eq!(rig.call(op), Err(error.into()), "{setup:?}: {op:?}");
                    assert_eq!(rig.sim.wire_bytes(), before);
                    // The next resend does not carry it either.
                    rig.run_offered(&[RefreshStep]);
                }
                assert_eq!(drive(&rig), wanted, "{setup:?}: {op:?}");
            }
        }
    });
}

#[test]
fn one_call_goes_as_dim_as_the_datasheet_allows_and_back() {
    on_each(lineup::matrix(), |setup| {
        let mut rig = setup.lit();
        let (twin, profile) = (rig.seen(), drive(&rig));
        rig.run(&[Dim(true)]);
        assert_remembered(&mut rig, dimmest(setup, profile[2]));
        rig.run(&[Dim(false)]);
        assert_eq!(rig.seen(), twin, "{setup:?}");

        // It goes back to the user's own values, and choosing one ends it.
        let high = setup.facts.high_vcomh();
        rig.run(&[Precharge(0x53), Vcomh(high), Dim(true), Dim(false)]);
        assert_eq!(drive(&rig), [profile[0], 0x53, high], "{setup:?}");
        rig.run(&[Dim(true), Brightness(0x44)]);
        assert_eq!(drive(&rig), [0x44, 0x53, high], "{setup:?}");
    });
}

#[test]
fn panel_care_dims_fully_and_leaves_the_users_dimming_alone() {
    let active = Tend {
        seconds: 0,
        active: true,
    };
    let idle = |seconds| Tend {
        seconds,
        active: false,
    };
    on_each(cared(), |setup| {
        let mut rig = setup.lit();
        let profile = drive(&rig);
        rig.run(&[active, idle(DIM_FULLY_SECONDS - 1)]);
        assert_eq!(drive(&rig)[1..], profile[1..], "{setup:?}");
        rig.run(&[idle(1)]);
        assert_eq!(drive(&rig), dimmest(setup, profile[2]), "{setup:?}");
        rig.run(&[active]);
        assert_eq!(drive(&rig), profile, "{setup:?}");

        rig.run(&[Dim(true), active, idle(DIM_FULLY_SECONDS), active]);
        assert_eq!(drive(&rig), dimmest(setup, profile[2]), "{setup:?}");
        rig.check_lit();
    });
}

#[test]
fn a_sideways_shift_keeps_each_pixel_on_its_row_of_the_glass() {
    let care = Care::new().shift_every(Duration::from_secs(1), PixelShift::Two);
    on_each(cared(), |setup| {
        let setup = Setup {
            care: care.shift_sideways_only(),
            ..setup.clone()
        };
        for rotation in [Rotation::Deg0, Rotation::Deg90] {
            let mut rig = setup.rig();
            rig.run(&[Rotate(rotation), Draw(Stroke::new(15, 15, 1, 1)), Init]);
            let dot = |rig: &Rig| {
                let glass = rig.sim.glass();
                let mut places =
                    (0..glass.height()).flat_map(|y| (0..glass.width()).map(move |x| (x, y)));
                assert_eq!(glass.lit_count(), 1);
                places.find(|&(x, y)| glass.is_lit(x, y)).unwrap()
            };
            let (x, y) = dot(&rig);
            let visited: BTreeSet<_> = (0..12)
                .map(|_| {
                    rig.run(&[Tend {
                        seconds: 1,
                        active: false,
                    }]);
                    dot(&rig)
                })
                .collect();
            assert_eq!(
                visited,
                (x - 2..=x + 2).map(|x| (x, y)).collect(),
                "{setup:?}"
            );
        }
    });
}
