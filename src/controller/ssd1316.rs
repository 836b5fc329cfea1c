use super::*;

/// Solomon Systech SSD1316: 128×39, with a charge pump. Level `0x14` is 9 V, and `0x15` is 7.5 V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1316;

impl Controller for Ssd1316 {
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

impl HasLimits for Ssd1316 {
    // The datasheet both allows 8 rows and calls their code invalid; 9 meets both statements.
    const LIMITS: Limits = Limits::new(128, 39)
        .min_multiplex(9)
        .vcomh_bits(0x30)
        .pump_levels(&[0x14, 0x15])
        .irefs(&[Iref::External, Iref::Internal]);
}

impl Scrolls for Ssd1316 {
    fn scroll_intervals(&self) -> &[u16] {
        solomon::LATER_INTERVALS
    }

    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands) {
        solomon::set_up_wide_scroll(setup, out);
    }
}

impl ParallelBus for Ssd1316 {
    fn cycle_ns(&self) -> u32 {
        solomon::CYCLE_NS
    }
}

impl MatrixController for Ssd1316 {}
impl ThreeWireBus for Ssd1316 {}
impl ScrollsWide for Ssd1316 {}
impl Fades for Ssd1316 {}
impl FadesIn for Ssd1316 {}
impl Zooms for Ssd1316 {}
