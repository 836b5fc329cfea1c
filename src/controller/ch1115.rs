use core::time::Duration;

use super::{
    Ch1116, Commands, Controller, HasLimits, Limits, MatrixController, Register, Settings, Wiring,
    quirks::Quirks,
};

const EXTERNAL_IREF: [u8; 2] = [0x82, 0x00];
const USUAL_PAD_ORDER: u8 = 0xA2;

/// CH1115: 128×64, with the commands of the [`Ch1116`] but no choice of wiring. Known from other
/// drivers, not from a datasheet.
///
/// Its pump level `0x30` is reported to be 10 V, where the SH1106's is the lowest.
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

    #[inline]
    fn quirks(&self) -> Quirks {
        Ch1116.quirks()
    }
}

impl HasLimits for Ch1115 {
    const LIMITS: Limits = Limits {
        columns: 128,
        ..Ch1116::LIMITS
            .wirings(&[Wiring::Alternating])
            .display_on_wait(Duration::from_millis(100))
    };
}

impl MatrixController for Ch1115 {}
