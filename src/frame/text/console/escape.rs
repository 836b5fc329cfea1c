//! Recognising the escape sequences of ECMA-48, in order to drop them.

const BELL: char = '\x07';
const CANCEL: char = '\x18';
const SUBSTITUTE: char = '\x1A';
const ESCAPE: char = '\x1B';
const STRING_TERMINATOR: char = '\u{9C}';

/// How far into a sequence the text is. It lasts from one print to the next.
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
        *self = match control {
            ESCAPE => Self::Begun,
            '\u{9B}' => Self::Parameters,
            '\u{90}' | '\u{98}' | '\u{9D}'..='\u{9F}' => Self::String,
            _ => return,
        };
    }

    /// Steps over a character, and tells whether it was part of a sequence.
    #[inline]
    pub fn swallows(&mut self, character: char) -> bool {
        *self != Self::Outside && self.step(character)
    }

    fn step(&mut self, character: char) -> bool {
        let (next, swallowed) = match (*self, character) {
            (_, '\n' | '\r') => (Self::Outside, false),
            (_, CANCEL | SUBSTITUTE | STRING_TERMINATOR) | (Self::String, BELL) => {
                (Self::Outside, true)
            }
            // The usual end of a string, `ESC \`, is a whole sequence itself.
            (_, ESCAPE) => (Self::Begun, true),
            (Self::String, _) => (Self::String, true),
            (Self::Begun, '[') => (Self::Parameters, true),
            (Self::Begun, ']' | 'P' | 'X' | '^' | '_') => (Self::String, true),
            (Self::Parameters, ' '..='?') => (Self::Parameters, true),
            (_, ' '..='/') => (Self::Intermediates, true),
            (_, '0'..='~') => (Self::Outside, true),
            // Other controls act where they stand, and the sequence goes on.
            (unchanged, '\0'..='\x7F') => (unchanged, false),
            _ => (Self::Outside, false),
        };
        *self = next;
        swallowed
    }
}
