//! What the check found, in the form that the issue template asks for.

use core::fmt;

use pmoled::Error;

use super::{Screen, identity::Identity};

#[derive(Debug)]
pub struct Report {
    pub identity: Identity,
    pub outcomes: [(Screen, Outcome); Screen::ALL.len()],
    pub scrolling: Option<Scrolling>,
}

/// The profile with which the chip scrolled.
#[derive(Clone, Copy, Debug)]
pub struct Scrolling {
    pub profile: &'static str,
    /// Whether `ScrollDirection::Left` moved left. The datasheets leave it open, so neither fails.
    pub to_the_left: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The chip lacks this feature.
    Skipped,
    Shown {
        looked_right: bool,
        /// `None` on a chip whose RAM cannot be read.
        wrong_bytes: Option<usize>,
    },
    BusFailed(Error),
}

impl Outcome {
    pub fn is_failure(self) -> bool {
        match self {
            Self::Skipped => false,
            Self::Shown {
                looked_right,
                wrong_bytes,
            } => !looked_right || wrong_bytes.is_some_and(|count| count > 0),
            Self::BusFailed(_) => true,
        }
    }
}

impl Report {
    pub fn failures(&self) -> impl Iterator<Item = Screen> {
        let failed = |&(screen, outcome): &(_, Outcome)| outcome.is_failure().then_some(screen);
        self.outcomes.iter().filter_map(failed)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Skipped => write!(f, "skipped: not on this family"),
            Self::BusFailed(error) => write!(f, "FAILED: {error}"),
            Self::Shown {
                looked_right,
                wrong_bytes,
            } => {
                let verdict = if self.is_failure() { "FAILED" } else { "ok" };
                let look = if looked_right { "right" } else { "wrong" };
                write!(f, "{verdict}: looked {look}")?;
                match wrong_bytes {
                    None => Ok(()),
                    Some(0) => write!(f, ", RAM right"),
                    Some(count) => write!(f, ", RAM wrong in {count} of 1024 bytes"),
                }
            }
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.identity)?;
        for (screen, outcome) in self.outcomes {
            writeln!(f, "{} {screen:<18} {outcome}", screen.number())?;
        }
        if let Some(Scrolling {
            profile,
            to_the_left,
        }) = self.scrolling
        {
            let side = if to_the_left { "left" } else { "right" };
            writeln!(f, "Scrolls as `{profile}`, and `Left` is to the {side}")?;
        }
        match self.failures().count() {
            0 => writeln!(f, "Result: passed"),
            count => writeln!(f, "Result: {count} failed"),
        }
    }
}
