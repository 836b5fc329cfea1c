//! Single faults, and what a call that meets one must return.

use embedded_hal::{i2c::ErrorKind::NoAcknowledge, spi::ErrorKind::ChipSelectFault};
use pmoled::{Error, InterfaceError, sim::Fault};

use super::{Bus, LATE_RESET, Op, Rig, ensure, hurry::READ_FAILED};

/// One fault, after this many wire bytes, pin writes or awaits of a call.
#[derive(Clone, Copy, Debug)]
pub enum Cut {
    Lost(u64),
    Delivered(u64),
    Pin(u64),
    Dropped(u64),
    /// On I2C only. The chip keeps its state.
    Nack(u64),
    /// The same, through a HAL that does not report it.
    HiddenNack(u64),
    BrownOut(u64),
    /// For the whole call. A fresh module is plugged in after it.
    Unplugged,
}

impl Cut {
    pub fn restarts(self) -> bool {
        matches!(self, Self::BrownOut(_) | Self::Unplugged)
    }
}

impl Rig {
    /// Makes a call under a fault. Returns its result if the fault never struck, and otherwise
    /// checks that it named the cause, if it could know it.
    pub fn attempt(&mut self, op: Op, cut: Cut) -> Result<Option<Result<bool, Error>>, String> {
        self.unnoticed = false;
        READ_FAILED.set(false);
        let (before, began) = (self.sim.wire_bytes(), self.sim.now());
        match cut {
            Cut::Dropped(awaits) => return Ok(self.within(op, awaits)),
            Cut::Lost(after) => self.sim.inject(Fault::BusError { after }),
            Cut::Delivered(after) => self.sim.inject(Fault::BusErrorDelivered { after }),
            Cut::Pin(after) => self.sim.inject(Fault::PinError { after }),
            Cut::Nack(after) => self.sim.inject(Fault::NoAcknowledge { after }),
            Cut::HiddenNack(after) => {
                self.sim.set_quirks(self.setup.quirks().hide_nack());
                self.sim.inject(Fault::NoAcknowledge { after });
            }
            Cut::BrownOut(after) => self.sim.inject(Fault::BrownOut { after }),
            Cut::Unplugged => self.sim.unplug(),
        }
        let result = self.call(op);
        // Powering off gives a module that was never started its time, and then tries again.
        let was_patient = matches!(op, Op::PowerOff | Op::Reset)
            && self.setup.has("bare")
            && self.sim.now() - began >= 2 * LATE_RESET;
        self.sim.clear_faults();
        match cut {
            Cut::HiddenNack(_) => self.sim.set_quirks(self.setup.quirks()),
            Cut::Unplugged => self.sim.plug_in(self.setup.module()),
            _ => {}
        }
        if !self.sim.fault_fired() && !matches!(cut, Cut::Unplugged) {
            return Ok(Some(result));
        }
        if cut.restarts() {
            self.sim.advance(LATE_RESET);
        }

        let named = result.is_err_and(|error| self.names(cut, error));
        let could_know = match cut {
            Cut::HiddenNack(_) => false,
            Cut::BrownOut(_) | Cut::Unplugged => {
                self.setup.bus.is_i2c() && self.sim.wire_bytes() > before
            }
            _ => true,
        };
        // A read that fails is an answer, and so is an address that a search finds empty.
        let excused =
            result.is_ok() && (READ_FAILED.get() || was_patient || self.setup.facts.detected);
        ensure!(
            named || excused || !could_know,
            "{op:?} returned {result:?}"
        );
        self.unnoticed = !named && (cut.restarts() || !could_know);
        Ok(None)
    }

    fn names(&self, cut: Cut, error: Error) -> bool {
        let (bus, facts) = (self.setup.bus, self.setup.facts);
        let usual = bus.error(facts.address);
        match (cut, error) {
            (Cut::Pin(_), _) => matches!(error, Error::Pin(_) | Error::Spi(ChipSelectFault)),
            (Cut::HiddenNack(_), _) => false,
            (Cut::Lost(_) | Cut::Delivered(_), _) => error == usual,
            (_, Error::NoPanel) => facts.detected,
            (_, Error::Interface(InterfaceError::BusWrite)) => bus == Bus::InterfaceI2c,
            (
                _,
                Error::I2c {
                    address,
                    kind: NoAcknowledge(_),
                },
            ) => {
                matches!(usual, Error::I2c { address: right, .. } if right == address)
            }
            _ => false,
        }
    }
}
