//! How hard the glass is driven: the user's values, and dimming them for a time.

use super::Chip;
use crate::{
    ArgumentError,
    controller::{Controller, Register, Settings, limits::DriveLimits},
    flush::registers::Registers,
};

/// Contrast 0 is no current at all, and some chips do not take it.
const DIMMEST_BRIGHTNESS: u8 = 0x01;
/// One clock for each phase.
const DIMMEST_PRECHARGE: u8 = 0x11;

/// How far panel care dims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimming {
    None,
    BrightnessAtMost(u8),
    Full,
}

#[derive(Debug)]
pub(super) struct Drive {
    brightness: u8,
    precharge: u8,
    vcomh: u8,
    dimmed: bool,
    /// One of those has been set, which panel care takes for activity.
    chosen: bool,
    limits: DriveLimits,
}

impl Drive {
    #[inline]
    pub fn new(settings: &Settings, limits: DriveLimits) -> Self {
        Self {
            brightness: settings.brightness,
            precharge: settings.precharge,
            vcomh: settings.vcomh,
            dimmed: false,
            chosen: false,
            limits,
        }
    }
}

impl<C: Controller> Chip<C> {
    pub fn set_brightness(&mut self, level: u8) {
        self.drive.brightness = level;
        self.choose(Register::Brightness);
    }

    pub fn set_precharge(&mut self, code: u8) -> Result<(), ArgumentError> {
        if !self.drive.limits.allow_precharge(code) {
            return Err(ArgumentError::Precharge);
        }
        self.drive.precharge = code;
        self.choose(Register::Precharge);
        Ok(())
    }

    pub fn set_vcomh(&mut self, code: u8) -> Result<(), ArgumentError> {
        if !self.drive.limits.allow_vcomh(code) {
            return Err(ArgumentError::Vcomh);
        }
        self.drive.vcomh = code;
        self.choose(Register::Vcomh);
        Ok(())
    }

    pub fn set_dimmed(&mut self, dimmed: bool) {
        (self.drive.dimmed, self.drive.chosen) = (dimmed, true);
        self.dim(Dimming::None);
    }

    pub fn take_drive_chosen(&mut self) -> bool {
        core::mem::take(&mut self.drive.chosen)
    }

    /// A value that the user has just chosen is sent, and ends any dimming.
    fn choose(&mut self, register: Register) {
        self.backlog.doubt(Registers::only(register));
        self.set_dimmed(false);
    }

    /// Works the settings out afresh, from the user's values and the deeper of the two dimmings.
    pub fn dim(&mut self, by_care: Dimming) {
        let Drive {
            mut brightness,
            mut precharge,
            mut vcomh,
            dimmed,
            ..
        } = self.drive;
        match if dimmed { Dimming::Full } else { by_care } {
            Dimming::None => {}
            Dimming::BrightnessAtMost(level) => brightness = brightness.min(level),
            Dimming::Full => {
                brightness = brightness.min(DIMMEST_BRIGHTNESS);
                precharge = DIMMEST_PRECHARGE;
                vcomh = self.controller.quirks().dimmest_vcomh.unwrap_or(vcomh);
            }
        }
        if let Some(any) = self
            .controller
            .as_any()
            .filter(|_| vcomh != self.settings.vcomh)
        {
            any.note_vcomh_change();
        }
        let mut set = |held: &mut u8, value, register| {
            if core::mem::replace(held, value) != value {
                self.backlog.doubt(Registers::only(register));
            }
        };
        set(
            &mut self.settings.brightness,
            brightness,
            Register::Brightness,
        );
        set(&mut self.settings.precharge, precharge, Register::Precharge);
        set(&mut self.settings.vcomh, vcomh, Register::Vcomh);
    }

    /// Keeps what dimming did to VCOMH right for a chip that may be another one now.
    pub(super) fn refit_vcomh(&mut self) {
        match self.controller.quirks().dimmest_vcomh {
            None => self.settings.vcomh = self.drive.vcomh,
            Some(dimmest) if self.drive.dimmed => self.settings.vcomh = dimmest,
            // Panel care works its own dimming out at each call.
            Some(_) => {}
        }
    }
}
