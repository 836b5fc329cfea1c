//! A panel that is smaller than its chip gets only its own lines scanned.

use pmoled::{
    Builder, Mirror, Rotation,
    controller::Sh1107,
    frame::SupportedSize,
    panel::{self, Matrix, Profile},
    sim::{Module, Sim},
};

use super::{lit, orientations};
use crate::support::showing;

#[test]
fn every_profile_scans_as_many_lines_as_its_panel_has() {
    for name in panel::names() {
        let size = name.split('_').nth(1).unwrap();
        let (width, height) = size.split_once('X').unwrap();
        let (module, lines) = match &name[..6] {
            "SH1107" => (Module::SH1107_128X128, width),
            "SH1108" => (Module::SH1108_160X160, width),
            _ => (Module::SH1106_128X64, height),
        };
        // Only `A8` or `A9` matters here, so one module stands in for all chips that scan rows.
        let sim = Sim::new(module);
        let builder = Builder::new(panel::by_name(name).unwrap());
        let mut oled = builder.i2c(sim.i2c()).build();
        oled.init(&mut sim.delay()).unwrap();
        assert_eq!(
            (sim.registers().multiplex() + 1).to_string(),
            lines,
            "{name}"
        );
    }
}

#[test]
fn a_narrow_sh1107_has_the_reported_offsets_in_every_orientation() {
    for (name, module, multiplex, offsets) in [
        ("SH1107_64X128", Module::SH1107_64X128, 0x3F, [0x60, 0x20]),
        ("SH1107_80X128", Module::SH1107_80X128, 0x4F, [0x68, 0x18]),
    ] {
        let (mut oled, sim, mut model) = lit(name, module);
        for (rotation, mirror) in orientations().chain([(Rotation::Deg0, Mirror::None)]) {
            model.rotate(rotation);
            model.mirror = mirror;
            oled.set_rotation(rotation);
            oled.set_mirror(mirror);
            oled.flush().unwrap();
            model.assert_shown(&sim, (name, rotation, mirror));
            let registers = sim.registers();
            assert_eq!(registers.multiplex(), multiplex);
            assert_eq!(
                registers.offset(),
                offsets[usize::from(registers.scan_reversed())]
            );
        }
    }
}

/// Each of these gave a correct picture in release 0.1.1, whose profiles scanned 128 lines.
#[test]
fn an_adjusted_sh1107_profile_keeps_its_place_on_the_panel() {
    fn check<const W: usize>(profile: Profile<Sh1107, Matrix<W, 128>>, module: Module, lines: u8)
    where
        Matrix<W, 128>: SupportedSize,
    {
        let rebuilt = profile.build().unwrap().adjust().build().unwrap();
        let (mut oled, sim, mut model) = showing(rebuilt, module);
        model.assert_shown(&sim, profile);
        model.rotate(Rotation::Deg180);
        oled.set_rotation(model.rotation);
        oled.flush().unwrap();
        model.assert_shown(&sim, profile);
        assert_eq!(sim.registers().multiplex(), lines - 1);
    }
    let (profile, module) = (panel::SH1107_64X128.adjust(), Module::SH1107_64X128);
    check(profile.row_offset(0).column_offset(32), module, 64);
    check(profile.row_offset(0), module.first_com_line(0), 64);
    check(
        profile.commons_reversed(true),
        module.upright(0xA0, 0xC8),
        64,
    );
    check(profile.multiplex(128), module, 128);
    check(profile.multiplex(64), module, 64);

    let (profile, module) = (panel::SH1107_80X128.adjust(), Module::SH1107_80X128);
    check(profile.column_offset(20), module.first_com_line(20), 80);
    check(
        profile.commons_reversed(true),
        module.upright(0xA0, 0xC8),
        80,
    );
    check(profile.multiplex(128), module, 128);
    check(
        profile.multiplex(80).row_offset(104).column_offset(0),
        module,
        80,
    );
}
