//! The verdict says what is proved, and no more.

use crate::fixtures::{certificate, chain, explained, geometry, kangaroo};
use crate::says;
use blowcert::certificate::Certificate;
use blowcert::report::{verdict_json, verdict_text};
use blowcert::verifier::{Options, Verdict, verify};
use serde_json::{Value, json};

fn text(certificate: &Certificate) -> String {
    verdict_text(certificate, &explained(certificate))
}

fn object(certificate: &Certificate) -> Value {
    serde_json::from_str(&verdict_json(certificate, &explained(certificate))).unwrap()
}

#[test]
fn the_verdict_comes_first_then_the_statement_then_the_hash() {
    let proof = chain(3);
    let text = text(&proof);
    assert!(text.starts_with("VERIFIED\n") && text.ends_with(&format!("{}\n", proof.hash())), "{text}");
    says(
        &text,
        &[
            "z^6+x^2+y^2 at level 2",
            "the origin",
            "closure of Q",
            "at most 3 blowups",
            "order below 2",
            "inv_new falls",
        ],
    );
}

#[test]
fn the_statement_names_every_part_of_the_problem() {
    let more = json!({ "field": { "name": "a", "root_of": "a^2+1" }, "at": ["0", "a", "0"], "boundary": ["x"], "goal": "embedded" });
    let text = text(&certificate(3, "x*(y-a)+z^2", 1, more, json!([{}])));
    says(
        &text,
        &["embedded resolution of", "(0,a,0)", "F_3", "each root a of a^2+1=0", "boundary x=0", "normal crossings"],
    );
}

#[test]
fn a_check_of_the_geometry_claims_nothing_of_the_invariants() {
    let text = verdict_text(&chain(2), &geometry(&chain(2)));
    says(&text, &["VERIFIED", "Only the geometry was checked"]);
    assert!(!text.contains("inv_new"), "{text}");
}

#[test]
fn a_point_that_is_not_singular_is_said_to_be_so() {
    let smooth = certificate(0, "x+y^2", 2, json!({}), json!([{}]));
    says(&text(&smooth), &["VERIFIED", "not singular"]);
    assert_eq!(object(&smooth)["already_resolved"], true);
}

#[test]
fn everywhere_is_a_local_statement() {
    let nodes = json!([{ "children": [{ "node": 1 }] }, { "centre": ["x", "y", "z"] }]);
    let text = text(&certificate(0, "x*y+z^2", 2, json!({ "everywhere": true }), nodes));
    says(&text, &["VERIFIED", "every closed point", "at most 1 blowup,", "local statement at every point"]);
    assert!(!text.contains("global"), "{text}");
}

#[test]
fn a_rejection_puts_the_claim_beside_the_recomputed_value() {
    let mut wrong = kangaroo();
    wrong.nodes[4].inv = Some("([3,2],0,0) MON(1,3)".parse().unwrap());
    let (claimed, recomputed) = ("([3,2],0,0) MON(1,3)", "([3,2],0,0) MON(3/2,3)");
    let text = text(&wrong);
    says(
        &text,
        &[
            "REJECTED",
            "proves nothing",
            "node 4",
            "x / y / x\n",
            "rule:       invariant",
            "claimed:",
            claimed,
            "recomputed:",
            recomputed,
        ],
    );
    assert!(!text.contains("Proved"), "{text}");
    let object = object(&wrong);
    assert_eq!([&object["verdict"], &object["statement"]], [&json!("REJECTED"), &Value::Null]);
    let rejection = &object["rejection"];
    assert_eq!(
        [&rejection["rule"], &rejection["claimed"], &rejection["recomputed"]],
        ["invariant", claimed, recomputed]
    );
    assert_eq!(rejection["path"][1], json!({ "chart": "y", "node": 2 }));
}

#[test]
fn another_algorithm_s_centre_is_sent_to_the_geometry_layer() {
    let point = certificate(0, "x*y", 2, json!({}), json!([{ "centre": ["x", "y", "z"] }]));
    says(&text(&point), &["REJECTED", "prescribed-centre", "--geometry"]);
}

#[test]
fn uncovered_points_can_be_pasted() {
    let trace = |children| certificate(5, "z^2+x*(x^2+2*y^2)", 2, json!({}), children);
    let text = text(&trace(json!([{ "centre": ["x", "y", "z"] }])));
    says(&text, &["INCOMPLETE", "Proved:", "Unless", "Unproved:", "Uncovered points at node 0"]);
    let pasted = text.split_once("\"children\":\n").unwrap().1;
    let mut children: Vec<Value> = serde_json::from_str(&format!("[{pasted}]")).unwrap();
    children.iter_mut().zip(1..).for_each(|(child, node)| child["node"] = node.into());
    let mut nodes = vec![json!({ "centre": ["x", "y", "z"] }); children.len() + 1];
    nodes[0]["children"] = children.into();
    assert_eq!(explained(&trace(nodes.into())).verdict(), Verdict::Verified);
}

#[test]
fn open_nodes_come_with_their_reasons() {
    says(&text(&kangaroo()), &["Open branch at node 3", "x / y / x at y=1", "left to the reader"]);
    let gaps = object(&kangaroo())["gaps"].take();
    assert!(gaps.as_array().unwrap().iter().any(|gap| gap["node"] == 3 && gap["missing"] == json!([])), "{gaps}");
}

#[test]
fn an_undecided_run_proves_nothing() {
    let mut options = Options::default();
    options.limits.degree = 3;
    let text = verdict_text(&chain(3), &verify(&chain(3), &options));
    says(&text, &["UNDECIDED", "Nothing is proved", "--max-degree"]);
    assert!(!text.contains("Proved"), "{text}");
}

#[test]
fn the_json_has_the_documented_keys() {
    let proof = chain(1);
    let mut object = object(&proof);
    assert!(object["problem"].take().is_string() && object["statement"].take().is_string());
    let expected = json!({
        "format": "blowcert-verdict/1", "verdict": "VERIFIED", "hash": proof.hash().to_string(), "geometry_only": false,
        "already_resolved": false, "nodes": 1, "problem": null, "statement": null, "rejection": null, "undecided": [], "gaps": [],
    });
    assert_eq!(object, expected);
    let manual = include_str!("../../docs/views.md");
    expected.as_object().unwrap().keys().for_each(|key| assert!(manual.contains(&format!("| `{key}` |")), "{key}"));
}
