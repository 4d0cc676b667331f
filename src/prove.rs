//! Solving and verifying together. May import `solver` and `verifier`, which never import each other.
//!
//! The solver may guess. If the verifier finds fault with the result, the search is repeated with longer series, and a step
//! that is still rejected becomes an open node. So a [`Proof`] of a problem is never `REJECTED`.

use crate::algebra::Limit;
use crate::certificate::{Certificate, Node, NodeIndex, Problem};
use crate::solver::{self, Error, Options};
use crate::verifier::{self, Outcome, Verdict};
use std::time::{Duration, Instant};

/// The time that the verifier gets for what the solver wrote before it was stopped. Saving takes time too, and all must end
/// within a second.
const GRACE: Duration = Duration::from_millis(300);

/// A certificate with the verifier's findings on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// The certificate.
    pub certificate: Certificate,
    /// What the verifier found.
    pub outcome: Outcome,
}

/// Solves `problem` and verifies the result.
///
/// ```
/// use blowcert::certificate::{Problem, ProblemSpec};
/// use blowcert::verifier::Verdict;
///
/// let mut spec = ProblemSpec::default();
/// spec.characteristic = 2;
/// let kangaroo = Problem::parse(&["z^2+x^7+x*y^4"], &spec)?;
/// let proof = blowcert::prove::solve(&kangaroo, &Default::default())?;
/// assert_eq!(proof.outcome.verdict(), Verdict::Verified);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Proof, Error> {
    search(&Certificate::new(problem.clone(), Vec::new()), options)
}

/// Fills in the invariants of `trace`, finishes its open branches and adds the points that it leaves out. Its own steps are kept,
/// in their charts. A trace that is rejected comes back unchanged, with the rejection.
pub fn complete(trace: &Certificate, options: &Options) -> Result<Proof, Error> {
    let checked = check(trace.clone(), options, verify).0;
    if checked.outcome.rejection.is_some() { Ok(checked) } else { search(trace, options) }
}

fn verify(certificate: &Certificate, options: &verifier::Options) -> (Outcome, ()) {
    (verifier::verify(certificate, options), ())
}

fn check<T>(
    certificate: Certificate,
    options: &Options,
    verify: impl Fn(&Certificate, &verifier::Options) -> (Outcome, T),
) -> (Proof, T) {
    let mut checking = verifier::Options { limits: options.limits.clone(), ..Default::default() };
    checking.progress.clone_from(&options.progress);
    let interruption = options.interruption();
    if interruption.is_some() {
        checking.deadline = Some(Instant::now() + GRACE);
    } else {
        (checking.deadline, checking.cancel) = (options.deadline, options.cancel.clone());
    }
    let (mut outcome, found) = verify(&certificate, &checking);
    if let Some(cause) = interruption {
        // The grace is no limit of the user's: its end is laid to what stopped the search.
        let late = outcome.undecided.iter_mut().filter(|undecided| undecided.reason == Limit::Time.to_string());
        late.for_each(|undecided| undecided.reason = cause.to_string());
    }
    (Proof { certificate, outcome }, found)
}

fn search(trace: &Certificate, options: &Options) -> Result<Proof, Error> {
    settle(solver::attempts(trace, options), options)
}

/// The first of `attempts` that is verified, or else the last one without its wrong steps. There is at least one attempt.
pub(crate) fn settle(
    attempts: impl Iterator<Item = Result<Certificate, Error>>,
    options: &Options,
) -> Result<Proof, Error> {
    Ok(settle_with(attempts, options, verify)?.0)
}

/// [`settle`], with what else `verify` has found in the certificate that it returns.
pub(crate) fn settle_with<T>(
    mut attempts: impl Iterator<Item = Result<Certificate, Error>>,
    options: &Options,
    verify: impl Fn(&Certificate, &verifier::Options) -> (Outcome, T),
) -> Result<(Proof, T), Error> {
    let (mut proof, mut found) = check(attempts.next().expect("there is a first attempt")?, options, &verify);
    while proof.outcome.verdict() != Verdict::Verified && !options.is_stopped() {
        let Some(Ok(certificate)) = attempts.next().filter(|_| !options.is_stopped()) else { break };
        if certificate != proof.certificate {
            (proof, found) = check(certificate, options, &verify);
        } else if proof.outcome.rejection.is_none() {
            break;
        }
    }
    while let Some(rejection) = proof.outcome.rejection.take() {
        let node = rejection.node.ok_or_else(|| Error::Problem(rejection.message.clone()))?;
        let reason = format!("the solver's step broke the rule `{}`: {}", rejection.rule, rejection.message);
        if !cut(&mut proof.certificate.nodes, node, reason) {
            return Err(Error::Problem(rejection.message));
        }
        (proof, found) = check(proof.certificate, options, &verify);
    }
    Ok((proof, found))
}

/// Makes `index` an open node, in a list where each subtree is a run that starts with its root. `false` if it claims nothing already.
fn cut(nodes: &mut Vec<Node>, index: NodeIndex, reason: String) -> bool {
    let mut last = index;
    while let Some(below) = nodes[last].children.iter().filter_map(|child| child.node).max() {
        last = below;
    }
    let old = std::mem::replace(&mut nodes[index], Node { open: Some(reason), ..Node::default() });
    nodes.drain(index + 1..=last);
    let later = nodes.iter_mut().flat_map(|node| &mut node.children).filter_map(|child| child.node.as_mut());
    later.filter(|node| **node > last).for_each(|node| *node -= last - index);
    old.inv.is_some() || old.centre.is_some() || !old.children.is_empty()
}
