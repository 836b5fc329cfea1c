//! The buffer that collects commands and data for a write.

use core::ops::Range;

use crate::transport::wire::{MAX_PAYLOAD, Payload, Role};

/// Collects the commands that a [`Controller`](super::Controller) encodes.
#[derive(Debug)]
#[repr(C)] // The small fields come first, so that Thumb's short offsets reach them.
pub struct Commands {
    /// Bit n is set if byte n is an argument or data.
    arguments: u32,
    len: usize,
    /// Aligns the bytes to send, so that they can be copied as words.
    _alignment: [u8; 3],
    /// A spare byte for the transport, then the bytes to send.
    padded: [u8; 1 + MAX_PAYLOAD],
}

impl Commands {
    /// Starts a command.
    #[inline(never)]
    pub fn opcode(&mut self, opcode: u8) -> &mut Self {
        self.opcodes([opcode]);
        self
    }

    /// Adds an argument to the latest command.
    #[inline(never)]
    pub fn argument(&mut self, argument: u8) -> &mut Self {
        self.arguments |= 1u32.checked_shl(self.len as u32).unwrap_or(0);
        self.opcode(argument)
    }

    /// Adds a whole command: an opcode and its arguments.
    pub fn command(&mut self, bytes: &[u8]) -> &mut Self {
        if let [opcode, arguments @ ..] = bytes {
            self.opcode(*opcode);
            for &argument in arguments {
                self.argument(argument);
            }
        }
        self
    }

    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            arguments: 0,
            len: 0,
            _alignment: [0; 3],
            padded: [0; 1 + MAX_PAYLOAD],
        }
    }

    #[inline]
    pub(crate) fn restart(&mut self) {
        self.arguments = 0;
        self.len = 0;
    }

    /// Adds commands that have no arguments.
    #[inline]
    pub(crate) fn opcodes<const N: usize>(&mut self, opcodes: [u8; N]) {
        if let Some(slots) = self.extend(N).and_then(<[u8]>::first_chunk_mut) {
            *slots = opcodes;
        }
    }

    /// Marks every byte that is added after this call as data.
    #[inline]
    pub(crate) fn begin_data(&mut self) {
        self.arguments |= u32::MAX.checked_shl(self.len as u32).unwrap_or(0);
    }

    /// Adds `count` bytes for the caller to fill, or none if they do not fit. The driver sizes data
    /// to fit, and no controller's commands come near the capacity.
    #[inline]
    pub(crate) fn extend(&mut self, count: usize) -> Option<&mut [u8]> {
        let end = self.len.wrapping_add(count);
        let added = self.padded[1..].get_mut(self.len..end)?;
        self.len = end;
        Some(added)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.padded.get(1..self.len + 1).unwrap_or_default()
    }

    pub(crate) fn is_opcode(&self, index: usize) -> bool {
        index < 32 && self.arguments >> index & 1 == 0
    }

    /// Returns a range of the bytes as one write. The transport may overwrite the byte before them.
    #[inline]
    pub(crate) fn payload(&mut self, role: Role, part: Range<usize>) -> Option<Payload<'_>> {
        let padded = self.padded.get_mut(part.start..=part.end)?;
        let opcodes = if part.start == 0 { !self.arguments } else { 0 };
        Some(Payload {
            role,
            padded,
            opcodes,
        })
    }
}
