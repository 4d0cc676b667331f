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
        self.take_name(letters, &mut self.first_free(letters, scope))
    }

    /// The position, among the names made of `letters`, from which none is in scope.
    pub(super) fn first_free(&self, letters: &str, scope: &Scope) -> usize {
        // The solver's own names are bound in this order, so the latest of them tells which are taken.
        let position = |name: &Name| {
            let (letter, suffix) = name.split_at_checked(1).filter(|_| !self.reserved.contains(name))?;
            Some(letters.find(letter)? + letters.len() * suffix.parse().unwrap_or(0))
        };
        scope.names().find_map(position).map_or(0, |latest| latest + 1)
    }

    /// The first name from `position` on that is not reserved. `position` moves past it.
    pub(super) fn take_name(&self, letters: &str, position: &mut usize) -> Name {
        loop {
            let name = match (*position / letters.len(), &letters[*position % letters.len()..][..1]) {
                (0, letter) => letter.to_owned(),
                (number, letter) => format!("{letter}{number}"),
            };
            *position += 1;
            if !self.reserved.contains(&name) {
                return name;
            }
        }
    }

    pub(super) fn var(&self, name: &Name) -> Attempt<Var> {
        self.vars().iter().position(|var| var == name).ok_or(Stop::Open("the trace uses an unknown variable"))
    }

    pub(super) fn read(&self, expr: &Expr, scope: &Scope) -> Attempt<Poly> {
        Ok(scope.poly(expr, self.vars())?)
    }
}
