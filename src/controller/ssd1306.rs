use super::*;

/// Solomon Systech SSD1306: 128×64, with a charge pump.
///
/// The choice of current reference, and charge pump levels other than `0x14`, are reported for the
/// SSD1306B and are not in the SSD1306 datasheet. They are sent only if a profile sets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1306;

impl Controller for Ssd1306 {
    // As a separate function, this has a jump table of a quarter of the size.
    #[inline(never)]
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        solomon::encode(register, settings, out);
    }

    fn has_windows(&self) -> bool {
        true
    }

    fn quirks(&self) -> Quirks {
        Quirks::SOLOMON
    }
}

impl HasLimits for Ssd1306 {
    const LIMITS: Limits = Limits::new(128, 64)
        .min_multiplex(16)
        .vcomh_bits(0x70)
        .pump_levels(&[0x14, 0x15, 0x94, 0x95])
        .irefs(&[Iref::External, Iref::Internal, Iref::InternalHigh]);
}

impl Scrolls for Ssd1306 {
    fn scroll_intervals(&self) -> &[u16] {
        &[5, 64, 128, 256, 3, 4, 25, 2]
    }

    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands) {
        solomon::begin_scroll(setup, 0x00, out);
        match setup.rows_per_step {
            Some(rows) => solomon::pad_scroll(5, out.argument(rows)),
            // The datasheet fixes these two arguments.
            None => solomon::pad_scroll(6, out.argument(0x00).argument(0xFF)),
        }
    }
}

impl ParallelBus for Ssd1306 {
    fn cycle_ns(&self) -> u32 {
        solomon::CYCLE_NS
    }
}

impl MatrixController for Ssd1306 {}
impl ThreeWireBus for Ssd1306 {}
impl Fades for Ssd1306 {}
impl Zooms for Ssd1306 {}
