//! The answers of `resolve` and `describe`. Expected values come from the formulas that the comments name, or from Singular.

#[cfg(feature = "solver")]
mod solved;
mod traces;

use blowcert::certificate::Certificate;
use blowcert::report::answers_json;
use blowcert::resolution::Answers;
use blowcert::verifier::{Outcome, Verdict};
use serde_json::Value;

/// The answers of a verified tree, as `--json` prints them.
#[track_caller]
fn printed(certificate: &Certificate, outcome: &Outcome, answers: &Answers) -> Value {
    assert_eq!(outcome.verdict(), Verdict::Verified, "{:?}: {outcome:?}", certificate.problem);
    serde_json::from_str(&answers_json(certificate, outcome, answers)).unwrap()
}

/// Each key of `expected` has that value.
#[track_caller]
fn assert_has(answers: &Value, expected: &Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(answers.get(key), Some(value), "{key} of {} ({})", answers["problem"], answers["absent"][key]);
    }
}

/// The value of each of `keys` is absent, with these words in its reason.
#[track_caller]
fn assert_absent(answers: &Value, keys: &[&str], words: &str) {
    for &key in keys {
        assert_eq!(answers.get(key), Some(&Value::Null), "{key}");
        assert!(answers["absent"][key].as_str().unwrap().contains(words), "{key}: {}", answers["absent"][key]);
    }
}

/// The graph of a plane curve, whatever its order: each curve as [N, ν, self-intersection, branches], and each edge by the two N.
fn shape(answers: &Value) -> (Vec<[i64; 4]>, Vec<[i64; 2]>) {
    let list = |key: &str| answers["graph"][key].as_array().unwrap().iter();
    let numbers = |curve: &Value| ["N", "nu", "self_intersection", "branches"].map(|key| curve[key].as_i64().unwrap());
    let mut curves: Vec<_> = list("curves").map(numbers).collect();
    let ends =
        list("edges").map(|edge| serde_json::from_value::<[usize; 2]>(edge.clone()).unwrap().map(|end| curves[end][0]));
    let mut edges: Vec<_> = ends.map(|[a, b]| [a.min(b), a.max(b)]).collect();
    curves.sort_unstable();
    edges.sort_unstable();
    (curves, edges)
}

/// The shape of the cusp's graph.
fn cusp() -> (Vec<[i64; 4]>, Vec<[i64; 2]>) {
    (vec![[2, 2, -3, 0], [3, 3, -2, 0], [6, 5, -1, 1]], vec![[2, 6], [3, 6]])
}
