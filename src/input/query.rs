//! Looking for a problem by its generators.

use super::reading::Input;
use crate::certificate::{Generator, Problem, ProblemSpec, ReadError, ReadLimits};

/// The level of a generator that is looked for at every level.
const ANY_LEVEL: u32 = u32::MAX;

fn read(text: &str, characteristic: Option<u32>, spec: ProblemSpec) -> Result<Vec<Generator>, ReadError> {
    let mut input = Input::default();
    input.characteristic = characteristic;
    input.push(text);
    Ok(input.read(&ProblemSpec { level: Some(ANY_LEVEL), ..spec })?.problem.generators)
}

/// Whether `problem` has the generators in `text`, at their levels if they have any. They are read in its ring, so `z2-x3` finds
/// z² + x³ in characteristic 2.
pub fn has_generators(problem: &Problem, text: &str, limits: &ReadLimits) -> bool {
    let field = problem.field.as_ref().map(|root| root.root_of.to_string());
    let spec = ProblemSpec { field, vars: problem.vars.clone(), limits: limits.clone(), ..ProblemSpec::default() };
    let has = |wanted: &Generator| {
        problem.generators.iter().any(|g| g.poly == wanted.poly && [g.level, ANY_LEVEL].contains(&wanted.level))
    };
    read(text, Some(problem.characteristic), spec).is_ok_and(|wanted| wanted.iter().all(has))
}

/// Fails if `text` cannot be read. A misspelt generator matches nothing, and should not pass for one that is absent.
pub fn check_spelling(text: &str, limits: &ReadLimits) -> Result<(), ReadError> {
    read(text, None, ProblemSpec { limits: limits.clone(), ..ProblemSpec::default() }).map(drop)
}
