//! Why an import has no verdict.

use crate::algebra::Halt;
use crate::certificate::ReadError;
use crate::solver;

/// A file or a point that cannot be used, or a limit that was reached while the file was read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    is_limit: bool,
}

impl Error {
    pub(super) fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), is_limit: false }
    }

    pub(super) fn limit(message: impl ToString) -> Self {
        Self { is_limit: true, ..Self::new(message) }
    }

    /// Says which part of the file holds the cause.
    pub(super) fn within(self, part: impl std::fmt::Display) -> Self {
        Self { message: format!("{part}: {}", self.message), ..self }
    }

    /// Whether a limit is the cause, so that the file may be well formed.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self { is_limit: error.is_limit(), ..Self::new(error) }
    }
}

impl From<solver::Error> for Error {
    fn from(error: solver::Error) -> Self {
        Self { is_limit: error.is_limit(), ..Self::new(error) }
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Limit(limit) => Self::limit(limit),
            Halt::Split(_) => unreachable!("a prime field has no root to split"),
        }
    }
}
