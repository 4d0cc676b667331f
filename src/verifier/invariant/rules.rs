//! The rules `invariant`, `prescribed-centre` and `decrease`.

use super::tail::Prescribed;
use super::{Conclusion, Weave, fraction};
use crate::algebra::{Ratio, Var};
use crate::certificate::{ClassicUnit, Invariant, NewUnit, Scope, Sigma, Strand, Tail, WeakOrder};
use crate::verifier::Rule;
use crate::verifier::explain::describe_centre;
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;
use std::cmp::Ordering;

/// A claimed value is the recomputed one. A point that is not singular has none.
pub fn invariant(claimed: Option<&Invariant>, recomputed: Option<&Invariant>) -> Checked {
    let message = match (claimed, recomputed) {
        (Some(_), None) => "the point is not singular, so it has no invariant",
        (Some(claimed), Some(recomputed)) if claimed != recomputed => "the invariant is not the one claimed",
        _ => return Ok(()),
    };
    Err(Rule::Invariant.differs(message, claimed.map(Invariant::to_string), recomputed.map(Invariant::to_string)))
}

/// Whether the claim at a node without a centre is the value less a tail `MON`, as it may be above dimension 3.
pub fn omits_tail(claimed: Option<&Invariant>, conclusion: &Conclusion, dimension: usize) -> bool {
    let is_strand = |claimed: &Invariant| claimed.tail.is_none() && claimed.strand == conclusion.value.strand;
    dimension > 3 && conclusion.configuration.is_some() && claimed.is_some_and(is_strand)
}

/// The centre is the algorithm's. That one is smooth, so a subspace of its dimension that lies in it is equal to it.
pub fn prescribed_centre(
    centre: &[Var],
    conclusion: &Conclusion,
    weave: &Weave,
    place: &Place,
    scope: &Scope,
) -> Checked {
    let fails = |message: &str, recomputed| {
        Rule::PrescribedCentre.differs(message, Some(place.setting.subspace(centre)), recomputed)
    };
    let is_point = centre.len() == place.setting.dimension();
    let (holds, divisors) = match &conclusion.centre {
        Prescribed::Unsolved => return Err(fails("the paper prescribes no centre in this monomial case", None)),
        Prescribed::Point => (is_point, None),
        Prescribed::Leading(divisors) => {
            let mut holds = centre.len() == weave.last_leading().count() + divisors.len();
            holds &= divisors.iter().all(|var| centre.contains(var));
            for generator in weave.last_leading().filter(|_| !is_point) {
                holds = holds && generator.is_singular_along(centre, &place.field)?;
            }
            (holds, Some(&divisors[..]))
        }
    };
    if holds {
        return Ok(());
    }
    Err(fails(
        "the centre is permissible, but not the algorithm's",
        describe_centre(divisors, weave, place, scope).ok(),
    ))
}

/// The recomputed value falls.
pub fn decrease(before: &Invariant, after: &Invariant) -> Checked {
    Rule::Decrease.demands(compare(after, before) == Some(Ordering::Less), || {
        format!("the invariant goes from {before} to {after}")
    })
}

/// The order of values; `None` for values of different kinds.
fn compare(a: &Invariant, b: &Invariant) -> Option<Ordering> {
    let strands = match (&a.strand, &b.strand) {
        (Strand::New(a), Strand::New(b)) => {
            let unit = |(a, b): (&NewUnit, &NewUnit)| {
                compare_sigma(&a.sigma, &b.sigma)
                    .then_with(|| (rank(a.weak_order), a.aged).cmp(&(rank(b.weak_order), b.aged)))
            };
            a.iter().zip(b).map(unit).find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
        }
        (Strand::Classic(a), Strand::Classic(b)) => {
            let key = |unit: &ClassicUnit| (unit.dimension, rank(unit.weak_order), unit.old);
            a.iter().map(key).cmp(b.iter().map(key))
        }
        _ => return None,
    };
    match (strands, &a.tail, &b.tail) {
        (Ordering::Less | Ordering::Greater, _, _) | (_, None, None) => Some(strands),
        (_, Some(Tail::Gamma { sum: a, years: s }), Some(Tail::Gamma { sum: b, years: t })) => {
            Some(t.len().cmp(&s.len()).then(fraction::compare(a, b)).then(s.cmp(t)))
        }
        (_, Some(Tail::Mu(a)), Some(Tail::Mu(b))) => Some(a.cmp(b)),
        (_, Some(Tail::Mon(a)), Some(Tail::Mon(b))) => Some(a.cmp(b)),
        _ => None,
    }
}

fn rank(weak_order: WeakOrder) -> (bool, Ratio) {
    match weak_order {
        WeakOrder::Finite(value) => (false, value),
        WeakOrder::Infinite => (true, Ratio::ZERO),
    }
}

/// Compares σ as infinite sequences.
fn compare_sigma(a: &Sigma, b: &Sigma) -> Ordering {
    let length = a.entries().len().max(b.entries().len());
    let entry = |sigma: &Sigma, e: usize| sigma.entries().get(e).or(sigma.entries().last()).copied();
    (0..length).map(|e| entry(a, e)).cmp((0..length).map(|e| entry(b, e)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decrease_rule() {
        let falling: [&[&str]; 5] = [
            &["([3],2,0)([0],inf,0)", "([3,3,2],inf,0)", "([3,2],inf,0)", "([3,2,1],inf,0)", "([2],inf,0)"],
            &[
                "([2],inf,1)([1],inf,0)",
                "([2],inf,0)",
                "([2],3,1)([0],inf,0)",
                "([2],3,0)([1],inf,0)",
                "([2],3,0)([0],inf,0)",
            ],
            &[
                "([2],0,0) MON(1,0,2)",
                "([2],0,0) MON(0,0,2,2)",
                "([2],0,0) MON(0,0,2)",
                "([1],0,0) MU(9)",
                "([1],0,0) MU(8)",
            ],
            &["(2,1,1)(1,inf)", "(2,1,0)(1,inf)", "(2,1,0)(1,2,0)(0,inf)", "(2,1/2,0)(1,inf)", "(2,0) GAMMA(-1,9,(1))"],
            &["(2,0) GAMMA(-1,2,(1))", "(2,0) GAMMA(-1,1,(3))", "(2,0) GAMMA(-1,1,(2))", "(2,0) GAMMA(-2,3/2,(4,5))"],
        ];
        for values in falling {
            let values: Vec<Invariant> = values.iter().map(|text| text.parse().unwrap()).collect();
            for (i, before) in values.iter().enumerate() {
                for (j, after) in values.iter().enumerate() {
                    assert_eq!(decrease(before, after).is_ok(), i < j, "{before} to {after}");
                }
            }
        }
        let (mu, mon) = ("([2],0,0) MU(2)".parse().unwrap(), "([2],0,0) MON(0,0,1)".parse().unwrap());
        assert!(decrease(&mu, &mon).is_err() && decrease(&mon, &mu).is_err());
    }
}
