//! The classical residual order, whose rise marks a kangaroo point.

use super::notation::by_monomial;
use crate::certificate::{Goal, Problem};
use crate::verifier::PointRecord;

/// For an equation c·z^q + F with F free of z, at a level q that is a power of the characteristic: the order of F without its q-th
/// powers, less its orders along the boundary divisors. It is undefined for any other equation, and if nothing is left of F.
pub fn residual_order(problem: &Problem, record: &PointRecord) -> Option<u64> {
    let ([generator], [equation]) = (&problem.generators[..], &record.equations[..]) else { return None };
    let (p, q) = (problem.characteristic, generator.level);
    let inseparable = p > 1 && q > 1 && p.pow(q.ilog(p)) == q;
    if !inseparable || problem.goal != Goal::Order || record.truncated {
        return None;
    }
    let support: Vec<Vec<u32>> = by_monomial(equation, &problem.vars).into_keys().collect();
    let degree = |exponents: &[u32]| exponents.iter().copied().map(u64::from).sum::<u64>();
    let is_divisor = |var: &usize| record.divisors.iter().any(|divisor| divisor.var == problem.vars[*var]);
    let (divisors, others): (Vec<_>, Vec<_>) = (0..problem.vars.len()).partition(is_divisor);
    let is_pivot = |z: &usize| {
        let terms: Vec<_> = support.iter().filter(|exponents| exponents[*z] > 0).collect();
        matches!(terms[..], [term] if term[*z] == q && degree(term) == u64::from(q))
    };
    if !others.iter().any(is_pivot) || support.iter().any(|exponents| degree(exponents) < u64::from(q)) {
        return None;
    }
    let cleaned = || support.iter().filter(|exponents| exponents.iter().any(|n| n % q != 0));
    let exceptional = divisors.iter().filter_map(|&x| cleaned().map(|exponents| u64::from(exponents[x])).min());
    Some(cleaned().map(|exponents| degree(exponents)).min()? - exceptional.sum::<u64>())
}
