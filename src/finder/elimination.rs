//! Eliminating a variable from two polynomials, by subresultants.

use super::{Finder, Hint, Search};
use crate::algebra::{Monomial, Poly, Scalar, Var};

/// A polynomial that is congruent to `multiplier` times the given one, modulo the equation.
#[derive(Clone)]
struct Row {
    value: Poly,
    multiplier: Poly,
}

impl Row {
    fn degree(&self, var: Var) -> u32 {
        self.value.degree_bound_in(var)
    }

    /// The leading coefficient.
    fn top(&self, var: Var) -> Poly {
        self.value.quotient_by(&Monomial::power(var, self.degree(var)))
    }

    fn map(&self, map: impl Fn(&Poly) -> Search<Poly>) -> Search<Self> {
        Ok(Self { value: map(&self.value)?, multiplier: map(&self.multiplier)? })
    }
}

impl Finder<'_> {
    /// A hint for `poly` and `equation` that leaves a polynomial free of `var`. That is 0 if the two have a common factor.
    pub(super) fn elimination(&self, poly: &Poly, equation: &Poly, var: Var) -> Search<Hint> {
        let (value, multiplier) = self.resultant(poly, equation, var)?;
        let multiple = self.mul(&multiplier, poly)?.sub(&value, self.field);
        Ok(Hint { cofactors: vec![self.quotient(&multiple, equation)?], multiplier })
    }

    /// The first subresultant that is free of `var`, and the multiple of `poly` that it is congruent to.
    pub(super) fn resultant(&self, poly: &Poly, equation: &Poly, var: Var) -> Search<(Poly, Poly)> {
        let mut a = Row { value: poly.clone(), multiplier: Poly::one() };
        let mut b = Row { value: equation.clone(), multiplier: Poly::ZERO };
        loop {
            if a.degree(var) < b.degree(var) {
                std::mem::swap(&mut a, &mut b);
            }
            let Some(lower) = self.cancel_top(&a, &b, var)? else { break };
            a = lower;
        }
        let (mut g, mut h) = (Poly::one(), Poly::one());
        while b.degree(var) > 0 {
            let (gap, top) = (a.degree(var) - b.degree(var), b.top(var));
            for shift in (0..=gap).rev() {
                let factor = a.value.quotient_by(&Monomial::power(var, b.degree(var) + shift));
                a = self.step(&a, &top, &factor, &b, Monomial::power(var, shift))?;
            }
            let divisor = self.mul(&g, &self.pow(&h, gap)?)?;
            let next = a.map(|poly| self.quotient(poly, &divisor))?;
            if gap > 0 && next.degree(var) > 0 {
                h = self.quotient(&self.pow(&top, gap)?, &self.pow(&h, gap - 1)?)?;
            }
            (a, b, g) = (b, next, top);
        }
        Ok((b.value, b.multiplier))
    }

    /// scale·a − factor·shift·b.
    fn step(&self, a: &Row, scale: &Poly, factor: &Poly, b: &Row, shift: Monomial) -> Search<Row> {
        let factor = factor.map_monomials(|m| Some(m.times(&shift)), self.field)?;
        let part = |a: &Poly, b: &Poly| self.less(&self.mul(a, scale)?, &factor, b);
        Ok(Row { value: part(&a.value, &b.value)?, multiplier: part(&a.multiplier, &b.multiplier)? })
    }

    /// A monomial times `a` less a multiple of `b`, of lower degree than `a`, if the leading coefficient of `b` is a monomial times
    /// a factor of that of `a` which vanishes at the point. Such a factor would divide the resultant, for a root at infinity.
    fn cancel_top(&self, a: &Row, b: &Row, var: Var) -> Search<Option<Row>> {
        let top = b.top(var);
        let monomial = top.monomial_factor();
        let factor = top.quotient_by(&monomial);
        if b.degree(var) == 0 || factor.order_bound() == Some(0) {
            return Ok(None);
        }
        let (cofactor, remainder) = self.divide(&a.top(var), &factor)?;
        let (scale, shift) = (Poly::term(monomial, Scalar::ONE), a.degree(var) - b.degree(var));
        remainder
            .is_identically_zero()
            .then(|| self.step(a, &scale, &cofactor, b, Monomial::power(var, shift)))
            .transpose()
    }
}
