//! The reset and rail pins.

use embedded_hal::digital::PinState;

use crate::{
    Error, PinRole,
    power::Wired,
    transport::{NoPin, OptionalPin},
};

/// A display's reset, logic rail and panel rail pins, each of which may be [`NoPin`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins<R = NoPin, L = NoPin, V = NoPin> {
    /// RES.
    pub reset: R,
    /// The switch for VDD.
    pub logic_rail: L,
    /// The switch for VBAT, VCC or VHA.
    pub panel_rail: V,
}

/// Any [`Pins`]. Sealed.
pub trait PowerPins: Switch {}

impl<P: Switch> PowerPins for P {}

pub trait Switch {
    const WIRED: Wired;

    fn set_reset(&mut self, level: PinState) -> Result<(), Error>;
    fn set_logic_rail(&mut self, level: PinState) -> Result<(), Error>;
    fn set_panel_rail(&mut self, level: PinState) -> Result<(), Error>;
}

impl<R: OptionalPin, L: OptionalPin, V: OptionalPin> Switch for Pins<R, L, V> {
    const WIRED: Wired = Wired {
        reset: R::WIRED,
        logic_rail: L::WIRED,
        panel_rail: V::WIRED,
    };

    fn set_reset(&mut self, level: PinState) -> Result<(), Error> {
        self.reset.drive(PinRole::Reset, level)
    }

    fn set_logic_rail(&mut self, level: PinState) -> Result<(), Error> {
        self.logic_rail.drive(PinRole::LogicRail, level)
    }

    fn set_panel_rail(&mut self, level: PinState) -> Result<(), Error> {
        self.panel_rail.drive(PinRole::PanelRail, level)
    }
}
