//! Recognising the escape sequences of ECMA-48, in order to drop them.

const BELL: u8 = b'\x07';
const CANCEL: u8 = b'\x18';
const SUBSTITUTE: u8 = b'\x1A';
const ESCAPE: u8 = b'\x1B';
const STRING_TERMINATOR: u8 = 0x9C;

/// How far into a sequence the text is. This state lasts from one print to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    Outside,
    /// Just after the escape character.
    Begun,
    /// As in `ESC ( B`.
    Intermediates,
    /// As in `ESC [ 1 ; 32 m`.
    Parameters,
    /// Free text, as in a window title or a link.
    String,
}

impl Sequence {
    /// Begins a sequence, if this control character is one that does.
    pub fn begin(&mut self, control: char) {
        *self = match control as u8 {
            ESCAPE => Self::Begun,
            0x9B => Self::Parameters,
            0x90 | 0x98 | 0x9D..=0x9F => Self::String,
            _ => return,
        };
    }

    /// Steps over a character, and tells whether it was part of a sequence.
    #[inline]
    pub fn swallows(&mut self, character: char) -> bool {
        *self != Self::Outside && self.step(character)
    }

    fn step(&mut self, character: char) -> bool {
        let (next, swallowed) = match (*self, u8::try_from(character).unwrap_or(u8::MAX)) {
            (_, b'\n' | b'\r') => (Self::Outside, false),
            (_, CANCEL | SUBSTITUTE | STRING_TERMINATOR) | (Self::String, BELL) => {
                (Self::Outside, true)
            }
            // The usual end of a string, `ESC \`, is a whole sequence itself.
            (_, ESCAPE) => (Self::Begun, true),
            (Self::String, _) => (Self::String, true),
            (Self::Begun, b'[') => (Self::Parameters, true),
            (Self::Begun, b']' | b'P' | b'X' | b'^' | b'_') => (Self::String, true),
            (Self::Parameters, b' '..=b'?') => (Self::Parameters, true),
            (_, b' '..=b'/') => (Self::Intermediates, true),
            (_, b'0'..=b'~') => (Self::Outside, true),
            // Other controls take effect, and the sequence continues.
            (unchanged, b'\0'..=b'\x7F') => (unchanged, false),
            _ => (Self::Outside, false),
        };
        *self = next;
        swallowed
    }
}
