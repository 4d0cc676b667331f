//! Each sentence of the statement, where it holds and where it would be false.

use crate::fixtures::{bush, certificate, chain, cusp, explained, geometry, hypersurface};
use crate::says;
use blowcert::algebra::Limit;
use blowcert::certificate::{Algorithm, Certificate};
use blowcert::report::{dot, html, latex, tree_text, verdict_json, verdict_text};
use blowcert::verifier::Outcome;
use serde_json::{Value, json};

const VIEWS: [fn(&Certificate, &Outcome) -> String; 6] = [verdict_text, verdict_json, tree_text, html, latex, dot];
const POINT: [&str; 3] = ["x", "y", "z"];

/// Asserts that every view has the sentences `true_ones`, and none of the words `false_ones`.
#[track_caller]
fn every_view(certificate: &Certificate, true_ones: &[&str], false_ones: &[&str]) {
    let outcome = geometry(certificate);
    for text in VIEWS.map(|view| view(certificate, &outcome)) {
        true_ones.iter().for_each(|sentence| says(&text, &[sentence]));
        false_ones.iter().for_each(|words| assert!(!text.contains(words), "{words:?} in:\n{text}"));
    }
}

fn object(certificate: &Certificate) -> Value {
    serde_json::from_str(&verdict_json(certificate, &explained(certificate))).unwrap()
}

/// The second and third centres of the cusp are smooth points of its strict transform.
#[test]
fn centres_lie_over_the_singular_locus_and_not_in_it() {
    let checked = "lies in the strict transform or in an exceptional divisor";
    every_view(
        &cusp(),
        &["VERIFIED", checked, "over the singular locus", "an isomorphism elsewhere"],
        &["inside the singular"],
    );
    assert_eq!(object(&cusp())["over_singular_locus"], true);
}

#[test]
fn a_ruling_of_the_cone_is_no_centre_over_its_singular_point() {
    let ruling = hypersurface("smooth", &POINT, "x*y-z^2", json!([{ "centre": ["x", "z"] }]));
    every_view(&ruling, &["VERIFIED", "may pass through smooth points"], &["singular locus", "isomorphism"]);
    assert_eq!(object(&ruling)["over_singular_locus"], false);
}

#[test]
fn a_component_that_is_blown_away_is_mentioned() {
    let mut wall = hypersurface("embedded", &POINT, "y*(y+z)", json!([{ "centre": ["y"] }]));
    wall.problem.boundary = vec!["y".into()];
    every_view(
        &wall,
        &["VERIFIED", "it leaves the strict transform", "the boundary and the exceptional divisors"],
        &["isomorphism"],
    );
    assert_eq!(object(&wall)["removes_component"], true);
    every_view(&cusp(), &[], &["leaves the strict transform", "with the boundary"]);
}

#[test]
fn the_goal_smooth_claims_no_normal_crossings_of_the_hypersurface() {
    let mut once = hypersurface("smooth", &["x", "y"], "y^2-x^3", json!([{ "centre": ["x", "y"] }]));
    for algorithm in [Algorithm::Short, Algorithm::External] {
        once.problem.algorithm = algorithm;
        let said = [
            "After at most 1 blowup, the strict transform is absent or smooth.",
            "No invariant is part of this proof.",
        ];
        every_view(&once, &said, &["embedded resolution", "Kawanoue", "Only the geometry was checked"]);
    }
    let mut smooth = hypersurface("smooth", &["x", "y"], "x-y^2", json!([{}]));
    smooth.problem.boundary = vec!["x".into()];
    every_view(&smooth, &["is smooth there. No blowup is needed.", "No invariant is part"], &["normal crossings"]);
}

#[test]
fn a_low_order_is_not_called_smoothness() {
    let cusp = certificate(0, "y^2-x^3", 3, json!({}), json!([{}]));
    every_view(&cusp, &["VERIFIED", "has order below 3 at this point"], &["singular"]);
    // The curve z = 1, y² = x³ is singular, but its first generator has order 1.
    let generators = json!([{ "poly": "z-1", "level": 2 }, { "poly": "y^2-x^3", "level": 2 }]);
    let curve = certificate(0, "z", 2, json!({ "generators": generators, "everywhere": true }), json!([{}]));
    every_view(&curve, &["VERIFIED", "At every point some generator has order below its level"], &["singular"]);
}

#[test]
fn the_centres_of_the_goal_order_are_described_by_orders() {
    every_view(&chain(2), &["where the controlled transform has order at least 2"], &["singular"]);
    let plane = certificate(0, "x", 1, json!({}), json!([{ "centre": ["x"] }]));
    every_view(
        &plane,
        &["VERIFIED", "in the zero set", "codimension 1 counts as an exceptional divisor"],
        &["singular"],
    );
}

#[test]
fn each_member_of_a_family_that_is_left_open_is_listed() {
    let nodes = json!([{ "children": [{ "at": { "y": { "name": "s" } }, "node": 1 }] }, {}]);
    let more = json!({ "vars": ["x", "y"], "boundary": ["y"], "everywhere": true });
    let nodal = certificate(0, "x^2-y^2*(y+3)^2", 2, more, nodes);
    let text = verdict_text(&nodal, &geometry(&nodal));
    ["no centre, where s = 0", "no centre, where s+3 = 0"].into_iter().for_each(|gap| says(&text, &[gap]));
    every_view(&nodal, &["INCOMPLETE", "No blowup is listed."], &["Each centre"]);
}

#[test]
fn a_list_that_is_cut_says_so() {
    let (trace, mut outcome) = (bush(3), geometry(&bush(3)));
    assert!(!verdict_text(&trace, &outcome).contains("cut"));
    outcome.gaps_omitted = 7;
    for view in [verdict_text, tree_text, html, latex, dot] {
        says(&view(&trace, &outcome), &["The list is cut. Not listed: 7 more gaps"]);
    }
    says(&verdict_json(&trace, &outcome), &["\"gaps_omitted\":7"]);
}

#[test]
fn the_limit_that_stopped_a_search_follows_the_verdict() {
    let mut stopped = chain(2);
    stopped.nodes[1] = Default::default();
    for limit in [Limit::Work(20000), Limit::Time, Limit::Cancelled] {
        stopped.nodes[1].open = Some(limit.to_string());
        let sentence = format!("The search stopped, and left 1 node open: {limit}.");
        assert!(
            verdict_text(&stopped, &explained(&stopped)).starts_with(&format!("INCOMPLETE\nLimit:    {sentence}\n"))
        );
        every_view(&stopped, &["The search stopped, and left 1 node open"], &[]);
    }
    stopped.nodes[1].open = Some("left to the reader".into());
    every_view(&stopped, &["INCOMPLETE"], &["stopped"]);
}

#[test]
fn a_malformed_problem_is_no_wrong_step() {
    let composite = certificate(0, "x*y", 0, json!({}), json!([{}]));
    every_view(&composite, &["REJECTED"], &["A step is wrong", "Wrong step"]);
}
