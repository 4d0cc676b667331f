//! The invariant at a point and the centre that it prescribes (`spec/invariants.md`).

mod classic;
mod cleaning;
mod compare;
mod endgame;
mod monomial;
mod run;
mod weave;

pub use compare::falls;
pub use endgame::Endgame;
pub use run::Run;

use super::filtration::{Element, Marked, Young};
use super::series::{Jet, Leading, Ring, Step, VarSet};
use super::stop::Attempt;
use crate::algebra::{MAX_VARIABLES, Ratio, Var};
use crate::certificate::{Algorithm, Invariant, NewUnit, WeakOrder, Year};

/// The boundary divisors through a point, and the present year.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Boundary {
    pub year: Year,
    /// For each coordinate that is a divisor, the year of its birth.
    pub births: [Option<Year>; MAX_VARIABLES],
}

impl Boundary {
    pub fn divisors(&self) -> VarSet {
        (0..MAX_VARIABLES).filter(|&var| self.births[var].is_some()).collect()
    }

    fn born_after(&self, year: Year, among: VarSet) -> VarSet {
        among.iter().filter(|&var| self.births[var] > Some(year)).collect()
    }

    fn year_of(&self, var: Var) -> Year {
        self.births[var].unwrap_or(0)
    }

    /// The young divisors of a stage that lives on, by the lemma on the μ of a divisor.
    fn inherit(&self, young: &[Young], weak_order: WeakOrder, step: &Step) -> Vec<Young> {
        let through = young.iter().filter(|divisor| step.blowup.centre.contains(divisor.var)).map(|divisor| divisor.mu);
        let mu = match weak_order {
            WeakOrder::Finite(weak_order) => weak_order + through.sum::<Ratio>() - 1,
            WeakOrder::Infinite => Ratio::ZERO,
        };
        let stays = |divisor: &Young| divisor.var != step.divisor && self.births[divisor.var].is_some();
        young.iter().copied().filter(stays).chain([Young { var: step.divisor, mu }]).collect()
    }
}

/// A centre: where some divisors and some leading generators vanish.
#[derive(Clone, Debug, Default)]
pub struct Locus {
    pub divisors: VarSet,
    pub leading: Vec<Leading>,
}

impl Locus {
    fn point(ring: Ring) -> Self {
        Self { divisors: VarSet::first(ring.dimension), leading: Vec::new() }
    }
}

/// What the algorithm finds at a point.
pub struct Woven {
    pub invariant: Invariant,
    /// `None` in the monomial cases that the paper leaves unsolved.
    pub centre: Option<Locus>,
    pub history: History,
}

impl Woven {
    /// The blowup at this point, if it is a step of a run.
    pub fn step(&self, boundary: &Boundary) -> Option<Run> {
        let young = match &self.history.0 {
            Stages::Modular(stages) => stages.first()?.monomial(),
            Stages::Rational(stages) => stages.first()?.monomial(),
            Stages::Classic(_) => None,
        };
        Run::step(&self.invariant.strand, young?, boundary)
    }

    /// What the algorithm finds at the `end` of this point's run, where the problem has these generators.
    pub fn at_end(&self, end: &Run, generators: &[(Jet, u32)]) -> Self {
        let stages = match &self.history.0 {
            Stages::Modular(stages) => Stages::Modular(vec![stages[0].with_monomial(end.young(), generators)]),
            Stages::Rational(stages) => Stages::Rational(vec![stages[0].with_monomial(end.young(), generators)]),
            Stages::Classic(_) => unreachable!("the classical algorithm has no runs"),
        };
        Self { invariant: end.invariant(), centre: Some(end.locus()), history: History(stages) }
    }
}

/// The stages of the weaving, kept for next year's.
pub struct History(Stages);

enum Stages {
    Modular(Vec<weave::Stage<Element>>),
    Rational(Vec<weave::Stage<Marked>>),
    Classic(Vec<classic::Stage>),
}

impl History {
    /// The history before the first year.
    pub fn new(algorithm: Algorithm, characteristic: u32) -> Self {
        Self(match (algorithm, characteristic) {
            (Algorithm::Classic, _) => Stages::Classic(Vec::new()),
            (_, 0) => Stages::Rational(Vec::new()),
            _ => Stages::Modular(Vec::new()),
        })
    }

    pub fn is_exact(&self) -> bool {
        match &self.0 {
            Stages::Modular(stages) => stages.iter().all(weave::Stage::is_exact),
            Stages::Rational(stages) => stages.iter().all(weave::Stage::is_exact),
            Stages::Classic(stages) => stages.iter().all(classic::Stage::is_exact),
        }
    }

    /// The young divisors of stage 0 of `inv_new`.
    fn young(&self) -> &[Young] {
        match &self.0 {
            Stages::Modular(stages) => stages.first().map_or(&[], weave::Stage::young),
            Stages::Rational(stages) => stages.first().map_or(&[], weave::Stage::young),
            Stages::Classic(_) => &[],
        }
    }

    /// Divisors that are known to divide the problem's generators after `step`, with their μ.
    pub fn divisors_of_generators(&self, step: &Step, boundary: &Boundary) -> Vec<Young> {
        let inherited = match &self.0 {
            Stages::Modular(stages) => stages.first().and_then(|stage| stage.divisors_after(step, boundary)),
            Stages::Rational(stages) => stages.first().and_then(|stage| stage.divisors_after(step, boundary)),
            Stages::Classic(_) => None,
        };
        inherited.unwrap_or_default()
    }

    /// Weaves the strand at the point that `step` leads to, where the problem has these generators.
    pub fn weave(
        &self,
        step: Option<&Step>,
        generators: &[(Jet, u32)],
        boundary: &Boundary,
        ring: Ring,
    ) -> Attempt<Woven> {
        match &self.0 {
            Stages::Modular(last) => {
                weave::weave(step.map(|step| (&last[..], step)), generators, boundary, Stages::Modular, ring)
            }
            Stages::Rational(last) => {
                weave::weave(step.map(|step| (&last[..], step)), generators, boundary, Stages::Rational, ring)
            }
            Stages::Classic(last) => classic::weave(step.map(|step| (&last[..], step)), generators, boundary, ring),
        }
    }
}

/// Whether τ = 0.
pub fn has_no_leading_generator(unit: &NewUnit, dimension: usize) -> bool {
    unit.sigma.entries().iter().map(|&free| free as usize).eq([dimension])
}

fn count(vars: VarSet) -> u32 {
    vars.iter().fold(0, |count, _| count + 1)
}
