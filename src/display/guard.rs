//! The one way from a shell into the driver, so that no call can overlook a dropped future.

use core::{marker::PhantomData, ops::Deref};

use super::Blocking;
use crate::{controller::Controller, driver::Driver, flush::recovery::Event};

/// A [`Driver`] that anyone may read, and that can be changed only by entering it.
#[derive(Debug)]
pub struct Guarded<C, M>(Driver<C>, PhantomData<M>);

impl<C: Controller, M> Guarded<C, M> {
    #[inline]
    pub fn new(driver: Driver<C>) -> Self {
        Self(driver, PhantomData)
    }

    /// A shell holds the result across each write. A write that is still in flight here therefore
    /// belongs to a future that was dropped.
    pub fn enter(&mut self) -> &mut Driver<C> {
        if self.0.chip.recovery().is_writing() {
            self.0.chip.on(Event::Cancelled);
        }
        &mut self.0
    }
}

impl<C> Guarded<C, Blocking> {
    /// A blocking write always returns, so there is nothing to check.
    #[inline]
    pub fn enter_blocking(&mut self) -> &mut Driver<C> {
        &mut self.0
    }
}

impl<C, M> Deref for Guarded<C, M> {
    type Target = Driver<C>;

    fn deref(&self) -> &Driver<C> {
        &self.0
    }
}
