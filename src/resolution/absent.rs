//! A value, or the reason why there is none.

use crate::algebra::{Halt, Limit};
use crate::verifier::observer::Stop;

/// A value that is proved, or the reason why it is not given.
pub type Answer<T> = Result<T, Absent>;

/// Why a value is not given: it does not apply, or it is not proved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Absent(pub(super) String);

impl Absent {
    pub(super) fn new(reason: impl Into<String>) -> Self {
        Self(reason.into())
    }

    pub(super) fn too_large() -> Self {
        Self::new("a number on the way to it does not fit in 64 bits")
    }

    /// One of the checks that `spec/answers.md` lists has failed, which takes a fault in this program.
    pub(super) fn failed(check: &str) -> Self {
        Self(format!("the check that {check} has failed; please report this"))
    }
}

impl From<Limit> for Absent {
    fn from(limit: Limit) -> Self {
        Self(limit.to_string())
    }
}

impl From<Halt> for Absent {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Limit(limit) => limit.into(),
            Halt::Split(_) => Self::new("it differs between the roots of one polynomial"),
        }
    }
}

impl From<Stop> for Absent {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Fault(fault) => Self(fault.message),
            Stop::Imprecise(question) => {
                Self(format!("{question} could not be decided from the terms of a power series"))
            }
            Stop::Unexpected(claim) => Self(format!("it could not be confirmed that {claim}")),
            Stop::Unsupported(reason) => Self(reason),
            Stop::Halt(halt) => (*halt).into(),
        }
    }
}
