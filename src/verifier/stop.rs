//! The ways in which a check ends without passing.

use super::Rule;
use crate::algebra::{Halt, Interrupt, Limit, Split};
use crate::certificate::ScopeError;

/// The result of a check, or of a computation that serves one.
pub type Checked<T = ()> = Result<T, Stop>;

/// Why a check did not pass.
#[derive(Clone, Debug)]
pub enum Stop {
    /// A rule is proved to fail.
    Fault(Box<Fault>),
    /// The terms that are known do not answer this question. A higher precision may.
    Imprecise(&'static str),
    /// This statement of the paper does not hold of what was computed, so nothing is concluded.
    Unexpected(&'static str),
    /// The problem is beyond this verifier.
    Unsupported(String),
    /// Arithmetic stopped.
    Halt(Box<Halt>),
}

/// A failed rule, not yet tied to a node.
#[derive(Clone, Debug)]
pub struct Fault {
    pub rule: Rule,
    pub message: String,
    pub claimed: Option<String>,
    pub recomputed: Option<String>,
}

impl Rule {
    /// This rule fails.
    pub(super) fn fails(self, message: impl Into<String>) -> Stop {
        self.differs(message, None, None)
    }

    /// This rule fails, and the verifier has something to set against the certificate.
    pub(super) fn differs(
        self,
        message: impl Into<String>,
        claimed: Option<String>,
        recomputed: Option<String>,
    ) -> Stop {
        Stop::Fault(Box::new(Fault { rule: self, message: message.into(), claimed, recomputed }))
    }

    /// This rule fails unless `holds`.
    pub(super) fn demands<M: Into<String>>(self, holds: bool, message: impl FnOnce() -> M) -> Checked {
        if holds { Ok(()) } else { Err(self.fails(message())) }
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(Box::new(halt))
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Halt::from(limit).into()
    }
}

impl From<ScopeError> for Stop {
    fn from(error: ScopeError) -> Self {
        match error {
            ScopeError::Unknown(name) => Rule::Names.fails(format!("the name {name} is not in scope")),
            ScopeError::Denominator => Rule::Names.fails("the characteristic divides a denominator"),
            ScopeError::Halt(halt) => halt.into(),
        }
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
