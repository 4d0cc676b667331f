//! Polynomials in named symbols over a prime field: the form in which a certificate holds them.

use super::Name;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeSet;
use std::fmt;

/// A monomial: names in increasing order, each with a positive exponent.
pub type Powers = Vec<(Name, u32)>;

/// A polynomial in variables, roots and parameters. In characteristic p its coefficients are integers in 1..p.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expr(Vec<(Powers, BigRational)>);

impl Expr {
    /// 1.
    pub fn one() -> Self {
        Self(vec![(Powers::new(), BigRational::one())])
    }

    /// A symbol.
    pub fn symbol(name: &str) -> Self {
        Self(vec![(vec![(name.to_owned(), 1)], BigRational::one())])
    }

    /// The sum of terms whose names come in any order. `None` if the characteristic divides a denominator, or an exponent
    /// does not fit.
    pub fn from_terms(terms: impl IntoIterator<Item = (Powers, BigRational)>, characteristic: u32) -> Option<Self> {
        let mut sorted = Vec::new();
        for (powers, coefficient) in terms {
            sorted.push((normal(powers)?, reduce(coefficient, characteristic)?));
        }
        sorted.sort_by(|a, b| a.0.cmp(&b.0));
        let mut sum: Vec<(Powers, BigRational)> = Vec::with_capacity(sorted.len());
        for (powers, coefficient) in sorted {
            match sum.last_mut() {
                Some((last, total)) if *last == powers => *total = reduce(&*total + coefficient, characteristic)?,
                _ => sum.push((powers, coefficient)),
            }
        }
        sum.retain(|(_, coefficient)| !coefficient.is_zero());
        Some(Self(sum))
    }

    /// The terms, in increasing order of their lists of powers.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Powers, &BigRational)> {
        self.0.iter().map(|(powers, coefficient)| (powers, coefficient))
    }

    /// The terms in the order in which they are printed: by falling degree, then lexicographically.
    pub fn terms_for_display(&self) -> Vec<(&Powers, &BigRational)> {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_by_cached_key(|(powers, _)| {
            let degree: u64 = powers.iter().map(|(_, exponent)| u64::from(*exponent)).sum();
            let names: Vec<_> = powers.iter().map(|(name, exponent)| (name, std::cmp::Reverse(*exponent))).collect();
            (std::cmp::Reverse(degree), names)
        });
        terms
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The names that occur.
    pub fn names(&self) -> BTreeSet<&Name> {
        self.0.iter().flat_map(|(powers, _)| powers).map(|(name, _)| name).collect()
    }
}

/// The same monomial with each name once, in order.
fn normal(mut powers: Powers) -> Option<Powers> {
    powers.retain(|(_, exponent)| *exponent > 0);
    powers.sort();
    let mut merged = Powers::with_capacity(powers.len());
    for (name, exponent) in powers {
        match merged.last_mut() {
            Some((last, total)) if *last == name => *total = total.checked_add(exponent)?,
            _ => merged.push((name, exponent)),
        }
    }
    Some(merged)
}

/// `value` itself in characteristic 0, and otherwise its residue in 0..p, unless it has none. The characteristic 1, which
/// the verifier rejects, is read as 0: the polynomial 1 is a default, and must have a normal form.
pub(super) fn reduce(value: BigRational, characteristic: u32) -> Option<BigRational> {
    if characteristic <= 1 {
        return Some(value);
    }
    let (p, (numerator, denominator)) = (BigInt::from(characteristic), value.into_raw());
    let residue = if denominator.is_one() { numerator } else { numerator * denominator.modinv(&p)? };
    Some(BigRational::from_integer(residue.mod_floor(&p)))
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (index, (powers, coefficient)) in self.terms_for_display().into_iter().enumerate() {
            if coefficient.is_negative() {
                f.write_str("-")?;
            } else if index > 0 {
                f.write_str("+")?;
            }
            let mut separator = "";
            if powers.is_empty() || !coefficient.abs().is_one() {
                write!(f, "{}", coefficient.abs())?;
                separator = "*";
            }
            for (name, exponent) in powers {
                write!(f, "{separator}{name}")?;
                if *exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
                separator = "*";
            }
        }
        Ok(())
    }
}
