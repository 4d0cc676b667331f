//! Searches for identities between polynomials, on behalf of the verifier (`spec/exactness.md`, "Hints"). Not trusted; may import
//! `algebra` only.
//!
//! The verifier multiplies each hint out and concludes from the product alone, or hands over its data in a type that allows only sound
//! steps. So a search may guess, and may give up.

mod change;
mod division;
mod echelon;
pub mod eliminant;
mod elimination;
mod powers;
pub mod residues;
mod substitution;
#[cfg(test)]
mod tests;
mod truncation;
mod unit;

pub use change::Expansion;
pub use substitution::easiest;
pub use truncation::dropped_before_moving;
pub use unit::unit_factor;

use crate::algebra::{Field, Halt, Monomial, Poly, Var};
use std::cell::Cell;

/// A multiplier v and cofactors c for a polynomial f and some others g, such that v·f − Σ c·g is simple.
pub struct Hint {
    pub multiplier: Poly,
    pub cofactors: Vec<Poly>,
}

/// One search, with the work that it may still do.
pub struct Finder<'a> {
    field: &'a Field,
    effort: Cell<usize>,
}

/// Why a search has no result.
enum Failure {
    GaveUp,
    Halt(Halt),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

type Search<T> = Result<T, Failure>;

impl<'a> Finder<'a> {
    /// A search of about `effort` operations on coefficients.
    pub fn new(field: &'a Field, effort: usize) -> Self {
        Self { field, effort: effort.into() }
    }

    /// Hints for a polynomial where an equation holds that has a linear term in `pivot`. Its restriction starts with the terms `first`,
    /// and is known to be a multiple of `divisor`.
    pub fn restrictions(
        &self,
        [poly, equation]: [&Poly; 2],
        pivot: Var,
        first: &Poly,
        divisor: &Monomial,
        eliminates: bool,
    ) -> Result<Vec<Hint>, Halt> {
        let (suggested, mut hints) = (first.monomial_factor(), Vec::new());
        for var in suggested.variables().filter(|&var| suggested[var] > divisor[var]) {
            hints.extend(self.attempt(4, |finder| finder.along(poly, equation, [pivot, var], suggested[var]))?);
        }
        if eliminates {
            hints.extend(self.attempt(1, |finder| finder.elimination(poly, equation, pivot))?);
        }
        Ok(hints)
    }

    /// Runs one attempt with a share of the effort that is left.
    fn attempt<T>(&self, shares: usize, search: impl FnOnce(&Self) -> Search<T>) -> Result<Option<T>, Halt> {
        let share = self.effort.get() / shares;
        let finder = Self::new(self.field, share);
        let result = search(&finder);
        self.effort.set(self.effort.get() - (share - finder.effort.get()));
        match result {
            Ok(found) => Ok(Some(found)),
            Err(Failure::GaveUp) => Ok(None),
            Err(Failure::Halt(halt)) => Err(halt),
        }
    }

    fn pay(&self, work: usize) -> Search<()> {
        self.effort.set(self.effort.get().checked_sub(work).ok_or(Failure::GaveUp)?);
        Ok(())
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Search<Poly> {
        self.pay(a.weight().saturating_mul(b.weight()).saturating_add(8))?;
        Ok(a.mul(b, self.field)?)
    }

    fn pow(&self, poly: &Poly, n: u32) -> Search<Poly> {
        if n < 2 {
            return Ok(if n == 0 { Poly::one() } else { poly.clone() });
        }
        let root = self.pow(poly, n / 2)?;
        let square = self.mul(&root, &root)?;
        if n % 2 == 1 { self.mul(&square, poly) } else { Ok(square) }
    }

    /// a − b·c.
    fn less(&self, a: &Poly, b: &Poly, c: &Poly) -> Search<Poly> {
        self.pay(a.terms().len() / 4)?;
        Ok(a.add(&self.mul(&b.neg(self.field), c)?, self.field))
    }

    /// Quotient and remainder of the division of polynomials.
    fn divide(&self, poly: &Poly, divisor: &Poly) -> Search<(Poly, Poly)> {
        self.pay(poly.weight().saturating_mul(divisor.weight()))?;
        Ok(poly.divide(divisor, 0, self.field)?)
    }

    fn quotient(&self, poly: &Poly, divisor: &Poly) -> Search<Poly> {
        let (quotient, remainder) = self.divide(poly, divisor)?;
        if remainder.is_identically_zero() { Ok(quotient) } else { Err(Failure::GaveUp) }
    }
}
