//! Polynomials in a parameter t and a second variable w, and the same as polynomials in w over the rational functions in t.

use super::tower::{self, sparse};
use crate::algebra::{Field, Monomial, Poly, Scalar, ScalarView, UniPoly, Var};
use crate::verifier::observer::{Checked, Stop};

pub const T: Var = 0;
pub const W: Var = 1;

/// `poly` with `value` for t.
pub fn at(poly: &Poly, value: &Scalar, field: &Field) -> Checked<UniPoly> {
    Ok(poly.evaluate(T, value, field)?.on_axis(W, field)?)
}

/// The numerator and the denominator in lowest terms of `poly`, whose coefficients are rational in the parameter of the step `height`.
pub fn cleared(poly: &UniPoly, height: usize, field: &Field) -> Checked<[Poly; 2]> {
    let parts = |c: &Scalar| match (c.height() == height).then(|| c.view()) {
        Some(ScalarView::Tower { numerator, denominator, .. }) => {
            (numerator.clone(), denominator.cloned().unwrap_or_else(UniPoly::one))
        }
        _ => (UniPoly::new(vec![c.clone()]), UniPoly::one()),
    };
    let fractions: Vec<(UniPoly, UniPoly)> = poly.coefficients().iter().map(parts).collect();
    let mut common = UniPoly::one();
    for (_, denominator) in &fractions {
        common = common.mul(&denominator.divide_monic(&common.gcd(denominator, field)?, field).0, field);
    }
    let numerators: Vec<UniPoly> =
        fractions.iter().map(|(above, below)| above.mul(&common.divide_monic(below, field).0, field)).collect();
    let content = numerators.iter().try_fold(common.clone(), |content, numerator| content.gcd(numerator, field))?;
    let reduced = |poly: &UniPoly| sparse(&poly.divide_monic(&content, field).0, T, field);
    let mut sum = Poly::ZERO;
    for (numerator, n) in numerators.iter().zip(0..) {
        sum = sum.add(&reduced(numerator)?.mul_term(&Monomial::power(W, n), &Scalar::ONE, field)?, field);
    }
    Ok([sum, reduced(&common)?])
}

/// A rational function of t and w.
#[derive(Clone)]
pub struct Function {
    pub numerator: Poly,
    pub denominator: Poly,
}

impl Function {
    /// The minimal polynomial, with the parameter `t` for t, of this function on a curve that is separable over t. The denominator
    /// vanishes on no component.
    pub fn minimal_polynomial(&self, curve: &Poly, t: &Scalar, field: &Field) -> Checked<UniPoly> {
        let base = field.height();
        let mut runs = field.each_root(&at(curve, t, field)?, |field, w| {
            let [above, below] =
                [&self.numerator, &self.denominator].map(|poly| Ok::<_, Stop>(at(poly, t, field)?.evaluate(w, field)?));
            let value = field.mul(&above?, &tower::invert(&below?, field)?);
            Ok::<_, Stop>(tower::minimal_polynomial(&value, base, field)?.0)
        })?;
        runs.pop()
            .filter(|_| runs.is_empty())
            .map(|(_, poly)| poly)
            .ok_or(Stop::Unexpected("inverting a unit splits nothing"))
    }
}
