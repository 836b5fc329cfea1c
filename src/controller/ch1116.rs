use super::*;

const SCROLL_STOP: u8 = 0x2E;

/// CH1116: 132×64, a successor of the SH1106. The driver does not use its scrolling or breathing.
///
/// Each charge pump level is specified for its own range of the supply, VDD2:
///
/// | Level | `0x30` | `0x31`, the default | `0x32` | `0x33` |
/// |---|---|---|---|---|
/// | Output | 6.4 V | 7.4 V | 9 V | 10 V |
/// | VDD2 | 2.2 to 3.2 V | 2.9 to 3.7 V | 3.7 to 4.5 V | 4.2 to 4.7 V |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ch1116;

impl Controller for Ch1116 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::ScrollStop => _ = out.opcode(SCROLL_STOP),
            _ => Sh1106.encode(register, settings, out),
        }
    }

    fn quirks(&self) -> Quirks {
        Sh1106.quirks()
    }
}

impl HasLimits for Ch1116 {
    const LIMITS: Limits = Sh1106::LIMITS
        .pump_levels(&[0x31, 0x30, 0x32, 0x33])
        .optional_first_phase()
        .display_on_wait_ms(100);
}

impl ParallelBus for Ch1116 {
    fn cycle_ns(&self) -> u32 {
        Sh1106.cycle_ns()
    }
}

impl MatrixController for Ch1116 {}
impl ThreeWireBus for Ch1116 {}
