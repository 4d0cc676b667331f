//! The monodromy zeta function, and what follows from it at an isolated singularity (`spec/answers.md`, "The zeta functions").

use super::census::Census;
use super::{Absent, Answer};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;

/// The monodromy zeta function, Π (1 − tᴺ)ᵉ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MonodromyZeta {
    /// The exponent e for each N. None is zero.
    pub exponents: BTreeMap<u64, i64>,
}

/// The characteristic polynomial of the monodromy on the reduced homology of the Milnor fibre.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CharacteristicPolynomial {
    /// It is Π (tᴺ − 1)ᵉ, with this exponent e for each N. None is zero.
    pub exponents: BTreeMap<u64, i64>,
    /// It is Π Φₙᵐ, with this m for each n: each primitive n-th root of unity is an eigenvalue m times.
    pub cyclotomic: BTreeMap<u64, u64>,
    /// Its degree, the Milnor number.
    pub degree: u64,
}

impl MonodromyZeta {
    /// A'Campo's formula.
    pub(super) fn of(census: &Census) -> Answer<Self> {
        let mut sums: BTreeMap<u64, BigInt> = BTreeMap::new();
        for (class, euler) in census {
            if let [alone] = class[..] {
                *sums.entry(alone.order).or_default() += euler;
            }
        }
        let exponents = sums.into_iter().filter(|(_, sum)| !sum.is_zero()).map(|(n, sum)| Some((n, small(&sum)?)));
        Ok(Self { exponents: exponents.collect::<Option<_>>().ok_or_else(Absent::too_large)? })
    }
}

/// A number that leaves room for a sign and a step.
fn small(number: &BigInt) -> Option<i64> {
    number.to_i64().filter(|number| number.unsigned_abs() < 1 << 62)
}

impl CharacteristicPolynomial {
    /// That of an isolated singularity in `dimension` variables.
    pub(super) fn of(zeta: &MonodromyZeta, dimension: usize) -> Answer<Self> {
        let mut exponents = zeta.exponents.clone();
        *exponents.entry(1).or_default() -= 1;
        exponents.retain(|_, exponent| *exponent != 0);
        if dimension.is_multiple_of(2) {
            exponents.values_mut().for_each(|exponent| *exponent = -*exponent);
        }
        let mut counts: BTreeMap<u64, i128> = BTreeMap::new();
        for (&n, &exponent) in &exponents {
            divisors(n).into_iter().for_each(|divisor| *counts.entry(divisor).or_default() += i128::from(exponent));
        }
        if counts.values().any(|count| *count < 0) {
            return Err(Absent::failed("the characteristic polynomial is a polynomial"));
        }
        let degree: BigInt = exponents.iter().map(|(&n, &exponent)| BigInt::from(n) * exponent).sum();
        let degree = degree.to_u64().ok_or_else(Absent::too_large)?;
        // No count exceeds the degree.
        let cyclotomic =
            counts.into_iter().filter_map(|(n, count)| Some((n, count.to_u64().filter(|count| *count > 0)?)));
        Ok(Self { exponents, cyclotomic: cyclotomic.collect(), degree })
    }
}

fn divisors(mut n: u64) -> Vec<u64> {
    let (mut divisors, mut prime) = (vec![1], 2);
    while n > 1 {
        if prime > n / prime {
            prime = n;
        }
        let coprime = divisors.len();
        while n.is_multiple_of(prime) {
            n /= prime;
            let multiples: Vec<u64> =
                divisors[divisors.len() - coprime..].iter().map(|divisor| divisor * prime).collect();
            divisors.extend(multiples);
        }
        prime += 1;
    }
    divisors
}
