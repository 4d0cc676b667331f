//! Answers from the solver's trees.

mod applying;
mod curves;
mod invariance;
mod program;
mod singular;
mod values;

use blowcert::certificate::{Algorithm, Problem, ProblemSpec};
use blowcert::resolve::{Resolution, resolve};
use blowcert::solver::Options;
use serde_json::Value;

/// Generators with commas between them, at level 1 and for the algorithm `short`, unless `adjust` says otherwise.
fn problem(generators: &str, adjust: impl FnOnce(&mut ProblemSpec)) -> Problem {
    let mut spec = ProblemSpec::default();
    (spec.algorithm, spec.level) = (Algorithm::Short, Some(1));
    adjust(&mut spec);
    Problem::parse(&generators.split(',').collect::<Vec<_>>(), &spec).unwrap()
}

#[track_caller]
fn printed(Resolution { certificate, outcome, answers, .. }: &Resolution) -> Value {
    crate::printed(certificate, outcome, answers)
}

/// Options under which a search that has lost its way fails soon.
fn bounded() -> Options {
    let mut options = Options::default();
    options.limits.work = 100_000_000;
    options
}

#[track_caller]
fn resolved(generators: &str, adjust: impl FnOnce(&mut ProblemSpec)) -> Value {
    printed(&resolve(&problem(generators, adjust), &bounded(), &Default::default()).unwrap())
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(String::from).collect()
}
