//! What a certificate proves, in words (`spec/geometry.md`).

use super::line::{Atom, Line, phrase};
use super::notation::{counted, equation, name, number, polynomial, root, tuple};
use super::outline::Outline;
use crate::certificate::{Algorithm, Certificate, Child, Goal, Problem};
use crate::verifier::{Outcome, Verdict};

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

/// The goal, as it holds at a point.
fn goal(problem: &Problem) -> String {
    match (problem.goal, &problem.generators[..]) {
        (Goal::Embedded, _) => {
            "the strict transform is absent, or is smooth and has normal crossings with the boundary".into()
        }
        (Goal::Smooth, _) => "the strict transform is absent or smooth".into(),
        (Goal::Order, generators) if generators.iter().all(|generator| generator.level == 1) => {
            "the total transform of the ideal is principal, a monomial in the exceptional divisors".into()
        }
        (Goal::Order, [generator]) => format!("the transform has order below {}", generator.level),
        (Goal::Order, _) => "the transform of some generator has order below its level".into(),
    }
}

/// The most blowups in a play.
fn longest_play(certificate: &Certificate) -> usize {
    let run = |child: &Child| usize::try_from(child.run_length()).unwrap_or(usize::MAX);
    // For each point, the blowups up to and including its own.
    let (mut totals, mut most) = (Vec::<usize>::new(), 0);
    for point in Outline::new(certificate).points() {
        let node = &certificate.nodes[point.node];
        let above = point.parent.zip(point.step).map_or(0, |(parent, step)| totals[parent].saturating_add(run(step)));
        let total = above.saturating_add(node.centre.is_some().into());
        most = most.max(total.saturating_add(node.children.iter().map(run).max().unwrap_or(0)));
        totals.push(total);
    }
    most
}

fn steps(problem: &Problem, outcome: &Outcome) -> [&'static str; 2] {
    let geometry = "Each centre is smooth, transversal to the boundary and inside the singular locus.";
    let invariants = match problem.algorithm {
        Algorithm::Short | Algorithm::External => "No invariant is part of this proof.",
        _ if outcome.geometry_only => {
            "Only the geometry was checked: not the invariants, nor that the centres are the algorithm's."
        }
        Algorithm::New => "The centres are those of Kawanoue and Matsuki's algorithm, and inv_new falls at each step.",
        Algorithm::Classic => "The centres are those of the classical algorithm, and inv_classic falls at each step.",
    };
    [geometry, invariants]
}

fn nothing_to_do(problem: &Problem) -> &'static str {
    match (problem.goal, problem.everywhere) {
        (Goal::Order, false) => {
            "The point is not singular: a generator has order below its level. No blowup is needed."
        }
        (Goal::Order, true) => {
            "No point is singular: at each a generator has order below its level. No blowup is needed."
        }
        (Goal::Embedded, false) => {
            "The point is not singular: the hypersurface misses it, or is smooth there and has normal crossings with the \
             boundary. No blowup is needed."
        }
        (Goal::Smooth, false) => "The hypersurface misses the point, or is smooth there. No blowup is needed.",
        (Goal::Smooth, true) => "The hypersurface is smooth. No blowup is needed.",
        (Goal::Embedded, true) => {
            "No point is singular: the hypersurface is smooth and has normal crossings with the boundary. No blowup is needed."
        }
    }
}

/// The sentences that the outcome proves. There are none if it is `REJECTED` or `UNDECIDED`.
pub fn proved(certificate: &Certificate, outcome: &Outcome) -> Vec<String> {
    let problem = &certificate.problem;
    let start = if problem.everywhere { "any closed point" } else { "this point" };
    let plays =
        format!("Start at {start}, blow up the listed centre, pass to any closed point of the fibre, and repeat.");
    let endgames = certificate.nodes.iter().filter(|node| node.endgame).count();
    let mut sentences = match (outcome.verdict(), longest_play(certificate)) {
        (Verdict::Rejected | Verdict::Undecided, _) => return Vec::new(),
        (Verdict::Verified, most) if endgames > 0 && !outcome.already_resolved => {
            let (most, goal) = (counted(most, "blowup"), goal(problem));
            vec![plays, format!("After at most {most}, {goal}, or the play is at an endgame.")]
        }
        (Verdict::Verified, 0) if outcome.geometry_only => {
            return vec![nothing_to_do(problem).into(), "Only the geometry was checked.".into()];
        }
        (Verdict::Verified, 0) => return vec![nothing_to_do(problem).into()],
        (Verdict::Verified, most) => {
            let already = outcome.already_resolved.then(|| nothing_to_do(problem).into());
            let end = format!("After at most {}, {}.", counted(most, "blowup"), goal(problem));
            already.into_iter().chain([plays, end]).collect()
        }
        (Verdict::Incomplete, _) => {
            vec![
                plays,
                format!("Unless this leads to a point listed as uncovered or open, in the end {}.", goal(problem)),
            ]
        }
    };
    if endgames > 0 {
        sentences.push(format!(
            "At an endgame, of which the certificate has {endgames}, the transform is a monomial. The blowups from there are not \
             listed: the lemma on endgames gives them by its exponents, and proves that in the end {}.",
            goal(problem)
        ));
    }
    sentences.extend(steps(problem, outcome).map(String::from));
    if problem.everywhere {
        sentences
            .push("This is a local statement at every point: the centres at different points are not glued.".into());
    }
    sentences
}

/// What is not proved, unless the verdict is `VERIFIED`.
pub fn shortfall(outcome: &Outcome) -> Option<String> {
    let layer = if outcome.geometry_only { " Only the geometry was checked." } else { "" };
    match outcome.verdict() {
        Verdict::Verified => None,
        Verdict::Incomplete => {
            Some("Nothing is proved about what follows the points that are uncovered or open.".into())
        }
        Verdict::Rejected => Some(format!("A step is wrong, so the certificate proves nothing.{layer}")),
        Verdict::Undecided => {
            Some(format!("No step was found wrong, but some could not be checked. Nothing is proved.{layer}"))
        }
    }
}
