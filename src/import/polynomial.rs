//! Polynomials in a chart's variables, over a prime field.

use super::monomial::Monomial;
use crate::algebra::{Field, Halt, Scalar, ScalarView};
use crate::certificate::{Expr, Name};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// The units of work of one operation on a term, besides its coefficient.
const TERM_WORK: usize = 16;

/// A polynomial. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(BTreeMap<Monomial, Scalar>);

impl Polynomial {
    pub fn term(monomial: Monomial, coefficient: Scalar) -> Self {
        Self((!coefficient.is_identically_zero()).then_some((monomial, coefficient)).into_iter().collect())
    }

    pub fn one() -> Self {
        Self::term(Monomial::ONE, Scalar::ONE)
    }

    pub fn variable(var: usize) -> Self {
        Self::term(Monomial::variable(var), Scalar::ONE)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &Scalar)> {
        self.0.iter()
    }

    /// The greatest term.
    pub fn leading(&self) -> Option<(&Monomial, &Scalar)> {
        self.0.last_key_value()
    }

    pub fn pop_leading(&mut self) -> Option<(Monomial, Scalar)> {
        self.0.pop_last()
    }

    pub fn degree(&self) -> u32 {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: &Scalar, field: &Field) {
        let sum = self.0.remove(&monomial).map_or_else(|| coefficient.clone(), |old| field.add(&old, coefficient));
        if !sum.is_identically_zero() {
            self.0.insert(monomial, sum);
        }
    }

    /// Adds `other` times a term.
    pub fn add_multiple(
        &mut self,
        other: &Self,
        monomial: &Monomial,
        factor: &Scalar,
        field: &Field,
    ) -> Result<(), Halt> {
        let weight: usize = other.0.values().map(|c| TERM_WORK + c.weight()).sum();
        field.budget().charge(weight.saturating_mul(factor.weight()))?;
        field.budget().admit(u64::from(other.degree()) + u64::from(monomial.degree()), self.0.len())?;
        other.0.iter().for_each(|(m, c)| self.add_term(m.times(monomial), &field.mul(c, factor), field));
        Ok(())
    }

    pub fn mul_term(&self, monomial: &Monomial, factor: &Scalar, field: &Field) -> Result<Self, Halt> {
        let mut product = Self::default();
        product.add_multiple(self, monomial, factor, field).map(|()| product)
    }

    pub fn sub(mut self, other: &Self, field: &Field) -> Result<Self, Halt> {
        self.add_multiple(other, &Monomial::ONE, &field.integer(-1), field).map(|()| self)
    }

    pub fn mul(&self, other: &Self, field: &Field) -> Result<Self, Halt> {
        let mut product = Self::default();
        other.0.iter().try_for_each(|(m, c)| product.add_multiple(self, m, c, field)).map(|()| product)
    }

    fn pow(&self, n: u32, field: &Field) -> Result<Self, Halt> {
        (0..u32::BITS - n.leading_zeros()).rev().try_fold(Self::one(), |power, bit| {
            let square = power.mul(&power, field)?;
            if n >> bit & 1 == 1 { square.mul(self, field) } else { Ok(square) }
        })
    }

    /// The multiple whose leading coefficient is 1.
    pub fn monic(&self, field: &Field) -> Result<Self, Halt> {
        let inverse = self.leading().map(|(_, c)| field.inverse(c)).transpose()?.flatten();
        self.mul_term(&Monomial::ONE, &inverse.unwrap_or(Scalar::ONE), field)
    }

    /// The quotient by a monic polynomial, if there is no remainder.
    pub fn over(&self, divisor: &Self, field: &Field) -> Result<Option<Self>, Halt> {
        let Some((lead, _)) = divisor.leading() else { return Ok(None) };
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((monomial, coefficient)) = rest.leading() {
            if !lead.divides(monomial) {
                return Ok(None);
            }
            let (monomial, coefficient) = (monomial.over(lead), coefficient.clone());
            rest.add_multiple(divisor, &monomial, &field.neg(&coefficient), field)?;
            quotient.0.insert(monomial, coefficient);
        }
        Ok(Some(quotient))
    }

    pub fn derivative(&self, var: usize, field: &Field) -> Self {
        let (mut derivative, variable) = (Self::default(), Monomial::variable(var));
        for (m, c) in &self.0 {
            derivative.add_term(m.over(&variable), &field.mul(c, &field.integer(m.exponent(var).into())), field);
        }
        derivative
    }

    /// The polynomial with `images` in place of the variables, of which there is one for each.
    pub fn substituted(&self, images: &[Self], field: &Field) -> Result<Self, Halt> {
        let (mut sum, mut powers) = (Self::default(), BTreeMap::new());
        for (monomial, coefficient) in &self.0 {
            let mut product = Self::one();
            for power @ (var, exponent) in monomial.powers() {
                let factor = match powers.entry(power) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => slot.insert(images[var].pow(exponent, field)?),
                };
                product = factor.mul(&product, field)?;
            }
            sum.add_multiple(&product, &Monomial::ONE, coefficient, field)?;
        }
        Ok(sum)
    }

    /// The polynomial in the variables with these names.
    pub fn named(&self, vars: &[Name], characteristic: u32) -> Expr {
        let terms = self.0.iter().filter_map(|(monomial, coefficient)| {
            let ScalarView::Prime(number) = coefficient.view() else { return None };
            Some((monomial.powers().map(|(var, exponent)| (vars[var].clone(), exponent)).collect(), number))
        });
        Expr::from_terms(terms, characteristic).expect("the coefficients lie in the prime field")
    }
}
