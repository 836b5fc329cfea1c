use super::*;

pub(super) const CONVERTER: u8 = 0xAD;
const CONVERTER_OFF: u8 = 0x8A;
const BEGIN_READ_MODIFY_WRITE: u8 = 0xE0;
const END_READ_MODIFY_WRITE: u8 = 0xEE;

/// Sino Wealth SH1106: 132×64, with a charge pump and page addressing mode only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sh1106;

impl Controller for Sh1106 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            // The end command is documented only as half of a pair.
            Register::Unlock => out.opcodes([BEGIN_READ_MODIFY_WRITE, END_READ_MODIFY_WRITE]),
            Register::Pump => {
                // The chip accepts this command only while the display is off.
                if settings.is_dark() {
                    out.opcode(CONVERTER)
                        .argument(CONVERTER_OFF | u8::from(settings.pump_on()));
                }
                // Each level is an opcode.
                out.opcode(settings.pump_level);
            }
            _ => shared::encode(register, settings, out),
        }
    }

    fn quirks(&self) -> Quirks {
        Quirks {
            display_off_to_reinit: DisplayOffToReinit::IfPumpOff,
            may_skip_rows: false,
            ..Quirks::UNKNOWN
        }
    }
}

impl HasLimits for Sh1106 {
    const LIMITS: Limits = Limits::new(132, 64)
        .pump_levels(&[0x32, 0x30, 0x31, 0x33])
        .wirings(&[Wiring::Sequential, Wiring::Alternating]);
}

impl ParallelBus for Sh1106 {
    /// This suits VDD below 2.4 V. At a higher VDD, 300 ns is enough.
    fn cycle_ns(&self) -> u32 {
        600
    }
}

impl MatrixController for Sh1106 {}
impl ThreeWireBus for Sh1106 {}
