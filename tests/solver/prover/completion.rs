//! Finishing a trace that someone else wrote.

use super::{problem, proved, values};
use blowcert::certificate::{Certificate, Goal, Problem};
use blowcert::prove;
use blowcert::verifier::{Rule, Verdict};
use std::collections::BTreeSet;

fn trace(problem: &Problem, nodes: &str) -> Certificate {
    Certificate::from_json(&format!(
        r#"{{"format": "blowcert/1", "problem": {}, "nodes": {nodes}}}"#,
        problem.to_json()
    ))
    .unwrap()
}

#[track_caller]
fn completed(trace: &Certificate) -> Certificate {
    let proof = prove::complete(trace, &Default::default()).unwrap();
    assert_eq!(proof.outcome.verdict(), Verdict::Verified, "{:?}", proof.outcome);
    assert!(proof.certificate.nodes.iter().skip(1).all(|node| node.inv.is_some() || node.centre.is_none()));
    proof.certificate
}

fn value_set(certificate: &Certificate) -> BTreeSet<String> {
    values(certificate).into_iter().collect()
}

#[test]
fn the_kangaroo_keeps_its_charts_and_gets_the_solvers_values() {
    let whole = completed(&Certificate::from_json(include_str!("../../../certs/kangaroo-trace.json")).unwrap());
    let path =
        std::iter::successors(whole.nodes[0].children.first(), |child| whole.nodes[child.node?].children.first());
    let charts: Vec<_> = path.take(3).map(|child| (child.chart.as_deref().unwrap(), child.at.len())).collect();
    assert_eq!(charts, [("y", 0), ("z", 0), ("z", 1)]);
    assert_eq!(value_set(&whole), value_set(&proved(2, "x^2+y^7+y*z^4")));
}

#[test]
fn roots_families_and_changes_of_a_trace_are_followed() {
    let point = r#""centre": ["x", "y", "z"]"#;
    let cases = [
        // A family whose members differ, in the chart that the solver does not take.
        (
            0,
            "z^2+x^4-y^4",
            format!(
                r#"[{{{point}, "children": [{{"chart": "y", "at": {{"x": {{"name": "s"}}}}, "node": 1}}]}}, {{}}]"#
            ),
        ),
        // A reducible polynomial, one of whose roots is not singular.
        (
            5,
            "z^2+x*(x^2+2*y^2)",
            format!(
                r#"[{{{point}, "children": [{{"chart": "y", "at": {{"x": {{"name": "a", "root_of": "(a^2+2)*(a-1)"}}}}, "node": 1}}]}}, {{}}]"#
            ),
        ),
        // A change of two coordinates at once, and a point where the goal is met.
        (
            3,
            "z^2+x^3+y^5",
            format!(r#"[{{{point}, "change": {{"x": "y", "y": "x+z^2"}}, "children": [{{"chart": "z"}}]}}]"#),
        ),
        (2, "z^2+x^3+y^5", "[{}]".to_owned()),
    ];
    for (p, equation, nodes) in cases {
        let whole = completed(&trace(&problem(p, equation, |_| ()), &nodes));
        assert_eq!(value_set(&whole), value_set(&proved(p, equation)), "{nodes}");
    }
}

#[test]
fn a_whole_certificate_stays_whole() {
    let embedded = problem(2, "z^2+x^2*y+x*y^2", |spec| spec.goal = Goal::Embedded);
    for problem in [embedded, problem(2, "x^2-y^2*z", |spec| spec.everywhere = true)] {
        let whole = prove::solve(&problem, &Default::default()).unwrap().certificate;
        let mut bare = whole.clone();
        bare.nodes.iter_mut().for_each(|node| node.inv = None);
        assert_eq!(values(&completed(&bare)), values(&whole));
    }
}

#[test]
fn a_wrong_trace_comes_back_with_its_rejection() {
    let wrong = trace(&problem(0, "z^2+x^2", |_| ()), r#"[{"centre": ["x", "y", "z"]}]"#);
    let proof = prove::complete(&wrong, &Default::default()).unwrap();
    assert_eq!((proof.certificate, proof.outcome.rejection.unwrap().rule), (wrong, Rule::PrescribedCentre));
}
