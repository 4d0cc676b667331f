//! Why the work at a point stops.

use crate::algebra::{Halt, Interrupt, Limit, Split};

/// What a step of the search gives in place of its result.
#[derive(Debug)]
pub enum Stop {
    /// Arithmetic stopped.
    Halt(Halt),
    /// The series are too short to tell, or an earlier guess has proved wrong. More terms may help.
    Imprecise(&'static str),
    /// The branch stays open, for this reason.
    Open(&'static str),
}

/// The result of a step of the search.
pub type Attempt<T> = Result<T, Stop>;

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Halt(limit.into())
    }
}

impl Interrupt for Stop {
    fn as_split(&self) -> Option<&Split> {
        match self {
            Self::Halt(halt) => halt.as_split(),
            _ => None,
        }
    }
}
