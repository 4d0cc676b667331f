//! Names: choosing new ones, and reading and writing what is said with them.

use super::Search;
use crate::algebra::{Poly, Var};
use crate::certificate::{Expr, Name, Scope, ScopeError};
use crate::solver::stop::{Attempt, Stop};

/// The letters of roots.
pub const ROOTS: &str = "abcdefg";
/// The letters of parameters.
pub const PARAMETERS: &str = "tsruvw";

impl From<ScopeError> for Stop {
    fn from(error: ScopeError) -> Self {
        match error {
            ScopeError::Halt(halt) => halt.into(),
            _ => Self::Open("a polynomial of the trace cannot be read"),
        }
    }
}

impl Search<'_> {
    /// The first of `letters`, numbered if need be, that means nothing yet.
    pub(super) fn fresh_name(&self, letters: &str, scope: &Scope) -> Name {
        let suffixes = std::iter::once(String::new()).chain((1u64..).map(|n| n.to_string()));
        let mut names = suffixes.flat_map(|suffix| letters.chars().map(move |letter| format!("{letter}{suffix}")));
        names.find(|name| !self.reserved.contains(name) && scope.lookup(name).is_none()).unwrap_or_default()
    }

    pub(super) fn var(&self, name: &Name) -> Attempt<Var> {
        self.vars().iter().position(|var| var == name).ok_or(Stop::Open("the trace uses an unknown variable"))
    }

    pub(super) fn read(&self, expr: &Expr, scope: &Scope) -> Attempt<Poly> {
        Ok(scope.poly(expr, self.vars())?)
    }
}
