//! Leading generators (§4.2), and other equations that can be solved for a power of one variable.

use super::{Bound, Jet, Ring, VarSet};
use crate::algebra::{Monomial, Poly, Scalar, Term, Var};
use crate::solver::factor::divide_exactly;
use crate::solver::stop::{Attempt, Stop};
use std::collections::BTreeMap;

/// A series of order `level` in which `pivot`^`level` occurs.
#[derive(Clone, Debug)]
pub struct Leading {
    pub jet: Jet,
    pub level: u32,
    pub pivot: Var,
    /// Zero, or the unit in the equation `jet` = Z·`scale` of a new coordinate Z. Remainders are free of the pivot, so Z takes its
    /// place in them and needs no variable of its own.
    pub(super) scale: Poly,
    /// The inverse of the coefficient of the pivot's power.
    pub(super) inverse: Scalar,
    /// A bound for the part of lower degree in the pivot, which is that power up to a unit modulo the generator.
    pub(super) low: Option<Bound>,
    /// At level 1, the term that is the pivot up to a unit modulo the generator, if there is one.
    value: Option<Term>,
    pub(super) vars: VarSet,
}

impl Leading {
    pub fn new(jet: Jet, level: u32, pivot: Var, ring: Ring) -> Attempt<Self> {
        Self::literal(jet.without_unit(ring)?, level, pivot, ring)
    }

    /// The equation of the new coordinate `numerator` / `denominator`, which takes the place of `pivot`.
    pub(super) fn coordinate(numerator: Jet, denominator: Poly, pivot: Var, ring: Ring) -> Attempt<Self> {
        let equation = Self::literal(numerator, 1, pivot, ring)?;
        let low = Bound::sum(equation.low, Some(Bound::principal(Monomial::power(pivot, 1))));
        Ok(Self { scale: denominator, low, value: None, ..equation })
    }

    fn literal(jet: Jet, level: u32, pivot: Var, ring: Ring) -> Attempt<Self> {
        let inverse = ring.field.inverse(&jet.form(level)?.coefficient(&Monomial::power(pivot, level)))?;
        let inverse = inverse.ok_or(Stop::Imprecise("a leading generator"))?;
        let error =
            if level == 1 { jet.error().and_then(|e| e.restricted(VarSet::EMPTY.with(pivot))) } else { jet.error() };
        let low = Bound::sum(Bound::around(jet.poly().support().filter(|m| m[pivot] < level)), error);
        let first = jet.poly().terms().iter().find(|(m, _)| m[pivot] == 0).filter(|_| level == 1);
        let is_known = |m: &Monomial| error.is_none_or(|error| error.order() > m.degree());
        let value = first.filter(|(m, _)| low.is_some_and(|low| low.factor == *m) && is_known(m)).cloned();
        Ok(Self { vars: jet.variables(), jet, level, pivot, scale: Poly::ZERO, inverse, low, value })
    }

    /// The variables whose `level`-th powers occur in `jet`, with their coefficients.
    pub fn pivots(jet: &Jet, level: u32) -> impl Iterator<Item = (Var, &Scalar)> {
        let initial = jet.poly().terms().iter().take_while(move |(m, _)| m.degree() == level);
        initial.filter_map(move |(m, c)| Some((m.variables().find(|&var| m[var] == level)?, c)))
    }

    /// How hard division by `jet` is, from 0 for a monomial to 3 where remainders are infinite series.
    pub fn difficulty(jet: &Jet, level: u32, pivot: Var) -> u8 {
        if jet.dominant_term().is_some() {
            0
        } else if !jet.is_exact() || jet.poly().degree_bound_in(pivot) > level {
            3
        } else if jet.poly().support().filter(|m| m[pivot] == level).count() > 1 {
            2
        } else {
            1
        }
    }

    /// A bound for the remainders of everything in `bound`.
    pub(super) fn close(&self, bound: Bound) -> Option<Bound> {
        let (pivot, level) = (self.pivot, self.level);
        if !bound.variables().contains(pivot) {
            return Some(bound);
        }
        let (powers, only) = (bound.factor[pivot] / level, VarSet::EMPTY.with(pivot));
        let Some(low) = self.low else {
            return if level == 1 { bound.restricted(only) } else { (powers == 0).then_some(bound) };
        };
        let free = Bound::principal(bound.factor.with(pivot, 0)).times(low.pow(powers));
        if level == 1 && bound.vars.contains(pivot) {
            return Some(
                free.times(low.plus(Bound::new(Monomial::ONE, bound.vars.without(pivot), 1)).pow(bound.depth)),
            );
        }
        let rest = Bound::new(Monomial::power(pivot, bound.factor[pivot] % level), bound.vars, bound.depth);
        let whole = free.times(rest);
        if level == 1 {
            return Some(whole);
        }
        let factor = whole.factor.with(pivot, 0);
        Some(Bound::new(factor, whole.vars.union(self.vars), whole.order() - factor.degree()))
    }

