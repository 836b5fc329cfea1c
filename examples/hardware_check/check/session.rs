//! Running one screen: starting a display for it, asking the owner, and reading RAM back.

use core::{cell::RefCell, fmt::Display, time::Duration};

use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_bus::i2c::RefCellDevice;
use pmoled::{
    Builder, Error, I2cAddress, I2cOled,
    controller::{AnyChip, Controller, Family},
    panel::{self, Matrix, Panel},
};

use super::{
    Owner, Screen, Sight,
    identity::Identity,
    paper::Paper,
    raw::Raw,
    report::{Outcome, Scrolling},
};

const IF_THE_BUS_FAILS: &str = "  Check the wires and the pull-ups, and try the bus at 100 kHz.";

pub struct Session<'a, Bus, Delay, O, const WRITE_LIMIT: usize> {
    pub chip: Raw<'a, Bus>,
    pub delay: Delay,
    pub scrolling: Option<Scrolling>,
    pub looked_right: bool,
    owner: &'a mut O,
    family: Family,
    wrong_bytes: Option<usize>,
}

impl<'a, Bus: I2c, Delay: DelayNs, O: Owner, const WRITE_LIMIT: usize>
    Session<'a, Bus, Delay, O, WRITE_LIMIT>
{
    pub fn new(bus: &'a RefCell<Bus>, delay: Delay, owner: &'a mut O, identity: Identity) -> Self {
        let address = identity.address;
        Self {
            chip: Raw { bus, address },
            delay,
            scrolling: None,
            owner,
            family: identity.family,
            looked_right: true,
            wrong_bytes: None,
        }
    }

    pub fn run(&mut self, screen: Screen) -> Outcome {
        writeln!(self.owner, "\nScreen {}: {screen}", screen.number());
        (self.looked_right, self.wrong_bytes) = (true, None);
        let (outcome, cure) = match self.perform(screen) {
            Ok(()) => (self.shown(), screen.cure()),
            Err(error) => (Outcome::BusFailed(error), IF_THE_BUS_FAILS),
        };
        if outcome.is_failure() {
            writeln!(self.owner, "  {outcome}\n{cure}");
        }
        outcome
    }

    fn shown(&self) -> Outcome {
        Outcome::Shown {
            looked_right: self.looked_right,
            wrong_bytes: self.wrong_bytes,
        }
    }

    /// Starts a display in page mode. Each screen has its own, so that none inherits a fault.
    pub fn start_any(&mut self) -> Result<I2cOled<RefCellDevice<'a, Bus>, AnyChip>, Error> {
        let mut oled = Builder::new(panel::ANY_128X64)
            .i2c(RefCellDevice::new(self.chip.bus))
            .address(self.address())
            .write_limit::<WRITE_LIMIT>()
            .start_up_time(Duration::ZERO) // The module has answered already.
            .build();
        oled.init(&mut self.delay).map(|()| oled)
    }

    /// Starts a display with the features that `ANY_128X64` lacks.
    pub fn start<C: Controller>(
        &mut self,
        profile: Panel<C, Matrix<128, 64>>,
    ) -> Result<I2cOled<RefCellDevice<'a, Bus>, C>, Error> {
        let mut oled = Builder::new(profile)
            .i2c(RefCellDevice::new(self.chip.bus))
            .address(self.address())
            .write_limit::<WRITE_LIMIT>()
            .start_up_time(Duration::ZERO)
            .build();
        oled.init(&mut self.delay).map(|()| oled)
    }

    /// A picture that is left lit burns in.
    pub fn power_off(mut self) -> Result<(), Error> {
        self.start_any()?.power_off(&mut self.delay)
    }

    fn address(&self) -> I2cAddress {
        match self.chip.address {
            0x3C => I2cAddress::Primary,
            _ => I2cAddress::Alternate,
        }
    }

    /// Asks a question to which either answer is fine.
    pub fn ask(&mut self, sight: Sight<'_>, question: impl Display) -> bool {
        write!(self.owner, "  {question} [y/n] ");
        self.owner.sees(sight)
    }

    /// Asks a question, and fails the screen on a no.
    pub fn expect(&mut self, sight: Sight<'_>, question: &str) {
        self.looked_right &= self.ask(sight, question);
    }

    /// Fails the screen unless RAM holds `picture` from `start_line` down, if it can be read.
    pub fn compare_ram(&mut self, picture: &Paper, start_line: u32) -> Result<(), Error> {
        if self.family == Family::SinoWealth {
            self.wrong_bytes = Some(self.chip.count_wrong_bytes(picture, start_line)?);
        }
        Ok(())
    }
}
