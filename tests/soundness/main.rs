//! Evidence that the verifier cannot be fooled. The judge is a third implementation, `game`, which plays on every point over a
//! small finite field and shares no arithmetic with the product.

mod claims;
mod coverage;
mod finite;
mod game;
mod spoiling;

use blowcert::certificate::{Certificate, Expr, Problem, ProblemSpec};
use blowcert::verifier::{Options, Outcome, verify};

fn check(certificate: &Certificate, geometry_only: bool) -> Outcome {
    let mut options = Options::default();
    options.geometry_only = geometry_only;
    verify(certificate, &options)
}

/// A polynomial in any names, which may be zero.
fn poly(p: u32, text: &str) -> Expr {
    let mut spec = ProblemSpec::default();
    (spec.characteristic, spec.level) = (p, Some(1));
    // The extra term keeps the problem well formed, and is taken out again.
    let padded = Problem::parse(&[format!("{text}+Q^2")], &spec).unwrap().generators.remove(0).poly;
    let terms = padded.terms().filter(|(powers, _)| powers.iter().all(|(name, _)| name != "Q"));
    Expr::from_terms(terms.map(|(powers, c)| (powers.clone(), c.clone())), p).unwrap()
}
