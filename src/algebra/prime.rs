//! The prime fields F_p and Q, in machine words while the numbers fit.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use std::sync::Arc;

/// Whether `n` is prime.
pub fn is_prime(n: u32) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// An element of a prime field. A residue is `Small(r, 1)` with 0 ≤ r < p. A fraction is in lowest terms, and is `Big` only
/// if it does not fit in `Small`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Number {
    Small(i64, u32),
    Big(Arc<BigRational>),
}

impl Number {
    pub(super) fn integer(n: i64, p: u32) -> Self {
        Self::Small(if p == 0 { n } else { n.rem_euclid(p.into()) }, 1)
    }

    /// `None` if p divides the denominator.
    pub(super) fn rational(value: &BigRational, p: u32) -> Option<Self> {
        if p == 0 {
            return Some(Self::from_big(value.clone()));
        }
        let residue = |n: &BigInt| n.mod_floor(&p.into()).to_i64().map(|r| Self::Small(r, 1));
        Some(residue(value.numer())?.mul(&residue(value.denom())?.inverse(p)?, p))
    }

    fn from_big(value: BigRational) -> Self {
        match (value.numer().to_i64(), value.denom().to_u32()) {
            (Some(n), Some(d)) => Self::Small(n, d),
            _ => Self::Big(Arc::new(value)),
        }
    }

    fn from_wide(n: i128, d: u64) -> Self {
        let common = match u64::try_from(n.unsigned_abs()) {
            _ if d == 1 => 1,
            Ok(narrow) => (narrow % d).gcd(&d),
            Err(_) => u64::try_from(n.unsigned_abs() % u128::from(d)).map_or(1, |rest| rest.gcd(&d)),
        };
        let (n, d) = if common == 1 { (n, d) } else { (n / i128::from(common), d / common) };
        match (i64::try_from(n), u32::try_from(d)) {
            (Ok(n), Ok(d)) => Self::Small(n, d),
            _ => Self::Big(Arc::new(BigRational::new_raw(n.into(), d.into()))),
        }
    }

    pub(super) fn to_big(&self) -> BigRational {
        match self {
            Self::Small(n, d) => BigRational::new_raw((*n).into(), (*d).into()),
            Self::Big(value) => (**value).clone(),
        }
    }

    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Small(..) => 1,
            Self::Big(value) => {
                4 + usize::try_from((value.numer().bits() + value.denom().bits()) / 64).unwrap_or(1 << 30)
            }
        }
    }

    #[inline]
    pub(super) fn add(&self, other: &Self, p: u32) -> Self {
        match (self, other) {
            (&Self::Small(a, _), &Self::Small(b, _)) if p != 0 => {
                Self::Small(if a + b >= p.into() { a + b - i64::from(p) } else { a + b }, 1)
            }
            (&Self::Small(a, 1), &Self::Small(b, 1)) if a.checked_add(b).is_some() => Self::Small(a + b, 1),
            (&Self::Small(a, d), &Self::Small(b, e)) if d == e => {
                Self::from_wide(i128::from(a) + i128::from(b), d.into())
            }
            (&Self::Small(a, d), &Self::Small(b, e)) => Self::from_wide(
                i128::from(a) * i128::from(e) + i128::from(b) * i128::from(d),
                u64::from(d) * u64::from(e),
            ),
            (Self::Small(0, _), big) | (big, Self::Small(0, _)) => big.clone(),
            _ => self.add_big(other),
        }
    }

    fn add_big(&self, other: &Self) -> Self {
        let ((a, d), (b, e)) = (self.to_big().into_raw(), other.to_big().into_raw());
        if d.is_one() && e.is_one() {
            return Self::from_big(BigRational::new_raw(a + b, d));
        }
        let common = gcd(&d, &e);
        let (d, e) = (d / &common, e / &common);
        let sum = a * &e + b * &d;
        let cancelled = gcd(&sum, &common);
        Self::from_big(BigRational::new_raw(sum / &cancelled, d * e * (common / cancelled)))
    }

    #[inline]
    pub(super) fn mul(&self, other: &Self, p: u32) -> Self {
        match (self, other) {
            (&Self::Small(a, _), &Self::Small(b, _)) if p != 0 => {
                Self::Small(if a * b < p.into() { a * b } else { a * b % i64::from(p) }, 1)
            }
            (&Self::Small(a, 1), &Self::Small(b, 1)) if a.checked_mul(b).is_some() => Self::Small(a * b, 1),
            (&Self::Small(a, d), &Self::Small(b, e)) => {
                Self::from_wide(i128::from(a) * i128::from(b), u64::from(d) * u64::from(e))
            }
            (Self::Small(1, 1), big) | (big, Self::Small(1, 1)) => big.clone(),
            _ => self.mul_big(other),
        }
    }

    fn mul_big(&self, other: &Self) -> Self {
        let ((a, d), (b, e)) = (self.to_big().into_raw(), other.to_big().into_raw());
        if d.is_one() && e.is_one() {
            return Self::from_big(BigRational::new_raw(a * b, d));
        }
        let (left, right) = (gcd(&a, &e), gcd(&b, &d));
        Self::from_big(BigRational::new_raw((a / &left) * (b / &right), (d / right) * (e / left)))
    }

    pub(super) fn neg(&self, p: u32) -> Self {
        match *self {
            Self::Small(a, _) if p != 0 => Self::Small(if a == 0 { 0 } else { i64::from(p) - a }, 1),
            Self::Small(a, d) if a != i64::MIN => Self::Small(-a, d),
            _ => Self::from_big(-self.to_big()),
        }
    }

    pub(super) fn inverse(&self, p: u32) -> Option<Self> {
        match *self {
            Self::Small(0, _) => None,
            Self::Small(1, 1) => Some(self.clone()),
            Self::Small(a, _) if p != 0 => Some(Self::integer(a.extended_gcd(&p.into()).x, p)),
            Self::Small(a, d) => Some(Self::from_wide(i128::from(d) * i128::from(a.signum()), a.unsigned_abs())),
            Self::Big(ref value) => Some(Self::from_big(value.recip())),
        }
    }
}

/// The gcd of `a` and a positive `b`. Euclid's steps bring it down to machine words, where the binary method is quick.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
    loop {
        match b.to_u64() {
            Some(0) => return a.into(),
            Some(small) => return (a % small).to_u64().map_or(1, |rest| rest.gcd(&small)).into(),
            None => (a, b) = (b.clone(), a % b),
        }
    }
}
