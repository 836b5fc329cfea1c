use super::*;

/// Solomon Systech SPD0301 with its LS pin high: an SSD1309 that is addressed as 132 columns.
/// With LS low, use [`Ssd1309`].
///
/// It also drives the modules sold as SSD1309 whose panel starts at column 2. Their chip is not
/// known, so the driver uses neither horizontal addressing mode nor scrolling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spd0301;

impl Controller for Spd0301 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        Ssd1309.encode(register, settings, out);
    }

    fn quirks(&self) -> Quirks {
        Quirks::SOLOMON
    }
}

impl HasLimits for Spd0301 {
    const LIMITS: Limits = Limits {
        columns: 132,
        ..Ssd1309::LIMITS
    };
}

impl MatrixController for Spd0301 {}
