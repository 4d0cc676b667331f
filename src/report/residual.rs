//! The classical residual order, whose rise marks a kangaroo point.

use super::notation::by_monomial;
use crate::certificate::{Certificate, Expr, Goal, Name, NodeIndex, Problem};
use crate::resolution::charts::{Absent, Atlas, Case, Transform};
use crate::verifier::PointRecord;
use std::collections::{BTreeMap, BTreeSet};

/// The terms of an equation that is multiplied out for its residual order, at most.
const TERMS: usize = 5000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Residual {
    pub order: u64,
    /// Whether it is the same along the centre. If not, it can rise in any characteristic.
    pub is_constant_on_centre: bool,
}

/// For each point of an inseparable problem, its residual order or the reason why none is given.
pub type Residuals = BTreeMap<NodeIndex, Result<Residual, String>>;

/// The level q, if there is one generator and q > 1 is a power of the characteristic.
fn inseparable_level(problem: &Problem) -> Option<u32> {
    let [generator] = &problem.generators[..] else { return None };
    let (p, q) = (problem.characteristic, generator.level);
    (problem.goal == Goal::Order && p > 1 && q > 1 && p.pow(q.ilog(p)) == q).then_some(q)
}

/// For an equation c·z^q + F with F free of z: the order of F without its q-th powers, less its orders along the boundary divisors.
fn residual(equation: &Expr, q: u32, vars: &[Name], record: &PointRecord, centre: &[Name]) -> Result<Residual, String> {
    let support: Vec<Vec<u32>> = by_monomial(equation, vars).into_keys().collect();
    let degree = |exponents: &[u32]| exponents.iter().copied().map(u64::from).sum::<u64>();
    let is_divisor = |var: &usize| record.divisors.iter().any(|divisor| divisor.var == vars[*var]);
    let is_pivot = |z: &usize| {
        let terms: Vec<_> = support.iter().filter(|exponents| exponents[*z] > 0).collect();
        !is_divisor(z) && matches!(terms[..], [term] if term[*z] == q && degree(term) == u64::from(q))
    };
    if !(0..vars.len()).any(|z| is_pivot(&z)) || support.iter().any(|exponents| degree(exponents) < u64::from(q)) {
        return Err(format!(
            "not defined: the equation is not z^{q} plus terms of order at least {q} in the other coordinates"
        ));
    }
    let cleaned: Vec<_> = support.iter().filter(|exponents| exponents.iter().any(|n| n % q != 0)).collect();
    let along = |subspace: &[usize]| {
        let order =
            |vars: &[usize]| cleaned.iter().map(|term| vars.iter().map(|var| u64::from(term[*var])).sum::<u64>()).min();
        Some(
            order(subspace)?
                - subspace.iter().filter(|var| is_divisor(var)).filter_map(|var| order(&[*var])).sum::<u64>(),
        )
    };
    let all: Vec<usize> = (0..vars.len()).collect();
    let order = along(&all).ok_or_else(|| format!("not defined: every exponent is a multiple of {q}"))?;
    let centre: Vec<usize> = all.into_iter().filter(|var| centre.contains(&vars[*var])).collect();
    Ok(Residual { order, is_constant_on_centre: along(&centre) == Some(order) })
}

/// The residual orders at those of `nodes` that have a record.
///
/// A record will do if it has all terms, and no root in a coefficient, which might then vanish. Otherwise the atlas gives the equation.
pub fn residuals(
    certificate: &Certificate,
    atlas: &Atlas<'_>,
    nodes: &BTreeSet<NodeIndex>,
    records: &BTreeMap<NodeIndex, PointRecord>,
) -> Residuals {
    let Some(q) = inseparable_level(&certificate.problem) else { return Residuals::new() };
    let recorded = || nodes.iter().filter_map(|node| records.get(node).map(|record| (*node, record)));
    let will_do = |record: &PointRecord| {
        let has_root = |equation: &Expr| record.roots.iter().any(|root| equation.names().contains(&root.name));
        !record.truncated && !record.equations.iter().any(has_root)
    };
    let lacking: BTreeSet<_> = recorded().filter(|(_, record)| !will_do(record)).map(|(node, _)| node).collect();
    let exact = if lacking.is_empty() { Ok(BTreeMap::new()) } else { atlas.transforms(&lacking, TERMS) };
    let unknown = |absent: &Absent| format!("not known, for want of the whole equation: {absent}");
    let each = recorded().filter_map(|(node, record)| {
        let centre = certificate.nodes[node].centre.as_deref().unwrap_or_default();
        let of = |equation: &Expr| residual(equation, q, &certificate.problem.vars, record, centre);
        let of_case =
            |case: &Case<Result<Vec<Transform>, Absent>>| of(&case.value.as_ref().map_err(unknown)?[0].strict);
        let values: Vec<_> = match &exact {
            _ if !lacking.contains(&node) => record.equations.iter().map(of).collect(),
            Ok(cases) => cases.get(&node)?.iter().map(of_case).collect(),
            Err(absent) => vec![Err(unknown(absent))],
        };
        let first = values.first()?;
        Some((
            node,
            if values.iter().all(|value| value == first) { first.clone() } else { Err("depends on the root".into()) },
        ))
    });
    each.collect()
}
