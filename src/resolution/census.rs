//! The final points, sorted by the divisors through them (`spec/answers.md`, "The census").

use super::tree::{Divisor, Passing, Tree};
use super::{Absent, Answer};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

/// For each sorted list of divisors, χ of the final points that lie on exactly these. No χ is zero.
pub type Census = BTreeMap<Vec<Divisor>, BigInt>;

/// The census of a tree of characteristic 0, whose starting point lies on the hypersurface or the zeros of the ideal.
pub fn census(tree: &Tree, has_strict_transform: bool) -> Answer<Census> {
    let mut census = Census::new();
    let mut add = |through: &mut dyn Iterator<Item = Passing>, is_on_strict: bool, euler: BigInt| {
        if !euler.is_zero() {
            let strict = is_on_strict.then_some(Divisor::STRICT);
            let mut class: Vec<Divisor> = through.map(|passing| passing.numbers).chain(strict).collect();
            class.sort_unstable();
            *census.entry(class).or_default() += euler;
        }
    };
    // For each point, χ of all that it stands for over the starting point.
    let mut weights: Vec<BigInt> = Vec::with_capacity(tree.points.len());
    for point in &tree.points {
        let weight = point.parent.map_or(1.into(), |parent| &weights[parent] * &point.euler);
        let is_start = point.parent.is_none();
        // A point that goes on is taken out of its parent's fibre, and its own fibre takes its place.
        match &point.blowup {
            _ if weight.is_zero() => {}
            Some(blowup) => {
                let fibre = blowup.fibre.as_ref().ok_or_else(|| Absent::failed("each fibre is counted"))?;
                let fibre = fibre.as_ref().map_err(Absent::clone)?;
                if !is_start {
                    add(&mut tree.arriving(point).into_iter(), fibre.is_over_strict, -&weight);
                }
                for stratum in &fibre.strata {
                    for (is_on_strict, euler) in [(false, stratum.off), (true, stratum.on)] {
                        add(&mut point.on_fibre(|var| stratum.zeros.contains(&var)), is_on_strict, &weight * euler);
                    }
                }
            }
            None if is_start => add(&mut point.divisors.iter().copied(), has_strict_transform, weight.clone()),
            // Only a run or an endgame makes these two differ, and then there is no strict transform.
            None => {
                add(&mut tree.arriving(point).into_iter(), false, -&weight);
                add(&mut point.divisors.iter().copied(), false, weight.clone());
            }
        }
        weights.push(weight);
    }
    census.retain(|_, euler| !euler.is_zero());
    Ok(census)
}
