//! `resolve` and `describe`, run as a user runs them.

use crate::assert_has;
use serde_json::{Value, json};
use std::process::Command;

/// The exit status and the output.
fn run(arguments: &[&str]) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_blowcert")).args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

fn object(arguments: &[&str]) -> Value {
    serde_json::from_str(&run(&[arguments, &["--json"]].concat()).1).unwrap()
}

#[test]
fn describe_prints_what_resolve_printed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.json");
    let file = file.to_str().unwrap();
    let (status, text) = run(&["resolve", "x^3+y^4+z^5", "-o", file]);
    assert_eq!((status, text.clone()), run(&["describe", file]));
    assert_eq!((status, text.lines().next()), (Some(0), Some("VERIFIED")));
    assert!(text.ends_with(&run(&["hash", file]).1) && text.lines().count() <= 40, "{text}");
    assert!(text.contains("lct=47/60") && text.contains("μ=24") && text.contains("`short`"), "{text}");
    assert_has(&object(&["describe", file]), &object(&["verify", file]));
}

#[test]
fn the_goal_is_chosen_unless_it_is_given() {
    assert_has(&object(&["resolve", "y^2-x^3"]), &json!({ "method": "embedded resolution" }));
    assert_has(&object(&["resolve", "(y^2-x^3)^2"]), &json!({ "method": "principalisation" }));
    assert_has(
        &object(&["resolve", "y^2-x^3", "--goal", "order"]),
        &json!({ "method": "principalisation", "milnor": 2 }),
    );
    assert_has(&object(&["resolve", "y^2-x^3:2"]), &json!({ "verdict": "VERIFIED", "method": null, "lct": null }));
    assert_eq!(run(&["resolve", "(y^2-x^3)^2", "--goal", "embedded"]).0, Some(2));
}

#[test]
fn an_open_tree_has_its_status_and_no_answers() {
    let (status, text) = run(&["resolve", "x^3+y^4+z^5", "--max-nodes", "3"]);
    assert_eq!((status, text.lines().next()), (Some(3), Some("INCOMPLETE")));
    assert!(text.lines().last().unwrap().starts_with("SHA-256:") && !text.contains("lct"), "{text}");
}

#[test]
fn a_small_characteristic_polynomial_is_multiplied_out() {
    // That of E6 is Φ3·Φ12.
    assert!(run(&["resolve", "x^2+y^3+z^4"]).1.contains("=t^6+t^5-t^3+t+1\n"));
}
