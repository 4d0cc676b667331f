//! Writing down what was computed at a point, for messages. No check depends on it.

use super::invariant::Weave;
use super::local::{Element, Precision};
use super::place::Place;
use super::stop::Checked;
use crate::algebra::Var;
use crate::certificate::{Expr, Scope};

/// The known terms of an element, and whether they are all.
pub fn write(element: &Element, place: &Place, scope: &Scope) -> Checked<(Expr, bool)> {
    let series = element.expand(place.ring(Precision::FOR_DISPLAY))?;
    Ok((scope.write_multiple(series.known(), &place.setting.problem.vars)?, series.is_exact()))
}

/// The prescribed centre in words: where `divisors` meet the leading generators, or the point if there are none.
pub fn describe_centre(divisors: Option<&[Var]>, weave: &Weave, place: &Place, scope: &Scope) -> Checked<String> {
    let all: Vec<Var> = (0..place.setting.dimension()).collect();
    let Some(divisors) = divisors else { return Ok(place.setting.subspace(&all)) };
    let codimension = weave.last_leading().count() + divisors.len();
    for subset in (0..1u32 << all.len()).filter(|subset| subset.count_ones() as usize == codimension) {
        let vars: Vec<Var> = all.iter().copied().filter(|var| subset >> var & 1 == 1).collect();
        let lies_in = |generator: &Element| generator.order_bound_along(&vars) >= generator.level;
        if divisors.iter().all(|var| vars.contains(var)) && weave.last_leading().all(lies_in) {
            return Ok(place.setting.subspace(&vars));
        }
    }
    let mut equations: Vec<String> = divisors.iter().map(|&var| place.setting.name(var).clone()).collect();
    for generator in weave.last_leading() {
        let (expr, exact) = write(generator, place, scope)?;
        equations.push(if exact { expr.to_string() } else { format!("{expr}+...") });
    }
    let reduced = if weave.last_leading().all(|generator| generator.level == 1) { "" } else { ", reduced" };
    Ok(format!("V({}){reduced}", equations.join(",")))
}
