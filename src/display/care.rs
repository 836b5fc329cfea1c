//! Putting a panel care policy into effect.

use core::{
    mem::{replace, take},
    time::Duration,
};

use super::{Display, PowerPins, steps::Action};
use crate::{
    Care, Error, PowerState, PowerTarget, Progress,
    controller::Controller,
    flush::Scope,
    frame::{
        Buffer, Picture, Retained,
        buffers::{Contents, Fingerprint, Source, shift::Shift},
    },
    power::CareState,
    transport::{exchange::Exchange, wire::Wire},
};

/// A buffer under a [`Care`] policy: see [`Builder::panel_care`](crate::Builder::panel_care).
#[derive(Debug)]
pub struct Cared<B: Buffer> {
    state: CareState,
    /// Of the picture when it was last tended.
    fingerprint: u32,
    /// The policy began this sleep, so it may end it.
    owns_sleep: bool,
    /// How much of the current wait has passed, if `tend_within` began it.
    waited_nanos: Option<u32>,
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
            waited_nanos: None,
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
}

/// What one call of `tend_within` sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CareStep {
    /// Nothing: a wait of a power sequence is passing.
    Wait,
    Power(Scope),
    Flush,
}

impl CareStep {
    pub fn scope(self) -> Scope {
        match self {
            Self::Wait => Scope::NONE,
            Self::Power(scope) => scope,
            Self::Flush => Scope::ALL,
        }
    }
}

impl<C: Controller, T: Wire, B: Retained, P: PowerPins, M> Display<C, T, Cared<B>, P, M> {
    /// Lets time pass, makes the wishes that follow, and returns the power state to go to first.
    pub(super) fn plan_care(&mut self, elapsed: Duration) -> Option<PowerTarget> {
        let cared = &mut self.buffer;
        let on = self.power.state() == PowerState::On;
        let came_on = take(&mut self.came_on) && !cared.owns_sleep;
        // The user has ended the policy's sleep, one way or the other.
        let sleep_ended = (on || self.power.check_booted().is_err()) && take(&mut cared.owns_sleep);
        if self.chip.take_drive_chosen() || came_on || sleep_ended {
            cared.state.note_activity();
        }
        let fingerprint = cared.buffer.inner().fingerprint();
        let changed = replace(&mut cared.fingerprint, fingerprint) != fingerprint;
        let level = cared.state.pass(elapsed, changed);

        self.chip.dim(level.dimming);
        if B::Inner::SHIFTS {
            cared.shift.move_to(cared.state.offset());
        }
        if take(&mut cared.state.refresh_is_late) && on {
            cared.state.refreshing = self.chip.hurry_refresh() == Progress::More;
        }
        if cared.state.refreshing && on {
            cared.state.refreshing = self.chip.doubt_next_part() == Progress::More;
        }

        cared.owns_sleep |= on && level.asleep;
        let target = match level.asleep {
            true => PowerTarget::Asleep,
            false => PowerTarget::On,
        };
        cared.owns_sleep.then_some(target)
    }

    /// The policy's own waking is no activity.
    pub(super) fn care_reached(&mut self, target: PowerTarget) {
        self.came_on = false;
        self.buffer.owns_sleep = target == PowerTarget::Asleep;
    }

    pub(super) fn take_due_check(&mut self) -> bool {
        self.power.state() == PowerState::On && take(&mut self.buffer.state.check_is_due)
    }

    /// The bytes that a call of `tend_within` keeps back for the policy's check.
    pub(super) fn check_bytes(&self) -> usize {
        match T::IS_I2C && self.buffer.state.checks() {
            true => Exchange::status().wire_bytes(),
            false => 0,
        }
    }

    /// As [`Self::plan_care`], and takes a power sequence as far as it goes without waiting.
    pub(super) fn next_care_step(&mut self, elapsed: Duration) -> Result<CareStep, Error> {
        let by_policy = self.plan_care(elapsed);
        let target = match (by_policy, self.power.state(), self.power.target()) {
            (Some(target), ..) => target,
            _ if self.power.is_new() => PowerTarget::On,
            (_, PowerState::Changing, target) if target != PowerTarget::Off => target,
            _ => return self.check_ready().map(|()| CareStep::Flush),
        };
        // Time counts only from a call that sent nothing, so no transfer is taken for a wait.
        let waited = self
            .buffer
            .waited_nanos
            .take()
            .filter(|_| self.power.has_handed_over_wait() && target == self.power.target());
        let mut passed = waited.map_or(0, |waited| waited.saturating_add(nanos(elapsed)));
        self.power.aim(target, P::WIRED)?;
        let mut is_first = true;
        loop {
            let wait = match self.power_action()? {
                Action::Wait { micros } => micros.saturating_mul(1000),
                Action::Send(scope) => return Ok(CareStep::Power(scope)),
                Action::Done => break,
            };
            // A pin may just have moved, and a new wait counts from then.
            if !take(&mut is_first) && !self.power.is_within_wait() && P::WIRED.any() {
                passed = 0;
            }
            let Some(spare) = passed.checked_sub(wait) else {
                self.power.hand_over_wait();
                self.buffer.waited_nanos = Some(passed);
                return Ok(CareStep::Wait);
            };
            passed = spare;
            self.power.waited();
        }
        if by_policy.is_some() {
            self.care_reached(target);
        }
        Ok(CareStep::Flush)
    }

    /// Takes how the step's job went, and says whether the display is now as it should be.
    pub(super) fn end_care_step(&mut self, step: CareStep, sent: Progress) -> Progress {
        match (step, sent) {
            (CareStep::Flush, _) => return sent,
            (CareStep::Power(_), Progress::Done) => self.power.advance(),
            // What is left was drawn meanwhile, and that may never end.
            (CareStep::Power(_), _) if self.chip.is_loaded() => self.power.advance(),
            _ => {}
        }
        Progress::More
    }
}

/// Saturates at about 4 s, far above any one wait. `Duration`'s own subtraction links a panic.
fn nanos(time: Duration) -> u32 {
    time.as_nanos().try_into().unwrap_or(u32::MAX)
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
