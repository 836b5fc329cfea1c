use super::*;

/// Solomon Systech SSD1315: 128×64, with a charge pump of three levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1315;

impl Controller for Ssd1315 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        solomon::encode_with_contrast_floor(register, settings, out);
    }

    fn has_windows(&self) -> bool {
        true
    }

    fn quirks(&self) -> Quirks {
        Quirks::SOLOMON
    }
}

impl HasLimits for Ssd1315 {
    const LIMITS: Limits = Ssd1306::LIMITS
        .vcomh_bits(0x30)
        .pump_levels(&[0x14, 0x94, 0x95]);
}

impl Scrolls for Ssd1315 {
    fn scroll_intervals(&self) -> &[u16] {
        solomon::LATER_INTERVALS
    }

    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands) {
        if setup.rows_per_step.is_some() {
            solomon::set_up_wide_scroll(setup, out);
        } else {
            // This command has one argument fewer than on SSD1309 and SSD1316.
            solomon::begin_scroll(setup, 0x00, out);
            out.argument(setup.first_column).argument(setup.last_column);
            solomon::pad_scroll(6, out);
        }
    }
}

impl ParallelBus for Ssd1315 {
    fn cycle_ns(&self) -> u32 {
        solomon::CYCLE_NS
    }
}

impl MatrixController for Ssd1315 {}
impl ThreeWireBus for Ssd1315 {}
impl ScrollsWide for Ssd1315 {}
impl Fades for Ssd1315 {}
impl Zooms for Ssd1315 {}
