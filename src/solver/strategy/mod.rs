//! The ways to choose centres. Each implements `search::Strategy`.

pub(crate) mod charts;
mod paper;
mod short;
mod trace;

use super::invariant::History;
use super::search::Strategy;
use crate::certificate::Certificate;
use paper::Paper;
use short::Short;
use trace::{Free, Trace};

/// Does `work` with the strategy that follows the nodes of `trace` as far as they go, and then its problem's algorithm. Where
/// that claims no invariant it is `short`, unless the centres are to be `only_paper`'s.
pub fn with_trace<T>(trace: &Certificate, only_paper: bool, work: impl FnOnce(&dyn Strategy) -> T) -> T {
    let history = History::new(trace.problem.algorithm, trace.problem.characteristic);
    let paper = Paper::start(&history);
    let short = if only_paper { Short::IDLE } else { Short::START };
    let free = if trace.problem.algorithm.has_invariant() { Free::Paper(paper) } else { Free::Short(short) };
    work(&Trace::start(trace, free))
}
