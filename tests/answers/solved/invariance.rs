//! The answers depend on the singularity alone: not on the algorithm, the goal, or the coordinates.

use super::{bounded, printed, problem, resolved};
use crate::shape;
use blowcert::certificate::Algorithm;
use blowcert::resolve::as_stated;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::{Value, json};

/// All that does not depend on the tree.
fn invariants(answers: &Value) -> Value {
    let keys =
        ["multiplicity", "lct", "zeta", "monodromy_zeta", "isolated", "milnor", "characteristic_polynomial", "delta"];
    assert!(answers["lct"].is_string() && answers["isolated"].is_boolean(), "{answers}");
    let sequences = answers["branches"].as_array().map(|branches| {
        let each = branches.iter().map(|branch| json!([branch["multiplicities"], branch["power"]]));
        (each.collect::<Vec<_>>(), shape(answers))
    });
    json!([keys.map(|key| &answers[key]), sequences])
}

const CURVES: [&str; 5] = ["Y^2-X^5", "X^3+X*Y^3", "(X^2+Y^2)^2+X^5", "X*Y*(X+Y)", "(Y^2-X^3)^2*X"];
const SURFACES: [&str; 6] = ["X*Y+Z^4", "X^2+Y^3+2*Z^3", "X^2-Y^2*Z", "X*Y*Z", "X^3+Y^3+Z^3", "X^3+Y^3+Z^4+X*Y*Z"];

#[test]
fn all_algorithms_and_coordinates_agree() {
    let forms = prop::sample::select([&CURVES[..], &SURFACES[..]].concat());
    let algorithms = prop::sample::select(vec![Algorithm::Short, Algorithm::New, Algorithm::Classic]);
    let cases = (forms, prop::sample::select(vec![0, 0, 5, 7]), algorithms, prop::array::uniform7(-2i32..3));
    let config = Config { cases: 60, max_shrink_iters: 0, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let check = runner.run(&cases, |(form, p, algorithm, c)| {
        let p = if algorithm == Algorithm::Classic { 0 } else { p };
        let z = if form.contains('Z') { "z" } else { "0" };
        let plain = resolved(&form.to_lowercase(), |spec| spec.characteristic = p);
        // Two triangular changes, one after the other. They are linear where a bent singular locus would make the proof slow.
        let bend = if plain["isolated"] == true { c[2] } else { 0 };
        let x = format!("(x+({})*y+({})*{z}+({})*y^2)", c[0], c[1], bend);
        let y = format!("(y+({})*{x}+({})*{z})", c[3], c[4]);
        let z = format!("(z+({})*{x}+({})*{y})", c[5], c[6]);
        let moved = form.replace('X', &x).replace('Y', &y).replace('Z', &z);
        let found = resolved(&moved, |spec| (spec.characteristic, spec.algorithm) = (p, algorithm));
        prop_assert_eq!(invariants(&found), invariants(&plain));
        Ok(())
    });
    check.unwrap();
}

#[test]
fn a_principalisation_agrees_with_an_embedded_resolution() {
    for form in CURVES.iter().chain(&SURFACES).map(|form| form.to_lowercase()) {
        let expected = invariants(&resolved(&form, |_| ()));
        for (algorithm, short_runs, endgames) in [
            (Algorithm::Short, false, false),
            (Algorithm::New, false, false),
            (Algorithm::New, true, false),
            (Algorithm::Classic, true, true),
        ] {
            let mut options = bounded();
            (options.short_runs, options.endgames) = (short_runs, endgames);
            let found = as_stated(&problem(&form, |spec| spec.algorithm = algorithm), &options, &Default::default());
            let found = printed(&found.unwrap());
            assert_eq!(
                (&found["method"], invariants(&found)),
                (&json!("principalisation"), expected.clone()),
                "{form} {algorithm}"
            );
        }
    }
}
