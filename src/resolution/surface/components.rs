//! The components of a plane curve over the algebraic closure, in every characteristic (`spec/surfaces.md`, "Components").

use super::plane::{self, Function, T, W};
use super::tower::{self, Span};
use crate::algebra::{Field, Monomial, Poly, Scalar, UniPoly};
use crate::verifier::observer::{Checked, Stop};

/// Components that are the points of a tower of roots.
pub struct Part<M> {
    pub field: Field,
    /// Functions that are constant on each component, with the polynomials of their values. Each of these that is not linear is a step
    /// of the tower.
    pub constants: Vec<(Function, UniPoly)>,
    pub measure: M,
}

/// Something that is read off the equation of a component.
pub type Measure<'a, M> = &'a dyn Fn(&Poly, &Field) -> Checked<M>;

/// The components of a curve that has no factor in t alone, and is separable in w.
pub fn components<M>(curve: &Poly, field: &Field, measure: Measure<M>) -> Checked<Vec<Part<M>>> {
    let Some((function, values)) = constant(curve, field)? else {
        return Ok(vec![Part { field: field.clone(), constants: Vec::new(), measure: measure(curve, field)? }]);
    };
    let runs = field.each_root(&values, |field, value| {
        let level = function.numerator.sub(&function.denominator.scale(value, field)?, field);
        let factor = field.at_parameter(|field, t| {
            let factor = plane::at(curve, t, field)?.gcd(&plane::at(&level, t, field)?, field)?;
            plane::cleared(&factor, field.height(), field)
        })?;
        components(&factor.value[0], field, measure)
    })?;
    let mut parts = Vec::new();
    for (values, found) in runs {
        for mut part in found {
            part.constants.insert(0, (function.clone(), values.clone()));
            parts.push(part);
        }
    }
    Ok(parts)
}

/// A function that is constant on each component but not on the curve, with the polynomial of its values; `None` if there is one
/// component.
fn constant(curve: &Poly, field: &Field) -> Checked<Option<(Function, UniPoly)>> {
    let (height, width) = (curve.degree_bound_in(W) as usize, curve.degree_bound_in(T) as usize);
    if height <= 1 {
        return Ok(None);
    }
    let (denominator, mut precision) = (curve.hasse(&Monomial::power(W, 1), field)?, width + 3);
    let start = good_value(curve, field)?;
    while precision <= 8 * height * (width + 2) {
        let candidates = match &start {
            Some(start) => numerators(curve, start, precision, field)?,
            None => field.at_parameter(|field, start| numerators(curve, start, precision, field))?.value,
        };
        if candidates.len() <= 1 {
            return Ok(None);
        }
        for numerator in candidates {
            let function = Function { numerator, denominator: denominator.clone() };
            let values = field.at_parameter(|field, t| function.minimal_polynomial(curve, t, field))?.value;
            if values.degree_bound() > 1 && values.coefficients().iter().all(|c| c.height() <= field.height()) {
                return Ok(Some((function, values)));
            }
        }
        precision *= 2;
    }
    Err(Stop::Unexpected("series of bounded length tell the components of a curve apart"))
}

/// A value of t in the prime field over which the curve has as many distinct points as its degree in w.
fn good_value(curve: &Poly, field: &Field) -> Checked<Option<Scalar>> {
    let degree = curve.degree_bound_in(W);
    let bad = 2 * i64::from(degree) * i64::from(curve.degree_bound_in(T));
    for n in (0..=bad).take_while(|&n| field.characteristic() == 0 || n < field.characteristic().into()) {
        let fibre = plane::at(curve, &field.integer(n), field)?.monic(field)?;
        if fibre.degree_bound() == degree as usize && fibre.gcd(&fibre.derivative(field), field)?.degree_bound() == 0 {
            return Ok(Some(field.integer(n)));
        }
    }
    Ok(None)
}

/// A basis of a space that holds c·∂G/∂w for each function c that is constant on the components of the curve G, and no more if the
/// precision is high. It is in reduced echelon form, so that it does not depend on `start`.
fn numerators(curve: &Poly, start: &Scalar, precision: usize, field: &Field) -> Checked<Vec<Poly>> {
    let (height, width) = (curve.degree_bound_in(W), curve.degree_bound_in(T));
    let monomials: Vec<Monomial> =
        (0..height).flat_map(|w| (0..=width).map(move |t| Monomial::power(T, t).with(W, w))).collect();
    let shifted = curve.shift(T, start, field)?;
    let runs = field.each_root(&plane::at(curve, start, field)?, |roots, root| {
        let quotient = cofactor(&shifted, root, precision, roots)?;
        // Each coordinate of the roots' tower gives a polynomial, and the terms that a polynomial cannot have.
        let mut rows = vec![(Vec::new(), Vec::new()); tower::degree(roots, field.height())];
        for (n, c) in quotient.iter().flat_map(|series| series.iter().enumerate()) {
            for ((low, high), c) in rows.iter_mut().zip(tower::coordinates(c, field.height(), roots)) {
                if n <= width as usize { low.push(c) } else { high.push(c) }
            }
        }
        Ok::<_, Stop>(rows)
    })?;
    let (mut span, mut independent, mut kernel) = (Span::default(), Vec::<Poly>::new(), Span::default());
    for (low, high) in runs.into_iter().flat_map(|(_, rows)| rows) {
        let mut poly = Poly::from_terms(monomials.iter().copied().zip(low).collect(), field)?;
        let Some(combination) = span.insert(high, field)? else {
            independent.push(poly);
            continue;
        };
        for (other, factor) in independent.iter().zip(&combination) {
            poly = poly.sub(&other.scale(factor, field)?, field);
        }
        let poly = poly.shift(T, &field.neg(start), field)?;
        kernel.insert(monomials.iter().map(|monomial| poly.coefficient(monomial)).collect(), field)?;
    }
    let mut basis = Vec::new();
    for row in kernel.echelon(monomials.len()) {
        basis.push(Poly::from_terms(monomials.iter().copied().zip(row.iter().cloned()).collect(), field)?);
    }
    Ok(basis)
}

/// The coefficients of the powers of w in G/(w − φ), to `precision` terms in t, where the series φ is the simple root of G that starts
/// with `root`.
fn cofactor(curve: &Poly, root: &Scalar, precision: usize, field: &Field) -> Checked<Vec<Vec<Scalar>>> {
    let slope = plane::at(curve, &Scalar::ZERO, field)?.derivative(field).evaluate(root, field)?;
    let correction = field.neg(&tower::invert(&slope, field)?);
    // The steps of Horner's rule at φ: the first is G(φ), and the others are the quotient.
    let mut steps = vec![vec![Scalar::ZERO; precision]; curve.degree_bound_in(W) as usize + 2];
    let mut series = vec![Scalar::ZERO; precision];
    series[0] = root.clone();
    for (n, t) in (0..precision).zip(0..) {
        for is_corrected in [false, true] {
            for w in (0..=curve.degree_bound_in(W)).rev() {
                let mut sum = curve.coefficient(&Monomial::power(T, t).with(W, w));
                for (a, b) in series.iter().zip(steps[w as usize + 1][..=n].iter().rev()) {
                    field.budget().charge(a.weight().saturating_mul(b.weight()))?;
                    sum = field.add(&sum, &field.mul(a, b));
                }
                steps[w as usize][n] = sum;
            }
            if is_corrected || steps[0][n].is_identically_zero() {
                break;
            }
            series[n] = field.mul(&steps[0][n], &correction);
        }
    }
    steps.pop();
    Ok(steps.split_off(1))
}
