//! Finds the display's address, and writes as little as possible to other devices.
//!
//! Each address is read twice, because a read changes nothing. Only if those reads do not decide,
//! the search writes the control byte `00` and reads the status. That byte selects register 0 of a
//! sensor, but it sets the pins of an I/O expander. The [`Answer`] with the higher rank wins.

use crate::{
    Error, I2cAddress,
    transport::{
        exchange::{COMMANDS_FOLLOW, Exchange, NOTHING_DRIVES, Outcome},
        failure::search_error,
    },
};

/// No idle display is known to set this bit of its status.
const BUSY: u8 = 0x80;
/// Register 0 of the QMC6310N compass, which has the address `0x3C`.
const COMPASS_ID: u8 = 0x80;

/// What was found at one address.
#[derive(Clone, Copy, Debug)]
enum Answer {
    Nack(Error),
    Compass,
    /// Only writes succeed. An empty address also looks like this if the HAL hides NACKs.
    Unreadable,
    /// The device returned this byte, which is not a likely status.
    Unlikely(u8),
    Display,
}

impl Answer {
    /// An answer of rank 0 is never chosen. A module whose reads are wrong must still work.
    fn rank(self) -> u8 {
        match self {
            Self::Nack(_) | Self::Compass => 0,
            Self::Unreadable | Self::Unlikely(NOTHING_DRIVES) => 1,
            Self::Unlikely(_) => 2,
            Self::Display => 3,
        }
    }

    fn error(self) -> Error {
        match self {
            Self::Nack(error) => error,
            _ => Error::NoPanel,
        }
    }
}

/// The next exchange at one address. A failed read is followed by another, so it never decides.
#[derive(Clone, Copy, Debug)]
enum Step {
    FirstRead,
    SecondRead,
    JoinedStatus,
    /// Used after failed reads. A separate write shows whether any device is there.
    SeparateStatus,
    /// The plain reads differed. A display repeats this status, and a sensor sends another register.
    RepeatStatus(u8),
}

/// What earlier searches found at the address that the display does not use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum OtherAddress {
    Free,
    /// A write-only device is there, or the HAL hides NACKs.
    Unreadable,
    /// Another device is there, so the driver never uses that address again.
    Taken,
}

#[derive(Debug)]
pub(super) struct Search {
    /// Where the display was last found. This address is tried first, and wins a tie.
    pub address: I2cAddress,
    other: OtherAddress,
    /// The display that was last found answered reads.
    was_readable: bool,
    step: Step,
    /// The byte that the plain reads returned, unless both failed or they returned different bytes.
    constant: Option<u8>,
    /// The answer at `address`, while the other address is being tried.
    first: Option<Answer>,
}

impl Search {
    pub const NEW: Self = Self {
        address: I2cAddress::Primary,
        other: OtherAddress::Free,
        was_readable: false,
        step: Step::FirstRead,
        constant: None,
        first: None,
    };

    pub fn restart(&mut self) {
        self.step = Step::FirstRead;
        self.first = None;
    }

    pub fn is_needed(&self) -> bool {
        self.other != OtherAddress::Taken
    }

    pub fn next_exchange(&self) -> Exchange {
        let status = Exchange::new([COMMANDS_FOLLOW], 1);
        let exchange = match self.step {
            Step::FirstRead => Exchange::read(1),
            // The second byte of a sensor comes from another register.
            Step::SecondRead => Exchange::read(2),
            Step::JoinedStatus => status.joined(),
            Step::SeparateStatus => status,
            Step::RepeatStatus(_) => Exchange::new([COMMANDS_FOLLOW], 2).joined(),
        };
        exchange.at(self.first.map_or(self.address, |_| self.address.other()))
    }

    /// Takes the outcome of that exchange. Returns the result of the search once it has ended.
    pub fn note(&mut self, outcome: Outcome) -> Option<Result<(), Error>> {
        let answer = self.advance(outcome)?;
        self.step = Step::FirstRead;
        let Some(first) = self.first.take() else {
            self.first = Some(answer);
            return None;
        };
        Some(self.choose(first, answer))
    }

    /// Moves to the next step, or returns the answer for this address.
    fn advance(&mut self, outcome: Outcome) -> Option<Answer> {
        let byte = outcome.ok().flatten();
        match (self.step, byte) {
            (Step::FirstRead, _) => {
                self.constant = byte;
                self.step = Step::SecondRead;
            }
            (Step::SecondRead, _) => {
                let read = self.constant.or(byte);
                self.constant = read.filter(|_| byte.is_none() || byte == read);
                if let (Some(Answer::Display), Some(byte)) = (self.first, read) {
                    // The display is found, so it only matters that a device is here.
                    return Some(Answer::Unlikely(byte));
                }
                if let Some(constant @ BUSY..) = self.constant {
                    return Some(Answer::Unlikely(constant));
                }
                self.step = read.map_or(Step::SeparateStatus, |_| Step::JoinedStatus);
            }
            (Step::RepeatStatus(status), Some(next)) if next != status => {
                return Some(Answer::Unlikely(status));
            }
            (Step::RepeatStatus(_), _) => return Some(Answer::Display),
            (_, Some(COMPASS_ID)) => return Some(Answer::Compass),
            (_, Some(status @ BUSY..)) => return Some(Answer::Unlikely(status)),
            // An I/O expander returns the byte that was just written.
            (_, Some(0)) if matches!(self.constant, Some(1..)) => return Some(Answer::Unlikely(0)),
            (_, Some(status)) if self.constant.is_none() => self.step = Step::RepeatStatus(status),
            (_, Some(_)) => return Some(Answer::Display),
            (Step::JoinedStatus, None) => self.step = Step::SeparateStatus,
            (Step::SeparateStatus, None) => {
                return Some(outcome.map_or_else(Answer::Nack, |_| Answer::Unreadable));
            }
        }
        None
    }

    fn choose(&mut self, first: Answer, second: Answer) -> Result<(), Error> {
        let error = search_error(first.error(), second.error());
        let moves = second.rank() > first.rank();
        let (winner, loser) = if moves {
            (second, first)
        } else {
            (first, second)
        };
        match (winner, loser) {
            (Answer::Nack(_) | Answer::Compass, _) => return Err(error),
            // The HAL hides NACKs, and the module is gone.
            (Answer::Unreadable, Answer::Unreadable) if self.was_readable => return Err(error),
            // This write-only device was there beside the display.
            (Answer::Unreadable, _) if moves && self.other == OtherAddress::Unreadable => {
                self.other = OtherAddress::Taken;
                return Err(error);
            }
            _ => {}
        }
        if moves {
            self.address = self.address.other();
        }
        self.was_readable = !matches!(winner, Answer::Unreadable);
        self.other = match loser {
            Answer::Nack(_) => OtherAddress::Free,
            Answer::Unreadable => OtherAddress::Unreadable,
            _ => OtherAddress::Taken,
        };
        Ok(())
    }
}
