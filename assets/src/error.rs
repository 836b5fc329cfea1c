//! What is wrong with a file, and what the user can do about it.

use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

/// The text of a compile error, without the name of the file.
#[derive(Debug)]
pub struct Error {
    cause: String,
    cure: String,
}

impl Error {
    /// `cause` is a clause, and `cure` is a sentence. Neither ends with a full stop.
    pub fn new(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            cure: cure.into(),
        }
    }

    /// The file ends too early.
    pub fn cut(format: &str) -> Self {
        Self::new(
            format!("the {format} file is cut short"),
            "Copy or export the file again",
        )
    }

    /// A decoder refused the file. Decoders do not reliably tell a cut file from a damaged one.
    pub fn damaged(format: &str, detail: impl fmt::Display) -> Self {
        Self::new(
            format!("the {format} file is cut short or damaged ({detail})"),
            "Copy or export the file again",
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {}.", self.cause, self.cure)
    }
}
