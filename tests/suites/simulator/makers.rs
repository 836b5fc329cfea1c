//! Published init values give an upright picture, and wrong ones a wrong picture.

use pmoled::sim::{Chip, Module, Violation, Wiring};

use crate::support::*;

#[rustfmt::skip]
const EO12864: &[u8] = &[
    0xAE, 0x00, 0x10, 0x40, 0xB0, 0x81, 0xCF, 0xA1, 0xA6, 0xA8, 0x3F, 0xC8, 0xD3, 0x00, 0xD5, 0x80,
    0xD9, 0x22, 0xDA, 0x12, 0xDB, 0x30, 0x8D, 0x14,
];
#[rustfmt::skip]
const UN2832: &[u8] = &[
    0xAE, 0x00, 0x10, 0x00, 0xB0, 0x81, 0xFF, 0xA1, 0xA6, 0xA8, 0x1F, 0xC8, 0xD3, 0x00, 0xD5, 0x80,
    0xD9, 0x1F, 0xDA, 0x00, 0xDB, 0x40, 0x8D, 0x14,
];
#[rustfmt::skip]
const OED130: &[u8] = &[
    0xAE, 0x02, 0x10, 0x40, 0xB0, 0x81, 0xFF, 0xA1, 0xA6, 0xA8, 0x3F, 0xAD, 0x8B, 0x33, 0xC8, 0xD3,
    0x00, 0xD5, 0x80, 0xD9, 0x1F, 0xDA, 0x12, 0xDB, 0x40,
];
#[rustfmt::skip]
const TS012832: &[u8] = &[
    0xAE, 0xD5, 0xC1, 0xA8, 0x1F, 0xAD, 0x00, 0x20, 0x02, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0xA0, 0xC8,
    0xDA, 0x12, 0x81, 0x53, 0xD9, 0x22, 0xDB, 0x00, 0xA4, 0xA6,
];

#[test]
fn each_makers_values_give_an_upright_picture_on_either_supply() {
    // This sheet leaves out the bit of DA that the chip fixes at 1.
    let da_00 = [Violation::UndefinedArgument {
        opcode: 0xDA,
        argument: 0,
    }];
    for (module, init, pump_off, column, violations) in [
        (Module::SSD1306_128X64, EO12864, [0x8D, 0x10], 0, &[][..]),
        (Module::SSD1306_128X32, UN2832, [0x8D, 0x10], 0, &da_00),
        (Module::SH1106_128X64, OED130, [0xAD, 0x8A], 2, &[]),
        (Module::SSD1316_128X32, TS012832, [0x8D, 0x10], 0, &[]),
    ] {
        let external = bring_up(module.external_supply(), &[init, &pump_off], column);
        for sim in [bring_up(module, &[init], column), external] {
            assert_shows(&sim, pattern);
            assert_flags(&sim, violations);
        }
        assert_eq!(
            bring_up(module, &[init, &pump_off], column)
                .glass()
                .lit_count(),
            0
        );
    }
}

#[test]
fn other_panels_are_upright_with_their_reported_values() {
    let solomon = |width, height| Module::new(Chip::Ssd1306, width, height);
    for (module, init, column) in [
        (Module::SSD1309_128X64, &[0xA1, 0xC8][..], 0),
        (Module::SSD1315_128X64, EO12864, 0),
        (Module::SH1107_64X128, &[0xA8, 0x7F, 0xD3, 0x60], 0),
        (Module::SH1107_128X128, &[], 0),
        (Module::new(Chip::Sh1106, 132, 64), OED130, 0),
        (Module::new(Chip::Ssd1316, 128, 39), &[0xC8, 0x8D, 0x14], 0),
        (solomon(128, 64).upright(0xA0, 0xC0), &[0x8D, 0x14], 0),
        (solomon(48, 64).first_column(40), EO12864, 40),
    ] {
        let sim = bring_up(module, &[init], column);
        assert_shows(&sim, pattern);
        assert_clean(&sim);
    }
}

