//! Cutting gathered bytes into writes, for chips whose arguments or data need another role.

use core::ops::Range;

use crate::{
    controller::{ArgumentLevel, Commands, Framing},
    transport::wire::{Role, Wire},
};

/// How far the gathered bytes have been sent.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    /// Whether the bytes are commands, or RAM data with any opcode that leads it.
    pub content: Role,
    sent: usize,
}

impl Parts {
    #[inline]
    pub const fn new(content: Role) -> Self {
        Self { content, sent: 0 }
    }

    /// The next write. On most chips, the first is everything.
    #[inline]
    pub fn next(
        &mut self,
        out: &Commands,
        framing: Framing,
        wire: &impl Wire,
    ) -> Option<(Role, Range<usize>)> {
        let start = self.sent;
        if start >= out.len() {
            return None;
        }
        if framing.is_plain() {
            self.sent = out.len();
            return Some((self.content, start..self.sent));
        }
        let low_arguments =
            self.content == Role::Command && framing.arguments == ArgumentLevel::Low;
        let role = |index| match low_arguments || out.is_opcode(index) {
            true => Role::Command,
            false => Role::Data,
        };
        let ends_write = |&index: &usize| match wire.signals_role() {
            true => role(index) != role(start),
            // The chip knows an opcode only by its place at the head of a write.
            false => out.is_opcode(index),
        };
        self.sent = (start + 1..out.len()).find(ends_write).unwrap_or(out.len());
        Some((role(start), start..self.sent))
    }

    /// What the writes that are left put on the wire.
    #[inline]
    pub fn wire_bytes(mut self, out: &Commands, framing: Framing, wire: &impl Wire) -> usize {
        if framing.is_plain() {
            return wire.wire_bytes(self.content, out.len());
        }
        let parts = core::iter::from_fn(|| self.next(out, framing, wire));
        parts
            .map(|(role, part)| wire.wire_bytes(role, part.len()))
            .sum()
    }
}
