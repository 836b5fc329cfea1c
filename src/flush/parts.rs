//! Gathered bytes, cut into writes for chips whose arguments or data need another role.

use core::ops::Range;

use super::{
    Chip,
    recovery::{Event, Write},
};
use crate::{
    controller::{ArgumentLevel, Commands, Controller, Framing},
    transport::wire::{Payload, Role, Wire},
};

/// How far the gathered bytes have been sent.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    /// Data may be led by an opcode.
    content: Write,
    sent: usize,
}

impl Parts {
    #[inline]
    pub const fn new(content: Write) -> Self {
        Self { content, sent: 0 }
    }

    #[inline]
    pub fn is_done(self, out: &Commands) -> bool {
        self.sent >= out.len()
    }

    #[inline]
    fn role(self) -> Role {
        match self.content {
            Write::Commands | Write::UserCommands => Role::Command,
            Write::Data => Role::Data,
        }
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
        chip.on(Event::WriteStarted(self.content));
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
            return Some((self.role(), start..self.sent));
        }
        let low_arguments = self.role() == Role::Command && framing.arguments == ArgumentLevel::Low;
        let is_command = |index| low_arguments || out.is_opcode(index);
        let ends_write = |&index: &usize| {
            if wire.signals_role() {
                is_command(index) != is_command(start)
            } else {
                // The chip knows an opcode only by its place at the start of a write.
                out.is_opcode(index)
            }
        };
        self.sent = (start + 1..out.len()).find(ends_write).unwrap_or(out.len());
        let role = if is_command(start) {
            Role::Command
        } else {
            Role::Data
        };
        Some((role, start..self.sent))
    }

    /// What the writes that are left put on the wire.
    #[inline]
    pub fn wire_bytes(mut self, out: &Commands, framing: Framing, wire: &impl Wire) -> usize {
        if framing.is_plain() {
            return wire.wire_bytes(self.role(), out.len());
        }
        let parts = core::iter::from_fn(|| self.next(out, framing, wire));
        parts
            .map(|(role, part)| wire.wire_bytes(role, part.len()))
            .sum()
    }
}

/// The user's own commands, on their way to the chip.
#[derive(Debug)]
pub struct UserCommands {
    out: Commands,
    parts: Parts,
}

impl UserCommands {
    pub fn new(commands: &[u8]) -> Self {
        let (mut out, parts) = (Commands::new(), Parts::new(Write::UserCommands));
        out.command(commands);
        Self { out, parts }
    }

    /// Asking for the next write confirms the one before.
    pub fn next(
        &mut self,
        chip: &mut Chip<impl Controller>,
        wire: &impl Wire,
    ) -> Option<Payload<'_>> {
        if chip.recovery.is_writing() {
            chip.on(Event::WriteOk);
        }
        // The commands may change the addressing mode.
        chip.dirty.planner.mode = None;
        self.parts.take(&mut self.out, chip, wire)
    }
}
