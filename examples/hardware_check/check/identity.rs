//! What the check can read from the module, without asking the owner.

use core::{cell::RefCell, fmt};

use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_bus::i2c::RefCellDevice;
use pmoled::{Builder, Error, Health, controller::Family, panel};

use super::raw::Raw;

#[derive(Clone, Copy, Debug)]
pub struct Identity {
    pub address: u8,
    pub family: Family,
    status_when_on: Option<u8>,
    status_when_off: Option<u8>,
    shows_restarts: bool,
}

impl Identity {
    pub fn find<const WRITE_LIMIT: usize>(
        bus: &RefCell<impl I2c>,
        delay: &mut impl DelayNs,
    ) -> Result<Self, Error> {
        let mut oled = Builder::new(panel::ANY_128X64)
            .i2c(RefCellDevice::new(bus))
            .write_limit::<WRITE_LIMIT>()
            .build();
        oled.init(delay)?;
        let (family, address) = oled.detected().ok_or(Error::NoPanel)?;

        let chip = Raw { bus, address };
        let (status_when_on, before) = (chip.status()?, oled.check_module()?);
        chip.turn_display_off()?;
        let (status_when_off, after) = (chip.status()?, oled.check_module()?);
        Ok(Self {
            address,
            family,
            status_when_on,
            status_when_off,
            shows_restarts: (before, after) == (Health::Running, Health::Restarted),
        })
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Address:  {:#04X}", self.address)?;
        match self.family {
            Family::Solomon => writeln!(f, "Family:   Solomon (SSD1306, SSD1309, SSD1315)"),
            Family::SinoWealth => writeln!(f, "Family:   Sino Wealth (SH1106)"),
            other => writeln!(f, "Family:   {other:?}"),
        }?;
        match (self.status_when_on, self.status_when_off) {
            (Some(on), Some(off)) => writeln!(f, "Status:   {on:02X} when on, {off:02X} when off"),
            _ => writeln!(f, "Status:   cannot be read"),
        }?;
        if self.shows_restarts {
            writeln!(f, "Restarts: `check_module` can see them")
        } else {
            writeln!(f, "Restarts: cannot be seen; call `refresh` now and then")
        }
    }
}
