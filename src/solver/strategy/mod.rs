//! The ways to choose centres. Each implements `search::Strategy`.

mod paper;
mod short;
mod trace;

use super::invariant::History;
use super::search::Strategy;
use crate::certificate::Certificate;
use paper::Paper;
use trace::{Free, Trace};

/// Does `work` with the strategy that follows the nodes of `trace` as far as they go, and then its problem's algorithm.
pub fn with_trace<T>(trace: &Certificate, work: impl FnOnce(&dyn Strategy) -> T) -> T {
    let history = History::new(trace.problem.algorithm, trace.problem.characteristic);
    let paper = Paper::start(&history);
    let free = if trace.problem.algorithm.has_invariant() { Free::Paper(paper) } else { Free::Short };
    work(&Trace::start(trace, free))
}
