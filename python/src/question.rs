//! A problem, and the searches for its proof.

use crate::errors::{InputError, unread, unsolved};
use crate::proof::{Proof, wanted};
use crate::work::Settings;
use blowcert::certificate::{Algorithm, Goal, Problem, ProblemSpec};
use blowcert::input::Input;
use blowcert::{prove, resolve};
use pyo3::prelude::*;

/// The arguments of `blowcert solve`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Spec {
    texts: Vec<String>,
    char: Option<u32>,
    field: Option<String>,
    vars: Vec<String>,
    at: Vec<String>,
    boundary: Vec<String>,
    level: Option<u32>,
    goal: String,
    algorithm: String,
    everywhere: bool,
}

fn choose<T: ToString>(what: &str, name: &str, choices: [T; 3]) -> PyResult<T> {
    let [a, b, c] = choices.each_ref().map(T::to_string);
    let wrong = || InputError::new_err(format!("`{what}` is `{name}`, and should be `{a}`, `{b}` or `{c}`"));
    choices.into_iter().find(|choice| choice.to_string() == name).ok_or_else(wrong)
}

/// A problem as it was read.
#[pyclass(frozen, module = "blowcert._native")]
pub struct Question {
    problem: Problem,
    /// The doubtful readings.
    #[pyo3(get)]
    notes: Vec<String>,
}

#[pymethods]
impl Question {
    #[new]
    fn new(py: Python<'_>, given: Spec, settings: &Settings) -> PyResult<Self> {
        let (mut input, mut spec) = (Input::default(), ProblemSpec::default());
        given.texts.iter().for_each(|text| input.push(text));
        input.characteristic = given.char;
        (spec.field, spec.vars, spec.at, spec.boundary) = (given.field, given.vars, given.at, given.boundary);
        (spec.level, spec.everywhere, spec.limits) = (given.level, given.everywhere, settings.0.reading());
        spec.goal = choose("goal", &given.goal, [Goal::Order, Goal::Embedded, Goal::Smooth])?;
        spec.algorithm = choose("algorithm", &given.algorithm, [Algorithm::New, Algorithm::Classic, Algorithm::Short])?;
        let reading = settings.run(py, |_| input.read(&spec))?.map_err(unread)?;
        Ok(Self { problem: reading.problem, notes: reading.notes })
    }

    fn solve(&self, py: Python<'_>, short_runs: bool, endgames: bool, settings: &Settings) -> PyResult<Proof> {
        let proof = settings.run(py, |job| {
            let mut options = job.searching();
            (options.short_runs, options.endgames) = (short_runs, endgames);
            prove::solve(&self.problem, &options)
        });
        Ok(proof?.map_err(unsolved)?.into())
    }

    /// Unless the user gave a goal or a level above 1, the goal is chosen to fit the generators.
    fn resolve(&self, py: Python<'_>, has_goal: bool, uncontracted: bool, settings: &Settings) -> PyResult<Proof> {
        let is_stated = has_goal || self.problem.generators.iter().any(|generator| generator.level > 1);
        let work = if is_stated { resolve::as_stated } else { resolve::resolve };
        let found =
            settings.run(py, |job| work(&self.problem, &job.searching(), &wanted(uncontracted)))?.map_err(unsolved)?;
        Ok(Proof { certificate: found.certificate, outcome: found.outcome, answers: Some(found.answers) })
    }
}
