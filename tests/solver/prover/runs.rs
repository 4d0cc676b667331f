//! Certificates with runs, against the same proofs with every step listed.

use super::{problem, proved};
use blowcert::certificate::{Certificate, Child};
use blowcert::solver::Options;
use blowcert::verifier::Verdict;
use blowcert::{prove, report};

fn short() -> Options {
    let mut options = Options::default();
    options.short_runs = true;
    options
}

#[test]
fn runs_stand_for_the_same_blowups() {
    for (p, generators) in [(0, "x^9*y^4:2"), (2, "x*y+z^3:1"), (3, "z^2+x^2*y:1"), (5, "x^5*y^4:2;x^7*y^6*z:3")] {
        let listed = proved(p, generators);
        let proof = prove::solve(&listed.problem, &short()).unwrap();
        assert_eq!(proof.outcome.verdict(), Verdict::Verified, "{generators}");
        let nodes = &proof.certificate.nodes;
        let steps: u64 = nodes.iter().flat_map(|node| &node.children).map(Child::run_length).sum();
        assert!(steps > 0, "{generators}");
        assert_eq!(nodes.len() as u64 + steps, listed.nodes.len() as u64, "{generators}");
        assert_eq!((listed.format_version(), proof.certificate.format_version()), (1, 2));
        let statement = |certificate| {
            let verdict = report::verdict_json(certificate, &proof.outcome);
            serde_json::from_str::<serde_json::Value>(&verdict).unwrap()["statement"].clone()
        };
        assert_eq!(statement(&listed), statement(&proof.certificate));
        assert_eq!(prove::complete(&proof.certificate, &Options::default()).unwrap().certificate, listed);
        assert_eq!(prove::complete(&listed, &short()).unwrap().certificate, proof.certificate);
    }
}

#[test]
fn a_run_that_ends_a_play_is_completed() {
    let trace = r#"{"format":"blowcert/2","problem":{"char":3,"vars":["x","y","z"],"generators":[{"poly":"x^7","level":2}]},
        "nodes":[{"centre":["x"],"children":[{"chart":"x","run":{"x":2}}]}]}"#;
    let proof = prove::complete(&Certificate::from_json(trace).unwrap(), &Options::default()).unwrap();
    assert_eq!(proof.certificate, proved(3, "x^7:2"));
    assert_eq!(proof.certificate.nodes.len(), 3);
}

#[test]
fn only_a_tree_that_passes_the_default_limit_gets_runs_unasked() {
    // The fibre over the first blowup has one point, and 2·10⁶ − 1 blowups of the divisor follow.
    let long = problem(2, "x^4000001:2", |spec| spec.limits.degree = 5_000_000);
    let proof = prove::solve(&long, &Options::default()).unwrap();
    assert_eq!((proof.outcome.verdict(), proof.certificate.nodes.len()), (Verdict::Verified, 2));
    let mut few = Options::default();
    few.max_nodes = 100;
    let proof = prove::solve(&long, &few).unwrap();
    assert_eq!((proof.outcome.verdict(), proof.certificate.format_version()), (Verdict::Incomplete, 1));
}
