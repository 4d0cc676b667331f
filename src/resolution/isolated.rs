//! Whether a hypersurface is smooth near its starting point, but for that point (`spec/answers.md`, "Isolated singularities").

use super::tree::{Passing, Point, Tree};
use super::{Absent, Answer};
use crate::certificate::Problem;

/// The answer for one equation that has this multiplicity at the starting point.
pub fn is_isolated(tree: &Tree, problem: &Problem, multiplicity: u32) -> Answer<bool> {
    let dimension = problem.vars.len();
    if multiplicity == 1 || dimension == 1 {
        return Ok(true);
    }
    let mut components = tree.divisors.iter().filter(|divisor| !divisor.is_exceptional());
    // With a strict transform, a component is a divisor only if it is a hyperplane of the boundary, which meets the other components.
    if components.any(|component| component.order > 1 || (dimension > 2 && problem.goal.has_strict_transform())) {
        return Ok(false);
    }
    let mut answer = Ok(true);
    for point in tree.points.iter().filter(|_| dimension > 2) {
        match is_smooth_nearby(point, dimension) {
            Ok(true) => {}
            Ok(false) => return Ok(false),
            Err(absent) => answer = Err(absent),
        }
    }
    answer
}

/// The order of the equation that these divisors account for, off the exceptional ones.
fn order_of<'a>(divisors: impl IntoIterator<Item = &'a Passing>) -> u64 {
    let components = divisors.into_iter().filter(|passing| !passing.numbers.is_exceptional());
    components.map(|passing| passing.numbers.order).sum()
}

/// Whether the hypersurface is smooth off the exceptional divisors, on the centre of `point` and where its divisors meet.
fn is_smooth_nearby(point: &Point, dimension: usize) -> Answer<bool> {
    // A fibre has no more components through a point than its base, unless the centre is one.
    let is_divisor = point.blowup.as_ref().is_some_and(|blowup| blowup.centre.len() == 1);
    if order_of(&point.divisors) > 1 || (is_divisor && order_of(&point.on_fibre(|_| false).collect::<Vec<_>>()) > 1) {
        return Ok(false);
    }
    let Some(blowup) = &point.blowup else { return Ok(true) };
    let is_contracted = point.containing_centre().any(|passing| passing.numbers.is_exceptional());
    let Some(orders) = blowup.orders.clone().filter(|_| !is_contracted).transpose()? else { return Ok(true) };
    if u64::from(orders.along_centre) + order_of(point.containing_centre()) > 1 {
        return Ok(false);
    }
    if blowup.centre.len() + 1 == dimension || u64::from(orders.at_point) + order_of(&point.divisors) == 1 {
        return Ok(true);
    }
    Err(Absent::new(format!(
        "the tree does not show whether the singularity is isolated: the centre of node {} may hold a singular curve",
        point.node.unwrap_or_default()
    )))
}
