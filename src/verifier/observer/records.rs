//! The observer that fills [`crate::verifier::Outcome::points`]. No verdict depends on it.

use super::{Checked, Place, Precision, Sight, Step};
use crate::algebra::Var;
use crate::certificate::{NodeIndex, Scope, WeakOrder};
use crate::verifier::explain::write;
use crate::verifier::invariant::{Conclusion, Configuration, Prescribed, Weave};
use crate::verifier::{DivisorRecord, MonomialRecord, Options, PointRecord, StageRecord, YoungRecord};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// For each node, the record of the last run at its general member.
#[derive(Default)]
pub struct Records(Mutex<BTreeMap<NodeIndex, PointRecord>>);

impl Records {
    /// A record that cannot be written in full is left as far as it got.
    pub fn see(&self, &Sight { index, scope, general, step }: &Sight, options: &Options) {
        if !general || !options.explains(index) {
            return;
        }
        let records = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match step {
            Step::Point { place } => {
                if let Ok(record) = point_record(place, scope) {
                    records().insert(index, record);
                }
            }
            Step::Woven { place, weave, conclusion } => {
                if let Some(record) = records().get_mut(&index) {
                    add_weave(record, weave, conclusion, place, scope).ok();
                }
            }
            Step::Blowup { .. } | Step::Child { .. } => {}
        }
    }

    pub fn into_points(self) -> BTreeMap<NodeIndex, PointRecord> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

fn divisor(var: Var, place: &Place) -> DivisorRecord {
    DivisorRecord { var: place.setting.name(var).clone(), year: place.frame.divisors[var].unwrap_or_default() }
}

/// The record of the geometry layer.
fn point_record(place: &Place, scope: &Scope) -> Checked<PointRecord> {
    let divisors = place.frame.boundary().iter().map(|&var| divisor(var, place)).collect();
    let mut record = PointRecord { year: place.frame.year, divisors, ..PointRecord::default() };
    let equations = place.equations(Precision::FOR_DISPLAY)?;
    let exceptional =
        place.generators(Precision::FOR_DISPLAY)?[0].monomial.over(&equations[0].monomial).unwrap_or_default();
    record.exceptional =
        exceptional.variables().map(|var| (place.setting.name(var).clone(), exceptional[var])).collect();
    record.exceptional.sort();
    record.add_names(scope)?;
    for equation in equations {
        let (expr, exact) = write(equation, place, scope)?;
        record.equations.push(expr);
        record.truncated |= !exact;
    }
    Ok(record)
}

/// Adds the invariant layer to a record.
fn add_weave(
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
        let leading = weave.leading(index).map(|generator| Ok((write(generator, place, scope)?, generator.level)));
        let leading: Vec<_> = leading.collect::<Checked<_>>()?;
        let mu = |mu| if stage.weak_order == WeakOrder::Infinite { WeakOrder::Infinite } else { WeakOrder::Finite(mu) };
        record.stages.push(StageRecord {
            born: stage.born,
            truncated: leading.iter().map(|((_, exact), _)| !exact).collect(),
            leading: leading.into_iter().map(|((expr, _), level)| (expr, level)).collect(),
            young: stage.young.iter().map(|young| (divisor(young.var, place), mu(young.mu))).collect(),
            aged: stage.aged.iter().map(|&var| divisor(var, place)).collect(),
        });
    }
    record.monomial =
        conclusion.configuration.as_ref().map(|found| monomial_record(found, weave, place)).transpose()?;
    Ok(())
}

fn monomial_record(configuration: &Configuration, weave: &Weave, place: &Place) -> Checked<MonomialRecord> {
    let Configuration { number, divisors, generator, pivot } = configuration;
    let axes = configuration.axes(weave);
    let constant = generator.expand(place.ring(Precision::FOR_DISPLAY))?.at_zero(*pivot);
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
        support: MonomialRecord::support_of(constant.known(), axes, generator.level),
        truncated: !constant.is_exact(),
    })
}
