//! Files that cannot be used.

use super::*;
use blowcert::certificate::ReadLimits;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

fn error(file: &str) -> import::Error {
    check_in(file, &Region::default()).expect_err(file)
}

fn with(pointer: &str, value: Value) -> String {
    let mut file = parsed(CONIC);
    *file.pointer_mut(pointer).unwrap() = value;
    file.to_string()
}

#[test]
fn what_is_malformed_is_named() {
    let cases = [
        (String::new(), "cut off"),
        ("ring R = 0, (x, y), dp;".to_owned(), "no file of charts"),
        ("{}".to_owned(), "names no `format`"),
        (include_str!("../../certs/a1.json").to_owned(), "this is a certificate"),
        (with("/format", json!("blowcert-charts/2")), "the layout `blowcert-charts/2` is unknown"),
        (CONIC.replace("\"rootMap\"", "\"map\""), "unknown field `map`"),
        (with("/char", json!(4)), "characteristic"),
        (with("/charts", json!([])), "no chart"),
        (with("/charts/0/strict", json!(["x", "y^2-z^3"])), "no hypersurface: it has 2 generators"),
        (with("/charts/0/strict", json!(["0"])), "no hypersurface: it is zero"),
        (with("/charts/0/strict", json!(["x", "x-1"])), "no hypersurface: it is the whole ring"),
        (with("/charts/0/vars", json!(["x", "y", "y"])), "chart 1: the variable `y`"),
        (with("/charts/1/vars/0", json!("\u{1b}[2J")), "is no name"),
        (with("/charts/1/lastMap", json!(null)), "chart 2: the first chart has no"),
        (with("/charts/2/strict/0", json!("x(3)-z")), "chart 3: `strict`: `-z` is no term"),
        (with("/charts/2/strict/0", json!("x(3)+")), "is no term"),
        (with("/charts/2/strict/0", json!("")), "is no term"),
        (with("/charts/2/strict/0", json!("x(3)^-1")), "is no term"),
        (with("/charts/2/strict/0", json!("1/0*x(3)")), "`1/0` is no number"),
        (with("/charts/2/strict/0", json!("1.5*x(3)")), "`1.5` is no number"),
    ];
    for (file, part) in cases {
        let error = error(&file);
        assert!(error.to_string().contains(part) && !error.is_limit(), "{part:?} is missing from: {error}");
    }
}

#[test]
fn a_principal_ideal_may_have_several_generators() {
    let file = r#"{"format": "blowcert-charts/1", "char": 0, "charts": [{"vars": ["x", "y"], "ambient": [],
        "strict": ["x*y-x^3", "x*y-x^3+y-x^2"], "divisors": [], "rootMap": ["x", "y"], "centre": ["y-x^2"]}]}"#;
    assert_ends(&check(file), Verdict::Verified, &["x^2-y=0"]);
}

#[test]
fn every_proper_beginning_of_a_file_is_cut_off() {
    for end in 0..CONIC.trim_end().len() {
        assert!(error(&CONIC[..end]).to_string().contains("cut off"), "{end}");
    }
}

#[test]
fn what_is_too_large_is_a_limit() {
    let within = |limit: fn(&mut ReadLimits)| {
        let mut limits = ReadLimits::default();
        limit(&mut limits);
        Charts::read(CONIC.as_bytes(), &limits).unwrap_err()
    };
    let cases = [
        (within(|limits| limits.file_size = 1000), "--max-file-size"),
        (within(|limits| limits.terms = 100), "--max-terms"),
        (within(|limits| limits.degree = 5), "--max-degree"),
        (error(&with("/charts/1/strict/0", json!("x(1)^99999999999999999999"))), "--max-degree"),
        (error(&with("/charts/1/strict/0", json!("9".repeat(100_000)))), "digits"),
        (error(&with("/charts/1/vars", (1..100).map(|k| format!("x({k})")).collect())), "variables"),
    ];
    for (error, part) in cases {
        assert!(error.to_string().contains(part) && error.is_limit(), "{part:?} is missing from: {error}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    /// Digits and signs are changed into each other, so that most files can still be read.
    #[test]
    fn a_mangled_file_gets_an_error_or_a_verdict(
        file in prop::sample::select(vec![CONIC, CONJUGATE, LOCAL]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), any::<prop::sample::Index>()), 1..4),
    ) {
        let mut bytes = file.as_bytes().to_vec();
        let kinds: [&[u8]; 2] = [b"0123", b"+-*"];
        let kind = |byte: u8| kinds.into_iter().find(|kind| kind.contains(&byte));
        let places: Vec<usize> = (0..bytes.len()).filter(|&at| kind(bytes[at]).is_some()).collect();
        for (place, choice) in edits {
            let at = *place.get(&places);
            bytes[at] = *choice.get(kind(bytes[at]).unwrap());
        }
        let mut options = blowcert::solver::Options::default();
        options.limits.work = 2_000_000;
        let read = Charts::read(&bytes, &Default::default());
        if let Ok(import) = read.and_then(|charts| import::check(&charts, &Region::default(), &options)) {
            let verdict = import.verdict().to_string();
            prop_assert!(import.text().starts_with(&verdict));
            prop_assert_eq!(&parsed(&import.json())["verdict"], &json!(verdict));
        }
    }
}
