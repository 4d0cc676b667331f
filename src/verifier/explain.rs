//! Writing down what was computed at a point, for messages and views. No check depends on it.

use super::invariant::{Conclusion, Configuration, Prescribed, Weave};
use super::local::{Element, Precision};
use super::place::Place;
use super::stop::Checked;
use super::{DivisorRecord, MonomialRecord, PointRecord, StageRecord, YoungRecord};
use crate::algebra::Var;
use crate::certificate::{Expr, Scope, WeakOrder};

/// The terms of a_q that a record lists, at most.
const SUPPORT: usize = 64;

/// The known terms of an element, and whether they are all.
fn write(element: &Element, place: &Place, scope: &Scope) -> Checked<(Expr, bool)> {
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

fn divisor(var: Var, place: &Place) -> DivisorRecord {
    DivisorRecord { var: place.setting.name(var).clone(), year: place.frame.divisors[var].unwrap_or_default() }
}

/// The record of the geometry layer.
pub fn point_record(place: &Place, scope: &Scope) -> Checked<PointRecord> {
    let divisors = place.frame.boundary().iter().map(|&var| divisor(var, place)).collect();
    let mut record = PointRecord { year: place.frame.year, divisors, ..PointRecord::default() };
    for equation in place.equations(Precision::FOR_DISPLAY)? {
        let (expr, exact) = write(equation, place, scope)?;
        record.equations.push(expr);
        record.truncated |= !exact;
    }
    Ok(record)
}

/// Adds the invariant layer to a record.
pub fn add_weave(
    record: &mut PointRecord,
    weave: &Weave,
    conclusion: &Conclusion,
    place: &Place,
    scope: &Scope,
) -> Checked {
    record.stages.clear();
    record.invariant = Some(conclusion.value.clone());
    record.unsolved = matches!(conclusion.centre, Prescribed::Unsolved);
    for (index, stage) in weave.stages.iter().enumerate() {
        let leading = weave.leading(index).map(|generator| Ok((write(generator, place, scope)?.0, generator.level)));
        let mu = |mu| if stage.weak_order == WeakOrder::Infinite { WeakOrder::Infinite } else { WeakOrder::Finite(mu) };
        record.stages.push(StageRecord {
            born: stage.born,
            leading: leading.collect::<Checked<_>>()?,
            young: stage.young.iter().map(|young| (divisor(young.var, place), mu(young.mu))).collect(),
            aged: stage.aged.iter().map(|&var| divisor(var, place)).collect(),
        });
    }
    record.monomial = conclusion.configuration.as_ref().map(|found| monomial_record(found, place)).transpose()?;
    Ok(())
}

fn monomial_record(configuration: &Configuration, place: &Place) -> Checked<MonomialRecord> {
    let Configuration { number, divisors, generator, pivot } = configuration;
    let axes = [usize::from(*pivot == 0), if *pivot == 2 { 1 } else { 2 }];
    let constant = generator.expand(place.ring(Precision::FOR_DISPLAY))?.at_zero(*pivot);
    let exponents = constant.known().support().map(|m| axes.map(|var| m[var]));
    let young = divisors.iter().map(|cleaned| YoungRecord {
        divisor: divisor(cleaned.young.var, place),
        mu: cleaned.young.mu,
        slope: cleaned.slope,
        rho: cleaned.rho,
    });
    Ok(MonomialRecord {
        configuration: *number,
        level: generator.level,
        young: young.collect(),
        axes: axes.map(|var| place.setting.name(var).clone()),
        support: exponents
            .filter(|pair| pair.iter().any(|exponent| exponent % generator.level != 0))
            .take(SUPPORT)
            .collect(),
    })
}
