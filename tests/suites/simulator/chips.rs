//! SSD1305, SPD0301, SSD1312, SH1108, CH1115 and CH1116, under the bytes that other drivers send.

use embedded_hal::i2c::I2c;
use fastrand::Rng;
use pmoled::sim::{Chip, EventKind, Module, Sim, Violation};

use crate::support::*;

#[rustfmt::skip]
const ADAFRUIT_SSD1305: &[u8] = &[
    0xA1, 0xC8, 0xDA, 0x12, 0xA8, 0x1F, 0xD3, 0x00, 0xD5, 0x80, 0x81, 0xFF, 0xD9, 0xD2, 0xDB, 0x34,
    0xAD, 0x8E, 0xD8, 0x05, 0x91, 0x3F, 0x3F, 0x3F, 0x3F,
];
const OSPTEK_SPD0301: &[u8] = &[0xA1, 0xC8, 0xDA, 0x12, 0x81, 0x7F, 0xD5, 0x80];
#[rustfmt::skip]
const LINKYOURBIN_SSD1312: &[u8] = &[
    0xA0, 0xC8, 0x20, 0x02, 0xDA, 0x12, 0x8D, 0x12, 0x81, 0x7F, 0xD5, 0x80, 0xD9, 0x22, 0xDB, 0x20,
];
#[rustfmt::skip]
const ER_OLEDM1: &[u8] = &[
    0xA0, 0xC0, 0xA8, 0x3F, 0xD3, 0x00, 0x81, 0x80, 0xD5, 0xA0, 0xD9, 0x22, 0xDB, 0x40, 0xAD, 0x8B,
    0x31, 0x82, 0x00, 0xA2,
];
#[rustfmt::skip]
const IVANLI_CH1116: &[u8] = &[
    0xA1, 0xC8, 0xA8, 0x3F, 0xD3, 0x00, 0xDA, 0x12, 0x81, 0xCF, 0xD5, 0x80, 0xD9, 0x1F, 0xDB, 0x40,
    0xAD, 0x8B, 0x33,
];
/// All but the resolution.
#[rustfmt::skip]
const U8G2_SH1108: &[u8] = &[
    0xD5, 0x60, 0x20, 0x81, 0x1F, 0xAD, 0x80, 0x30, 0xD9, 0x28, 0xDB, 0x35, 0xDC, 0x35, 0xA0, 0xC0,
];

fn bring_up_sh1108(module: Module, init: &[u8], first_column: u8) -> Sim {
    let sim = Sim::new(module);
    command(&sim, &[U8G2_SH1108, init].concat());
    for page in 0..20 {
        let byte = |x| {
            (0..8).fold(0, |byte, bit| {
                byte | u8::from(pattern(x, page * 8 + bit)) << bit
            })
        };
        let (low, high) = (first_column & 0x0F, 0x10 + (first_column >> 4));
        command(&sim, &[0xB0, page as u8, low, high]);
        data(
            &sim,
            &(0..sim.glass().width()).map(byte).collect::<Vec<_>>(),
        );
    }
    command(&sim, &[0xAF]);
    sim
}

fn argument(opcode: u8, argument: u8) -> Violation {
    Violation::UndefinedArgument { opcode, argument }
}

#[test]
fn reported_values_give_an_upright_picture() {
    let u8g2_rows = &[0xA8, 0x3F, 0xD3, 0x20][..];
    let ch1115_48_rows = Module::new(Chip::Ch1115, 128, 48).first_com_line(8);
    let its_rows = &[0xA1, 0xC8, 0xA8, 0x2F, 0xD3, 0x08, 0x33, 0x23, 0x01][..];
    for (module, init, column) in [
        (Module::SSD1305_128X32, &[ADAFRUIT_SSD1305][..], 4),
        (Module::SSD1305_128X32, &[ADAFRUIT_SSD1305, u8g2_rows], 4),
        (Module::SSD1309_128X64_COLUMN_2, &[OSPTEK_SPD0301], 2),
        (Module::SSD1312_128X64, &[LINKYOURBIN_SSD1312], 0),
        (
            Module::SSD1312_128X64,
            &[LINKYOURBIN_SSD1312, &[0xDA, 0x10]],
            0,
        ),
        (Module::CH1115_128X64, &[ER_OLEDM1], 0),
        (ch1115_48_rows, &[ER_OLEDM1, its_rows], 0),
        (Module::CH1116_128X64, &[IVANLI_CH1116], 2),
        (Module::SH1107_80X128, &[&[0xA8, 0x4F, 0xD3, 0x68]], 0),
        (Module::SH1107_80X128, &[&[0xA8, 0x7F, 0xD3, 0x00]], 24),
    ] {
        let sim = bring_up(module, init, column);
        assert_shows(&sim, pattern);
        assert_clean(&sim);
    }
}

