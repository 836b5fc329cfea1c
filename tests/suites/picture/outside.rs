//! A controller and a panel that the crate knows nothing of.

use pmoled::{
    Rotation, checked,
    controller::{Commands, Controller, HasLimits, Limits, MatrixController, Register, Settings},
    panel::{Matrix, Panel, Profile},
    sim::{Chip, Module},
};

use crate::support::{showing, take_commands};

/// An SSD1309 in its reset addressing mode, written from its command table alone.
#[derive(Clone, Copy)]
struct Plain;

impl Controller for Plain {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::Resync => out.command(&[0xE3; 7]),
            Register::DisplayOff if !settings.display_on() => out.opcode(0xAE),
            Register::DisplayOn if settings.display_on() => out.opcode(0xAF),
            Register::Brightness => out.opcode(0x81).argument(settings.brightness()),
            Register::Multiplex => out.opcode(0xA8).argument(settings.multiplex() - 1),
            Register::RowOffset => out.opcode(0xD3).argument(settings.row_offset()),
            Register::StartLine => out.opcode(0x40 + settings.start_line()),
            Register::SegmentOrder => out.opcode(0xA0 + u8::from(settings.segments_reversed())),
            Register::CommonOrder => out.opcode(0xC0 + 8 * u8::from(settings.commons_reversed())),
            Register::AllOn => out.opcode(0xA4 + u8::from(settings.all_on())),
            Register::Inversion => out.opcode(0xA6 + u8::from(settings.inverted())),
            _ => out,
        };
    }

    fn init_command(&self, index: usize) -> Option<&[u8]> {
        [&[0x20, 0x02][..], &[0xDC, 0x03]].get(index).copied()
    }
}

impl HasLimits for Plain {
    const LIMITS: Limits = Limits::new(128, 64).min_multiplex(16);
}

impl MatrixController for Plain {}

const PLAIN_90X30: Panel<Plain, Matrix<90, 30>> = checked!(
    Profile::new(Plain, Matrix)
        .column_offset(19)
        .row_offset(4)
        .build()
);

#[test]
fn an_outside_controller_drives_an_outside_panel() {
    let module = Module::new(Chip::Ssd1309, 90, 30)
        .first_column(19)
        .first_com_line(4);
    let (mut oled, sim, mut model) = showing(PLAIN_90X30, module);
    model.assert_shown(&sim, "upright");

    oled.set_rotation(Rotation::Deg270);
    model.rotate(Rotation::Deg270);
    oled.refresh().unwrap();
    model.assert_shown(&sim, "turned");
    let init = vec![0xDC, 0x03];
    assert!(!take_commands(&sim).contains(&init));

    oled.reset(&mut sim.delay()).unwrap();
    model.assert_shown(&sim, "after a reset");
    assert!(take_commands(&sim).contains(&init));
}
