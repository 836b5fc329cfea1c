//! The buffer that commands and data are gathered in.

use core::ops::Range;

use heapless::Vec;

use crate::transport::wire::{MAX_PAYLOAD, Payload, Role};

/// Collects the commands that a [`Controller`](super::Controller) wants sent.
#[derive(Debug)]
#[repr(C)] // The small field first, within reach of Thumb's short offsets.
pub struct Commands {
    /// Bit n is set if byte n is an opcode.
    opcodes: u32,
    /// A spare byte for the transport, then the bytes to send.
    padded: Vec<u8, { 1 + MAX_PAYLOAD }>,
}

impl Commands {
    /// Starts a command.
    #[inline(never)]
    pub fn opcode(&mut self, opcode: u8) -> &mut Self {
        self.opcodes |= 1u32.checked_shl(self.len() as u32).unwrap_or(0);
        self.argument(opcode)
    }

    /// Adds an argument to the command last started.
    #[inline(never)]
    pub fn argument(&mut self, argument: u8) -> &mut Self {
        self.push(argument);
        self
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
        let mut commands = Self {
            opcodes: 0,
            padded: Vec::new(),
        };
        commands.restart();
        commands
    }

    pub(crate) fn restart(&mut self) {
        self.opcodes = 0;
        self.padded.clear();
        self.push(0);
    }

    /// The driver sizes data to fit, and no controller's commands come near the capacity.
    #[inline]
    pub(crate) fn push(&mut self, byte: u8) {
        let _ = self.padded.push(byte);
    }

    pub(crate) fn len(&self) -> usize {
        self.padded.len().wrapping_sub(1)
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.padded.get(1..).unwrap_or_default()
    }

    pub(crate) fn is_opcode(&self, index: usize) -> bool {
        index < 32 && self.opcodes >> index & 1 != 0
    }

    /// Some of the bytes, as one write. The transport may overwrite the byte before them.
    pub(crate) fn payload(&mut self, role: Role, part: Range<usize>) -> Payload<'_> {
        let padded = self
            .padded
            .get_mut(part.start..part.end + 1)
            .unwrap_or_default();
        Payload { role, padded }
    }
}
