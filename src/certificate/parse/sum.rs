//! Multiplying out, within the limits.

use crate::certificate::expr::reduce;
use crate::certificate::limits::Meter;
use crate::certificate::{Expr, Name, ReadError};
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::{BTreeMap, HashMap};

/// Symbols by number, in increasing order, each with a positive exponent.
type Monomial = Vec<(usize, u32)>;

/// A polynomial under construction. No coefficient is zero.
#[derive(Clone, Default)]
pub struct Sum(BTreeMap<Monomial, BigRational>);

impl Sum {
    /// The value, if no symbol occurs.
    pub fn as_constant(&self) -> Option<BigRational> {
        self.0.keys().all(Vec::is_empty).then(|| self.0.values().next().cloned().unwrap_or_default())
    }

    fn degree(&self) -> u64 {
        self.0.keys().map(|monomial| monomial.iter().map(|(_, n)| u64::from(*n)).sum()).max().unwrap_or(0)
    }
}

/// The arithmetic of one polynomial.
pub struct Ring<'a, 'b> {
    pub characteristic: u32,
    pub meter: &'a mut Meter<'b>,
    symbols: HashMap<Name, usize>,
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

fn times(a: &Monomial, b: &Monomial) -> Monomial {
    let mut product = [&a[..], &b[..]].concat();
    product.sort_unstable();
    product.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
        next.0 == kept.0
    });
    product
}

impl<'a, 'b> Ring<'a, 'b> {
    pub fn new(characteristic: u32, meter: &'a mut Meter<'b>) -> Self {
        Self { characteristic, meter, symbols: HashMap::new() }
    }

    fn no_inverse(&self) -> ReadError {
        ReadError::new(match self.characteristic {
            0 => "the denominator is zero".to_owned(),
            p => format!("the denominator is divisible by the characteristic {p}"),
        })
    }

    pub fn constant(&mut self, value: BigRational) -> Result<Sum, ReadError> {
        let mut sum = Sum::default();
        self.add_term(&mut sum, Monomial::new(), value).map(|()| sum)
    }

    pub fn inverse(&mut self, value: BigRational) -> Result<Sum, ReadError> {
        if value.is_zero() { Err(self.no_inverse()) } else { self.constant(value.recip()) }
    }

    pub fn symbol(&mut self, name: &str) -> Sum {
        let next = self.symbols.len();
        let number = *self.symbols.entry(name.to_owned()).or_insert(next);
        Sum(BTreeMap::from([(vec![(number, 1)], BigRational::one())]))
    }

    /// `a` and `b` combined, without the gcd that fractions need where both are integers.
    fn combine(&mut self, a: &BigRational, b: &BigRational, is_product: bool) -> Result<BigRational, ReadError> {
        self.meter.charge_number(bits(a) + bits(b), a.denom().max(b.denom()))?;
        Ok(match (a.is_integer() && b.is_integer(), is_product) {
            (true, true) => (a.numer() * b.numer()).into(),
            (true, false) => (a.numer() + b.numer()).into(),
            (false, true) => a * b,
            (false, false) => a + b,
        })
    }

    fn add_term(&mut self, sum: &mut Sum, monomial: Monomial, mut value: BigRational) -> Result<(), ReadError> {
        if let Some(old) = sum.0.remove(&monomial) {
            value = self.combine(&old, &value, false)?;
        }
        let value = reduce(value, self.characteristic).ok_or_else(|| self.no_inverse())?;
        sum.0.extend((!value.is_zero()).then_some((monomial, value)));
        self.meter.limits.admit_terms(sum.0.len())
    }

    /// Adds `other` to `sum`, or takes it away.
    pub fn add(&mut self, sum: &mut Sum, other: Sum, is_negative: bool) -> Result<(), ReadError> {
        self.meter.charge(other.0.len().saturating_sub(1) as u64)?;
        other.0.into_iter().try_for_each(|(monomial, c)| self.add_term(sum, monomial, if is_negative { -c } else { c }))
    }

    pub fn multiply(&mut self, a: &Sum, b: &Sum) -> Result<Sum, ReadError> {
        self.meter.limits.admit_degree(a.degree() + b.degree())?;
        let weight = |sum: &Sum| -> u64 {
            let term = |(monomial, c): (&Monomial, &BigRational)| if c.is_integer() { 1 } else { 2 } + monomial.len() as u64 / 16;
            sum.0.iter().map(term).sum()
        };
        // A product of two single terms is free: its cost is linear in the input.
        self.meter.charge(weight(a).saturating_mul(weight(b)).saturating_sub(2))?;
        let mut product = Sum::default();
        for ((left, c), (right, d)) in a.0.iter().flat_map(|term| b.0.iter().map(move |other| (term, other))) {
            let value = self.combine(c, d, true)?;
            self.add_term(&mut product, times(left, right), value)?;
        }
        Ok(product)
    }

    pub fn power(&mut self, base: &Sum, exponent: u32) -> Result<Sum, ReadError> {
        self.meter.limits.admit_degree(base.degree() * u64::from(exponent))?;
        if let (1.., 1, Some((monomial, c))) = (exponent, base.0.len(), base.0.first_key_value())
            && c.is_one()
        {
            let raised = monomial.iter().map(|&(symbol, n)| (symbol, n * exponent)).collect();
            return Ok(Sum(BTreeMap::from([(raised, c.clone())])));
        }
        let mut power = self.constant(BigRational::one())?;
        // Squaring pays only where the powers stay sparse.
        if self.characteristic == 0 && base.0.len() > 1 {
            return (0..exponent).try_fold(power, |power, _| self.multiply(&power, base));
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    pub fn finish(&self, sum: Sum) -> Result<Expr, ReadError> {
        let names: BTreeMap<usize, &Name> = self.symbols.iter().map(|(name, number)| (*number, name)).collect();
        let powers = |monomial: Monomial| monomial.into_iter().map(|(symbol, n)| (names[&symbol].clone(), n)).collect();
        let terms = sum.0.into_iter().map(|(monomial, c)| (powers(monomial), c));
        Expr::from_terms(terms, self.characteristic).ok_or_else(|| self.no_inverse())
    }
}
