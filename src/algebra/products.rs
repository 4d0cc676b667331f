//! Sums of many products of terms, which is where dense polynomials spend their time.
//!
//! Over a prime field the sums are taken in the integers, and each is reduced once: modulo p, or to lowest terms.

use super::prime::{Number, gcd};
use super::scalar::Repr;
use super::{Field, Halt, Monomial, Poly, Scalar, Term};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::Range;

/// Up to this many products, or two for each term, sorting them is quicker than a table.
const FEW: usize = 48;

/// The products of each term on the left with some terms on the right.
pub(super) struct Products<'a, P, M> {
    pub left: &'a [Term],
    pub right: &'a [Term],
    /// The positions on the right that go with a monomial on the left.
    pub partners: P,
    /// The monomial of a product, unless it is left out.
    pub monomial: M,
    pub field: &'a Field,
}

impl<P: Fn(&Monomial) -> Range<usize>, M: FnMut(&Monomial, &Monomial) -> Option<Monomial>> Products<'_, P, M> {
    pub fn sum(mut self) -> Result<Poly, Halt> {
        let (left, right, field, p) = (self.left, self.right, self.field, self.field.characteristic());
        if left.len() <= 2 || left.len() * right.len() <= FEW {
            let mut terms = Vec::new();
            self.each(|monomial, i, j| {
                (terms.push((monomial, field.mul(&left[i].1, &right[j].1))), terms.len() / 2).1
            })?;
            return Poly::from_terms(terms, field);
        }
        let Some(((a, d), (b, e))) = integers(left).and_then(|left| Some((left, integers(right)?))) else {
            let add = |sum: &mut Scalar, i: usize, j: usize| *sum = field.add(sum, &field.mul(&left[i].1, &right[j].1));
            return self.tabulate(Scalar::ZERO, add, |sum| sum);
        };
        let (denominator, prime) = (d * e, |number| Scalar(Repr::Prime(number)));
        // A sum has at most one product for each term on the left.
        let room = 127 - u64::from(left.len().ilog2() + 1);
        let bits = |numbers: &[BigInt]| numbers.iter().map(BigInt::bits).max().unwrap_or(0);
        let words = |numbers: &[BigInt]| numbers.iter().map(BigInt::to_i128).collect::<Option<Vec<_>>>();
        match (bits(&a) + bits(&b) <= room).then(|| words(&a).zip(words(&b))).flatten() {
            Some((a, b)) => self.tabulate(
                0,
                |sum: &mut i128, i, j| *sum += a[i].wrapping_mul(b[j]),
                |sum| match denominator.to_u64() {
                    _ if p > 0 => prime(Number::from_wide(sum % i128::from(p), 1)),
                    Some(denominator) => prime(Number::from_wide(sum, denominator)),
                    None => prime(Number::quotient(sum.into(), &denominator)),
                },
            ),
            None => self.tabulate(
                BigInt::ZERO,
                |sum, i, j| *sum += &a[i] * &b[j],
                |sum| prime(Number::quotient(sum, &denominator)),
            ),
        }
    }

    /// Pays for the products, and shows each to `take` with the positions of its factors. That returns the terms so far.
    fn each(&mut self, mut take: impl FnMut(Monomial, usize, usize) -> usize) -> Result<(), Halt> {
        for (i, (m, a)) in self.left.iter().enumerate() {
            let (partners, mut terms) = ((self.partners)(m), 0);
            self.field.pay(a, self.right[partners.clone()].iter().map(|(_, b)| b.weight()).sum())?;
            for j in partners {
                terms = (self.monomial)(m, &self.right[j].0).map_or(terms, |monomial| take(monomial, i, j));
            }
            self.field.budget().admit(0, terms)?;
        }
        Ok(())
    }

    fn tabulate<S: Clone>(
        mut self,
        zero: S,
        add: impl Fn(&mut S, usize, usize),
        finish: impl Fn(S) -> Scalar,
    ) -> Result<Poly, Halt> {
        let capacity = self.left.len() + self.right.len();
        let mut sums = HashMap::with_capacity_and_hasher(capacity, BuildHasherDefault::<Mix>::default());
        self.each(|monomial, i, j| (add(sums.entry(monomial).or_insert_with(|| zero.clone()), i, j), sums.len()).1)?;
        let finished = sums.into_iter().map(|(monomial, sum)| {
            let sum = finish(sum);
            self.field.pay(&sum, 1).map(|()| (monomial, sum))
        });
        Poly::from_terms(finished.collect::<Result<_, _>>()?, self.field)
    }
}

/// Numerators over a common denominator. `None` above the prime field, and where that denominator is far longer than any coefficient.
fn integers(terms: &[Term]) -> Option<(Vec<BigInt>, BigInt)> {
    let fraction = |(_, c): &Term| if let Repr::Prime(number) = &c.0 { Some(number.to_big().into_raw()) } else { None };
    let fractions = terms.iter().rev().map(fraction).collect::<Option<Vec<_>>>()?;
    let longest = fractions.iter().map(|(n, d)| n.bits() + d.bits()).max()?;
    let mut common = BigInt::one();
    for (_, d) in fractions.iter().filter(|(_, d)| !d.is_one()) {
        if !(&common % d).is_zero() {
            common = Some(d / gcd(&common, d) * common).filter(|common| common.bits() <= 4 * longest + 128)?;
        }
    }
    let numerators = fractions.into_iter().rev().map(|(n, d)| if d == common { n } else { n * (&common / d) });
    Some((numerators.collect(), common))
}

/// A hash for exponents. The standard one takes longer than a product.
#[derive(Default)]
struct Mix(u64);

impl Hasher for Mix {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for word in bytes.as_chunks().0 {
            self.0 = self.0.wrapping_add(u32::from_ne_bytes(*word).into()).wrapping_mul(0xf135_7aea_2e62_a9c5);
        }
    }

    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}