    /// Whether the equation is exact, and has no higher degree in the pivot than its level.
    pub(super) fn is_rational(&self) -> bool {
        self.jet.is_exact()
            && [self.jet.poly(), &self.scale].iter().all(|f| f.degree_bound_in(self.pivot) <= self.level)
    }

    /// The coefficient of a power of the pivot in the equation.
    pub(super) fn coefficient(&self, power: u32, ring: Ring) -> Attempt<Poly> {
        let of = |f: &Poly| f.filter(|m| m[self.pivot] == power).quotient_by(&Monomial::power(self.pivot, power));
        let moved = of(&self.scale).mul_term(&Monomial::power(self.pivot, 1), &Scalar::ONE, ring.field)?;
        Ok(of(self.jet.poly()).sub(&moved, ring.field))
    }

    /// For a rational equation, the remainder of `f` times the power of the pivot's coefficient that makes it a polynomial, and the
    /// exponent of that power. `None` if it grows too large.
    pub(super) fn pseudo_remainder(&self, f: &Poly, ring: Ring) -> Attempt<Option<(Poly, u32)>> {
        let (h, field, unit) = (self.jet.poly(), ring.field, self.coefficient(self.level, ring)?);
        let powers = h.coefficients_in(self.pivot).into_keys().chain([0]).filter(|&power| power < self.level);
        let lower = powers.map(|power| Ok((power, self.coefficient(power, ring)?)));
        let lower: BTreeMap<u32, Poly> = lower.collect::<Attempt<_>>()?;
        let (mut rest, mut exponent) = (f.coefficients_in(self.pivot), 0);
        while let Some(excess) = rest.keys().last().and_then(|top| top.checked_sub(self.level)) {
            let (terms, weight) = rest.values().fold((0, 0), |(n, w), c| (n + c.terms().len(), w + c.weight()));
            if terms > 2 * ring.size || weight.saturating_mul(h.weight() + self.scale.weight()) > 64 * ring.size {
                return Ok(None);
            }
            let mut top = rest.pop_last().unwrap_or_default().1;
            if let Some(quotient) = divide_exactly(&top, &unit, field)? {
                top = quotient;
            } else {
                exponent += 1;
                for coefficient in rest.values_mut() {
                    *coefficient = coefficient.mul(&unit, field)?;
                }
            }
            for (power, coefficient) in &lower {
                let slot = rest.entry(excess + power).or_default();
                *slot = slot.sub(&coefficient.mul(&top, field)?, field);
            }
            rest.retain(|_, coefficient| !coefficient.is_identically_zero());
        }
        let mut remainder = Poly::ZERO;
        for (power, c) in rest {
            remainder = remainder.add(&c.mul_term(&Monomial::power(self.pivot, power), &Scalar::ONE, field)?, field);
        }
        Ok(Some((remainder, exponent)))
    }

    /// The remainder up to a unit, where no division is needed: the pivot is a monomial times a unit modulo the generator, and
    /// with that one term of `f` divides the others.
    pub(super) fn monomial_remainder(&self, f: &Jet, error: Option<Bound>, ring: Ring) -> Attempt<Option<Monomial>> {
        let Some((value, coefficient)) = &self.value else { return Ok(None) };
        let degree = u64::from(f.poly().degree_bound()) * u64::from(value.degree());
        if degree > ring.field.budget().limits().degree.into() {
            return Ok(None);
        }
        let image =
            |m: &Monomial| m.with(self.pivot, 0).times(&Monomial::new(value.exponents().map(|e| e * m[self.pivot])));
        let Some((source, factor)) = f.poly().terms().iter().min_by_key(|(m, _)| image(m).degree()) else {
            return Ok(None);
        };
        let least = image(source);
        let dominates = f.poly().support().filter(|m| *m != source).map(image).all(|m| m != least && least.divides(&m))
            && error.is_none_or(|error| least.divides(&error.factor) && error.order() > least.degree());
        let is_unit = |c: &Scalar| ring.field.is_zero(c).map(|is_zero| !is_zero);
        Ok((dominates && is_unit(factor)? && (source[self.pivot] == 0 || is_unit(coefficient)?)).then_some(least))
    }
}
