//! Polynomials that stand exactly for a series, up to a unit (`spec/exactness.md`, "Elimination").

use super::substitution::Substitution;
use super::{Element, Ring, Series};
use crate::algebra::{MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};

/// A polynomial in the variable that is eliminated, as its coefficients, the constant one first.
type Dense = Vec<Poly>;

/// An equation `left = target`, solved for a variable. `target` is zero, or a new coordinate with the name of that variable.
pub struct Equation<'a> {
    pub left: &'a Series,
    pub target: &'a Poly,
    pub solution: &'a Substitution,
}

impl Equation<'_> {
    /// `image`, which is what `poly` becomes under the solution, made exact if that is possible. `None` is zero.
    pub fn make_exact(&self, mut image: Element, poly: &Series, ring: Ring) -> Checked<Option<Element>> {
        let (field, var) = (ring.field, self.solution.var);
        let [(factor, 1)] = &image.factors[..] else { return Ok(Some(image)) };
        let known = factor.known();
        let is_sharp = known.order_bound() == Some(factor.order_bound());
        let is_wanted = !factor.is_exact() && (is_sharp || known.is_identically_zero());
        if !is_wanted || !poly.is_exact() || !self.left.is_exact() || !ring.precision.eliminates() {
            return Ok(Some(image));
        }
        let mut relation = dense(self.left.known(), var, ring)?;
        relation[0] = relation[0].sub(self.target, field);
        match last_subresultant(dense(poly.known(), var, ring)?, relation.clone(), ring)?.as_deref() {
            Some([multiple]) if is_sharp => {
                let multiple = multiple.quotient_by(&multiple.monomial_factor());
                let monomial = known.monomial_factor();
                if multiple.order_bound().map(|order| order + monomial.degree()) == known.order_bound() {
                    known.order(field)?;
                    multiple.order(field)?;
                    (0..MAX_VARIABLES).try_for_each(|var| known.order_along(&[var], field).map(drop))?;
                    image.raise(&monomial, 1, field)?;
                    let exact = multiple.mul_term(&image.monomial, &Scalar::ONE, field)?;
                    return Element::new(exact.into(), image.level, field);
                }
            }
            Some(common @ [_, _, ..])
                if !is_sharp && self.target.is_identically_zero() && self.is_root_of(common, relation, ring)? =>
            {
                return Ok(None);
            }
            _ => {}
        }
        Ok(Some(image))
    }

    /// `image`, which is what `series` becomes under the solution for the target zero, with each power of a variable split off that
    /// divides its known terms and is proved to divide it.
    pub fn split_powers(&self, mut image: Element, series: &Series, ring: Ring) -> Checked<Element> {
        let [(factor, 1)] = &image.factors[..] else { return Ok(image) };
        if !ring.precision.eliminates() {
            return Ok(image);
        }
        let (suggested, mut proved) = (factor.known().monomial_factor(), Monomial::ONE);
        for var in suggested.variables() {
            if self.divides_image(var, image.monomial[var] + suggested[var], series, ring)? {
                proved = proved.with(var, suggested[var]);
            }
        }
        if proved != Monomial::ONE {
            let rest =
                Element::new(factor.over(&proved), 0, ring.field)?.ok_or(Stop::Unexpected("a factor is not zero"))?;
            image.factors.clear();
            image.raise(&proved, 1, ring.field)?;
            image.multiply(&rest, 1, ring.field)?;
        }
        Ok(image)
    }

    /// Whether a power of `var` is proved to divide what `series` becomes. If the equation vanishes where `var` and the pivot do,
    /// a division by it ends once the terms of that order along this subspace are dropped.
    fn divides_image(&self, var: Var, power: u32, series: &Series, ring: Ring) -> Checked<bool> {
        let (field, vars, pivot) = (ring.field, [var, self.solution.var], Monomial::power(self.solution.var, 1));
        let matters = |m: &Monomial| m.degree_in(&vars) < power;
        let [mut rest, left] = [series, self.left].map(|series| series.known().filter(matters));
        let mut errors = series.error().generators().chain(self.left.error().generators());
        if self.left.order_bound_along(&vars) == 0 || errors.any(|m| matters(&m)) {
            return Ok(false);
        }
        let unit = self.left.known().quotient_by(&pivot).filter(|m| m[self.solution.var] == 0);
        for _ in 0..4 * ring.precision.rounds() {
            let quotient = rest.quotient_by(&pivot);
            if quotient.is_identically_zero() || rest.terms().len() > 4 * ring.precision.terms(false) {
                break;
            }
            let multiple = quotient.mul_where(&left, u32::MAX, matters, field)?;
            rest = rest.mul_where(&unit, u32::MAX, matters, field)?.sub(&multiple, field);
        }
        Ok(rest.is_identically_zero())
    }

    /// Whether the solution is proved to be a root of a factor of the equation, by not being one of the cofactor.
    fn is_root_of(&self, factor: &[Poly], relation: Dense, ring: Ring) -> Checked<bool> {
        let field = ring.field;
        let Some((cofactor, remainder)) = pseudo_divide(relation, factor, ring)? else { return Ok(false) };
        let step = factor[factor.len() - 1].mul(&Poly::variable(self.solution.var), field)?;
        let poly =
            cofactor.iter().rev().try_fold(Poly::ZERO, |sum, c| sum.mul(&step, field).map(|sum| sum.add(c, field)))?;
        let value = self.solution.apply(&poly.into(), ring)?.0;
        Ok(remainder.is_empty() && value.known().order(field)?.is_some())
    }
}