#[test]
fn reported_values_rotate_the_picture() {
    let u8g2_turned = &[0xA8, 0x3F, 0xD3, 0x00, 0xA0, 0xC0][..];
    for (module, init, column) in [
        (
            Module::SSD1305_128X32,
            &[ADAFRUIT_SSD1305, u8g2_turned][..],
            0,
        ),
        (Module::SSD1309_128X64_COLUMN_2, &[], 2),
        (
            Module::SSD1312_128X64,
            &[LINKYOURBIN_SSD1312, &[0xA1, 0xC0]],
            0,
        ),
        (Module::CH1115_128X64, &[ER_OLEDM1, &[0xA1, 0xC8]], 0),
        (Module::SH1107_80X128, &[&[0xA1, 0xC8]], 24),
    ] {
        let sim = bring_up(module, init, column);
        let (width, height) = (sim.glass().width(), sim.glass().height());
        assert_shows(&sim, |x, y| pattern(width - 1 - x, height - 1 - y));
        assert_clean(&sim);
    }
}

#[test]
fn the_wiring_of_an_ssd1306_128x32_leaves_every_other_row_of_an_ssd1305_dark() {
    let init = [ADAFRUIT_SSD1305, &[0xDA, 0x02]];
    let sim = bring_up(Module::SSD1305_128X32, &init, 4);
    let lit = lit_pixels(&sim);
    assert!(!lit.is_empty() && lit.iter().all(|(_, y)| y % 2 == 1));
}

#[test]
fn ssd1305_has_windows_over_132_columns() {
    let sim = bring_up(Module::SSD1305_128X32, &[ADAFRUIT_SSD1305], 4);
    command(&sim, &[0x20, 0x00, 0x21, 130, 131, 0x22, 0, 1]);
    data(&sim, &[0xFF; 4]);
    assert_shows(&sim, |x, y| x >= 126 && y < 16 || pattern(x, y));
    assert_clean(&sim);
    command(&sim, &[0x21, 0, 132]);
    assert_flags(&sim, &[argument(0x21, 132)]);
}

#[test]
fn ssd1305_scrolls_several_columns_a_step_round_all_132() {
    let module = Module::new(Chip::Ssd1305, 132, 32);
    let sim = bring_up(module, &[&[0xA1, 0xC8, 0xA8, 0x1F]], 0);
    // Left by 3 columns every 128 frames, at 208 frames a second.
    command(&sim, &[0x27, 3, 0, 3, 3, 0x2F]);
    wait_ms(&sim, 700);
    assert_shows(&sim, |x, y| pattern((x + 3) % 132, y));
    assert_clean(&sim);
}

#[test]
fn ssd1306_orientation_mirrors_an_ssd1312() {
    let sim = bring_up(Module::SSD1312_128X64, &[&[0xA1, 0xC8, 0x8D, 0x14]], 0);
    assert_shows(&sim, |x, y| pattern(127 - x, y));
}

#[test]
fn the_ssd1312_pump_takes_both_lists_but_not_the_off_value_of_ssd1306() {
    let on = [0x12, 0x52, 0x72, 0x92, 0x14, 0x54, 0x74, 0x94];
    let sim = Sim::new(Module::SSD1312_128X64);
    for (on, off) in on.into_iter().zip([0x00, 0x02].into_iter().cycle()) {
        for (value, enabled) in [(on, true), (off, false)] {
            command(&sim, &[0x8D, value]);
            assert_eq!(sim.registers().pump_enabled(), enabled, "{value:02X}");
        }
    }
    assert_clean(&sim);
    command(&sim, &[0x8D, 0x10]);
    assert!(sim.registers().pump_enabled());
    assert_flags(&sim, &[argument(0x8D, 0x10)]);
}

#[test]
fn each_sh1108_resolution_has_its_own_first_column_either_way_up() {
    for (code, width, column) in [(0, 64, 48), (1, 96, 32), (2, 128, 16), (3, 160, 0)] {
        let module = Module::new(Chip::Sh1108, width, 160).first_com_line(column);
        let sim = bring_up_sh1108(module, &[0xA9, code], column);
        assert_shows(&sim, pattern);
        command(&sim, &[0xA1, 0xC8]);
        assert_shows(&sim, |x, y| pattern(u32::from(width) - 1 - x, 159 - y));
        assert_clean(&sim);
    }
}

#[test]
fn sh1108_drives_only_the_middle_lines_and_has_no_start_line() {
    let sim = bring_up_sh1108(Module::SH1108_160X160, &[0xA9, 1, 0xDC, 5], 0);
    assert_shows(&sim, |x, y| (32..128).contains(&x) && pattern(x, y));
    assert_clean(&sim);
    command(&sim, &[0xB0, 20, 0xA9, 4]);
    assert_flags(&sim, &[argument(0xB0, 20), argument(0xA9, 4)]);
}

