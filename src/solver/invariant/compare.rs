//! The order of the invariant's values. A value that fails to fall exposes a wrong guess, and ends the branch.

use crate::algebra::Ratio;
use crate::certificate::{ClassicUnit, Invariant, NewUnit, Strand, Tail, WeakOrder};
use std::cmp::{Ordering, Reverse};

/// Whether `child` is below `parent`.
pub fn falls(parent: &Invariant, child: &Invariant) -> bool {
    let strands = match (&child.strand, &parent.strand) {
        (Strand::New(a), Strand::New(b)) => a.iter().zip(b).map(|(a, b)| units(a, b)).find(|order| order.is_ne()),
        (Strand::Classic(a), Strand::Classic(b)) => {
            let key = |unit: &ClassicUnit| (unit.dimension, number(unit.weak_order), unit.old);
            Some(a.iter().map(key).cmp(b.iter().map(key))).filter(|order| order.is_ne())
        }
        _ => return false,
    };
    strands.map_or_else(|| tail_falls(parent.tail.as_ref(), child.tail.as_ref()), Ordering::is_lt)
}

fn number(weak_order: WeakOrder) -> (bool, Ratio) {
    match weak_order {
        WeakOrder::Finite(value) => (false, value),
        WeakOrder::Infinite => (true, Ratio::ZERO),
    }
}

fn units(a: &NewUnit, b: &NewUnit) -> Ordering {
    let (left, right) = (a.sigma.entries(), b.sigma.entries());
    let entry = |entries: &[u32], e: usize| entries.get(e).or(entries.last()).copied();
    let sigma = (0..left.len().max(right.len())).map(|e| entry(left, e).cmp(&entry(right, e))).find(|o| o.is_ne());
    sigma.unwrap_or_else(|| (number(a.weak_order), a.aged).cmp(&(number(b.weak_order), b.aged)))
}

fn tail_falls(parent: Option<&Tail>, child: Option<&Tail>) -> bool {
    match (child, parent) {
        (Some(Tail::Mu(a)), Some(Tail::Mu(b))) => a < b,
        (Some(Tail::Mon(a)), Some(Tail::Mon(b))) => a < b,
        (Some(Tail::Gamma { sum: a, years: u }), Some(Tail::Gamma { sum: b, years: v })) => {
            (Reverse(u.len()), a, u) < (Reverse(v.len()), b, v)
        }
        _ => false,
    }
}
