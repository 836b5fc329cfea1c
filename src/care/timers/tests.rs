//! Lets the search of `display::tests` save, restore and compare panel care's state.

use core::hash::{Hash, Hasher};

use super::Timers;
use crate::{Cared, frame::Buffer};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Saved(Timers, u32);

impl<B: Buffer> Cared<B> {
    pub(crate) fn save(&self) -> Saved {
        Saved(self.timers, self.waited_nanos)
    }

    pub(crate) fn restore(&mut self, Saved(timers, waited_nanos): Saved) {
        self.timers = timers;
        self.waited_nanos = waited_nanos;
    }

    /// The search passes either no time, or more than every period and every wait. So no timer is
    /// ever partly run.
    pub(crate) fn hash_state(&self, hasher: &mut impl Hasher) {
        let timers = &self.timers;
        (timers.target() as u8, timers.refresh, timers.check_is_due).hash(hasher);
    }
}
