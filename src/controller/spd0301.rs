use super::{
    Addressing, Commands, Controller, HasLimits, Limits, MatrixController, Register, Settings,
    Ssd1309, solomon,
};

/// Solomon Systech SPD0301 with its LS pin high: an SSD1309 that is addressed as 132 columns.
/// With LS low, use [`Ssd1309`].
///
/// It also drives the modules sold as SSD1309 whose glass starts at column 2. Their chip is not
/// known, so it uses neither windows nor scrolling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spd0301;

impl Controller for Spd0301 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        Ssd1309.encode(register, settings, out);
    }

    fn stay_in_page_mode(&self, out: &mut Commands) {
        solomon::select_addressing(Addressing::Page, out);
    }

    fn restarts_in_the_dark(&self, _: &Settings) -> bool {
        false
    }

    #[inline]
    fn may_skip_rows(&self) -> bool {
        false
    }

    fn dimmest_vcomh(&self) -> Option<u8> {
        Ssd1309.dimmest_vcomh()
    }
}

impl HasLimits for Spd0301 {
    const LIMITS: Limits = Limits {
        columns: 132,
        ..Ssd1309::LIMITS
    };
}

impl MatrixController for Spd0301 {}
