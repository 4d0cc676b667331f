//! A power series as a polynomial plus an error.

use super::{Bound, Ring, VarSet};
use crate::algebra::{Monomial, Poly, Scalar, Term, Var};
use crate::solver::stop::{Attempt, Stop};

/// A series whose coefficients outside the ideal `error` are those of `poly`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Jet {
    poly: Poly,
    error: Option<Bound>,
}

impl From<Poly> for Jet {
    fn from(poly: Poly) -> Self {
        Self { poly, error: None }
    }
}

impl Jet {
    pub fn new(poly: Poly, error: Option<Bound>) -> Self {
        match error {
            Some(bound) if poly.support().any(|m| bound.contains(m)) => {
                Self { poly: poly.filter(|m| !bound.contains(m)), error }
            }
            _ => Self { poly, error },
        }
    }

    pub fn monomial(monomial: Monomial) -> Self {
        Poly::term(monomial, Scalar::ONE).into()
    }

    pub fn variable(var: Var) -> Self {
        Poly::variable(var).into()
    }

    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    pub fn error(&self) -> Option<Bound> {
        self.error
    }

    /// The number of known terms.
    pub fn len(&self) -> usize {
        self.poly.terms().len()
    }

    pub fn is_exact(&self) -> bool {
        self.error.is_none()
    }

    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.is_blank()
    }

    /// Whether no term is known.
    pub fn is_blank(&self) -> bool {
        self.poly.is_identically_zero()
    }

    /// A bound for the whole series.
    pub fn span(&self) -> Option<Bound> {
        Bound::sum(Bound::around(self.poly.support()), self.error)
    }

    /// The variables of the known terms and of the error.
    pub fn variables(&self) -> VarSet {
        let known = self.poly.support().fold(Monomial::ONE, |all, m| all.lcm(m)).variables().collect::<VarSet>();
        self.error.map_or(known, |error| known.union(error.variables()))
    }

    /// A lower bound for the order; `u32::MAX` for zero.
    pub fn order_bound(&self) -> u32 {
        self.poly.order_bound().unwrap_or(u32::MAX).min(self.error.map_or(u32::MAX, |error| error.order()))
    }

    /// Whether a known term attains [`Self::order_bound`].
    pub fn has_known_order(&self) -> bool {
        self.poly.order_bound() == Some(self.order_bound())
    }

    /// The terms of degree `degree`, of a series that must have none below it.
    pub fn form(&self, degree: u32) -> Attempt<Poly> {
        if self.order_bound() < degree || self.error.is_some_and(|error| error.order() <= degree) {
            return Err(Stop::Imprecise("an initial form"));
        }
        Ok(if self.order_bound() > degree { Poly::ZERO } else { self.poly.filter(|m| m.degree() == degree) })
    }

    /// The first term, if it divides all the others and the error.
    pub fn dominant_term(&self) -> Option<&Term> {
        let term = self.poly.terms().first()?;
        let divides = |m: &Monomial| term.0.divides(m);
        (self.error.is_none_or(|error| divides(&error.factor)) && self.poly.support().all(divides)).then_some(term)
    }

    /// The monomial, if the series is just one term.
    pub fn as_monomial(&self) -> Option<Monomial> {
        let [(monomial, _)] = self.poly.terms() else { return None };
        self.is_exact().then_some(*monomial)
    }

    /// The series up to a unit: a monomial times a unit becomes that monomial.
    pub fn without_unit(self, ring: Ring) -> Attempt<Self> {
        Ok(match self.dominant_term() {
            Some((monomial, coefficient)) if !ring.field.is_zero(coefficient)? => Self::monomial(*monomial),
            _ => self,
        })
    }

    /// The series with the terms that fail `keep` moved into the error.
    pub fn cut(self, keep: impl Fn(&Monomial) -> bool) -> Self {
        match Bound::around(self.poly.support().filter(|m| !keep(m))) {
            Some(dropped) => Self::new(self.poly.filter(keep), Bound::sum(self.error, Some(dropped))),
            None => self,
        }
    }

    /// The first degree after as many distinct ones as the ring keeps.
    fn reach(&self, ring: Ring) -> Option<u32> {
        let mut layers = self.poly.terms().chunk_by(|a, b| a.0.degree() == b.0.degree());
        layers.nth(ring.degrees as usize).map(|layer| layer[0].0.degree())
    }

    /// The series, cut if it has more terms than the ring allows.
    pub fn trimmed(self, ring: Ring) -> Self {
        match (self.len() > ring.size).then(|| self.reach(ring)).flatten() {
            Some(reach) => {
                let limit = reach.max(self.poly.terms()[ring.size / 2].0.degree());
                self.cut(|m| m.degree() < limit)
            }
            None => self,
        }
    }

    pub fn sub(&self, other: &Self, ring: Ring) -> Self {
        Self::new(self.poly.sub(&other.poly, ring.field), Bound::sum(self.error, other.error))
    }

    pub fn mul_term(&self, monomial: &Monomial, factor: &Scalar, ring: Ring) -> Attempt<Self> {
        let error = self.error.map(|error| error.times(Bound::principal(*monomial)));
        Ok(Self::new(self.poly.mul_term(monomial, factor, ring.field)?, error))
    }

    /// The product, cut if it is large.
    pub fn mul(&self, other: &Self, ring: Ring) -> Attempt<Self> {
        let (Some(left), Some(right)) = (self.span(), other.span()) else { return Ok(Self::default()) };
        let mut error = Bound::sum(self.error.map(|e| e.times(right)), other.error.map(|e| e.times(left)));
        let reaches = [(self, other), (other, self)].map(|(a, b)| a.reach(ring).map(|reach| reach + b.order_bound()));
        let limit = reaches.into_iter().flatten().min().filter(|_| self.len() * other.len() > 8 * ring.size);
        if let Some(limit) = limit {
            let factor = left.factor.times(&right.factor);
            let vars = self.variables().union(other.variables());
            error = Bound::sum(error, Some(Bound::new(factor, vars, limit.saturating_sub(factor.degree()))));
        }
        let keep = |m: &Monomial| error.is_none_or(|error| !error.contains(m));
        let poly = self.poly.mul_where(&other.poly, limit.unwrap_or(u32::MAX), keep, ring.field)?;
        Ok(Self { poly, error }.trimmed(ring))
    }

    pub fn hasse(&self, by: &Monomial, ring: Ring) -> Attempt<Self> {
        Ok(Self::new(self.poly.hasse(by, ring.field)?, self.error.map(|error| error.colon(by))))
    }

    /// The quotient by a monomial that is known to divide the series, and hence its error.
    pub fn over(&self, divisor: &Monomial) -> Attempt<Self> {
        let poly = self.poly.quotient_by(divisor);
        if poly.terms().len() < self.len() {
            return Err(Stop::Imprecise("an order along a divisor"));
        }
        Ok(Self { poly, error: self.error.map(|error| error.colon(divisor)) })
    }

    /// The greatest monomial that is seen to divide the series, and the quotient.
    pub fn split_monomial(&self) -> (Monomial, Self) {
        self.split_monomial_outside(VarSet::EMPTY)
    }

    /// The same for monomials that are free of `vars`.
    pub fn split_monomial_outside(&self, vars: VarSet) -> (Monomial, Self) {
        let factor = self.span().map_or(Monomial::ONE, |span| vars.erase_from(&span.factor));
        (factor, Self { poly: self.poly.quotient_by(&factor), error: self.error.map(|error| error.colon(&factor)) })
    }

    /// The series with `vars` set to zero.
    pub fn restricted(&self, vars: VarSet) -> Self {
        Self::new(self.poly.filter(|m| vars.degree_of(m) == 0), self.error.and_then(|error| error.restricted(vars)))
    }
}
