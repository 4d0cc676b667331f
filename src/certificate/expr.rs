//! Polynomials in named symbols over a prime field: the form in which a certificate holds them.

use super::Name;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// A monomial: names in increasing order, each with a positive exponent.
pub type Powers = Vec<(Name, u32)>;

/// A polynomial in variables, roots and parameters. In characteristic p its coefficients are integers in 1..p.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expr(BTreeMap<Powers, BigRational>);

impl Expr {
    /// 1.
    pub fn one() -> Self {
        Self(BTreeMap::from([(Powers::new(), BigRational::one())]))
    }

    /// A symbol.
    pub fn symbol(name: &str) -> Self {
        Self(BTreeMap::from([(vec![(name.to_owned(), 1)], BigRational::one())]))
    }

    /// The sum of terms whose names come in any order. `None` if the characteristic divides a denominator, or an exponent
    /// does not fit.
    pub fn from_terms(terms: impl IntoIterator<Item = (Powers, BigRational)>, characteristic: u32) -> Option<Self> {
        let p = BigInt::from(characteristic);
        let mut sum: BTreeMap<Powers, BigRational> = BTreeMap::new();
        for (powers, coefficient) in terms {
            let mut merged: BTreeMap<Name, u32> = BTreeMap::new();
            for (name, exponent) in powers.into_iter().filter(|(_, exponent)| *exponent > 0) {
                let total = merged.entry(name).or_default();
                *total = total.checked_add(exponent)?;
            }
            let total = sum.entry(merged.into_iter().collect()).or_default();
            *total = if characteristic == 0 {
                if total.is_zero() { coefficient } else { &*total + coefficient }
            } else {
                let residue = total.numer() + coefficient.numer() * coefficient.denom().modinv(&p)?;
                BigRational::from_integer(residue.mod_floor(&p))
            };
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        Some(Self(sum))
    }

    /// The terms, in increasing order of their lists of powers.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Powers, &BigRational)> {
        self.0.iter()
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
        self.0.keys().flatten().map(|(name, _)| name).collect()
    }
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
