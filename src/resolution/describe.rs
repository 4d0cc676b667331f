//! From a certificate to its verdict and answers, in one walk.

use super::log::{self, FieldRun, Start};
use super::watch::Watch;
use super::{Absent, Answer, Answers, Located, locus};
use crate::certificate::Certificate;
use crate::verifier::{self, Outcome, Verdict};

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
            let mut each = runs.map(|run| answers(&run, certificate, options));
            let first = each.next().unwrap_or_else(|| Answers::none(&Absent::failed("the walk has a run")));
            Description { outcome, answers: each.fold(first, Answers::in_common) }
        }
        // The observer's work, or a member that only it has singled out, may be what was left undecided.
        Verdict::Undecided if !is_stopped(checking) => {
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

fn is_stopped(verifier::Options { limits, deadline, cancel, .. }: &verifier::Options) -> bool {
    crate::algebra::Budget::new(limits.clone(), *deadline, cancel.clone()).check().is_err()
}

fn answers(run: &FieldRun, certificate: &Certificate, _options: &Options) -> Answers {
    let of = |start: &Start| Answers::of(&start.tree, &certificate.problem);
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
    let runs: Vec<_> = starts.iter().filter_map(|start| Some((start.listed.as_ref()?, of(start)))).collect();
    let mut points = Vec::new();
    for runs in runs.chunk_by(|(a, _), (b, _)| a.position == b.position) {
        let child = &certificate.nodes[0].children[runs[0].0.position];
        let is_listed = |answers: &Answers| !answers.multiplicity.as_ref().is_ok_and(|order| *order < least);
        // A family whose members all agree is one entry, wherever the walk has cut it.
        if runs.iter().any(|(run, _)| run.count.is_none())
            && runs.iter().all(|(run, answers)| run.is_whole && *answers == runs[0].1)
        {
            let whole = Located { at: locus::of_child(child, vars), count: None, answers: runs[0].1.clone() };
            points.extend(is_listed(&whole.answers).then_some(whole));
            continue;
        }
        for (run, answers) in runs.iter().filter(|(_, answers)| is_listed(answers)) {
            points.push(Located { at: locus::of_run(child, vars, run)?, count: run.count, answers: answers.clone() });
        }
    }
    Ok(points)
}
