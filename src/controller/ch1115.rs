use super::*;

const EXTERNAL_IREF: [u8; 2] = [0x82, 0x00];
const USUAL_PAD_ORDER: u8 = 0xA2;

/// CH1115: 128×64, with the commands of the [`Ch1116`] and one fixed wiring. The facts come from
/// other drivers, because no datasheet was available.
///
/// Its charge pump level `0x30` is reported to be 10 V. On the SH1106, that level is the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ch1115;

impl Controller for Ch1115 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::Wiring => _ = out.opcode(USUAL_PAD_ORDER),
            Register::Iref => _ = out.command(&EXTERNAL_IREF),
            _ => Ch1116.encode(register, settings, out),
        }
    }

    fn quirks(&self) -> Quirks {
        // No source says whether a reset turns the charge pump on.
        Quirks {
            may_skip_rows: false,
            ..Quirks::UNKNOWN
        }
    }
}

impl HasLimits for Ch1115 {
    const LIMITS: Limits = Limits::new(128, 64)
        .pump_levels(Ch1116::LIMITS.pump_levels)
        .wirings(&[Wiring::Alternating])
        .display_on_wait_ms(100);
}

impl MatrixController for Ch1115 {}
