//! Completing traces that claim the geometry alone.

use crate::{embedded, problem, verified};
use blowcert::certificate::{Algorithm, Certificate, Child, Goal, Node};
use blowcert::prove;
use blowcert::verifier::Verdict;

#[track_caller]
fn completed(trace: &Certificate) -> Certificate {
    let proof = prove::complete(trace, &Default::default()).unwrap();
    assert_eq!(proof.outcome.verdict(), Verdict::Verified, "{:?}", proof.outcome);
    proof.certificate
}

#[test]
fn a_whole_certificate_keeps_its_nodes() {
    let ideal = problem(0, "x*y^4;x^5*y;y^7", Goal::Order, |spec| spec.level = Some(1));
    let surface = problem(2, "z^2+x^3+y^5", Goal::Order, |spec| spec.level = Some(1));
    for whole in [embedded(0, "z^2+x^3+y^5"), verified(&ideal).certificate, verified(&surface).certificate] {
        assert_eq!(completed(&whole), whole);
    }
}

/// The point is no good first centre for Whitney's umbrella, which comes back in the chart z.
#[test]
fn a_foreign_centre_is_kept_and_the_rest_is_added() {
    for algorithm in [Algorithm::Short, Algorithm::External] {
        let (mut root, mut child) = (Node::default(), Child::default());
        (child.chart, child.node) = (Some("z".into()), Some(1));
        (root.centre, root.children) = (Some(["x", "y", "z"].map(String::from).into()), vec![child]);
        let umbrella = problem(0, "x^2-y^2*z", Goal::Embedded, |spec| spec.algorithm = algorithm);
        let whole = completed(&Certificate::new(umbrella, vec![root.clone(), Node::default()]));
        assert_eq!(whole.problem.algorithm, algorithm);
        assert_eq!((&whole.nodes[0].centre, &whole.nodes[0].children[0]), (&root.centre, &root.children[0]));
        assert!(whole.nodes[0].children.len() > 1 && whole.nodes.iter().all(|node| node.inv.is_none()));
    }
}
