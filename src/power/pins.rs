//! What the power sequences ask of the reset and rail pins.

use embedded_hal::digital::PinState;

use crate::Error;

/// Which lines have a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wired {
    pub reset: bool,
    pub logic_rail: bool,
    pub panel_rail: bool,
}

impl Wired {
    /// Whether the chip can be stopped without the bus.
    pub const fn can_stop_chip(self) -> bool {
        self.reset || self.logic_rail
    }

    pub const fn any(self) -> bool {
        self.can_stop_chip() || self.panel_rail
    }
}

pub trait Switch {
    const WIRED: Wired;

    fn set_reset(&mut self, level: PinState) -> Result<(), Error>;
    fn set_logic_rail(&mut self, level: PinState) -> Result<(), Error>;
    fn set_panel_rail(&mut self, level: PinState) -> Result<(), Error>;
}
