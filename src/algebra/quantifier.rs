//! Running a computation at every root of a polynomial, or at every element of the algebraic closure.

use super::{Field, Halt, Scalar, Split, UniPoly};

/// An error type that can carry a [`Halt`] up to the step of the tower that it concerns.
pub trait Interrupt: From<Halt> {
    /// The split that this error carries, if it is one.
    fn as_split(&self) -> Option<&Split>;
}

impl Interrupt for Halt {
    fn as_split(&self) -> Option<&Split> {
        match self {
            Self::Split(split) => Some(split),
            Self::Limit(_) => None,
        }
    }
}

/// The result of a computation at a parameter.
#[must_use = "the value does not hold at the special roots"]
pub struct Generic<T> {
    /// The result, which holds at every element that is no root of a special polynomial.
    pub value: T,
    /// Monic polynomials of positive degree, without common roots.
    pub special: Vec<UniPoly>,
}

impl Field {
    /// Runs `visit` at the roots of `poly`, and again on each factor whenever the roots behave differently. Returns the
    /// monic factors, which share no root and together have them all, with their results.
    ///
    /// `visit` gets the extended field and the root; a linear factor needs no extension. A run that ends in a split is
    /// discarded, so `visit` should return its findings rather than store them. A constant has no roots, and nor, here,
    /// has the zero polynomial.
    pub fn each_root<T, E: Interrupt>(
        &self,
        poly: &UniPoly,
        mut visit: impl FnMut(&Field, &Scalar) -> Result<T, E>,
    ) -> Result<Vec<(UniPoly, T)>, E> {
        let mut pending = vec![poly.with_simple_roots(self)?];
        let mut results = Vec::new();
        while let Some(modulus) = pending.pop() {
            let outcome = match modulus.coefficients() {
                [] | [_] => continue,
                [constant, _] => Ok(visit(self, &self.neg(constant))?),
                _ => {
                    let (field, root) = self.with_root(modulus.clone()).map_err(Halt::from)?;
                    visit(&field, &root)
                }
            };
            match outcome {
                Ok(value) => results.push((modulus, value)),
                Err(error) => match error.as_split() {
                    Some(split) if split.height == self.height() + 1 => {
                        pending.push(modulus.without_roots_of(&split.factor, self)?);
                        pending.push(split.factor.with_simple_roots(self)?);
                    }
                    _ => return Err(error),
                },
            }
        }
        Ok(results)
    }

    /// Runs `visit` at a parameter, and says for which elements the run proves nothing.
    pub fn at_parameter<T, E: Interrupt>(
        &self,
        visit: impl FnOnce(&Field, &Scalar) -> Result<T, E>,
    ) -> Result<Generic<T>, E> {
        let (field, parameter) = self.with_parameter().map_err(Halt::from)?;
        let value = visit(&field, &parameter)?;
        let mut assumed = field.assumptions();
        assumed.sort_by_key(UniPoly::degree_bound);
        let mut special: Vec<UniPoly> = Vec::new();
        for poly in assumed {
            let fresh = special.iter().try_fold(poly, |rest, known| rest.without_roots_of(known, self))?;
            if fresh.degree_bound() > 0 {
                special.push(fresh.with_simple_roots(self)?);
            }
        }
        Ok(Generic { value, special })
    }
}
