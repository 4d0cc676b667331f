//! Functions that are regular at a point, as fractions in its frame.
//!
//! Denominators stay apart as a list of units. So a function is exact as long as each change has a rational inverse, and
//! common factors cancel by trial division, without greatest common divisors over a tower.

use super::atlas::Polynomial;
use super::literal::{Inverse, power, product, pulled_back, sum};
use crate::algebra::{Monomial, Poly, Scalar};
use crate::solver::factor::divide_exactly;
use crate::solver::series::{Blowup, Jet, Ring};
use crate::solver::stop::{Attempt, Stop};
use std::collections::BTreeMap;

/// A function: `body` times powers of units. As an equation it is just `body`.
#[derive(Clone, Default)]
pub struct Germ {
    pub body: Jet,
    /// By the positions of the units.
    powers: BTreeMap<usize, i64>,
}

impl From<Poly> for Germ {
    fn from(poly: Poly) -> Self {
        Self { body: poly.into(), powers: BTreeMap::new() }
    }
}

fn constant_term(jet: &Jet) -> Attempt<Scalar> {
    Ok(jet.form(0)?.coefficient(&Monomial::ONE))
}

fn exponent(value: i64) -> Attempt<u32> {
    u32::try_from(value).map_err(|_| Stop::Open("a denominator of a chart's variable has too high a power"))
}

impl Germ {
    fn raise(&mut self, unit: usize, by: i64) {
        let power = self.powers.entry(unit).or_default();
        *power = power.saturating_add(by);
    }

    fn raise_all(&mut self, powers: &BTreeMap<usize, i64>, times: i64) {
        powers.iter().for_each(|(&unit, by)| self.raise(unit, by.saturating_mul(times)));
    }

    fn power_of(&self, unit: usize) -> i64 {
        self.powers.get(&unit).copied().unwrap_or(0)
    }

    /// A scalar that is zero just where the function vanishes at the point.
    pub fn residue(&self) -> Attempt<Scalar> {
        constant_term(&self.body)
    }
}

/// Functions with the units that they share.
#[derive(Clone)]
pub struct Germs {
    units: Vec<Jet>,
    pub list: Vec<Germ>,
}

impl Germs {
    /// The coordinates of the frame.
    pub fn frame(dimension: usize) -> Self {
        Self { units: Vec::new(), list: (0..dimension).map(|var| Poly::variable(var).into()).collect() }
    }

    pub fn is_exact(&self) -> bool {
        self.units.iter().chain(self.list.iter().map(|germ| &germ.body)).all(Jet::is_exact)
    }

    /// The value of `germ` at the point.
    pub fn value(&self, germ: &Germ, ring: Ring) -> Attempt<Scalar> {
        germ.powers.iter().try_fold(germ.residue()?, |value, (&unit, &power)| {
            let unit = constant_term(&self.units[unit])?;
            let base = if power < 0 { ring.field.inverse(&unit)?.unwrap_or(unit) } else { unit };
            Ok(ring.field.mul(&value, &ring.field.pow(&base, power.unsigned_abs())?))
        })
    }

    /// `germ` with the units taken out of its body.
    fn simplified(&self, mut germ: Germ, ring: Ring) -> Attempt<Germ> {
        for (position, unit) in self.units.iter().enumerate().filter(|(_, unit)| unit.is_exact()) {
            while germ.body.is_exact()
                && unit.poly().degree_bound() > 0
                && let Some(quotient) = divide_exactly(germ.body.poly(), unit.poly(), ring.field)?
            {
                germ.body = quotient.into();
                germ.raise(position, 1);
            }
        }
        germ.powers.retain(|_, power| *power != 0 && !germ.body.is_zero());
        Ok(germ)
    }

