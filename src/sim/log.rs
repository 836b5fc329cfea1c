//! The virtual clock, and the record of events and violations.

use core::time::Duration;
use std::vec::Vec;

use super::event::{Event, EventKind};
use super::time::Nanos;
use super::violation::{Violation, WaitRule};

#[derive(Debug, Default)]
pub(crate) struct Log {
    pub(crate) now: Nanos,
    pub(crate) muted: bool,
    pub(crate) events: Vec<Event>,
    pub(crate) violations: Vec<Violation>,
    pub(crate) wire_bytes: u64,
    /// The index of the event that counts the current transfer's bytes.
    open_transfer: Option<usize>,
    /// The violations from this index on are not repeated.
    run_start: usize,
}

impl Log {
    /// `kind` is lazy so that a muted log allocates nothing.
    pub(crate) fn record(&mut self, kind: impl FnOnce() -> EventKind) {
        if !self.muted {
            self.events.push(Event {
                at: Duration::from_nanos(self.now),
                kind: kind(),
            });
        }
    }

    pub(crate) fn record_data(&mut self, byte: u8) {
        match self.events.last_mut() {
            _ if self.muted => {}
            Some(Event {
                kind: EventKind::Data(run),
                ..
            }) => run.push(byte),
            _ => self.record(|| EventKind::Data(std::vec![byte])),
        }
    }

    pub(crate) fn begin_transfer(&mut self) {
        self.open_transfer = (!self.muted).then_some(self.events.len());
        self.record(|| EventKind::Transfer { bytes: 0 });
    }

    pub(crate) fn end_transfer(&mut self) {
        self.open_transfer = None;
    }

    pub(crate) fn count_wire_byte(&mut self) {
        self.wire_bytes += 1;
        let event = self
            .open_transfer
            .and_then(|index| self.events.get_mut(index));
        if let Some(Event {
            kind: EventKind::Transfer { bytes },
            ..
        }) = event
        {
            *bytes += 1;
        }
    }

    pub(crate) fn clear_events(&mut self) {
        self.events.clear();
        self.open_transfer = None;
    }

    /// Reports `violation` once per run, so that a bad frame is one entry and not a thousand.
    pub(crate) fn flag(&mut self, violation: Violation) {
        let run = self.violations.get(self.run_start..).unwrap_or_default();
        if !run.contains(&violation) {
            self.violations.push(violation);
            self.record(|| EventKind::Violation(violation));
        }
    }

    pub(crate) fn start_run(&mut self) {
        self.run_start = self.violations.len();
    }

    pub(crate) fn take_violations(&mut self) -> Vec<Violation> {
        self.run_start = 0;
        core::mem::take(&mut self.violations)
    }

    /// The time that has passed `since`, if it is less than `required`. `None` means never.
    pub(crate) fn too_soon(&self, since: Option<Nanos>, required: Nanos) -> Option<Duration> {
        let elapsed = self.now.saturating_sub(since?);
        (elapsed < required).then(|| Duration::from_nanos(elapsed))
    }

    pub(crate) fn require_wait(&mut self, rule: WaitRule, since: Option<Nanos>, required: Nanos) {
        if let Some(actual) = self.too_soon(since, required) {
            self.flag(Violation::ShortWait {
                rule,
                required: Duration::from_nanos(required),
                actual,
            });
        }
    }
}
