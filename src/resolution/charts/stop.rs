//! Why a part of a chart is not given.

use crate::algebra::{Halt, Interrupt, Limit, Split};
use crate::certificate::{NodeIndex, ScopeError};
use crate::verifier::Verdict;

/// The reason why something is not given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Absent {
    /// Not every step is known to be right.
    #[error("the verdict is {0}")]
    Unchecked(Verdict),
    /// No rational inverse of a change at this node was found, and the verifier has no polynomial either.
    #[error("after the change at node {0} it is known only as a power series")]
    Series(NodeIndex),
    /// A polynomial on the way has more terms than this.
    #[error("it takes a polynomial of more than {0} terms")]
    TooLong(usize),
    /// Another limit was reached.
    #[error("{0}")]
    Limit(Limit),
    /// The certificate breaks a rule, so the outcome is that of another.
    #[error("the certificate cannot be followed")]
    Malformed,
}

/// A value, or the reason why it is not given.
pub type Part<T> = Result<T, Absent>;

pub type Attempt<T> = Result<T, Stop>;

pub enum Stop {
    Absent(Absent),
    /// The roots of a name behave differently.
    Split(Split),
}

/// Lets a part be absent on its own. Only a split is passed on.
pub fn part<T>(attempt: Attempt<T>) -> Attempt<Part<T>> {
    match attempt {
        Ok(value) => Ok(Ok(value)),
        Err(Stop::Absent(absent)) => Ok(Err(absent)),
        Err(split) => Err(split),
    }
}

/// The next state of a part, which stays absent once it is.
pub fn then<T, U>(before: &Part<T>, step: impl FnOnce(&T) -> Attempt<U>) -> Attempt<Part<U>> {
    before.as_ref().map_or_else(|absent| Ok(Err(absent.clone())), |value| part(step(value)))
}

impl From<Absent> for Stop {
    fn from(absent: Absent) -> Self {
        Self::Absent(absent)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Absent(if let Limit::Terms(terms) = limit { Absent::TooLong(terms) } else { Absent::Limit(limit) })
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Split(split) => Self::Split(split),
            Halt::Limit(limit) => limit.into(),
        }
    }
}

impl From<ScopeError> for Stop {
    fn from(error: ScopeError) -> Self {
        if let ScopeError::Halt(halt) = error { halt.into() } else { Absent::Malformed.into() }
    }
}

impl Interrupt for Stop {
    fn as_split(&self) -> Option<&Split> {
        if let Self::Split(split) = self { Some(split) } else { None }
    }
}
