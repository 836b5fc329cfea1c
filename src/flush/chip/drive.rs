//! Contrast, pre-charge and VCOMH: the user's values, and dimming.

use super::Chip;
use crate::{
    ArgumentError,
    controller::{Controller, Register, Settings, limits::DriveLimits},
};

/// Some chips do not accept contrast 0.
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

#[derive(Clone, Copy, Debug)]
pub(super) struct Drive {
    brightness: u8,
    precharge: u8,
    vcomh: u8,
    dimmed: bool,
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
        self.drive.dimmed = dimmed;
        self.dim(Dimming::None);
    }

    /// A value that the user has just chosen is sent, and ends any dimming.
    fn choose(&mut self, register: Register) {
        self.dirty.mark(register);
        self.set_dimmed(false);
    }

    /// Computes the settings from the user's values. The user's own dimming overrides panel care's.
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
                self.dirty.mark(register);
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

    /// Detection may have found another chip, which dims VCOMH differently.
    pub(super) fn refit_vcomh(&mut self) {
        match self.controller.quirks().dimmest_vcomh {
            None => self.settings.vcomh = self.drive.vcomh,
            Some(dimmest) if self.drive.dimmed => self.settings.vcomh = dimmest,
            // Panel care computes its own dimming at each call.
            Some(_) => {}
        }
    }
}
