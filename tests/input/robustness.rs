//! No text makes the reader panic or run away.

use super::read;
use blowcert::certificate::{Certificate, ProblemSpec};
use blowcert::input::Input;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const PIECES: &str = "x|y|f|I|a|e|mu|é|x1|x_|_|2|0|1.|.|..|^|²|₁|+|-|*|/|//|--|=|:=|:|;|,|(|)|[|]|{|}|<|>|\n|\n   2\n| |\"|'|$|%|#|\\|\\mu|\
    \\frac|\\mathbb|\\in|\\[|ideal|V|ring r|poly |minpoly|QQ|ZZ/|GF(4)|R.<x,y>=|PolynomialRing(|var(|->|=>|mod |sage: |o1 = |over |\
    defined by|Ideal (|polynomial ring|Subscript[|f=x;|QQ[x,y]|!|NumberField(|Eq(|Poly(|\t|&|\\quad|(2)|Rational(|use |resolve(|\
    I[1]=|Out[1]=|\n ----------\n";

proptest! {
    #![proptest_config(Config { cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_read_is_a_problem_that_a_certificate_can_hold(
        pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 1..9),
    ) {
        match read(&pieces.concat()) {
            Ok(reading) => {
                let certificate = Certificate::new(reading.problem, Vec::new());
                prop_assert_eq!(Certificate::from_json(&certificate.to_json()), Ok(certificate));
            }
            Err(error) => prop_assert!(error.place().is_none_or(|place| place.excerpt.get(place.span.clone()).is_some())),
        }
    }
}

#[test]
fn labels_that_double_each_other_reach_a_limit() {
    let (mut input, mut spec) = (Input::default(), ProblemSpec::default());
    input.push(&format!("f = x;{}", "f = f+f;".repeat(100)));
    spec.limits.terms = 1000;
    assert!(input.read(&spec).unwrap_err().is_limit());
}

#[test]
fn deep_brackets_of_any_kind_are_an_error() {
    for open in ["[", "ideal(", "V(", "f:=", "QQ[x]/", "Spec(", "expand(", "x:"] {
        assert!(
            read(&format!("{}x{}", open.repeat(5000), if open == "[" { "]" } else { ")" }.repeat(5000))).is_err(),
            "{open}"
        );
    }
}

#[test]
fn a_text_of_blanks_reaches_a_limit() {
    for (blank, count, unit) in [("\n", 70_000, "lines"), ("\r", 70_000, "lines"), (" ", 5_000_000, "bytes")] {
        let (mut input, mut spec) = (Input::default(), ProblemSpec::default());
        input.push(&(blank.repeat(count) + "x"));
        spec.limits.terms = 1000;
        let error = input.read(&spec).unwrap_err();
        assert!(error.is_limit() && error.message().contains(&format!("{unit} (--max-terms)")), "{error}");
    }
}
