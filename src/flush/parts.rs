//! Gathered bytes, cut into writes for chips whose arguments or data need another role.

use core::ops::Range;

use super::Chip;
use crate::{
    controller::{ArgumentLevel, Commands, Controller, Framing},
    transport::wire::{Payload, Role, Wire},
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

    #[inline]
    pub fn is_done(self, out: &Commands) -> bool {
        self.sent >= out.len()
    }

    #[inline]
    pub fn has_begun(self) -> bool {
        self.sent > 0
    }

    /// The next write, which is then under way.
    #[inline]
    pub fn take<'a>(
        &mut self,
        out: &'a mut Commands,
        chip: &mut Chip<impl Controller>,
        wire: &impl Wire,
    ) -> Option<Payload<'a>> {
        let (role, part) = self.next(out, chip.controller.framing(), wire)?;
        chip.backlog.in_flight = Some(self.content);
        out.payload(role, part)
    }

    /// On most chips, the first write is everything.
    #[inline]
    fn next(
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

/// The user's own commands, on their way to the chip.
#[derive(Debug)]
pub struct RawCommands {
    out: Commands,
    parts: Parts,
}

impl RawCommands {
    pub fn new(commands: &[u8]) -> Self {
        let (mut out, parts) = (Commands::new(), Parts::new(Role::Command));
        out.command(commands);
        Self { out, parts }
    }

    pub fn next(
        &mut self,
        chip: &mut Chip<impl Controller>,
        wire: &impl Wire,
    ) -> Option<Payload<'_>> {
        self.parts.take(&mut self.out, chip, wire)
    }
}
