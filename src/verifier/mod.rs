//! The verifier. Part of the trusted base; may import `algebra` and `certificate`, and without trusting them `finder` and `writing`.
//!
//! [`verify`] walks the tree once for the general member of each set of points, and again wherever a zero test has singled
//! out special members (`walk`, `quantifier`). At each point (`place`) it applies the rules of `geometry` and then those of
//! `invariant`. Both compute with series whose errors are known (`local`): a question is answered with a proof, asked again
//! at a higher precision, or reported as undecided. Each step is shown to an `observer`, which no verdict depends on.

mod explain;
mod findings;
mod geometry;
mod invariant;
mod local;
pub(crate) mod observer;
mod options;
mod outcome;
mod place;
mod quantifier;
mod stop;
mod vars;
mod walk;

pub use crate::writing::{DivisorRecord, MonomialRecord, PointRecord, StageRecord, YoungRecord};
pub use options::Options;
pub use outcome::{Gap, Outcome, Path, Rejection, Rule, Undecided, Verdict};

use crate::algebra::Budget;
use crate::certificate::{Certificate, NodeIndex, Scope};
use findings::Findings;
use geometry::{Setting, Tree};
use observer::{Log, Observer, records::Records};
use quantifier::Members;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::Ordering::Relaxed;
use stop::{Checked, Stop};
use walk::{Notes, Walk};

/// Checks a certificate against the rules of `spec/`.
pub fn verify(certificate: &Certificate, options: &Options) -> Outcome {
    observe(certificate, options, &|_| Ok(None)).0
}

/// [`verify`], with the notes that `observer` takes on the way.
pub(crate) fn observe(certificate: &Certificate, options: &Options, observer: Observer) -> (Outcome, Log) {
    let records = Records::default();
    let observer: Observer = &|sight| {
        records.see(sight, options);
        observer(sight)
    };
    let tree = geometry::tree(certificate);
    let notes = Notes::default();
    let mut findings = Findings::default();
    let checked = check(certificate, &tree, options, &notes, observer, None).map(|found| findings.append(found));
    if findings.record(None, checked).is_err() {
        // Each root catches the splits of its own step, so none gets here. If one did, nothing would be proved.
        findings.record::<()>(None, Err(Stop::Unexpected("the tower of fields was split completely"))).ok();
    }
    let log = std::mem::take(&mut findings.log);
    let mut outcome = findings.into_outcome(tree.as_ref().ok());
    outcome.geometry_only = options.geometry_only || !certificate.problem.algorithm.has_invariant();
    outcome.over_singular_locus = matches!(outcome.verdict(), Verdict::Verified | Verdict::Incomplete)
        && certificate.problem.goal.has_strict_transform()
        && !notes.leaves_singular_locus.load(Relaxed);
    outcome.removes_component = notes.removes_component.load(Relaxed);
    outcome.already_resolved = outcome.verdict() == Verdict::Verified && !notes.unresolved.load(Relaxed);
    outcome.points = records.into_points();
    (outcome, log)
}

/// The records that `options` asks for, from a walk that enters only the general members of the nodes in `way`. It proves nothing.
pub(crate) fn records(
    certificate: &Certificate,
    options: &Options,
    way: &BTreeSet<NodeIndex>,
) -> BTreeMap<NodeIndex, PointRecord> {
    let records = Records::default();
    let observer: Observer = &|sight| {
        records.see(sight, options);
        Ok(None)
    };
    check(certificate, &geometry::tree(certificate), options, &Notes::default(), observer, Some(way)).ok();
    records.into_points()
}

fn check(
    certificate: &Certificate,
    tree: &Result<Tree, (Option<usize>, String)>,
    options: &Options,
    notes: &Notes,
    observer: Observer,
    way: Option<&BTreeSet<NodeIndex>>,
) -> Checked<Findings> {
    let Certificate { problem, nodes } = certificate;
    let budget = Budget::new(options.limits.clone(), options.deadline, options.cancel.clone());
    let members = Members { scope: Scope::new(geometry::problem(problem, budget)?), general: true };
    members.adjoining(problem.field.as_slice(), Rule::Problem, &problem.vars, &|members| {
        let setting = &Setting::new(problem, &members.scope)?;
        match tree {
            Ok(tree) => Walk { nodes, tree, setting, options, notes, observer, way }.run(members),
            Err((node, message)) => {
                let mut findings = Findings::default();
                findings.record::<()>(*node, Err(Rule::Tree.fails(message)))?;
                Ok(findings)
            }
        }
    })
}

/// Runs one level of a recursion that is as deep as the tree, on a new piece of stack if this one is nearly used up.
pub(crate) fn with_stack<T>(run: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, run)
}
