//! The command tables, the RAM pointer and the registers.

use pmoled::sim::Violation::*;
use pmoled::sim::{Fade, Module, Sim, Wiring};

use crate::support::*;

/// Parses a list such as `24 2B-2D`.
fn opcodes(list: &str) -> Vec<u8> {
    let hex = |text| u8::from_str_radix(text, 16).unwrap();
    let ends = list
        .split(' ')
        .map(|range| range.split_once('-').unwrap_or((range, range)));
    ends.flat_map(|(first, last)| hex(first)..=hex(last))
        .collect()
}

#[test]
fn exactly_the_unlisted_opcodes_are_undefined() {
    for (module, undefined) in [
        (
            Module::SSD1306_128X64,
            "18-1F 24 25 28 2B-2D 30-3F 80 82-8C 8E-9F A2 A9-AD B8-BF C1-C7 C9-D2 D4 D7 D8 DC-E2 E4-FF",
        ),
        (
            Module::SH1106_128X64,
            "20-2F 34-3F 80 82-9F A2 A3 A9-AC B8-BF D0-D2 D4 D6-D8 DC-DF E1 E2 E4-ED EF-FF",
        ),
    ] {
        let flagged = |&opcode: &u8| {
            let sim = Sim::new(module);
            command(&sim, &[opcode]);
            sim.violations().contains(&UndefinedOpcode { opcode })
        };
        assert_eq!(
            (0..=255).filter(flagged).collect::<Vec<_>>(),
            opcodes(undefined)
        );
    }
}

#[test]
fn each_chip_lacks_its_own_opcodes() {
    for (module, lacks) in [
        (Module::SSD1309_128X64, "23 8D AD D6"),
        (Module::SSD1316_128X32, "67 B5 FD"),
        (Module::SH1107_128X128, "18 30 40 DA"),
    ] {
        let sim = Sim::new(module);
        command(&sim, &opcodes(lacks));
        let expected: Vec<_> = opcodes(lacks)
            .into_iter()
            .map(|opcode| UndefinedOpcode { opcode })
            .collect();
        assert_flags(&sim, &expected);
    }
}

#[test]
fn arguments_are_checked_per_chip() {
    for (module, opcode, good, bad) in [
        (Module::SSD1306_128X64, 0x20, 0x01, 0x03),
        (Module::SSD1306_128X64, 0x23, 0x20, 0x10),
        (Module::SSD1306_128X64, 0x8D, 0x14, 0x15),
        (Module::SSD1306_128X64, 0xA8, 15, 14),
        (Module::SSD1306_128X64, 0xD9, 0x11, 0x10),
        (Module::SSD1306_128X64, 0xDB, 0x40, 0x10),
        (Module::SSD1306_72X40, 0xAD, 0x30, 0x8B),
        (Module::SSD1309_128X64, 0xDB, 0x34, 0x40),
        (Module::SSD1315_128X64, 0x81, 1, 0),
        (Module::SSD1315_128X64, 0x20, 0x00, 0x10),
        (Module::SSD1316_128X32, 0x81, 1, 0),
        (Module::SSD1316_128X32, 0xD3, 38, 39),
        (Module::SSD1316_128X32, 0xDB, 0x30, 0x40),
        (Module::SH1106_128X64, 0xAD, 0x8A, 0x30),
        (Module::SH1106_128X64, 0xDA, 0x02, 0x22),
        (Module::SH1107_128X128, 0xD9, 0x20, 0x02),
    ] {
        let sim = Sim::new(module);
        command(&sim, &[opcode, good]);
        assert_clean(&sim);
        command(&sim, &[opcode, bad]);
        assert_flags(
            &sim,
            &[UndefinedArgument {
                opcode,
                argument: bad,
            }],
        );
    }
}

#[test]
fn a_nop_eaten_as_an_argument_changes_state() {
    let sim = lit(Module::SSD1306_128X64);
    for opcode in [0x23, 0xD6, 0x8D, 0xA8, 0xD3, 0xDA, 0x81] {
        sim.stray_command(&[opcode]);
        command(&sim, &[0xE3; 7]);
    }
    let registers = sim.registers();
    assert_eq!(
        (registers.fade(), registers.zoom(), registers.pump_enabled()),
        (Fade::Out, true, false)
    );
    assert_eq!(
        (
            registers.multiplex(),
            registers.offset(),
            registers.contrast()
        ),
        (35, 35, 0xE3)
    );
    assert_eq!(registers.wiring(), Wiring::SequentialSwapped);
}

#[test]
fn addressing_commands_belong_to_one_mode() {
    let sim = Sim::new(Module::SSD1306_128X64);
    command(&sim, &[0xB1, 0x00, 0x10, 0x20, 0, 0x21, 0, 9, 0x22, 0, 1]);
    assert_clean(&sim);
    command(&sim, &[0xB1, 0x20, 2, 0x21, 0, 9]);
    assert_flags(
        &sim,
        &[
            WrongAddressingMode { opcode: 0xB1 },
            WrongAddressingMode { opcode: 0x21 },
        ],
    );
}

