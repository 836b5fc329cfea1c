use super::*;

const UNLOCK: [u8; 2] = [0xFD, 0x12];

/// Solomon Systech SSD1309: 128×64, with no charge pump, fade or zoom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1309;

impl Controller for Ssd1309 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::Unlock => _ = out.command(&UNLOCK),
            Register::Pump | Register::Iref | Register::Fade | Register::Zoom => {}
            _ => solomon::encode(register, settings, out),
        }
    }

    fn has_windows(&self) -> bool {
        true
    }

    fn quirks(&self) -> Quirks {
        Quirks::SOLOMON
    }
}

impl HasLimits for Ssd1309 {
    const LIMITS: Limits = Limits {
        default_vcomh: 0x34,
        ..Limits::new(128, 64).min_multiplex(16).vcomh_bits(0x3C)
    };
}

impl Scrolls for Ssd1309 {
    fn scroll_intervals(&self) -> &[u16] {
        &[5, 64, 128, 256, 2, 3, 4, 1]
    }

    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands) {
        solomon::set_up_wide_scroll(setup, out);
    }
}

impl ParallelBus for Ssd1309 {
    fn cycle_ns(&self) -> u32 {
        solomon::CYCLE_NS
    }
}

impl MatrixController for Ssd1309 {}
impl ThreeWireBus for Ssd1309 {}
impl ScrollsWide for Ssd1309 {}
