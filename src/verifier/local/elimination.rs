//! Polynomials that stand exactly for a series, up to a unit (`spec/exactness.md`, "Elimination").

use super::{Element, Ring, Series};
use crate::algebra::{MAX_VARIABLES, Poly, Var};
use crate::verifier::stop::Checked;
use std::sync::Arc;

/// `image`, which is what `poly` becomes when `equation` is solved for `var`, with a polynomial for its factor if one is found.
/// In the equation `target` is on the right, and may use the name `var` for a new coordinate.
pub fn made_exact(
    mut image: Element,
    poly: &Series,
    equation: &Series,
    target: &Poly,
    var: Var,
    ring: Ring,
) -> Checked<Element> {
    let field = ring.field;
    let [(factor, 1)] = &image.factors[..] else { return Ok(image) };
    let known = factor.known();
    let is_sharp = known.order_bound() == Some(factor.order_bound()) && known.monomial_factor().degree() == 0;
    if factor.is_exact() || !is_sharp || !poly.is_exact() || !equation.is_exact() || !ring.precision.eliminates() {
        return Ok(image);
    }
    let mut relation = coefficients(equation.known(), var, ring)?;
    relation[0] = relation[0].sub(target, field);
    let Some(multiple) = last_subresultant(coefficients(poly.known(), var, ring)?, relation, ring)? else {
        return Ok(image);
    };
    let multiple = multiple.quotient_by(&multiple.monomial_factor());
    if multiple.order_bound() == known.order_bound() {
        // No variable divides the factor, so it divides `multiple`; and their orders are equal.
        multiple.order(field)?;
        (0..MAX_VARIABLES).try_for_each(|var| factor.attains_order_along(&[var], field))?;
        image.factors[0].0 = Arc::new(Series::from(multiple).normalised(field)?);
    }
    Ok(image)
}

/// The coefficients of the powers of `var`, the constant one first.
fn coefficients(poly: &Poly, var: Var, ring: Ring) -> Checked<Vec<Poly>> {
    let degree = poly.degree_bound_in(var) as usize;
    ring.field.budget().admit(0, degree)?;
    let mut dense = vec![Poly::ZERO; degree + 1];
    for (exponent, coefficient) in poly.coefficients_in(var) {
        dense[exponent as usize] = coefficient;
    }
    Ok(dense)
}

/// An element of degree 0 of the ideal of `a` and `b`, by the subresultant algorithm. `None` if they have a common factor, or if
/// the coefficients grow past what the precision keeps.
fn last_subresultant(mut a: Vec<Poly>, mut b: Vec<Poly>, ring: Ring) -> Checked<Option<Poly>> {
    let field = ring.field;
    let quotient = |poly: &Poly, divisor: &Poly| -> Checked<Option<Poly>> {
        let (quotient, remainder) = poly.divide(divisor, 0, field)?;
        Ok(remainder.is_identically_zero().then_some(quotient))
    };
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    let (mut g, mut h) = (Poly::one(), Poly::one());
    while b.len() > 1 {
        let gap = u32::try_from(a.len() - b.len()).unwrap_or(u32::MAX);
        let Some(remainder) = pseudo_remainder(a, &b, ring)? else { return Ok(None) };
        let divisor = g.mul(&h.pow(gap, field)?, field)?;
        let Some(next) = remainder.iter().map(|c| quotient(c, &divisor)).collect::<Checked<Option<Vec<_>>>>()? else {
            return Ok(None);
        };
        g = b[b.len() - 1].clone();
        if gap > 0 && next.len() > 1 {
            let Some(scale) = quotient(&g.pow(gap, field)?, &h.pow(gap - 1, field)?)? else { return Ok(None) };
            h = scale;
        }
        (a, b) = (b, next);
    }
    Ok(b.pop())
}

/// The remainder of `a`, times the leading coefficient of `b` once for each step of the division.
fn pseudo_remainder(mut a: Vec<Poly>, b: &[Poly], ring: Ring) -> Checked<Option<Vec<Poly>>> {
    let (field, degree) = (ring.field, b.len() - 1);
    while a.len() > degree {
        if a.iter().any(|c| c.terms().len() > ring.precision.terms(true)) {
            return Ok(None);
        }
        let top = a.pop().unwrap_or_default();
        let offset = a.len() - degree;
        field.budget().charge(a.len())?;
        for (index, c) in a.iter_mut().enumerate() {
            *c = c.mul(&b[degree], field)?;
            if index >= offset {
                *c = c.sub(&top.mul(&b[index - offset], field)?, field);
            }
        }
    }
    while a.last().is_some_and(Poly::is_identically_zero) {
        a.pop();
    }
    Ok(Some(a))
}