fn dense(poly: &Poly, var: Var, ring: Ring) -> Checked<Dense> {
    let degree = poly.degree_bound_in(var) as usize;
    ring.field.budget().admit(0, degree)?;
    let mut dense = vec![Poly::ZERO; degree + 1];
    for (exponent, coefficient) in poly.coefficients_in(var) {
        dense[exponent as usize] = coefficient;
    }
    Ok(dense)
}

/// The last subresultant of `a` and `b` that is not zero. It lies in their ideal, and divides both over the field of fractions if
/// it has positive degree. `None` if the coefficients grow past what the precision keeps.
fn last_subresultant(mut a: Dense, mut b: Dense, ring: Ring) -> Checked<Option<Dense>> {
    let field = ring.field;
    let quotient = |poly: &Poly, divisor: &Poly| exact_quotient(poly, divisor, ring);
    loop {
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        match cancel_top(&a, &b, ring)? {
            None => break,
            Some(rest) if rest.is_empty() => return Ok(Some(b)),
            Some(rest) => a = rest,
        }
    }
    let (mut g, mut h) = (Poly::one(), Poly::one());
    while let [_, .., leading] = &b[..] {
        leading.order(field)?;
        let gap = u32::try_from(a.len() - b.len()).unwrap_or(u32::MAX);
        let Some((_, remainder)) = pseudo_divide(a, &b, ring)? else { return Ok(None) };
        if remainder.is_empty() {
            break;
        }
        let divisor = g.mul(&h.pow(gap, field)?, field)?;
        let Some(next) = remainder.iter().map(|c| quotient(c, &divisor)).collect::<Checked<Option<Dense>>>()? else {
            return Ok(None);
        };
        g = leading.clone();
        if gap > 0 && next.len() > 1 {
            let Some(scale) = quotient(&g.pow(gap, field)?, &h.pow(gap - 1, field)?)? else { return Ok(None) };
            h = scale;
        }
        (a, b) = (b, next);
    }
    Ok(Some(b))
}

fn exact_quotient(poly: &Poly, divisor: &Poly, ring: Ring) -> Checked<Option<Poly>> {
    let (quotient, remainder) = poly.divide(divisor, 0, ring.field)?;
    Ok(remainder.is_identically_zero().then_some(quotient))
}

/// A monomial times `a` less a multiple of `b`, of lower degree than `a`, if the leading coefficient of `b` has a factor that
/// vanishes at the point and divides that of `a`, and is otherwise a monomial.
fn cancel_top(a: &[Poly], b: &[Poly], ring: Ring) -> Checked<Option<Dense>> {
    let ([lower @ .., top], [_, .., leading]) = (a, b) else { return Ok(None) };
    let (field, monomial) = (ring.field, leading.monomial_factor());
    let factor = leading.quotient_by(&monomial);
    if factor.order(field)? == Some(0) || a.iter().any(|c| c.terms().len() > ring.precision.terms(true)) {
        return Ok(None);
    }
    let Some(cofactor) = exact_quotient(top, &factor, ring)? else { return Ok(None) };
    let mut rest = lower.iter().map(|c| c.mul_term(&monomial, &Scalar::ONE, field)).collect::<Result<Dense, _>>()?;
    for (c, own) in rest[a.len() - b.len()..].iter_mut().zip(b) {
        *c = c.sub(&cofactor.mul(own, field)?, field);
    }
    Ok(Some(trimmed(rest)))
}

fn trimmed(mut dense: Dense) -> Dense {
    while dense.last().is_some_and(Poly::is_identically_zero) {
        dense.pop();
    }
    dense
}

/// Quotient and remainder of `a` times a power of the leading coefficient c of `b`, one for each step of the division. The
/// quotient is a polynomial in c times the variable.
fn pseudo_divide(mut a: Dense, b: &[Poly], ring: Ring) -> Checked<Option<(Dense, Dense)>> {
    let (field, degree) = (ring.field, b.len() - 1);
    let mut quotient = Dense::new();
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
        quotient.push(top);
    }
    quotient.reverse();
    Ok(Some((quotient, trimmed(a))))
}
