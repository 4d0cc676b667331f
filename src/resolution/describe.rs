//! From a certificate to its verdict and answers, in one walk.

use super::log::{self, FieldRun, Listed, Start};
use super::surface::{self, surface};
use super::watch::Watch;
use super::{Absent, Answer, Answers, Located, locus};
use crate::algebra::{Budget, Field, MAX_VARIABLES, Scalar, UniPoly};
use crate::certificate::{Certificate, Problem, Scope};
use crate::verifier::observer::{Checked, Coordinates, Stop};
use crate::verifier::{self, Outcome, Verdict};
use std::sync::Arc;

/// What to answer.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Give the graph of a surface as the tree leaves it, and not that of the minimal good resolution.
    pub uncontracted: bool,
}

/// What a certificate proves, and what follows from that.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// What the verifier found.
    pub outcome: Outcome,
    /// The values. All are absent unless the verdict is `VERIFIED`.
    pub answers: Answers,
}

/// Verifies `certificate` and reads the answers from its tree.
///
/// ```
/// use blowcert::certificate::Certificate;
/// use blowcert::resolution::describe;
///
/// let certificate = Certificate::from_json(
///     r#"{ "format": "blowcert/1",
///          "problem": { "char": 0, "vars": ["x", "y", "z"], "goal": "embedded",
///                       "generators": [{ "poly": "x^4+y^4+z^4", "level": 1 }] },
///          "nodes": [{ "centre": ["x", "y", "z"] }] }"#,
/// )?;
/// let answers = describe(&certificate, &Default::default(), &Default::default()).answers;
/// assert_eq!((answers.lct?.to_string(), answers.milnor?), ("3/4".into(), 27));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn describe(certificate: &Certificate, checking: &verifier::Options, options: &Options) -> Description {
    let watch = Watch::new(certificate, checking);
    let (outcome, notes) = verifier::observe(certificate, checking, &|sight| watch.see(sight));
    let unproved = |outcome: Outcome| {
        let absent = Absent::new(format!("the tree is {}", outcome.verdict()));
        Description { outcome, answers: Answers::none(&absent) }
    };
    match outcome.verdict() {
        Verdict::Verified => {
            let runs = log::read(notes, certificate).into_iter();
            let mut each = runs.map(|run| answers(&run, certificate, checking, options));
            let first = each.next().unwrap_or_else(|| Answers::none(&Absent::failed("the walk has a run")));
            Description { outcome, answers: each.fold(first, Answers::in_common) }
        }
        // The observer's work, or a member that only it has singled out, may be what was left undecided.
        Verdict::Undecided if budget(checking).check().is_ok() => {
            drop(notes);
            let plain = verifier::verify(certificate, checking);
            if plain.verdict() != Verdict::Verified {
                return unproved(plain);
            }
            let reason = outcome.undecided.first().map_or("", |undecided| &undecided.reason);
            Description { outcome: plain, answers: Answers::none(&Absent::new(reason)) }
        }
        _ => unproved(outcome),
    }
}

fn budget(verifier::Options { limits, deadline, cancel, .. }: &verifier::Options) -> Arc<Budget> {
    Budget::new(limits.clone(), *deadline, cancel.clone())
}

/// The problem's own point, over the roots of its `field` that one run stands for.
fn own_point(problem: &Problem, roots: Option<&UniPoly>, budget: Arc<Budget>) -> Checked<(Scope, Coordinates)> {
    let prime =
        Field::prime(problem.characteristic, budget).ok_or(Stop::Unexpected("the characteristic is a prime"))?;
    let mut scope = Scope::new(prime);
    if let Some((root, roots)) = problem.field.as_ref().zip(roots) {
        let bound = scope.field().each_root(roots, |field, value| Checked::Ok(scope.bind(&root.name, field, value)))?;
        scope = bound.into_iter().next().ok_or(Stop::Unexpected("the field's polynomial has a root"))?.1;
    }
    let mut at = [Scalar::ZERO; MAX_VARIABLES];
    for (coordinate, value) in at.iter_mut().zip(&problem.at) {
        *coordinate = scope.scalar(value)?;
    }
    Ok((scope, at))
}

fn answers(run: &FieldRun, certificate: &Certificate, checking: &verifier::Options, options: &Options) -> Answers {
    let problem = &certificate.problem;
    let of = |start: &Start| {
        Answers::of(&start.tree, problem, |milnor| {
            let (scope, at) = &match &start.listed {
                Some(listed) => (listed.scope.clone(), listed.at.clone()),
                None => own_point(problem, run.roots.as_ref(), budget(checking))?,
            };
            let node = start.tree.as_ref().map_err(Absent::clone)?.points[0].node.unwrap_or_default();
            surface(certificate, surface::Start { scope, at, node }, milnor, !options.uncontracted)
        })
    };
    match run.starts.as_deref() {
        Err(absent) => Answers::none(absent),
        Ok([start]) if start.listed.is_none() => of(start),
        Ok(starts) => Answers {
            points: points(starts, certificate, of),
            ..Answers::none(&Absent::new("the problem is about every point; each has its own"))
        },
    }
}

/// The starting points of an `everywhere` certificate at which the ideal vanishes, or the one equation is singular.
fn points(starts: &[Start], certificate: &Certificate, of: impl Fn(&Start) -> Answers) -> Answer<Vec<Located>> {
    let (vars, least) = (&certificate.problem.vars, if certificate.problem.generators.len() == 1 { 2 } else { 1 });
    let mut runs: Vec<(Listed, Answers)> = Vec::new();
    for (run, answers) in starts.iter().filter_map(|start| Some((start.listed.as_ref()?, of(start)))) {
        let is_listed = !answers.multiplicity.as_ref().is_ok_and(|order| *order < least);
        // A member of a family has an entry of its own only if its answers differ.
        if is_listed && !runs.iter_mut().any(|(family, general)| *general == answers && family.absorb(run)) {
            runs.push((run.clone(), answers));
        }
    }
    let located = |(run, answers): (Listed, Answers)| {
        let at = locus::coordinates(&certificate.nodes[0].children[run.position], vars, &run)?;
        Ok(Located { at, count: run.count, answers })
    };
    runs.into_iter().map(located).collect()
}
