//! Checking results of Singular's `resolve`.
//!
//! `results` holds what `writeResolution` wrote in Singular 4.3.1. The tests in `singular` need that program on the path:
//! `cargo test --test import -- --ignored`.
#![cfg(feature = "solver")]

mod centres;
#[cfg(unix)]
mod command;
mod reading;
mod singular;
mod spoiled;
mod stored;

use blowcert::import::{self, Charts, Import, Region};
use blowcert::verifier::Verdict;
use serde_json::Value;

/// x² + y² + z³.
const A2: &str = include_str!("results/a2.json");
/// z² − (x² + y² + x)³, whose centres are conics and whose charts are no affine spaces.
const CONIC: &str = include_str!("results/conic.json");
/// y² − (x² + 1)³, with a cusp at each root of x² + 1.
const CONJUGATE: &str = include_str!("results/conjugate-cusps.json");
/// x³ + y⁴ + z⁴ + xyz.
const CUSP: &str = include_str!("results/cusp-344.json");
/// y² − x³(x − 1)² with the option `"L"`, which leaves the node at (1, 0) alone.
const LOCAL: &str = include_str!("results/local.json");
/// xy + z²w.
const THREEFOLD: &str = include_str!("results/threefold.json");

fn parsed(file: &str) -> Value {
    serde_json::from_str(file).unwrap()
}

fn check_in(file: &str, region: &Region) -> Result<Import, import::Error> {
    import::check(&Charts::read(file.as_bytes(), &Default::default())?, region, &Default::default())
}

fn check(file: &str) -> Import {
    check_in(file, &Region::default()).unwrap()
}

fn check_at(file: &str, point: &[&str]) -> Import {
    let mut region = Region::default();
    region.at = point.iter().map(ToString::to_string).collect();
    check_in(file, &region).unwrap()
}

/// Asserts the verdict, and that its text has these parts.
#[track_caller]
fn assert_ends(import: &Import, verdict: Verdict, parts: &[&str]) {
    let text = import.text();
    assert_eq!(import.verdict(), verdict, "{text}");
    assert_eq!(text.lines().next(), Some(verdict.to_string().as_str()));
    for part in parts {
        assert!(text.contains(part), "{part:?} is missing from\n{text}");
    }
}
