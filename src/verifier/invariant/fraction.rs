//! Arithmetic on weak orders. It stays in machine words while they fit, since `Ratio` divides in 128 bits at every step.

use crate::algebra::Ratio;
use crate::verifier::stop::{Checked, Stop};
use num_traits::CheckedAdd;
use std::cmp::Ordering;

/// A quotient with a positive denominator.
pub fn quotient(numerator: i64, denominator: i64) -> Ratio {
    let common = if denominator == 1 { 1 } else { num_integer::gcd(numerator % denominator, denominator) };
    Ratio::new_raw((numerator / common).into(), (denominator / common).into())
}

/// Numerator and denominator, if products of two of them can be added in 64 bits.
fn narrow(value: &Ratio) -> Option<(i64, i64)> {
    Some((i32::try_from(*value.numer()).ok()?.into(), i32::try_from(*value.denom()).ok()?.into()))
}

/// A sum of fractions, whose common denominator may be too large.
pub fn sum(terms: impl IntoIterator<Item = Ratio>) -> Checked<Ratio> {
    let add = |a: Ratio, b: Ratio| match (narrow(&a), narrow(&b)) {
        (Some((0, _)), _) => Some(b),
        (Some((m, d)), Some((n, e))) => Some(quotient(m * e + n * d, d * e)),
        _ => a.checked_add(&b),
    };
    let total = terms.into_iter().try_fold(Ratio::ZERO, add);
    total.ok_or_else(|| Stop::Unsupported("a weak order does not fit in 128 bits".into()))
}

pub fn compare(a: &Ratio, b: &Ratio) -> Ordering {
    match (narrow(a), narrow(b)) {
        (Some((m, d)), Some((n, e))) => (m * e).cmp(&(n * d)),
        _ => a.cmp(b),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_ratios() {
        let edge = i128::from(i32::MAX);
        let numerators = [0, 1, -1, 6, -15, edge, -edge - 1, edge + 1];
        let values = numerators.map(|n| [1, 4, 6, edge, edge + 1].map(|d| Ratio::new(n, d))).concat();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (*a, *b))) {
            assert_eq!(sum([a, b]).unwrap().into_raw(), (a + b).into_raw());
            assert_eq!(compare(&a, &b), a.cmp(&b));
        }
    }
}
