//! Rational functions that are kept as products, and substitution.

use super::data::{Exceptional, Product};
use super::stop::{Absent, Attempt};
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::certificate::{Expr, Name, Scope};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// A scalar times a monomial times powers of polynomials, which are no constants and no multiples of a variable.
#[derive(Clone, Debug)]
pub struct Factored {
    scalar: Scalar,
    pub monomial: Monomial,
    factors: Vec<(Poly, i64)>,
}

impl From<Poly> for Factored {
    fn from(poly: Poly) -> Self {
        let monomial = poly.monomial_factor();
        match poly.terms() {
            [] | [_] => Self { scalar: poly.coefficient(&monomial), monomial, factors: Vec::new() },
            _ => Self { scalar: Scalar::ONE, monomial, factors: vec![(poly.quotient_by(&monomial), 1)] },
        }
    }
}

impl From<Monomial> for Factored {
    fn from(monomial: Monomial) -> Self {
        Self { scalar: Scalar::ONE, monomial, factors: Vec::new() }
    }
}

/// The coordinates themselves.
pub fn identity(dimension: usize) -> Vec<Factored> {
    (0..dimension).map(|var| Monomial::power(var, 1).into()).collect()
}

impl Factored {
    pub fn one() -> Self {
        Monomial::ONE.into()
    }

    /// Multiplies by a power of `other`, which must be a unit if that power is negative.
    pub fn multiply(&mut self, other: &Self, power: i64, field: &Field) -> Attempt<()> {
        let size = u32::try_from(power.unsigned_abs()).unwrap_or(u32::MAX);
        let degree = u64::from(self.monomial.degree()) + u64::from(other.monomial.degree()) * u64::from(size);
        field.budget().admit(degree.max(size.into()), 0)?;
        let scalar = match power {
            0.. => other.scalar.clone(),
            _ => field.inverse(&other.scalar)?.filter(|_| other.monomial == Monomial::ONE).ok_or(Absent::Malformed)?,
        };
        if scalar != Scalar::ONE {
            self.scalar = field.mul(&self.scalar, &field.pow(&scalar, size.into())?);
        }
        self.monomial = self.monomial.times(&Monomial::new(other.monomial.exponents().map(|n| n * size)));
        for (factor, exponent) in &other.factors {
            let index = self.factors.iter().position(|(own, _)| own == factor).unwrap_or_else(|| {
                self.factors.push((factor.clone(), 0));
                self.factors.len() - 1
            });
            self.factors[index].1 += exponent * power;
            field.budget().admit(self.factors[index].1.unsigned_abs(), 0)?;
        }
        self.factors.retain(|(_, exponent)| *exponent != 0);
        Ok(())
    }

    /// The numerator, multiplied out, and the rest.
    pub fn split(&self, field: &Field) -> Attempt<(Poly, Self)> {
        let (mut numerator, mut rest) = (Poly::term(self.monomial, self.scalar.clone()), Self::one());
        for (factor, exponent) in &self.factors {
            match u32::try_from(*exponent) {
                Ok(exponent) => numerator = numerator.mul(&factor.pow(exponent, field)?, field)?,
                Err(_) => rest.factors.push((factor.clone(), *exponent)),
            }
        }
        Ok((numerator, rest))
    }

    /// The numerator and the denominator, multiplied out.
    pub fn fraction(&self, field: &Field) -> Attempt<(Poly, Poly)> {
        let ((numerator, rest), mut denominator) = (self.split(field)?, Self::one());
        denominator.multiply(&rest, -1, field)?;
        Ok((numerator, denominator.split(field)?.0))
    }

    /// This function with each variable replaced by its image.
    pub fn substitute(&self, images: &[Self], field: &Field) -> Attempt<Self> {
        let mut result = Self::from(Poly::constant(self.scalar.clone()));
        self.monomial
            .variables()
            .try_for_each(|var| result.multiply(&images[var], self.monomial[var].into(), field))?;
        for (factor, exponent) in &self.factors {
            result.multiply(&Self::evaluate(factor, images, field)?, *exponent, field)?;
        }
        Ok(result)
    }

