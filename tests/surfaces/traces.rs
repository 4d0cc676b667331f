//! Typed trees that no solver would write. Most are for the cone xy = z², which one blowup resolves with a (−2)-curve.

use crate::shapes::{assert_same, chain, one, orbits, star};
use blowcert::certificate::Certificate;
use blowcert::resolution::surface::Surface;
use blowcert::resolution::{Answer, Options, describe};
use blowcert::verifier::Verdict;
use serde_json::{Value, json};

/// The resolution that the tree itself gives.
#[track_caller]
fn read(p: u32, equation: &str, nodes: Value, verdict: Verdict) -> Answer<Surface> {
    read_for("embedded", p, equation, nodes, verdict)
}

#[track_caller]
fn read_for(goal: &str, p: u32, equation: &str, nodes: Value, verdict: Verdict) -> Answer<Surface> {
    let generators = [json!({ "poly": equation, "level": 1 })];
    let problem =
        json!({ "char": p, "vars": ["x", "y", "z"], "goal": goal, "algorithm": "external", "generators": generators });
    let certificate = json!({ "format": "blowcert/4", "problem": problem, "nodes": nodes });
    let mut options = Options::default();
    options.uncontracted = true;
    let found = describe(&Certificate::from_json(&certificate.to_string()).unwrap(), &Default::default(), &options);
    assert_eq!(found.outcome.verdict(), verdict, "{:?}", found.outcome);
    found.answers.surface
}

#[track_caller]
fn cone(p: u32, children: Value, below: &[Value]) -> Answer<Surface> {
    let root = json!({ "centre": ["x", "y", "z"], "children": children });
    read(p, "x*y-z^2", [&[root], below].concat().into(), Verdict::Verified)
}

fn point() -> Value {
    json!({ "centre": ["x", "y", "z"] })
}

#[test]
fn a_point_in_two_children_is_blown_up_once() {
    let children = json!([
        { "chart": "y", "at": { "x": "1/4", "z": "1/2" }, "node": 1 },
        { "chart": "x", "at": { "y": "4", "z": "2" }, "node": 2 },
    ]);
    assert_same(&cone(0, children, &[point(), point()]).unwrap().graph, &chain(&[-3, -1]), "the cone");
}

#[test]
fn a_reducible_polynomial_has_roots_that_are_not_conjugate() {
    let at = json!({ "y": { "name": "a", "root_of": "a^2-3*a+2" }, "z": { "name": "b", "root_of": "b^2-a" } });
    let graph = cone(0, json!([{ "chart": "x", "at": at, "node": 1 }]), &[point()]).unwrap().graph;
    assert_same(&graph, &star(-6, 0, &[[-1]; 4]), "the cone");
    assert_eq!(orbits(&graph), [2]);
}

/// The general point of the conic, but for y = 0.
fn family() -> Value {
    let at = json!({ "y": { "name": "t", "except": "t" }, "z": { "name": "a", "root_of": "a^2-t" } });
    json!([{ "chart": "x", "at": at, "node": 1 }])
}

#[test]
fn centres_need_not_glue() {
    let along_conic = json!({ "change": { "y": "y-2*a*z-z^2" }, "centre": ["x", "y"] });
    for p in [0, 2] {
        assert_same(&cone(p, family(), std::slice::from_ref(&along_conic)).unwrap().graph, &one(-2, 0), "the cone");
    }
}

#[test]
fn a_family_of_point_blowups_is_no_surface() {
    assert!(cone(0, family(), &[point()]).unwrap_err().to_string().contains("each point of a curve"));
}

#[test]
fn a_later_centre_may_leave_the_singular_point() {
    // The line y = z = 0 of the cone, which is a Cartier divisor once the vertex is blown up.
    let line = json!({ "centre": ["y", "z"] });
    let graph = cone(0, json!([{ "chart": "x", "node": 1 }]), std::slice::from_ref(&line)).unwrap().graph;
    assert_same(&graph, &one(-2, 0), "the cone");
    // The same line, and then the point where it crosses the conic.
    let twice = [json!({ "centre": ["y", "z"], "children": [{ "chart": "z", "node": 2 }] }), point()];
    assert_same(&cone(0, json!([{ "chart": "x", "node": 1 }]), &twice).unwrap().graph, &chain(&[-3, -1]), "the cone");
    // Each line of the cone by itself.
    let lines = json!({ "change": { "y": "y-2*a*z" }, "centre": ["y", "z"] });
    assert!(cone(0, family(), &[lines]).unwrap_err().to_string().contains("each point of a curve"));
}

#[test]
fn the_first_centre_must_be_the_point() {
    let nodes = json!([{ "centre": ["x", "z"], "children": [{ "chart": "z", "node": 1 }] }, { "centre": ["x", "z"] }]);
    assert!(read(0, "x*y+z^2", nodes, Verdict::Verified).unwrap_err().to_string().contains("the first centre"));
}

#[test]
fn a_principalisation_may_end_in_endgames() {
    let (t, a) = (json!({ "name": "t" }), json!({ "name": "a" }));
    let children = json!([
        { "chart": "x", "at": { "y": t, "z": a }, "run": { "x": 1 }, "node": 1 },
        { "chart": "y", "at": { "z": t }, "node": 2 },
        { "chart": "z", "run": { "z": 1 } },
    ]);
    let nodes = json!([{ "centre": ["x", "y", "z"], "children": children }, { "endgame": true }, { "endgame": true }]);
    assert_same(&read_for("order", 0, "x*y-z^2", nodes, Verdict::Verified).unwrap().graph, &one(-2, 0), "the cone");
}

#[test]
fn an_adjoined_root_must_have_one_value() {
    let node = json!({ "adjoin": [{ "name": "i", "root_of": "i^2+1" }], "centre": ["x", "y", "z"] });
    let reason = read(0, "x*y-z^2", json!([node]), Verdict::Verified).unwrap_err().to_string();
    assert!(reason.contains("the choice of the root i"), "{reason}");
    assert_same(&read(2, "x*y-z^2", json!([node]), Verdict::Verified).unwrap().graph, &one(-2, 0), "the cone");
}

#[test]
fn an_incomplete_tree_has_no_graph() {
    assert!(read(0, "x*y-z^4", json!([point()]), Verdict::Incomplete).is_err());
}
