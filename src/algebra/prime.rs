//! The prime fields F_p and Q, in machine words while the numbers fit.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use std::borrow::Cow;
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

    pub(super) fn from_wide(n: i128, d: u64) -> Self {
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

    /// n/d, for a positive d.
    pub(super) fn quotient(n: BigInt, d: &BigInt) -> Self {
        let common = gcd(&n, d);
        Self::from_big(BigRational::new_raw(over(&n, &common), over(d, &common)))
    }

    fn big(&self) -> Cow<'_, BigRational> {
        if let Self::Big(value) = self { Cow::Borrowed(value) } else { Cow::Owned(self.to_big()) }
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
        let (x, y) = (self.big(), other.big());
        if x.denom() == y.denom() {
            return Self::quotient(x.numer() + y.numer(), x.denom());
        }
        let common = gcd(x.denom(), y.denom());
        let (d, e) = (over(x.denom(), &common), over(y.denom(), &common));
        let sum = x.numer() * e + y.numer() * &d;
        let cancelled = gcd(&sum, &common);
        Self::from_big(BigRational::new_raw(over(&sum, &cancelled), d * over(y.denom(), &cancelled)))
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
        let (x, y) = (self.big(), other.big());
        let (a, d, b, e) = (x.numer(), x.denom(), y.numer(), y.denom());
        let (left, right) = (gcd(a, e), gcd(b, d));
        if left.is_one() && right.is_one() {
            return Self::from_big(BigRational::new_raw(a * b, d * e));
        }
        Self::from_big(BigRational::new_raw(over(a, &left) * over(b, &right), over(d, &right) * over(e, &left)))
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

fn over(a: &BigInt, divisor: &BigInt) -> BigInt {
    if divisor.is_one() { a.clone() } else { a / divisor }
}

/// The gcd of `a` and a positive `b`, by Lehmer's method: Euclid's steps on the leading words give a matrix, which is then applied
/// to the whole numbers. Its determinant is ±1, so it keeps the gcd whatever the leading words were.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (Cow::Borrowed(a), Cow::Borrowed(b));
    loop {
        if a.magnitude() < b.magnitude() {
            (a, b) = (b, a);
        }
        match b.magnitude().to_u64() {
            Some(0) => return a.abs(),
            Some(1) => return BigInt::one(),
            Some(small) => return (a.magnitude() % small).to_u64().map_or(1, |rest| rest.gcd(&small)).into(),
            None if a.is_negative() || b.is_negative() => (a, b) = (Cow::Owned(a.abs()), Cow::Owned(b.abs())),
            None => {}
        }
        let [mut x, mut y] = [&a, &b].map(|n| (&**n >> (a.bits() - 61)).to_i64().unwrap_or(0));
        let (mut r, mut s, mut t, mut u) = (1, 0, 0, 1);
        while let Some(q) = (x + r).checked_div(y + t).filter(|&q| Some(q) == (x + s).checked_div(y + u)) {
            (r, s, t, u, x, y) = (t, u, r - q * t, s - q * u, y, x - q * y);
        }
        let next = if s == 0 { [(*b).clone(), &*a % &*b] } else { [&*a * r + &*b * s, &*a * t + &*b * u] };
        [a, b] = next.map(Cow::Owned);
    }
}
