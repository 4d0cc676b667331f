//! Which terms of a series to give up. Any choice is sound, since they join its error.

use crate::algebra::{Monomial, Poly, Var};
use std::collections::{BTreeMap, BTreeSet};

/// Monomials whose multiples are better dropped before the variables `moved` are shifted, since they would be multiplied out only to
/// be cut. None are if the result has at most `whole` terms. Otherwise it gets about `part`, with all those of least order. Terms that
/// may give one of the `wanted` monomials stay too: a change that cancels them needs what lies behind.
pub fn dropped_before_moving<'a>(
    poly: &Poly,
    moved: &[Var],
    wanted: impl Iterator<Item = &'a Monomial>,
    [whole, part]: [usize; 2],
) -> Vec<Monomial> {
    let fixed = |monomial: &Monomial| moved.iter().fold(*monomial, |fixed, &var| fixed.with(var, 0));
    let mut sizes: BTreeMap<Monomial, usize> = BTreeMap::new();
    for monomial in poly.support() {
        let size = moved.iter().fold(1usize, |size, &var| size.saturating_mul(monomial[var] as usize + 1));
        sizes.entry(fixed(monomial)).and_modify(|known| *known = size.max(*known)).or_insert(size);
    }
    let totals = sizes.values().scan(0usize, |total, size| {
        *total = total.saturating_add(*size);
        Some(*total)
    });
    if totals.clone().all(|total| total <= whole) {
        return Vec::new();
    }
    let (kept, wanted) =
        (totals.take_while(|&total| total <= part).count().max(1), BTreeSet::from_iter(wanted.map(fixed)));
    sizes.into_keys().skip(kept).filter(|monomial| !wanted.contains(monomial)).collect()
}
