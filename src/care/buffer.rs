//! The buffer of a display under panel care, which holds panel care's state.

use super::{Care, shift::Shift, timers::Timers};
use crate::frame::{
    Buffer, Picture, Retained,
    buffers::{Contents, Source},
};

/// A buffer under a [`Care`] policy: see [`Builder::panel_care`](crate::Builder::panel_care).
#[derive(Debug)]
pub struct Cared<B: Buffer> {
    pub(super) timers: Timers,
    /// The picture's fingerprint at the last `tend`.
    pub(super) fingerprint: u32,
    /// How much of the current wait has passed, while `tend_within` owns that wait.
    pub(super) waited_nanos: u32,
    pub(super) shift: Shift<<B::Inner as Contents>::Marks>,
    pub(super) buffer: B,
}

impl<B: Buffer> Cared<B> {
    #[inline]
    pub(crate) fn new(buffer: B, policy: Care) -> Self {
        Self {
            timers: Timers::new(policy),
            fingerprint: 0,
            waited_nanos: 0,
            shift: Shift::new(),
            buffer,
        }
    }

    /// The buffer itself, or the reference to it.
    pub fn into_inner(self) -> B {
        self.buffer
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
