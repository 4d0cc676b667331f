//! Replaying a run on the μ of the divisors (`spec/invariants.md`, "Runs").

use super::stage::{Young, common_denominator};
use super::{Stage, Weave};
use crate::algebra::{Ratio, Var};
use crate::certificate::{Invariant, Tail, Year};
use crate::verifier::Rule;
use crate::verifier::geometry::Run;
use crate::verifier::place::Frame;
use crate::verifier::stop::Checked;

/// The last point of a run at which a divisor is blown up.
pub struct LastStep {
    pub weave: Weave,
    pub value: Invariant,
    pub centre: [Var; 1],
    /// The frame after the blowup.
    pub next_frame: Frame,
}

/// The blowups of `run` are the algorithm's, and each is a step of Γ in stage 0. `weave` is that of its first point.
pub fn run(run: &Run, weave: &Weave) -> Checked<LastStep> {
    let (place, stage) = (run.first, &weave.stages[0]);
    let is_gamma = stage.is_monomial() && weave.last_leading().next().is_none();
    Rule::Run.demands(is_gamma, || "the run does not start in the monomial case of stage 0 with τ = 0")?;
    place.field.budget().charge(run.counts.degree() as usize)?;
    let one = i128::from(common_denominator(Ratio::ZERO, &stage.young, &place.field)?);
    // Each μ counts in units of 1/`one`. Γ takes the greatest of these triples.
    let weighed = |young: &Young| ((young.mu * one).to_integer(), young.year, young.var);
    let mut divisors: Vec<(i128, Year, Var)> = stage.young.iter().map(weighed).collect();
    let (mut left, mut frame) = (run.counts, place.frame);
    loop {
        let total: i128 = divisors.iter().map(|(mu, ..)| mu).sum();
        let step = run.counts.degree() - left.degree() + 1;
        let Some(greatest) = divisors.iter_mut().max().filter(|(mu, ..)| *mu >= one && total > one) else {
            return Err(Rule::Run.fails(format!("Γ does not prescribe a divisor at step {step} of the run")));
        };
        let (mu, year, var) = *greatest;
        Rule::Run.demands(left[var] > 0, || {
            format!("Γ prescribes {} at step {step} of the run, more often than its count", place.setting.name(var))
        })?;
        left = left.with(var, left[var] - 1);
        frame.year += 1;
        frame.divisors[var] = Some(frame.year);
        if left.degree() == 0 {
            let young = divisors.iter().map(|&(mu, year, var)| Young { var, year, mu: Ratio::new(mu, one) }).collect();
            let (contacts, higher, generators, companion) = Default::default();
            let stages = vec![Stage { young, contacts, higher, generators, companion, ..*stage }];
            let tail = Some(Tail::Gamma { sum: Ratio::new(mu, one), years: vec![year] });
            let value = Invariant { strand: weave.strand.clone(), tail };
            let weave = Weave { strand: weave.strand.clone(), stages, coordinates: weave.coordinates };
            return Ok(LastStep { weave, value, centre: [var], next_frame: frame });
        }
        *greatest = (mu - one, frame.year, var);
    }
}
