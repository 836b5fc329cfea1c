//! When [`AnyChip`](crate::controller::AnyChip) detects the chip, and what follows from the result.

use super::Chip;
use crate::{Error, controller::Controller, flush::recovery::Event, transport::exchange::Outcome};

impl<C: Controller> Chip<C> {
    /// Whether a resend has asked for a detection that has not begun.
    pub fn detection_is_due(&self) -> bool {
        C::is_any() && self.dirty.detection
    }

    /// Whether a detection has begun and has not ended.
    pub fn is_unidentified(&mut self) -> bool {
        let any = self.controller.as_any();
        any.is_some_and(|any| any.family().is_none())
    }

    /// Begins a detection that is due. Detection overwrites display RAM, so it waits while a banded
    /// display has a picture there that it cannot send again.
    pub fn begin_due_detection(&mut self, can_send_picture: bool) {
        let Some(any) = self.controller.as_any() else {
            return;
        };
        if (can_send_picture || self.recovery.may_have_lost_power())
            && core::mem::take(&mut self.dirty.detection)
        {
            any.detect_again();
        }
    }

    /// Takes the outcome of an exchange of the detection.
    pub fn note_detection(&mut self, outcome: Outcome) -> Result<(), Error> {
        if outcome.is_ok() {
            self.on(Event::WriteOk);
        }
        let Some(any) = self.controller.as_any() else {
            return Ok(());
        };
        if let Err(error) = any.note(outcome) {
            return Err(self.note_failure(error));
        }
        if let Some(family) = any.family() {
            self.layout.centre(128, family.margin());
            self.refit_vcomh();
            self.on(Event::ChipIdentified);
        }
        Ok(())
    }
}
