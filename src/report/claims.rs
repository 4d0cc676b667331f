//! What a certificate proves and what it does not, in words (`spec/geometry.md`, "The statement").

use super::notation::counted;
use super::outline::Outline;
use crate::certificate::{Algorithm, Certificate, Child, Goal, Node, Problem};
use crate::verifier::{Outcome, Rule, Verdict};

fn is_principalisation(problem: &Problem) -> bool {
    problem.goal == Goal::Order && problem.generators.iter().all(|generator| generator.level == 1)
}

/// What a centre, or a resolved hypersurface, has normal crossings with.
fn divisors(problem: &Problem) -> &'static str {
    if problem.boundary.is_empty() { "the exceptional divisors" } else { "the boundary and the exceptional divisors" }
}

/// The goal, as it holds at a point.
fn goal(problem: &Problem) -> String {
    match (problem.goal, &problem.generators[..]) {
        (Goal::Embedded, _) => {
            format!("the strict transform is absent, or is smooth and has normal crossings with {}", divisors(problem))
        }
        (Goal::Smooth, _) => "the strict transform is absent or smooth".into(),
        _ if is_principalisation(problem) => {
            "the total transform of the ideal is principal, a monomial in the exceptional divisors".into()
        }
        (Goal::Order, [generator]) => format!("the controlled transform has order below {}", generator.level),
        (Goal::Order, _) => "the controlled transform of some generator has order below its level".into(),
    }
}

/// The goal, where it holds at the start. Only up to level 2 does a low order make a hypersurface smooth.
fn already_met(problem: &Problem) -> String {
    let crossings = match problem.goal {
        Goal::Embedded if !problem.boundary.is_empty() => " and has normal crossings with the boundary",
        _ => "",
    };
    match (problem.goal, &problem.generators[..], problem.everywhere) {
        (Goal::Order, [generator], false) => match generator.level {
            1 => "The point is not singular: it does not lie on the hypersurface".into(),
            2 => "The point is not singular: the generator has order below 2 there".into(),
            level => format!("The generator has order below {level} at this point"),
        },
        (Goal::Order, [generator], true) => format!("The generator has order below {} at every point", generator.level),
        (Goal::Order, _, false) => "At this point some generator has order below its level".into(),
        (Goal::Order, _, true) => "At every point some generator has order below its level".into(),
        (_, _, false) => {
            format!("The point is not singular: the hypersurface misses it, or is smooth there{crossings}")
        }
        (_, _, true) => format!("No point is singular: the hypersurface is smooth{crossings}"),
    }
}

/// The most blowups that are listed on one way from the root.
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

/// How the blowups end.
fn ending(certificate: &Certificate, outcome: &Outcome, most: usize, endgames: usize) -> Vec<String> {
    let (problem, goal) = (&certificate.problem, goal(&certificate.problem));
    let start = if problem.everywhere { "any closed point" } else { "this point" };
    let end = match (outcome.verdict(), counted(most, "blowup")) {
        (Verdict::Verified, most) if endgames > 0 => format!("After at most {most}, {goal}, or an endgame is reached."),
        (Verdict::Verified, most) => format!("After at most {most}, {goal}."),
        _ => format!("Unless this leads to a point that is uncovered or open, in the end {goal}."),
    };
    let mut sentences = vec![
        format!("Start at {start}, blow up the listed centre, pass to any closed point of the fibre, and repeat."),
        end,
    ];
    if endgames > 0 {
        sentences.push(format!(
            "At an endgame, of which the certificate has {endgames}, the transform is a unit times a monomial. The blowups from \
             there are not listed: the lemma on endgames gives them by its exponents, and proves that in the end {goal}."
        ));
    }
    sentences
}

