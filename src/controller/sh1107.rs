use super::{sh1106::CONVERTER, *};

pub(super) const PAGE_ADDRESSING: u8 = 0x20;
const START_LINE: u8 = 0xDC;
const CONVERTER_OFF: u8 = 0x80;
const CONVERTER_AFTER_RESET: u8 = 0x81;

/// Sino Wealth SH1107: 128×128, whose RAM columns drive the COM lines.
///
/// Its charge pump levels are the arguments of `AD` that enable it, one for each switching rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sh1107;

impl Controller for Sh1107 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::Unlock => {
                Sh1106.encode(register, settings, out);
                out.opcode(PAGE_ADDRESSING);
            }
            Register::StartLine => _ = out.opcode(START_LINE).argument(settings.start_line),
            // The chip accepts the converter command only while the display is off.
            Register::Pump if !settings.is_dark() => {}
            Register::Pump if settings.pump_on() => {
                _ = out.command(&[CONVERTER, settings.pump_level])
            }
            Register::Pump => _ = out.command(&[CONVERTER, CONVERTER_OFF]),
            Register::Wiring => {}
            _ => Sh1106.encode(register, settings, out),
        }
    }

    fn quirks(&self) -> Quirks {
        Quirks {
            display_off_to_reinit: DisplayOffToReinit::IfPumpOffOrLevelIsNot(CONVERTER_AFTER_RESET),
            ..Quirks::UNKNOWN
        }
    }
}

impl HasLimits for Sh1107 {
    const LIMITS: Limits = Limits::new(128, 128)
        .columns_are_scanned()
        .optional_first_phase()
        .display_on_wait_ms(100)
        .pump_levels(&[0x81, 0x83, 0x85, 0x87, 0x89, 0x8B, 0x8D, 0x8F]);
}

impl ParallelBus for Sh1107 {
    fn cycle_ns(&self) -> u32 {
        300
    }
}

impl MatrixController for Sh1107 {}
impl ThreeWireBus for Sh1107 {}
