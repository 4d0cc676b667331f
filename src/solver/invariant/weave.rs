//! The weaving of `inv_new` (§4.3).

use super::{Boundary, History, Locus, Stages, Woven, count, monomial};
use crate::algebra::Ratio;
use crate::certificate::{Invariant, NewUnit, Strand, WeakOrder};
use crate::solver::filtration::{self, Generator, Presentation, Young, transform_all};
use crate::solver::series::{Jet, Ring, Step, VarSet};
use crate::solver::stop::{Attempt, Stop};

/// More stages than this mean that a wrong guess keeps the weaving from ending.
const MOST_STAGES: usize = 256;

pub struct Stage<G> {
    unit: NewUnit,
    filtration: Presentation<G>,
    young: Vec<Young>,
    /// The companion, up to saturation; `None` where it is the filtration itself.
    companion: Option<Vec<G>>,
}

impl<G: Generator> Stage<G> {
    pub fn is_exact(&self) -> bool {
        self.filtration.is_exact() && self.companion.iter().flatten().all(G::is_exact)
    }

    /// The young divisors after `step`, if τ = 0. Their monomial then divides the generators themselves.
    pub fn divisors_after(&self, step: &Step, boundary: &Boundary) -> Option<Vec<Young>> {
        self.filtration.leading.is_empty().then(|| boundary.inherit(&self.young, self.unit.weak_order, step))
    }

    pub fn young(&self) -> &[Young] {
        &self.young
    }

    /// The young divisors, if the weaving ends here in the monomial case with τ = 0.
    pub fn monomial(&self) -> Option<&[Young]> {
        let ends = self.unit.weak_order == WeakOrder::Finite(Ratio::ZERO) && self.unit.aged == 0;
        (ends && self.filtration.leading.is_empty()).then_some(&self.young)
    }

    /// Stage 0 later in that case. Without leading generators, the problem's own attain every order that is asked for.
    pub fn with_monomial(&self, young: Vec<Young>, generators: &[(Jet, u32)]) -> Self {
        let rest = generators.iter().map(|(jet, level)| G::new(jet.clone(), *level)).collect();
        Self { unit: self.unit.clone(), filtration: Presentation { leading: Vec::new(), rest }, young, companion: None }
    }

    /// The stage whose filtration has the same saturation as `source`. `last` is last year's, if the units before it are as then.
    fn new(
        source: Vec<G>,
        divisors: VarSet,
        last: Option<(&Self, &Step)>,
        boundary: &Boundary,
        ring: Ring,
    ) -> Attempt<Self> {
        let sigma = filtration::sigma(&source, ring)?;
        let last = last.filter(|(stage, _)| stage.unit.sigma == sigma);
        let young =
            last.map_or_else(Vec::new, |(stage, step)| boundary.inherit(&stage.young, stage.unit.weak_order, step));
        let young_vars: VarSet = young.iter().map(|divisor| divisor.var).collect();
        let mut filtration = match last {
            Some((stage, step)) => stage.filtration.transform(step, young_vars, &young, ring)?,
            None if sigma.entries() == [0] => Presentation::maximal(ring)?,
            None => G::saturate(source, &sigma, ring)?,
        };
        let weak_order = filtration.weak_order(&young, ring)?;
        let kept = last.filter(|(stage, _)| stage.unit.weak_order == weak_order);
        let companion = match (weak_order, kept) {
            (_, Some((stage, step))) => stage
                .companion
                .as_ref()
                .map(|companion| G::prune(transform_all(companion, step, ring)?, ring))
                .transpose()?,
            (WeakOrder::Finite(value), None) if value > Ratio::ZERO => {
                let mut companion = G::companion(&filtration, &young, value, ring)?;
                companion.extend(filtration.generators());
                Some(G::prune(companion, ring)?)
            }
            _ => None,
        };
        let unit = NewUnit { sigma, weak_order, aged: count(divisors.minus(young_vars)) };
        Ok(Self { unit, filtration, young, companion })
    }
}

pub fn weave<G: Generator>(
    last_year: Option<(&[Stage<G>], &Step)>,
    generators: &[(Jet, u32)],
    boundary: &Boundary,
    keep: fn(Vec<Stage<G>>) -> Stages,
    ring: Ring,
) -> Attempt<Woven> {
    let mut source: Vec<G> = generators.iter().map(|(jet, level)| G::new(jet.clone(), *level)).collect();
    let (mut divisors, mut last_year) = (boundary.divisors(), last_year);
    let mut stages: Vec<Stage<G>> = Vec::new();
    while stages.len() < MOST_STAGES {
        let last = last_year.and_then(|(last, step)| Some((last.get(stages.len())?, step)));
        let stage = Stage::new(source, divisors, last, boundary, ring)?;
        last_year = last_year.filter(|_| last.is_some_and(|(last, _)| last.unit == stage.unit));
        if stage.companion.is_none() && stage.unit.aged == 0 {
            let leading = &stage.filtration.leading;
            let (tail, centre) = match stage.unit.weak_order {
                WeakOrder::Infinite => (None, Some(Locus { divisors: VarSet::EMPTY, leading: leading.clone() })),
                WeakOrder::Finite(_) => monomial::tail(leading, &stage.young, boundary, ring)?.unzip(),
            };
            stages.push(stage);
            let strand = Strand::New(stages.iter().map(|stage| stage.unit.clone()).collect());
            return Ok(Woven { invariant: Invariant { strand, tail }, centre, history: History(keep(stages)) });
        }
        let young: VarSet = stage.young.iter().map(|divisor| divisor.var).collect();
        source = divisors.minus(young).iter().map(|var| G::new(Jet::variable(var), 1)).collect();
        source.extend(stage.companion.clone().unwrap_or_else(|| stage.filtration.generators().collect()));
        divisors = young;
        stages.push(stage);
    }
    Err(Stop::Imprecise("the end of the strand"))
}