    /// `poly` with the first functions of the list in place of its variables.
    pub fn evaluate(&self, poly: &Polynomial, ring: Ring) -> Attempt<Germ> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in poly {
            let mut term = Germ::from(Poly::constant(coefficient.clone()));
            for &(var, exponent) in monomial {
                term.body = product(&term.body, &power(&self.list[var].body, exponent, ring)?, ring)?;
                term.raise_all(&self.list[var].powers, exponent.into());
            }
            terms.extend((!term.body.is_zero()).then_some(term));
        }
        let least = |unit: usize| Some((unit, terms.iter().map(|term| term.power_of(unit)).min()?));
        let mut total = Germ { body: Jet::default(), powers: (0..self.units.len()).filter_map(least).collect() };
        for term in &terms {
            let cleared = total.powers.iter().try_fold(term.body.clone(), |body, (&unit, least)| {
                let excess = exponent(term.power_of(unit).saturating_sub(*least))?;
                if excess == 0 { Ok(body) } else { product(&body, &power(&self.units[unit], excess, ring)?, ring) }
            })?;
            total.body = sum(&total.body, &cleared, ring);
        }
        self.simplified(total, ring)
    }

    /// The inverse of a function that does not vanish at the point. Its body joins the units.
    pub fn invert(&mut self, germ: Germ, ring: Ring) -> Attempt<Germ> {
        let germ = self.simplified(germ, ring)?;
        let mut inverse = Germ::from(Poly::one());
        inverse.raise_all(&germ.powers, -1);
        if germ.body.as_monomial() == Some(Monomial::ONE) {
            inverse.body = Poly::constant(ring.field.inverse(&germ.residue()?)?.unwrap_or(Scalar::ONE)).into();
        } else {
            inverse.raise(self.units.len(), -1);
            self.units.push(germ.body);
        }
        Ok(inverse)
    }

    pub fn times(&self, a: &Germ, b: &Germ, ring: Ring) -> Attempt<Germ> {
        let mut germ = Germ { body: product(&a.body, &b.body, ring)?, powers: a.powers.clone() };
        germ.raise_all(&b.powers, 1);
        self.simplified(germ, ring)
    }

    /// Other functions over the same units, of which only those are kept that they use.
    pub fn replaced(&self, mut list: Vec<Germ>) -> Self {
        let is_used = |unit: &usize| list.iter().any(|germ| germ.powers.contains_key(unit));
        let used: Vec<usize> = (0..self.units.len()).filter(is_used).collect();
        for germ in &mut list {
            let powers = used.iter().enumerate().filter_map(|(new, old)| Some((new, *germ.powers.get(old)?)));
            germ.powers = powers.collect();
        }
        Self { units: used.iter().map(|&unit| self.units[unit].clone()).collect(), list }
    }

    /// The same functions at a point of a blowup, or at another point of affine space.
    pub fn pulled_back(&self, blowup: Blowup, ring: Ring) -> Attempt<Self> {
        let germ = |germ: &Germ| Ok(Germ { body: pulled_back(&germ.body, blowup, ring)?, powers: germ.powers.clone() });
        Ok(Self {
            units: self.units.iter().map(|unit| pulled_back(unit, blowup, ring)).collect::<Attempt<_>>()?,
            list: self.list.iter().map(germ).collect::<Attempt<_>>()?,
        })
    }

    /// The same functions after a change of coordinates.
    pub fn changed(&self, inverse: &Inverse, ring: Ring) -> Attempt<Self> {
        let mut changed = Self { units: Vec::new(), list: Vec::new() };
        let below = changed.invert(Germ { body: inverse.unit.clone(), ..Germ::default() }, ring)?;
        let image = |jet: &Jet| {
            let (body, exponent) = inverse.apply(jet, ring)?;
            let mut germ = Germ { body, ..Germ::default() };
            germ.raise_all(&below.powers, exponent.into());
            Ok::<_, Stop>(germ)
        };
        // Each old unit becomes a scalar times a product of new ones. This holds the inverses.
        let mut inverses = Vec::new();
        for unit in &self.units {
            inverses.push(changed.invert(image(unit)?, ring)?);
        }
        for old in &self.list {
            let mut germ = image(&old.body)?;
            for (&unit, &power) in &old.powers {
                let scalar = inverses[unit].residue()?;
                let scalar = if power > 0 { ring.field.inverse(&scalar)?.unwrap_or(scalar) } else { scalar };
                germ.body =
                    germ.body.mul_term(&Monomial::ONE, &ring.field.pow(&scalar, power.unsigned_abs())?, ring)?;
                germ.raise_all(&inverses[unit].powers, power.saturating_neg());
            }
            changed.list.push(changed.simplified(germ, ring)?);
        }
        Ok(changed)
    }
}