/// What the geometry layer has checked of the centres.
fn centres(certificate: &Certificate, outcome: &Outcome) -> Vec<String> {
    let problem = &certificate.problem;
    let place = match (problem.goal, &problem.generators[..]) {
        (Goal::Embedded | Goal::Smooth, _) => "in the strict transform or in an exceptional divisor".into(),
        _ if is_principalisation(problem) => "in the zero set of the controlled transform".into(),
        (Goal::Order, [generator]) => format!("where the controlled transform has order at least {}", generator.level),
        (Goal::Order, _) => "where the controlled transform of each generator has order at least its level".into(),
    };
    let has_divisor = |node: &Node| node.endgame || node.centre.as_ref().is_some_and(|centre| centre.len() == 1);
    let remarks = [
        (
            is_principalisation(problem) && certificate.nodes.iter().any(has_divisor),
            "A centre of codimension 1 counts as an exceptional divisor.",
        ),
        (
            outcome.over_singular_locus,
            "Each lies over the singular locus of the hypersurface, so the blowups are an isomorphism elsewhere.",
        ),
        (
            problem.goal.has_strict_transform() && !outcome.over_singular_locus,
            "A centre may pass through smooth points of the hypersurface.",
        ),
        (
            outcome.removes_component,
            "A component of the hypersurface that is a boundary divisor is itself a centre: it leaves the strict transform, and \
             stays as a divisor.",
        ),
    ];
    let checked = format!("Each centre is smooth, has normal crossings with {}, and lies {place}.", divisors(problem));
    [checked].into_iter().chain(remarks.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| text.into())).collect()
}

/// The sentence on the invariant layer, where that is left out.
fn without_invariants(problem: &Problem, outcome: &Outcome) -> Option<&'static str> {
    if !problem.algorithm.has_invariant() {
        return Some("No invariant is part of this proof.");
    }
    outcome
        .geometry_only
        .then_some("Only the geometry was checked: not the invariants, nor that the centres are the algorithm's.")
}

/// The sentences that the outcome proves. There are none if it is `REJECTED` or `UNDECIDED`.
pub fn proved(certificate: &Certificate, outcome: &Outcome) -> Vec<String> {
    if matches!(outcome.verdict(), Verdict::Rejected | Verdict::Undecided) {
        return Vec::new();
    }
    let problem = &certificate.problem;
    let (most, endgames) = (longest_play(certificate), certificate.nodes.iter().filter(|node| node.endgame).count());
    let mut sentences =
        Vec::from_iter(outcome.already_resolved.then(|| already_met(problem) + ". No blowup is needed."));
    let layer = without_invariants(problem, outcome);
    if most == 0 && (endgames == 0 || outcome.already_resolved) {
        if !outcome.already_resolved {
            sentences.push(match (problem.everywhere, goal(problem)) {
                (true, goal) => {
                    format!("No blowup is listed. At each point that is neither uncovered nor open, {goal}.")
                }
                (false, goal) => format!("No blowup is listed towards the goal, which is that {goal}."),
            });
        }
        sentences.extend(layer.map(String::from));
        return sentences;
    }
    sentences.extend(ending(certificate, outcome, most, endgames));
    sentences.extend(centres(certificate, outcome));
    sentences.push(String::from(layer.unwrap_or(match problem.algorithm {
        Algorithm::Classic => {
            "The centres are those of the classical algorithm, and inv_classic falls from each to the next."
        }
        _ => "The centres are those of Kawanoue and Matsuki's algorithm, and inv_new falls from each to the next.",
    })));
    if problem.everywhere {
        sentences
            .push("This is a local statement at every point: the centres at different points are not glued.".into());
    }
    sentences
}

/// What is not proved, unless the verdict is `VERIFIED`.
pub fn shortfall(problem: &Problem, outcome: &Outcome) -> Option<String> {
    let on_request = outcome.geometry_only && problem.algorithm.has_invariant();
    let layer = if on_request { " Only the geometry was checked." } else { "" };
    Some(match outcome.verdict() {
        Verdict::Verified => return None,
        Verdict::Incomplete => "Nothing is proved about what follows the points that are uncovered or open.".into(),
        Verdict::Rejected if outcome.rejection.as_ref().is_some_and(|rejection| rejection.rule == Rule::Problem) => {
            "The problem is malformed, so the certificate proves nothing.".into()
        }
        Verdict::Rejected => format!("A step is wrong, so the certificate proves nothing.{layer}"),
        Verdict::Undecided => {
            format!("No step was found wrong, but some could not be checked. Nothing is proved.{layer}")
        }
    })
}
