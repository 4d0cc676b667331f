//! The order of the invariant's values. A value that fails to fall exposes a wrong guess, and ends the branch.

use crate::algebra::Ratio;
use crate::certificate::{Invariant, Strand, Tail, WeakOrder};

/// Whether `child` is below `parent`.
pub fn falls(parent: &Invariant, child: &Invariant) -> bool {
    key(child) < key(parent)
}

/// σ is padded to this length: a level is a power of the characteristic below 2^32.
const SIGMA_LENGTH: usize = 33;

type UnitKey = (Vec<u32>, (bool, Ratio), u32);

fn key(invariant: &Invariant) -> (Vec<UnitKey>, Vec<Ratio>) {
    let number = |weak_order: WeakOrder| match weak_order {
        WeakOrder::Finite(value) => (false, value),
        WeakOrder::Infinite => (true, Ratio::ZERO),
    };
    let padded = |entries: &[u32]| {
        entries.iter().chain(entries.last().into_iter().cycle()).take(SIGMA_LENGTH).copied().collect()
    };
    let units = match &invariant.strand {
        Strand::New(units) => units.iter().map(|u| (padded(u.sigma.entries()), number(u.weak_order), u.aged)).collect(),
        Strand::Classic(units) => {
            units.iter().map(|u| (vec![u.dimension], number(u.weak_order), u.old.unwrap_or(0))).collect()
        }
    };
    let tail = match &invariant.tail {
        None => Vec::new(),
        Some(Tail::Mu(exponent)) => vec![*exponent],
        Some(Tail::Mon(entries)) => entries.clone(),
        Some(Tail::Gamma { sum, years }) => {
            let first = -years.iter().map(|_| Ratio::ONE).sum::<Ratio>();
            [first, *sum].into_iter().chain(years.iter().map(|&year| i128::from(year).into())).collect()
        }
    };
    (units, tail)
}