#[test]
fn each_chip_lacks_some_of_its_relatives_commands() {
    for (chip, opcodes) in [
        (Chip::Ssd1305, &[0x8D, 0x23, 0xD6, 0x2C, 0x2D, 0xFD][..]),
        (Chip::Spd0301, &[0x8D, 0x23, 0xD6, 0xAD]),
        (Chip::Ssd1312, &[0x23, 0xD6, 0x26, 0x18]),
        (Chip::Sh1108, &[0x40, 0xA8, 0xB1, 0xD3, 0xDA]),
        (Chip::Ch1115, &[0x20, 0x21, 0x22, 0x8D, 0xDA, 0x18]),
        (Chip::Ch1116, &[0x20, 0x21, 0x22, 0x8D, 0xA2]),
    ] {
        let sim = Sim::new(Module::new(chip, 64, 64));
        for &opcode in opcodes {
            command(&sim, &[opcode]);
            assert_flags(&sim, &[Violation::UndefinedOpcode { opcode }]);
        }
    }
}

#[test]
fn the_same_opcode_has_its_own_number_of_arguments_on_each_chip() {
    for (chip, bytes) in [
        (Chip::Ssd1305, &[0x26, 1, 0, 0, 7][..]),
        (Chip::Ssd1305, &[0x29, 1, 0, 0, 7, 1]),
        (Chip::Ssd1305, &[0xAB, 0, 0x10, 0x10]),
        (Chip::Spd0301, &[0x26, 1, 0, 0, 7]),
        (Chip::Spd0301, &[0x29, 1, 0, 0, 7, 1]),
        (Chip::Ch1115, &[0x26, 0, 0, 7]),
        (Chip::Ch1115, &[0x29]),
        (Chip::Ch1115, &[0xA3]),
        (Chip::Ch1116, &[0x24, 0, 131]),
        (Chip::Ch1116, &[0x2C]),
        (Chip::Ch1116, &[0xD6]),
        (Chip::Ch1116, &[0xD7]),
        (Chip::Ch1116, &[0xDC, 0x01]),
        (Chip::Ch1116, &[0xD9, 0x10]),
        (Chip::Ch1116, &[0xE0]),
        (Chip::Sh1108, &[0xB0, 19]),
    ] {
        let sim = Sim::new(Module::new(chip, 64, 64));
        command(&sim, &[bytes, &[0xE3]].concat());
        let expected = [bytes.to_vec(), vec![0xE3]].map(EventKind::Command);
        assert_eq!(received(&sim), expected, "{chip:?}");
        assert_clean(&sim);
    }
}

#[test]
fn seven_nops_end_any_random_traffic() {
    use Chip::*;
    for chip in [Ssd1305, Spd0301, Ssd1312, Sh1108, Ch1115, Ch1116] {
        let mut rng = Rng::with_seed(1);
        for _ in 0..40 {
            let module = Module::new(chip, rng.u8(..), rng.u8(..));
            let sim = Sim::new(module.first_com_line(rng.u8(..40)).external_supply());
            for _ in 0..20 {
                sim.stray_command(&[(); 30].map(|()| rng.u8(..)));
                sim.stray_data(&[0x5A; 200][..rng.usize(..200)]);
                wait_ms(&sim, 500);
            }
            // The unlock is for SPD0301.
            sim.stray_command(&[&[0xE3; 7][..], &[0xFD, 0x12, 0x81, 0x42]].concat());
            assert_eq!(sim.registers().contrast(), 0x42, "{chip:?}");
        }
    }
}

#[test]
fn a_ch1116_reports_its_id_and_needs_a_discharge_phase() {
    let sim = Sim::new(Module::CH1116_128X64);
    let mut status = [0];
    for (opcode, expected) in [(0xAE, 0x56), (0xAF, 0x16)] {
        sim.stray_command(&[opcode]);
        sim.i2c().write_read(ADDRESS, &[0], &mut status).unwrap();
        assert_eq!(status, [expected]);
    }
    assert_flags(&sim, &[Violation::RandomRamLit]);
    command(&sim, &[0xD9, 0x01]);
    assert_flags(&sim, &[argument(0xD9, 0x01)]);
}

#[test]
fn a_module_with_too_little_ram_wraps_early_and_loses_data_beyond_it() {
    let init: &[&[u8]] = &[&[0xA1, 0xC8, 0xA8, 0x1F, 0xDA, 0x02, 0x8D, 0x14]];
    let sim = bring_up(Module::SSD1306_128X32.ram_rows(32), init, 0);
    assert_clean(&sim);
    write_at(&sim, 4, 0, &[0xFF; 128]);
    command(&sim, &[0x45]);
    assert_shows(&sim, |x, y| pattern(x, (y + 5) % 32));
    assert_flags(&sim, &[Violation::WritePastRam]);
    let sim = bring_up(Module::SSD1306_128X32.ram_rows(0), init, 0);
    assert_eq!(sim.glass().lit_count(), 0);
}
