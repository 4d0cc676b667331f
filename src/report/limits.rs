//! The limits at which a search or a check stopped.

use super::notation::counted;
use crate::algebra::Limit;
use crate::certificate::Certificate;
use crate::verifier::{Outcome, Verdict};

/// The different limits that are named, of a search and of a check each.
const MOST: usize = 3;

/// The limit that a reason begins with. A limit ends with its flag in brackets, unless it is an interruption.
fn limit(reason: &str) -> Option<&str> {
    let flag = reason.find("(--").and_then(|start| Some(&reason[..=start + reason[start..].find(')')?]));
    flag.or_else(|| (reason == Limit::Cancelled.to_string()).then_some(reason))
}

/// The first limits among the reasons, each with the number of times that it occurs.
fn tally<'a>(reasons: impl Iterator<Item = &'a str>) -> Vec<(&'a str, usize)> {
    let mut counts: Vec<(&str, usize)> = Vec::new();
    for limit in reasons.filter_map(limit) {
        match counts.iter().position(|(known, _)| *known == limit) {
            Some(index) => counts[index].1 += 1,
            None if counts.len() < MOST => counts.push((limit, 1)),
            None => {}
        }
    }
    counts
}

/// A sentence for each limit that the open nodes give as their reason.
pub fn of_search(certificate: &Certificate) -> Vec<String> {
    let limits = tally(certificate.nodes.iter().filter_map(|node| node.open.as_deref())).into_iter();
    limits
        .map(|(limit, count)| format!("The search stopped, and left {} open: {limit}.", counted(count, "node")))
        .collect()
}

/// A sentence for each limit that stands between the certificate and `VERIFIED`.
pub fn reached(certificate: &Certificate, outcome: &Outcome) -> Vec<String> {
    if matches!(outcome.verdict(), Verdict::Verified | Verdict::Rejected) {
        return Vec::new();
    }
    let checks = tally(outcome.undecided.iter().map(|undecided| undecided.reason.as_str())).into_iter();
    of_search(certificate).into_iter().chain(checks.map(|(limit, _)| format!("The check stopped: {limit}."))).collect()
}
