//! The reset and rail pins.

use embedded_hal::digital::PinState;

use crate::{
    Error, PinRole,
    power::{Switch, Wired},
    transport::{NoPin, OptionalPin},
};

/// A display's reset, logic rail and panel rail pins. Each may be [`NoPin`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Pins<R = NoPin, L = NoPin, V = NoPin> {
    /// The pin that drives RES, the reset input.
    pub reset: R,
    /// The pin that switches VDD, the logic supply.
    pub logic_rail: L,
    /// The pin that switches the panel's supply: VBAT, VCC or VHA.
    pub panel_rail: V,
}

impl<R, L, V> Pins<R, L, V> {
    #[inline]
    pub(super) fn new(reset: R, logic_rail: L, panel_rail: V) -> Self {
        Self {
            reset,
            logic_rail,
            panel_rail,
        }
    }
}

/// The bound for any set of [`Pins`]. This trait is sealed.
pub trait PowerPins: Switch {}

impl<P: Switch> PowerPins for P {}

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
