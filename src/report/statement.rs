//! The problem, in words.

use super::line::{Atom, Line, phrase};
use super::notation::{equation, name, number, polynomial, root, tuple};
use crate::certificate::{Algorithm, Goal, Problem};

/// The problem, on one line.
pub fn problem(problem: &Problem) -> Line {
    let subject = match problem.goal {
        Goal::Embedded | Goal::Smooth => {
            let equations = problem.generators.iter().map(|g| equation(polynomial(&g.poly), number(0)));
            let kind = if problem.goal == Goal::Smooth { "resolution of " } else { "embedded resolution of " };
            phrase![kind, Line::join(equations, " and ")]
        }
        Goal::Order => {
            let each =
                problem.generators.iter().map(|g| phrase![polynomial(&g.poly), format!(" at level {}", g.level)]);
            Line::join(each, " and ")
        }
    };
    let place = match (problem.everywhere, &problem.at[..]) {
        (true, _) => "every closed point".into(),
        (false, []) => "the origin".into(),
        (false, at) => phrase!["the point ", tuple('(', at.iter().map(polynomial), ')')],
    };
    let space = tuple('(', problem.vars.iter().map(|var| name(var)), ')');
    let field = problem.field.as_ref().map(|f| phrase![", for each root ", name(&f.name), " of ", root(f)]);
    let hyperplanes = problem.boundary.iter().map(|var| equation(name(var), number(0)));
    let boundary =
        (!problem.boundary.is_empty()).then(|| phrase![", with boundary ", Line::join(hyperplanes, " and ")]);
    let closure = phrase![" over the algebraic closure of ", Atom::Field(problem.characteristic)];
    phrase![subject, ", at ", place, " of affine space ", space, closure, field, boundary, "."]
}

/// The problem as `solve` takes it, for a list: the generators with their levels, and the flags that differ from the default.
pub fn problem_brief(problem: &Problem) -> String {
    let mut words: Vec<String> = problem.generators.iter().map(|g| format!("{}:{}", g.poly, g.level)).collect();
    let at: Vec<String> = problem.at.iter().map(ToString::to_string).collect();
    let flags = [
        ("char", problem.characteristic.to_string()),
        ("field", problem.field.iter().map(|root| root.root_of.to_string()).collect()),
        ("vars", problem.vars.join(",")),
        ("boundary", problem.boundary.join(",")),
        ("at", at.join(",")),
    ];
    words.extend(flags.iter().filter(|(_, value)| !value.is_empty()).map(|(flag, value)| format!("--{flag} {value}")));
    words.extend((problem.goal != Goal::Order).then(|| format!("--goal {}", problem.goal)));
    words.extend((problem.algorithm != Algorithm::New).then(|| format!("--algorithm {}", problem.algorithm)));
    words.extend(problem.everywhere.then(|| "--everywhere".into()));
    super::plain(&words.join(" "))
}
