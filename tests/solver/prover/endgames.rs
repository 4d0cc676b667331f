//! Certificates with endgames, against the same proofs with every step listed.

use super::{names, problem};
use blowcert::certificate::{Certificate, Problem};
use blowcert::solver::{self, Options};
use blowcert::verifier::Verdict;
use blowcert::{prove, report};

fn with_endgames() -> Options {
    let mut options = Options::default();
    options.endgames = true;
    options
}

/// Below the default limit on nodes the solver weaves at every point, and knows no endgames.
fn stepwise() -> Options {
    let mut options = Options::default();
    options.max_nodes = 100_000;
    options
}

#[track_caller]
fn verified(problem: &Problem, options: &Options) -> Certificate {
    let proof = prove::solve(problem, options).unwrap();
    assert_eq!(proof.outcome.verdict(), Verdict::Verified, "{problem:?}: {:?}", proof.outcome.rejection);
    proof.certificate
}

/// The solver lists an endgame by the rule of the lemma, and the verifier checks each of these steps without it.
#[test]
fn the_lemma_gives_the_steps_of_the_algorithm() {
    let mut problems = vec![("x,z", "x^60*z^41:2".to_owned()), ("w,x,y,z", "x^4*z:2".into()), ("x", "x^9:2".into())];
    for (a, b, level) in [(5, 0, 2), (2, 2, 2), (3, 2, 3), (4, 2, 4), (2, 3, 4), (6, 1, 5), (4, 4, 6), (7, 0, 3)] {
        problems.extend([1, 2].map(|k| ("x,y,z", format!("x^{a}*y^{b}*z^{k}:{level}"))));
    }
    for ((vars, generator), p) in problems.iter().zip([0, 2, 3, 2, 5].into_iter().cycle()) {
        let problem = problem(p, generator, |spec| spec.vars = names(vars));
        let listed = verified(&problem, &Options::default());
        assert!(listed == solver::solve(&problem, &stepwise()).unwrap(), "{generator} in characteristic {p}");
    }
}

#[test]
fn endgames_stand_for_the_same_blowups() {
    for (p, generator) in
        [(0, "x^9*y^4:2"), (2, "x*y+z^3:1"), (3, "x^5*(z+x^9):2"), (2, "x^2*y+z^3:2"), (5, "x^2*y^2*z^2:2")]
    {
        let problem = problem(p, generator, |_| ());
        let (listed, short) = (verified(&problem, &Options::default()), verified(&problem, &with_endgames()));
        assert_eq!((listed.format_version(), short.format_version()), (1, 3), "{generator}");
        assert!(short.nodes.len() < listed.nodes.len(), "{generator}");
        assert!(listed == solver::solve(&problem, &stepwise()).unwrap(), "{generator}");
        let completed = prove::complete(&short, &Options::default()).unwrap();
        assert_eq!((completed.outcome.verdict(), completed.certificate.format_version()), (Verdict::Verified, 1));
    }
}

#[test]
fn the_verdict_says_that_the_steps_of_an_endgame_are_not_listed() {
    let proof = prove::solve(&problem(3, "x^7:2", |_| ()), &with_endgames()).unwrap();
    let verdict = report::verdict_json(&proof.certificate, &proof.outcome);
    assert!(
        verdict
            .contains("After at most 1 blowup, the controlled transform has order below 2, or an endgame is reached.")
    );
    assert!(verdict.contains("The blowups from there are not listed"), "{verdict}");
}

#[test]
fn other_goals_and_several_generators_have_no_endgames() {
    let embedded = problem(0, "x^2*y+z^3", |spec| spec.goal = blowcert::certificate::Goal::Embedded);
    assert_eq!(verified(&embedded, &with_endgames()), verified(&embedded, &Options::default()));
    assert_eq!(verified(&problem(5, "x^5*y^4:2;x^7*y^6*z:3", |_| ()), &with_endgames()).format_version(), 2);
}

#[test]
fn only_a_tree_that_passes_the_default_limit_with_runs_gets_endgames_unasked() {
    let format = |generator| verified(&problem(0, generator, |_| ()), &Options::default()).format_version();
    // With runs the first tree has some thousand nodes, and the second two million.
    assert!(format("x^12*y^12*z^3:9") < 3);
    assert_eq!(format("x^10000*y^10000*z^3:9"), 3);
}