#[test]
fn windows_wrap_in_both_directions() {
    for (mode, second) in [(0, (11, 8)), (1, (10, 16))] {
        let sim = lit(Module::SSD1306_128X64);
        command(&sim, &[0x20, mode, 0x21, 10, 11, 0x22, 1, 2]);
        data(&sim, &[0xFF, 1, 0, 0, 2]);
        let pixels = lit_pixels(&sim);
        assert!(pixels.len() == 2 && pixels.contains(&(10, 9)) && pixels.contains(&second));
        assert_clean(&sim);
    }
}

#[test]
fn page_mode_ends_at_the_last_column() {
    for (module, last) in [(Module::SSD1306_128X64, 127), (Module::SH1106_128X64, 131)] {
        let sim = Sim::new(module);
        write_at(&sim, 0, last, &[0]);
        assert_clean(&sim);
        write_at(&sim, 0, last, &[0; 50]);
        assert_flags(&sim, &[WritePastRam]);
    }
}

#[test]
fn sh1107_wraps_one_axis_and_keeps_the_other() {
    let sim = Sim::new(Module::SH1107_128X128);
    clear(&sim, 16);
    write_at(&sim, 1, 127, &[0, 1]);
    command(&sim, &[0x21, 0xAF]);
    write_at(&sim, 15, 5, &[0, 1]);
    assert_eq!(lit_pixels(&sim), [(5, 0), (0, 8)]);
    assert_clean(&sim);
}

#[test]
fn a_lone_nibble_is_uncertain_only_where_the_readings_differ() {
    for (written, violations) in [(4, &[][..]), (20, &[UncertainPointer])] {
        let sim = Sim::new(Module::SSD1306_128X64);
        write_at(&sim, 0, 0x20, &vec![0; written]);
        command(&sim, &[0x08]);
        data(&sim, &[0]);
        assert_flags(&sim, violations);
    }
}

#[test]
fn both_axes_must_follow_a_mode_change_or_an_sh1106_page_end() {
    let sim = lit(Module::SSD1306_128X64);
    command(&sim, &[0x20, 0, 0x21, 0, 127]);
    data(&sim, &[0]);
    assert_flags(&sim, &[UncertainPointer]);

    for (module, last, violations) in [
        (Module::SSD1306_128X64, 127, &[][..]),
        (Module::SH1106_128X64, 131, &[UncertainPointer]),
    ] {
        let sim = Sim::new(module);
        write_at(&sim, 0, last, &[0]);
        command(&sim, &[0x00, 0x10]);
        data(&sim, &[0]);
        assert_flags(&sim, violations);
    }
}

#[test]
fn page_mode_is_uncertain_after_a_narrow_window() {
    for (last, violations) in [(127, &[][..]), (41, &[UncertainPointer])] {
        let sim = Sim::new(Module::SSD1306_128X64);
        command(&sim, &[0x20, 0, 0x21, 0, last, 0x20, 2]);
        write_at(&sim, 0, 40, &[0; 4]);
        assert_flags(&sim, violations);
    }
}

#[test]
fn a_command_may_span_transfers_but_not_data() {
    let sim = Sim::new(Module::SH1106_128X64);
    command(&sim, &[0x81]);
    command(&sim, &[0x11]);
    data(&sim, &[0]);
    assert_clean(&sim);
    command(&sim, &[0x81]);
    data(&sim, &[0, 0]);
    command(&sim, &[0x22]);
    assert_flags(&sim, &[DataInsideCommand { opcode: 0x81 }]);
    assert_eq!(sim.registers().contrast(), 0x22);
}

#[test]
fn sh1106_takes_its_pump_command_only_while_off() {
    let sim = Sim::new(Module::SH1106_128X64);
    command(&sim, &[0xA5, 0xAF, 0xAD, 0x8A]);
    assert_flags(&sim, &[PumpCommandWhileOn]);
    assert!(sim.registers().pump_enabled());
    command(&sim, &[0xAE, 0xAD, 0x8A]);
    assert_clean(&sim);
    assert!(!sim.registers().pump_enabled());
}

#[test]
fn a_locked_ssd1309_hears_only_the_unlock() {
    let sim = lit(Module::SSD1309_128X64);
    command(&sim, &[0xB0, 0x00, 0x10, 0xFD, 0x16, 0xA7]);
    data(&sim, &[0xFF]);
    assert_eq!(sim.glass().lit_count(), 0);
    command(&sim, &[0xFD, 0x12, 0xA7]);
    assert_eq!(sim.glass().lit_count(), 128 * 64);
}

#[test]
fn registers_ignore_what_does_not_affect_the_picture() {
    let sim = lit(Module::SSD1306_128X64);
    let healthy = sim.registers();
    command(
        &sim,
        &[
            0x20, 0, 0x21, 3, 4, 0xA3, 1, 9, 0x26, 0, 0, 0, 7, 0, 0xFF, 0x2F, 0x2E, 0x23, 0x05,
        ],
    );
    assert_eq!(sim.registers(), healthy);

    for change in [
        &[0xA7][..],
        &[0xA5],
        &[0x41],
        &[0xA0],
        &[0xC0],
        &[0xD5, 0xF0],
        &[0xD9, 0xF1],
        &[0xDB, 0],
    ] {
        let sim = lit(Module::SSD1306_128X64);
        command(&sim, change);
        assert_ne!(sim.registers(), healthy, "{change:02X?}");
    }
}
