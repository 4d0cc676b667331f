//! Whatever limit stops a branch, the certificate names it and leaves no point unmentioned.

use crate::problem;
use blowcert::certificate::{Algorithm, Goal};
use blowcert::solver::{self, Options};
use blowcert::verifier::{self, Verdict};
use std::sync::Arc;
use std::time::Instant;

#[track_caller]
fn assert_named(equation: &str, goal: Goal, name: &str, adjust: impl Fn(&mut Options)) {
    for algorithm in [Algorithm::New, Algorithm::Short] {
        let mut options = Options::default();
        adjust(&mut options);
        let problem = problem(0, equation, goal, |spec| spec.algorithm = algorithm);
        let certificate = solver::solve(&problem, &options).unwrap();
        let mut reasons = certificate.nodes.iter().filter_map(|node| node.open.as_ref()).peekable();
        assert!(reasons.peek().is_some() && reasons.all(|reason| reason.contains(name)), "{algorithm}: {options:?}");
        let outcome = verifier::verify(&certificate, &Default::default());
        assert_eq!(outcome.verdict(), Verdict::Incomplete, "{algorithm}: {options:?}");
        assert!(outcome.gaps.iter().all(|gap| gap.missing.is_empty()), "{algorithm}: {:?}", outcome.gaps);
    }
}

#[test]
fn the_limit_on_work_is_named_wherever_it_falls() {
    for work in (300..3000).step_by(97) {
        assert_named("x^5+y^7+z^11", Goal::Embedded, "--max-work", |options| options.limits.work = work);
    }
}

#[test]
fn the_other_limits_are_named() {
    let equation = "x^5+y^7+z^11";
    assert_named(equation, Goal::Embedded, "--max-nodes", |options| options.max_nodes = 9);
    assert_named(equation, Goal::Embedded, "--max-terms", |options| options.limits.terms = 4);
    assert_named(equation, Goal::Embedded, "--timeout", |options| options.deadline = Some(Instant::now()));
    assert_named(equation, Goal::Order, "interrupted", |options| options.cancel = Some(Arc::new(true.into())));
}
