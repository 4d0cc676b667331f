//! The solver: runs the algorithm and writes a certificate. Not trusted; may import `algebra`, `certificate` and `finder` only.
//!
//! It computes with power series that are cut when they grow, and takes a series of which it sees no term to be zero. The
//! changes and centres that it writes are exact, and the verifier decides whether they are right: [`crate::prove`] joins the two.
//!
//! `search` walks the tree, covers each fibre, and asks a `strategy` for each centre. For the paper's, `invariant` weaves the strand
//! from the stages of `filtration`, and `centre` finds the coordinates of the blowup. All of them compute with `series`.

mod centre;
mod components;
mod factor;
mod filtration;
mod invariant;
mod roots;
mod search;
mod series;
mod stop;
mod strategy;

pub(crate) use strategy::charts;

use crate::algebra::{Limit, Limits};
use crate::certificate::{Certificate, Expr, Problem};
use series::Precision;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Instant;

/// How to search. Threads come from the current `rayon` pool, and do not change the result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Bounds on arithmetic.
    pub limits: Limits,
    /// When to stop and leave the remaining branches open.
    pub deadline: Option<Instant>,
    /// Set it to stop and leave the remaining branches open.
    pub cancel: Option<Arc<AtomicBool>>,
    /// Counts the nodes worked on, for a progress display. A node may be counted more than once.
    pub progress: Option<Arc<AtomicUsize>>,
    /// The nodes to work on before the remaining branches are left open.
    pub max_nodes: usize,
    /// Write each chain of blowups of divisors as the run of a child. Otherwise that is done only for a tree that would pass
    /// `max_nodes`, and never if that limit is below its default.
    pub short_runs: bool,
    /// Write each point from which the play depends on a monomial's exponents alone as an endgame, and the runs above them as
    /// counts. Otherwise that is done only for a tree that would pass `max_nodes` even with short runs, and never if that limit is
    /// below its default.
    pub endgames: bool,
}

const DEFAULT_NODES: usize = 1_500_000;

impl Options {
    /// Why the work must stop, if it is cancelled or its time is over.
    pub(crate) fn interruption(&self) -> Option<Limit> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(Limit::Cancelled);
        }
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Limit::Time)
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.interruption().is_some()
    }

    fn may_write_endgames(&self) -> bool {
        self.endgames || self.max_nodes >= DEFAULT_NODES
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            limits: Limits::default(),
            deadline: None,
            cancel: None,
            progress: None,
            max_nodes: DEFAULT_NODES,
            short_runs: false,
            endgames: false,
        }
    }
}

/// Why there is no certificate at all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The problem is not well formed.
    #[error("{0}")]
    Problem(String),
    /// The goal is `embedded` or `smooth`, and the generator has a repeated factor. This is the reduced equation.
    #[error("the equation is not reduced, so it has no embedded resolution; the reduced equation is {0}")]
    NotReduced(Expr),
    /// The classical algorithm was asked for in this positive characteristic.
    #[error(
        "the classical algorithm needs characteristic 0: in characteristic {0} a hypersurface of maximal contact need not exist"
    )]
    NoMaximalContact(u32),
    /// A limit was reached before the first node.
    #[error("{0}")]
    Limit(Limit),
}

impl Error {
    /// Whether a limit is the cause, and not the problem.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::Limit(_))
    }
}

/// A certificate for `problem` that nothing has verified. Branches that reach a limit are left open, with the reason.
pub fn solve(problem: &Problem, options: &Options) -> Result<Certificate, Error> {
    let trace = Certificate::new(problem.clone(), Vec::new());
    let mut attempts = attempts(&trace, options);
    let first = attempts.next().expect("there is a first attempt")?;
    let is_open = |certificate: &Certificate| certificate.nodes.iter().any(|node| node.open.is_some());
    if problem.algorithm.has_invariant() || !is_open(&first) || options.is_stopped() {
        return Ok(first);
    }
    Ok(attempts.next().and_then(Result::ok).filter(|second| !is_open(second)).unwrap_or(first))
}

/// Certificates that follow `trace` as far as it goes, from searches with ever longer series. They end with the first search
/// that guessed nothing. The nodes of the trace must form a tree.
///
/// The first attempt of `short` is followed by those of the paper's algorithm, so that it finishes whatever that finishes.
pub(crate) fn attempts<'a>(
    trace: &'a Certificate,
    options: &'a Options,
) -> Box<dyn Iterator<Item = Result<Certificate, Error>> + 'a> {
    let ladder = |only_paper: bool| {
        ladder(move |precision| {
            strategy::with_trace(trace, only_paper, |strategy| search::run(trace, strategy, options, precision))
        })
    };
    if trace.problem.algorithm.has_invariant() {
        return Box::new(ladder(true));
    }
    let (mut short, mut paper, mut seen) = (ladder(false), ladder(true), Vec::new());
    let turns = [true, false, true].into_iter().chain(std::iter::repeat(false));
    let in_turn = turns.map_while(move |is_short| is_short.then(|| short.next()).flatten().or_else(|| paper.next()));
    Box::new(in_turn.filter(move |attempt| {
        let Ok(hash) = attempt.as_ref().map(Certificate::hash) else { return true };
        let is_new = !seen.contains(&hash);
        seen.push(hash);
        is_new
    }))
}

/// The same for the centres of a tree of charts.
pub(crate) fn following(
    follower: &charts::Follower,
    options: &Options,
) -> impl Iterator<Item = Result<Certificate, Error>> {
    let problem = Certificate::new(follower.problem().clone(), Vec::new());
    ladder(move |precision| search::run(&problem, &follower.start(), options, precision))
}

/// The certificates of `search` with ever longer series, up to the first that guessed nothing.
fn ladder(
    search: impl Fn(Precision) -> Result<search::Run, Error>,
) -> impl Iterator<Item = Result<Certificate, Error>> {
    let mut precision = Some(Precision::LOWEST);
    std::iter::from_fn(move || {
        let current = precision.take()?;
        Some(search(current).map(|run| {
            precision = current.raised().filter(|_| run.guessed);
            run.certificate
        }))
    })
}
