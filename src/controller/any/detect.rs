//! Finds a module's address and its chip's family, one exchange at a time.
//!
//! Sino Wealth chips let I2C read their display RAM, and Solomon chips do not. The status byte
//! cannot tell the families apart: users report the same values from both.

use super::{AnyChip, Family};
use crate::{
    Error,
    controller::shared::{COLUMN_HIGH, COLUMN_LOW, DISPLAY_OFF, NOP, PAGE},
    transport::exchange::{COMMANDS_FOLLOW, Exchange, ONE_COMMAND, ONE_DATA_BYTE, Outcome},
};

/// A constant can match only one of these. Two are spare, so that one bad read does not decide.
const PATTERNS: [u8; 4] = [0x5A, 0xA5, 0x69, 0x96];
const MATCHES_NEEDED: u8 = 2;
const MISSES_ALLOWED: u8 = PATTERNS.len() as u8 - MATCHES_NEEDED;

/// The NOPs complete any command that was cut short.
#[rustfmt::skip]
const TURN_OFF: [u8; 9] = [COMMANDS_FOLLOW, NOP, NOP, NOP, NOP, NOP, NOP, NOP, DISPLAY_OFF];

/// The next exchange. Any exchange can be repeated, because its future may be dropped.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    Search,
    EndSearch,
    /// The patterns would be visible with the display on.
    TurnOff,
    ReadBack {
        matches: u8,
        misses: u8,
    },
    EndReadBack {
        matches: u8,
        misses: u8,
    },
    Found(Family),
}

impl AnyChip {
    /// The next exchange, or `None` once the chip is known.
    pub(crate) fn next_exchange(&mut self, address_is_given: bool) -> Option<Exchange> {
        if matches!(self.stage, Stage::Search) && (address_is_given || !self.search.is_needed()) {
            self.stage = Stage::EndSearch;
        }
        let exchange = match self.stage {
            Stage::Search => return Some(self.search.next_exchange()),
            Stage::EndSearch | Stage::EndReadBack { .. } => Exchange::dummy_writes(),
            Stage::TurnOff => Exchange::new(TURN_OFF, 0),
            Stage::ReadBack { matches, misses } => read_back(pattern(matches + misses)),
            Stage::Found(_) => return None,
        };
        Some(exchange.at(self.search.address))
    }

    /// Takes the outcome of that exchange. An empty address is an error only if both are empty.
    pub(crate) fn note(&mut self, outcome: Outcome) -> Result<(), Error> {
        self.stage = match (self.stage, outcome) {
            (Stage::Search, _) => match self.search.note(outcome).transpose()? {
                Some(()) => Stage::EndSearch,
                None => Stage::Search,
            },
            (_, Err(error)) => return Err(error),
            (Stage::EndSearch, _) => Stage::TurnOff,
            (Stage::TurnOff, _) => Stage::ReadBack {
                matches: 0,
                misses: 0,
            },
            (Stage::ReadBack { matches, misses }, Ok(byte)) => {
                let matched = byte == Some(pattern(matches + misses));
                Stage::EndReadBack {
                    matches: matches + u8::from(matched),
                    misses: misses + u8::from(!matched),
                }
            }
            (Stage::EndReadBack { matches, misses }, _) => {
                if matches == MATCHES_NEEDED {
                    Stage::Found(Family::SinoWealth)
                } else if misses > MISSES_ALLOWED {
                    Stage::Found(Family::Solomon)
                } else {
                    Stage::ReadBack { matches, misses }
                }
            }
            (found @ Stage::Found(_), _) => found,
        };
        Ok(())
    }
}

fn pattern(round: u8) -> u8 {
    PATTERNS[usize::from(round) % PATTERNS.len()]
}

/// Writes the first byte of display RAM and reads it back. The chip sends a dummy byte first.
#[rustfmt::skip]
fn read_back(pattern: u8) -> Exchange {
    let write = [
        ONE_COMMAND, PAGE, ONE_COMMAND, COLUMN_LOW, ONE_COMMAND, COLUMN_HIGH,
        ONE_DATA_BYTE, pattern,
        ONE_COMMAND, COLUMN_LOW, ONE_COMMAND, COLUMN_HIGH,
        ONE_DATA_BYTE,
    ];
    Exchange::new(write, 2)
}