#[test]
fn each_wiring_needs_its_own_argument() {
    use Wiring::*;
    let wirings = [
        (Sequential, 0x02),
        (Alternating, 0x12),
        (SequentialSwapped, 0x22),
        (AlternatingSwapped, 0x32),
    ];
    for (module, init) in [
        (Module::SSD1306_128X64, EO12864),
        (Module::SSD1316_128X32, TS012832),
    ] {
        let right = bring_up(module, &[init], 0).glass();
        for (wiring, own) in wirings {
            for (_, sent) in wirings {
                let sim = bring_up(module.wiring(wiring), &[init, &[0xDA, sent]], 0);
                assert_eq!(
                    sim.glass() == right,
                    sent == own,
                    "{wiring:?} under {sent:02X}"
                );
            }
        }
    }
}

#[test]
fn sequential_scan_interleaves_an_alternating_panel() {
    let sim = bring_up(Module::SSD1306_128X64, &[EO12864, &[0xDA, 0x02]], 0);
    assert_shows(&sim, |x, y| {
        pattern(x, y / 2 + if y % 2 == 0 { 0 } else { 32 })
    });
}

#[test]
fn offsets_differ_once_the_panel_is_rotated() {
    let module = Module::new(Chip::Sh1106, 72, 40)
        .first_column(30)
        .first_com_line(12);
    let upright = bring_up(module, &[OED130, &[0xA8, 0x27, 0xD3, 12]], 30);
    assert_shows(&upright, pattern);
    let turned = bring_up(module, &[OED130, &[0xA8, 0x27, 0xD3, 52, 0xA0, 0xC0]], 30);
    assert_shows(&turned, |x, y| pattern(71 - x, 39 - y));

    let turned = bring_up(Module::SH1107_64X128, &[&[0xD3, 0x60, 0xA1, 0xC8]], 0);
    assert_shows(&turned, |x, y| pattern(63 - x, 127 - y));
}

#[test]
fn sh1107_has_its_axes_swapped() {
    let module = Module::SH1107_128X128;
    assert_shows(&bring_up(module, &[&[0xA1]], 0), |x, y| pattern(x, 127 - y));
    assert_shows(&bring_up(module, &[&[0xDC, 5]], 0), |x, y| {
        pattern((x + 5) % 128, y)
    });
}

#[test]
fn ssd1306_orientation_mirrors_the_ssd1316_module() {
    let sim = bring_up(Module::SSD1316_128X32, &[TS012832, &[0xA1]], 0);
    assert_shows(&sim, |x, y| pattern(127 - x, y));
}

#[test]
fn ssd1316_start_line_wraps_at_39_rows() {
    let sim = bring_up(Module::SSD1316_128X32, &[TS012832], 0);
    write_at(&sim, 4, 0, &[0; 128]);
    command(&sim, &[0x40 + 20]);
    assert_shows(&sim, |x, y| (y + 20) % 39 < 32 && pattern(x, (y + 20) % 39));
}

#[test]
fn ssd1306_bytes_on_sh1106_leave_two_stray_columns() {
    let sim = bring_up(Module::SH1106_128X64, &[EO12864], 0);
    assert_flags(
        &sim,
        &[
            Violation::UndefinedOpcode { opcode: 0x8D },
            Violation::RandomRamLit,
        ],
    );
    let glass = sim.glass();
    assert_shows(&sim, |x, y| {
        if x < 126 {
            pattern(x + 2, y)
        } else {
            glass.is_lit(x, y)
        }
    });

    command(&sim, &[0x21, 0x00, 0x7F]);
    assert_eq!(sim.registers().start_line(), 63);
}

#[test]
fn a_small_panel_is_dim_without_the_internal_reference() {
    let sim = bring_up(
        Module::SSD1306_72X40,
        &[EO12864, &[0xA8, 0x27, 0x81, 0xFF]],
        28,
    );
    assert!(sim.glass().brightness() < 0.2);
    command(&sim, &[0xAD, 0x30]);
    assert_eq!(sim.glass().brightness(), 1.0);
    assert_clean(&sim);
}
