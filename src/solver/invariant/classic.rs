//! The weaving of `inv_classic` (§3.3).

use super::{Boundary, History, Locus, Stages, Woven, count, monomial};
use crate::algebra::Ratio;
use crate::certificate::{ClassicUnit, Invariant, Strand, WeakOrder, Year};
use crate::solver::filtration::{Generator, Marked, Presentation, Young};
use crate::solver::series::{Jet, Ring, Step, VarSet};
use crate::solver::stop::Attempt;

/// A marked ideal on a smooth subvariety: the hypersurfaces of maximal contact that cut it out, and the generators on it.
type Ideal = Presentation<Marked>;

pub struct Stage {
    unit: ClassicUnit,
    ideal: Ideal,
    young: Vec<Young>,
    /// Where w-ord is positive and finite.
    descent: Option<Descent>,
}

/// The coefficient ideal of the companion, on its hypersurface of maximal contact.
struct Descent {
    /// The year in which w-ord took its value.
    since: Year,
    coefficients: Ideal,
}

impl Descent {
    fn new(ideal: &Ideal, young: &[Young], weak_order: Ratio, since: Year, ring: Ring) -> Attempt<Self> {
        let divided = Marked::companion(ideal, young, weak_order, ring)?;
        let (contact, rest) = Marked::descend(&divided, &[&divided[..], &ideal.rest].concat(), ring)?;
        let leading = ideal.leading.iter().cloned().chain([contact]).collect();
        Ok(Self { since, coefficients: Ideal { leading, rest } })
    }
}

impl Stage {
    pub fn is_exact(&self) -> bool {
        self.ideal.is_exact() && self.descent.iter().all(|descent| descent.coefficients.is_exact())
    }

    /// `last` is last year's stage, if the units before it are as then.
    fn new(
        mut ideal: Ideal,
        young: Vec<Young>,
        divisors: VarSet,
        last: Option<(&Self, &Step)>,
        boundary: &Boundary,
        ring: Ring,
    ) -> Attempt<Self> {
        let weak_order = ideal.weak_order(&young, ring)?;
        let kept = last.filter(|(stage, _)| stage.unit.weak_order == weak_order);
        let descent = match (kept.and_then(|(stage, step)| Some((stage.descent.as_ref()?, step))), weak_order) {
            (Some((Descent { since, coefficients }, step)), _) => {
                let coefficients = coefficients.transform(step, boundary.born_after(*since, divisors), &[], ring)?;
                Some(Descent { since: *since, coefficients })
            }
            (None, WeakOrder::Finite(value)) if value > Ratio::ZERO => {
                Some(Descent::new(&ideal, &young, value, boundary.year, ring)?)
            }
            _ => None,
        };
        let old = descent.as_ref().map(|descent| count(divisors.minus(boundary.born_after(descent.since, divisors))));
        let dimension = count(VarSet::first(ring.dimension - ideal.leading.len()));
        Ok(Self { unit: ClassicUnit { dimension, weak_order, old }, ideal, young, descent })
    }
}

pub fn weave(
    last_year: Option<(&[Stage], &Step)>,
    generators: &[(Jet, u32)],
    boundary: &Boundary,
    ring: Ring,
) -> Attempt<Woven> {
    let rest = generators.iter().map(|(jet, level)| Marked::new(jet.clone(), *level)).collect();
    let mut source = Ideal { leading: Vec::new(), rest };
    let (mut divisors, mut last_year) = (boundary.divisors(), last_year);
    let mut stages: Vec<Stage> = Vec::new();
    loop {
        let last = last_year.and_then(|(last, step)| Some((last.get(stages.len())?, step)));
        let young =
            last.map_or_else(Vec::new, |(stage, step)| boundary.inherit(&stage.young, stage.unit.weak_order, step));
        let ideal = match last {
            Some((stage, step)) if !stages.is_empty() => stage.ideal.transform(step, divisors, &young, ring)?,
            _ => Ideal::reduced(source.leading, &source.rest, &young, ring)?,
        };
        let stage = Stage::new(ideal, young, divisors, last, boundary, ring)?;
        last_year = last_year.filter(|_| last.is_some_and(|(last, _)| last.unit == stage.unit));
        let Some(Descent { since, coefficients }) = &stage.descent else {
            let monomial = stage.unit.weak_order != WeakOrder::Infinite;
            let (tail, divisors) = monomial.then(|| monomial::gamma(&stage.young, boundary)).transpose()?.unzip();
            let centre = Locus { divisors: divisors.unwrap_or_default(), leading: stage.ideal.leading.clone() };
            stages.push(stage);
            let strand = Strand::Classic(stages.iter().map(|stage| stage.unit.clone()).collect());
            let history = History(Stages::Classic(stages));
            return Ok(Woven { invariant: Invariant { strand, tail }, centre: Some(centre), history });
        };
        let new = boundary.born_after(*since, divisors);
        source = coefficients.clone();
        source.rest.extend(divisors.minus(new).iter().map(|var| Marked::new(Jet::variable(var), 1)));
        divisors = new;
        stages.push(stage);
    }
}