    /// A polynomial with each variable replaced by its image. What the terms have in common is not multiplied out.
    pub fn evaluate(poly: &Poly, images: &[Self], field: &Field) -> Attempt<Self> {
        let mut bases: Vec<&Poly> = images.iter().flat_map(|image| &image.factors).map(|(base, _)| base).collect();
        bases.sort();
        bases.dedup();
        let exponent =
            |var: Var, base: &Poly| images[var].factors.iter().find(|(own, _)| own == base).map_or(0, |own| own.1);
        let table: Vec<Vec<i64>> =
            bases.iter().map(|base| (0..images.len()).map(|var| exponent(var, base)).collect()).collect();
        let heads: Vec<Self> =
            images.iter().map(|image| Poly::term(image.monomial, image.scalar.clone()).into()).collect();
        // The terms, by their exponents of the bases.
        let mut groups: BTreeMap<Vec<i64>, Vec<_>> = BTreeMap::new();
        for (monomial, coefficient) in poly.terms() {
            let head = Self::from(Poly::term(*monomial, coefficient.clone())).substitute(&heads, field)?;
            let exponents =
                table.iter().map(|row| monomial.variables().map(|var| row[var] * i64::from(monomial[var])).sum());
            groups.entry(exponents.collect()).or_default().push((head.monomial, head.scalar));
        }
        let least: Vec<i64> =
            (0..bases.len()).map(|index| groups.keys().map(|key| key[index]).min().unwrap_or(0)).collect();
        let (mut sum, mut powers) = (Poly::ZERO, BTreeMap::new());
        for (exponents, terms) in groups {
            let mut group = Poly::from_terms(terms, field)?;
            for (index, base) in bases.iter().enumerate().filter(|(index, _)| exponents[*index] > least[*index]) {
                let excess = u32::try_from(exponents[index] - least[index]).unwrap_or(u32::MAX);
                let power = match powers.entry((index, excess)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(base.pow(excess, field)?),
                };
                group = group.mul(power, field)?;
            }
            sum = sum.add(&group, field);
            field.budget().admit(0, sum.terms().len())?;
        }
        let mut common = Self::one();
        for (base, mut exponent) in bases.into_iter().zip(least) {
            while exponent < 0
                && let (quotient, remainder) = sum.divide(base, 0, field)?
                && remainder.is_identically_zero()
            {
                (sum, exponent) = (quotient, exponent + 1);
            }
            common.multiply(&base.clone().into(), exponent, field)?;
        }
        let mut result = Self::from(sum);
        result.multiply(&common, 1, field)?;
        Ok(result)
    }

    pub fn write(&self, scope: &Scope, vars: &[Name]) -> Attempt<Product> {
        let mut product = Product::default();
        let scalar = (Poly::constant(self.scalar.clone()), 1);
        let variables = self.monomial.variables().map(|var| (Poly::variable(var), self.monomial[var].into()));
        for (factor, exponent) in [scalar].into_iter().chain(variables).chain(self.factors.iter().cloned()) {
            let (numerator, denominator) = write_fraction(&factor, scope, vars)?;
            add_factor(&mut product, numerator, exponent);
            add_factor(&mut product, denominator, -exponent);
        }
        Ok(product)
    }

    /// As a monomial and a unit. The unit is left out unless it is `exact`.
    pub fn write_exceptional(&self, exact: bool, scope: &Scope, vars: &[Name]) -> Attempt<Exceptional> {
        for (factor, _) in &self.factors {
            if scope.field().is_zero(&factor.coefficient(&Monomial::ONE))? {
                return Err(Absent::Malformed.into());
            }
        }
        let unit = exact.then(|| Self { monomial: Monomial::ONE, ..self.clone() }.write(scope, vars)).transpose()?;
        Ok(Exceptional {
            monomial: self.monomial.variables().map(|var| (vars[var].clone(), self.monomial[var])).collect(),
            unit,
        })
    }
}

pub fn add_factor(product: &mut Product, factor: Expr, exponent: i64) {
    match product.0.iter_mut().find(|(known, _)| *known == factor) {
        Some((_, known)) => *known += exponent,
        None => product.0.push((factor, exponent)),
    }
    product.0.retain(|(factor, exponent)| *exponent != 0 && *factor != Expr::one());
}

/// A polynomial as an expression over one in the parameters alone.
pub fn write_fraction(poly: &Poly, scope: &Scope, vars: &[Name]) -> Attempt<(Expr, Expr)> {
    let field = scope.field();
    if !field.has_parameter() {
        return Ok((scope.write_multiple(poly, vars)?, Expr::one()));
    }
    // The constant term of a multiple of 1 + x·poly is the multiplier.
    let marked = poly.mul_term(&Monomial::power(0, 1), &Scalar::ONE, field)?.add(&Poly::one(), field);
    let multiple = scope.poly(&scope.write_multiple(&marked, vars)?, vars)?;
    let (numerator, denominator) =
        (multiple.quotient_by(&Monomial::power(0, 1)), multiple.filter(|m| *m == Monomial::ONE));
    Ok((scope.write_multiple(&numerator, vars)?, scope.write_multiple(&denominator, vars)?))
}
