//! Choosing a leading generator of level 1. Any gives the same invariants, but a good one keeps every series a polynomial.

use crate::algebra::{MAX_VARIABLES, Monomial};
use crate::solver::series::{Jet, Leading, Ring};
use crate::solver::stop::{Attempt, Stop};
use std::cmp::Reverse;

/// The derivatives tried of each series.
const TRIES: usize = 6;

/// The best derivative of order 1 of the `tight` series, which have known orders. `all` are the series to be divided by it.
pub fn best<'a>(mut tight: Vec<&Jet>, all: impl Iterator<Item = &'a Jet>, ring: Ring) -> Attempt<Leading> {
    let p = ring.field.characteristic();
    let mut occurrences = [0usize; MAX_VARIABLES];
    all.flat_map(|jet| jet.variables().iter()).for_each(|var| occurrences[var] += 1);
    tight.sort_by_key(|jet| jet.len());
    let mut best = None;
    for jet in tight {
        let order = jet.order_bound();
        let mut operators: Vec<(Reverse<u32>, Monomial)> = Vec::new();
        for m in jet.form(order)?.support() {
            let lowered = m.variables().filter(|&var| p == 0 || m[var] % p != 0);
            operators.extend(lowered.map(|var| (Reverse(m[var]), m.with(var, m[var] - 1))));
        }
        operators.sort_unstable();
        operators.dedup();
        for (_, operator) in operators.iter().take(TRIES) {
            let h = jet.hasse(operator, ring)?;
            let scores = Leading::pivots(&h, 1).map(|(var, c)| {
                let alone = order == 1 && occurrences[var] == 1;
                let difficulty = if alone { 0 } else { Leading::difficulty(&h, 1, var) };
                (difficulty, c.height(), !h.is_exact(), h.len(), Reverse(var))
            });
            if let Some(score) = scores.min().filter(|score| best.as_ref().is_none_or(|(known, _)| score < known)) {
                best = Some((score, h));
            }
        }
        if matches!(best, Some(((0, 0, ..), _))) {
            break;
        }
    }
    let ((.., Reverse(pivot)), h) = best.ok_or(Stop::Imprecise("a leading generator"))?;
    Leading::new(h, 1, pivot, ring)
}

/// The Taylor coefficients of `f` along `h` below the power `limit`, up to the first unit. Those that are zero are left out.
pub fn taylor_coefficients(f: &Jet, h: &Leading, limit: u32, ring: Ring) -> Attempt<Vec<(u32, Jet)>> {
    if !f.variables().contains(h.pivot) {
        return Ok(vec![(0, f.clone())]);
    }
    let in_error = f.error().filter(|error| error.variables().contains(h.pivot)).map_or(0, |error| error.order());
    let mut coefficients = Vec::new();
    for power in 0..limit.min(f.poly().degree_bound_in(h.pivot).max(in_error) + 1) {
        let derivative = f.hasse(&Monomial::power(h.pivot, power), ring)?;
        if derivative == h.jet {
            continue;
        }
        let coefficient = crate::solver::series::reduce(&derivative, std::slice::from_ref(h), ring)?;
        let is_unit = coefficient.poly().terms().first().is_some_and(|(m, c)| m.degree() == 0 && c.height() == 0);
        coefficients.extend((!coefficient.is_zero()).then_some((power, coefficient)));
        if is_unit {
            break;
        }
    }
    Ok(coefficients)
}
