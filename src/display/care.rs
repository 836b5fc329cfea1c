//! Putting a panel care policy into effect.

use core::time::Duration;

use super::Display;
use crate::{
    Care, PowerState, PowerTarget, Progress,
    controller::Controller,
    frame::{
        Buffer, Picture, Retained,
        buffers::{Contents, Fingerprint, Source, shift::Shift},
    },
    power::CareState,
};

/// A buffer under a [`Care`] policy: see [`Builder::panel_care`](crate::Builder::panel_care).
#[derive(Debug)]
pub struct Cared<B: Buffer> {
    state: CareState,
    /// Of the picture when it was last tended.
    fingerprint: u32,
    /// The policy began this sleep, so it may end it.
    owns_sleep: bool,
    /// The user's brightness, while a lower one is set.
    undimmed: Option<u8>,
    shift: Shift<<B::Inner as Contents>::Marks>,
    buffer: B,
}

impl<B: Buffer> Cared<B> {
    #[inline]
    pub(super) fn new(buffer: B, policy: Care) -> Self {
        Self {
            state: CareState::new(policy),
            fingerprint: 0,
            owns_sleep: false,
            undimmed: None,
            shift: Shift::new(),
            buffer,
        }
    }

    /// The buffer itself, or the loan of it.
    pub fn into_inner(self) -> B {
        self.buffer
    }
}

impl<C: Controller, T, B: Retained, P, M> Display<C, T, Cared<B>, P, M> {
    /// Tells the policy of activity that it cannot see, such as a key press. The next `tend`
    /// wakes and brightens the display.
    pub fn note_activity(&mut self) {
        self.buffer.state.note_activity();
    }

    /// Lets time pass, makes the wishes that follow, and returns the power state to go to first.
    pub(super) fn plan_care(&mut self, elapsed: Duration) -> Option<PowerTarget> {
        let cared = &mut self.buffer;
        if core::mem::take(&mut self.brightness_chosen) {
            cared.undimmed = None;
            cared.state.note_activity();
        }
        if core::mem::take(&mut self.came_on) && !cared.owns_sleep {
            cared.state.note_activity();
        }
        let on = self.power.state() == PowerState::On;
        // The user has ended the policy's sleep, one way or the other.
        if (on || self.power.check_booted().is_err()) && core::mem::take(&mut cared.owns_sleep) {
            cared.state.note_activity();
        }
        let fingerprint = cared.buffer.inner().fingerprint();
        let changed = core::mem::replace(&mut cared.fingerprint, fingerprint) != fingerprint;
        let level = cared.state.pass(elapsed, changed);

        let chosen = cared.undimmed.unwrap_or(self.chip.settings.brightness);
        let brightness = chosen.min(level.dimmed_to.unwrap_or(chosen));
        cared.undimmed = (brightness != chosen).then_some(chosen);
        if brightness != self.chip.settings.brightness {
            self.chip.set_brightness(brightness);
        }
        cared
            .shift
            .move_to(cared.buffer.inner(), cared.state.offset());
        if cared.state.refreshing && on {
            cared.state.refreshing = self.chip.doubt_next_part() == Progress::More;
        }

        cared.owns_sleep |= on && level.asleep;
        let target = if level.asleep {
            PowerTarget::Asleep
        } else {
            PowerTarget::On
        };
        cared.owns_sleep.then_some(target)
    }

    pub(super) fn care_reached(&mut self, target: PowerTarget) {
        self.came_on = false;
        self.buffer.owns_sleep = target == PowerTarget::Asleep;
    }
}

impl<B: Buffer> Source for Cared<B> {
    type Inner = B::Inner;

    fn inner(&self) -> &B::Inner {
        self.buffer.inner()
    }

    fn inner_mut(&mut self) -> &mut B::Inner {
        self.buffer.inner_mut()
    }

    fn collect(&mut self) -> Option<u8> {
        self.shift.collect(&mut self.buffer)
    }

    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.shift.marks(page)
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        self.shift.read(&self.buffer, page, column, out);
    }
}

impl<B: Retained> Retained for Cared<B> {}
impl<B: Picture> Picture for Cared<B> {}
