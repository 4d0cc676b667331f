//! Solving and verifying one problem within a time limit.

use crate::arguments::Arguments;
use crate::clock::Clock;
use blowcert::certificate::{Certificate, Problem};
use blowcert::verifier::{self, Outcome, Verdict};
use blowcert::{prove, solver};
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

pub struct Attempt {
    pub certificate: Certificate,
    pub verdict: String,
    /// Why the verdict is not `VERIFIED`.
    pub cause: String,
    /// The time of the first search.
    pub solving: Duration,
    pub time: Duration,
}

fn cause(certificate: &Certificate, outcome: &Outcome) -> String {
    let rejection = outcome.rejection.iter().map(|r| format!("node {:?}: {}: {}", r.node, r.rule, r.message));
    let undecided = outcome.undecided.iter().map(|u| format!("node {:?}: {}", u.node, u.reason));
    let open =
        certificate.nodes.iter().enumerate().filter_map(|(i, node)| Some(format!("node {i}: {}", node.open.as_ref()?)));
    let gaps = outcome.gaps.iter().map(|gap| format!("node {}: {} children missing", gap.node, gap.missing.len()));
    rejection.chain(open).chain(undecided).chain(gaps).next().unwrap_or_default()
}

impl Attempt {
    /// With `verify`, the first search and its check are timed apart. If they fail in time, the clock starts again for
    /// [`prove::solve`], which repeats them and goes on with longer series.
    pub fn new(problem: &Problem, verify: bool, arguments: &Arguments, clock: Clock) -> Result<Self, solver::Error> {
        let limit = Duration::from_secs_f64(arguments.timeout);
        let (mut start, mut alarm) = (clock.now(), clock.alarm(limit));
        let mut options = solver::Options::default();
        (options.cancel, options.endgames) = (Some(alarm.flag.clone()), arguments.endgames);
        let mut certificate = solver::solve(problem, &options)?;
        let solving = clock.now() - start;
        if !verify {
            let cause = cause(&certificate, &Outcome::default());
            let verdict = if cause.is_empty() && solving < limit { "SOLVED" } else { "OPEN" }.to_owned();
            return Ok(Self { certificate, verdict, cause, solving, time: solving });
        }
        let mut checking = verifier::Options::default();
        checking.cancel.clone_from(&options.cancel);
        let mut outcome = verifier::verify(&certificate, &checking);
        if outcome.verdict() != Verdict::Verified && !alarm.flag.load(Relaxed) {
            (start, alarm) = (clock.now(), clock.alarm(limit));
            options.cancel = Some(alarm.flag.clone());
            let proof = prove::solve(problem, &options)?;
            (certificate, outcome) = (proof.certificate, proof.outcome);
        }
        let time = clock.now() - start;
        let is_late = outcome.verdict() == Verdict::Verified && time > limit;
        let is_local = !problem.algorithm.has_invariant() && problem.goal.has_strict_transform();
        let verdict = match outcome.verdict() {
            _ if is_late => "LATE".to_owned(),
            Verdict::Verified if is_local && !outcome.over_singular_locus => "OUTSIDE THE SINGULAR LOCUS".to_owned(),
            verdict => verdict.to_string(),
        };
        Ok(Self { cause: cause(&certificate, &outcome), certificate, verdict, solving, time })
    }

    pub fn refused(problem: &Problem, error: &solver::Error) -> Self {
        let (certificate, time) = (Certificate::new(problem.clone(), Vec::new()), Duration::ZERO);
        Self { certificate, verdict: "REFUSED".to_owned(), cause: error.to_string(), solving: time, time }
    }

    pub fn is_done(&self) -> bool {
        ["VERIFIED", "SOLVED"].contains(&self.verdict.as_str())
    }
}
