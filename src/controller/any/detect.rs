//! Finding a module's address and its chip's family, one exchange at a time.
//!
//! Sino Wealth's chips give RAM back over I2C, and Solomon's do not. The status byte is never used
//! for this: modules of either family are reported with the other's values.

use super::{AnyChip, Family};
use crate::{
    Error, I2cAddress,
    controller::shared::{COLUMN_HIGH, COLUMN_LOW, DISPLAY_OFF, NOP, PAGE},
    transport::{
        exchange::{COMMANDS_FOLLOW, Exchange, NOTHING_DRIVES, ONE_COMMAND, ONE_DATA_BYTE},
        i2c::graver,
    },
};

/// No constant can match more than one of these. Two are spare, so that a read which fails or is
/// garbled does not decide.
const PATTERNS: [u8; 4] = [0x5A, 0xA5, 0x69, 0x96];
const MATCHES_NEEDED: u8 = 2;

/// What is to be done next. No exchange depends on the one before, so any can be repeated.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    TryPrimary,
    /// The primary address failed like this, or was acknowledged but could not be read. That is
    /// also how an empty address looks through a HAL that hides the lack of an acknowledge.
    TryAlternate {
        primary: Result<(), Error>,
    },
    /// Both were acknowledged and neither could be read, which one bad read must not decide.
    RetryAlternate,
    /// Reading back spoils RAM.
    Darken(I2cAddress),
    ReadBack {
        round: u8,
        matches: u8,
    },
    Found(Family),
}

impl Stage {
    pub const FIRST: Self = Self::TryPrimary;
}

impl AnyChip {
    /// The next exchange, or `None` once the chip is known.
    pub(crate) fn next_exchange(&mut self, address_is_given: bool) -> Option<Exchange> {
        if address_is_given && matches!(self.stage, Stage::TryPrimary) {
            self.stage = Stage::Darken(I2cAddress::Primary);
        }
        Some(match self.stage {
            Stage::TryPrimary => Exchange::status().at(I2cAddress::Primary),
            Stage::TryAlternate { .. } | Stage::RetryAlternate => {
                Exchange::status().at(I2cAddress::Alternate)
            }
            Stage::Darken(address) => {
                let write = [
                    COMMANDS_FOLLOW,
                    NOP,
                    NOP,
                    NOP,
                    NOP,
                    NOP,
                    NOP,
                    NOP,
                    DISPLAY_OFF,
                ];
                Exchange::new(write, 0).at(address)
            }
            Stage::ReadBack { round, .. } => read_back(pattern(round)),
            Stage::Found(_) => return None,
        })
    }

    /// Takes the outcome of that exchange: an error of its write, or the last byte that it read.
    pub(crate) fn note(&mut self, outcome: Result<Option<u8>, Error>) -> Result<(), Error> {
        let answered = matches!(outcome, Ok(Some(byte)) if byte != NOTHING_DRIVES);
        self.stage = match self.stage {
            Stage::TryPrimary if answered => Stage::Darken(I2cAddress::Primary),
            Stage::TryPrimary => Stage::TryAlternate {
                primary: outcome.map(drop),
            },
            Stage::TryAlternate { primary } => match (primary, outcome) {
                _ if answered => Stage::Darken(I2cAddress::Alternate),
                (Ok(()), Err(error)) if error.may_be_nack() => Stage::Darken(I2cAddress::Primary),
                (Ok(()), _) => Stage::RetryAlternate,
                (Err(first), Ok(_)) if first.may_be_nack() => Stage::Darken(I2cAddress::Alternate),
                // A fault of the bus says nothing of where the module is.
                (Err(first), second) => {
                    self.stage = Stage::FIRST;
                    let verdict = graver(Error::NoPanel, first);
                    return Err(second.err().map_or(verdict, |error| graver(verdict, error)));
                }
            },
            Stage::RetryAlternate if answered => Stage::Darken(I2cAddress::Alternate),
            Stage::RetryAlternate => Stage::Darken(I2cAddress::Primary),
            Stage::Darken(_) => outcome.map(|_| Stage::ReadBack {
                round: 0,
                matches: 0,
            })?,
            Stage::ReadBack { round, matches } => {
                let matches = matches + u8::from(outcome? == Some(pattern(round)));
                let round = round + 1;
                if matches == MATCHES_NEEDED {
                    Stage::Found(Family::SinoWealth)
                } else if matches + (PATTERNS.len() as u8 - round) < MATCHES_NEEDED {
                    Stage::Found(Family::Solomon)
                } else {
                    Stage::ReadBack { round, matches }
                }
            }
            found @ Stage::Found(_) => found,
        };
        Ok(())
    }
}

fn pattern(round: u8) -> u8 {
    PATTERNS[usize::from(round) % PATTERNS.len()]
}

/// Writes the first byte of RAM, and reads it. The first read after setting the column is stale.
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
