//! Adjusting and checking profiles.

use std::time::Duration;

use embedded_graphics::prelude::*;
use pmoled::{
    Builder, ConfigError, Supply, TestImage,
    controller::{Iref, Sh1106, Sh1107, Ssd1306, Wiring},
    frame::SupportedSize,
    panel::{self, Matrix, Profile, Wait},
    sim::{self, Chip, EventKind, Module, Sim},
};

use crate::{
    model::Model,
    support::{AnyPanel, ROTATIONS, for_each_module, showing},
};

#[test]
fn adjusted_values_reach_the_chip_on_their_own_supply() {
    let profile = panel::SSD1315_128X64
        .adjust()
        .clock(0xF0)
        .iref(Iref::Internal)
        .wiring(Wiring::SequentialSwapped)
        .precharge(0x31)
        .precharge_for(Supply::External, 0x42)
        .vcomh_for(Supply::External, 0x30)
        .brightness_for(Supply::External, 9)
        .wait(Wait::PanelSettle, Duration::from_millis(250))
        .wait_for(
            Supply::External,
            Wait::PanelSettle,
            Duration::from_micros(31_001),
        );
    let module = Module::SSD1315_128X64.wiring(sim::Wiring::SequentialSwapped);
    for (supply, module, expected, millis) in [
        (Supply::ChargePump, module, (0x31, 0x20, 0x7F), 250),
        (
            Supply::External,
            module.external_supply(),
            (0x42, 0x30, 9),
            40,
        ),
    ] {
        let sim = Sim::new(module);
        let mut oled = Builder::new(profile.build().unwrap())
            .i2c(sim.i2c())
            .supply(supply)
            .start_up_time(Duration::ZERO)
            .build();
        let mut model = Model::new(&sim);
        TestImage::new().draw(&mut oled).unwrap();
        TestImage::new().draw(&mut model).unwrap();
        oled.power_on(&mut sim.delay()).unwrap();
        model.assert_shown(&sim, supply);
        let registers = sim.registers();
        assert_eq!(
            (
                registers.precharge(),
                registers.vcomh(),
                registers.contrast()
            ),
            expected
        );
        assert!(registers.clock() == 0xF0 && registers.internal_iref());
        let waits = sim
            .events()
            .into_iter()
            .filter_map(|event| match event.kind {
                EventKind::Wait(time) => Some(time),
                _ => None,
            });
        // The logic settles for 20 ms, and the other waits of a start add less than 1.
        assert_eq!(waits.sum::<Duration>().as_millis(), millis + 20);
    }
}

#[test]
fn impossible_profiles_say_why() {
    use ConfigError as E;
    let ssd1306 = panel::SSD1306_128X32.adjust();
    let errors = [
        (ssd1306.column_offset(1).build().err(), E::GlassOutsideRam),
        (
            ssd1306.turned_column_offset(255).build().err(),
            E::GlassOutsideRam,
        ),
        (
            Profile::new(Ssd1306, Matrix::<129, 64>).build().err(),
            E::GlassOutsideRam,
        ),
        (
            Profile::new(Ssd1306, Matrix::<128, 320>).build().err(),
            E::GlassOutsideRam,
        ),
        (
            Profile::new(Ssd1306, Matrix::<0, 64>).build().err(),
            E::GlassOutsideRam,
        ),
        (
            Profile::new(Sh1107, Matrix::<128, 129>).build().err(),
            E::GlassOutsideRam,
        ),
        (
            Profile::new(Ssd1306, Matrix::<128, 8>).build().err(),
            E::Multiplex,
        ),
        (ssd1306.multiplex(31).build().err(), E::Multiplex),
        (ssd1306.multiplex(65).build().err(), E::Multiplex),
        (ssd1306.row_offset(64).build().err(), E::RowOffset),
        (ssd1306.precharge(0xF0).build().err(), E::Precharge),
        (
            ssd1306.precharge_for(Supply::External, 0x0F).build().err(),
            E::Precharge,
        ),
        (ssd1306.vcomh(0x35).build().err(), E::Vcomh),
        (ssd1306.pump_level(0x33).build().err(), E::PumpLevel),
        (
            panel::SSD1309_128X64
                .adjust()
                .pump_level(0x14)
                .build()
                .err(),
            E::PumpLevel,
        ),
        (
            panel::SSD1316_128X32
                .adjust()
                .iref(Iref::InternalHigh)
                .build()
                .err(),
            E::Iref,
        ),
        (
            panel::SH1106_128X64
                .adjust()
                .wiring(Wiring::AlternatingSwapped)
                .build()
                .err(),
            E::Wiring,
        ),
        (
            ssd1306.wait(Wait::ResetPulse, Duration::MAX).build().err(),
            E::WaitTooLong,
        ),
    ];
    for (index, (error, expected)) in errors.into_iter().enumerate() {
        assert_eq!(error, Some(expected), "case {index}");
    }
}

#[test]
fn a_panel_can_fill_the_ram_or_be_shorter_than_the_scan() {
    let wide = Profile::new(Sh1106, Matrix::<132, 64>).build().unwrap();
    let (_, sim, model) = showing(wide, Module::new(Chip::Sh1106, 132, 64));
    model.assert_shown(&sim, "132 columns");

    // Under `C8`, the first eight of sixteen scanned rows are on COM 8 to 15.
    let short = Profile::new(Ssd1306, Matrix::<128, 8>)
        .multiplex(16)
        .build()
        .unwrap();
    let (mut oled, sim, mut model) =
        showing(short, Module::new(Chip::Ssd1306, 128, 8).first_com_line(8));
    model.assert_shown(&sim, "upright");
    model.rotate(ROTATIONS[2]);
    oled.set_rotation(model.rotation);
    oled.flush().unwrap();
    model.assert_shown(&sim, "turned");
}

#[test]
fn the_test_image_tells_all_eight_orientations_apart_at_full_light() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let (mut oled, sim, _) = showing(panel, module);
        let mut seen = Vec::new();
        for mirror in [pmoled::Mirror::None, pmoled::Mirror::Horizontal] {
            for rotation in ROTATIONS {
                oled.set_mirror(mirror);
                oled.set_rotation(rotation);
                TestImage::new().draw(&mut oled).unwrap();
                oled.flush().unwrap();
                let glass = sim.glass();
                assert!((0..W as u32).all(|x| glass.is_lit(x, 0) && glass.is_lit(x, H as u32 - 1)));
                assert!(
                    glass.brightness() > 0.2 && !seen.contains(&glass),
                    "{W}x{H} {rotation:?}"
                );
                seen.push(glass);
            }
        }
    }
    for_each_module!(check);
}
