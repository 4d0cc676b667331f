//! What `solve` adds to a verdict: what the result does not mean, and what to run for that.

use super::progress::Advice;
use crate::certificate::{Certificate, Goal, Problem, ReadLimits};
use crate::verifier::{Outcome, Verdict};

/// The nodes from which a tree counts as large.
const LARGE: usize = 1000;

/// For a search by one of the paper's algorithms that is still running.
pub const WHILE_WAITING: Advice = Advice {
    count: 100_000,
    text: "the paper's algorithm makes large trees. With --algorithm short the search is often far shorter.",
};

/// Mentions `--algorithm short` where a tree of the paper's is large.
pub fn size(certificate: &Certificate, is_finished: bool) -> Option<String> {
    let nodes = Some(certificate.nodes.len())
        .filter(|&nodes| nodes >= LARGE && certificate.problem.algorithm.has_invariant())?;
    let cause =
        format!("The paper's algorithm took {nodes} nodes{}.", if is_finished { "" } else { ", and did not finish" });
    Some(format!("{cause} `--algorithm short` chooses centres for a small tree, and its proof has no invariants."))
}

/// Says what the goal `order` leaves undone, or that there was nothing to resolve.
pub fn meaning(problem: &Problem, outcome: &Outcome, limits: &ReadLimits) -> Option<String> {
    if problem.goal != Goal::Order || outcome.verdict() != Verdict::Verified {
        return None;
    }
    let fallen = if outcome.already_resolved { "is already" } else { "has fallen" };
    match &problem.generators[..] {
        [only] if only.level == 1 => {
            let is_smooth = !problem.everywhere && problem.orders(limits).is_ok_and(|orders| orders == [1]);
            is_smooth.then(|| {
                "The point is not singular: the hypersurface is smooth there. At level 1 its ideal is principalised all the same.".into()
            })
        }
        // Below the order 2 a hypersurface is smooth.
        [only] if only.level == 2 => None,
        [only] => {
            let noun = match problem.vars.len() {
                2 => "curve",
                3 => "surface",
                _ => "hypersurface",
            };
            Some(format!(
                "The multiplicity {fallen} below {}, but the {noun} may still be singular. To resolve it, run `blowcert resolve` on the \
                 same equation, or `blowcert solve` with `--goal embedded` and no level.",
                only.level
            ))
        }
        all if all.iter().all(|generator| generator.level == 1) => None,
        _ => Some(format!(
            "The order of a generator {fallen} below its level, but the variety may still be singular. To principalise the ideal, \
             run `blowcert resolve` on the same generators, or `blowcert solve` with `--level 1`."
        )),
    }
}
