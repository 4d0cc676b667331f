//! The search with its strategies: the goal `smooth`, the algorithm `short`, and the limits that stop a branch.
#![cfg(feature = "solver")]

mod coordinates;
mod limits;
mod sizes;
mod traces;

use blowcert::certificate::{Algorithm, Certificate, Goal, Problem, ProblemSpec};
use blowcert::prove::{self, Proof};
use blowcert::verifier::Verdict;

/// A problem for `short` in the variables that occur, unless `adjust` says otherwise. Generators are separated by `;`.
fn problem(p: u32, generators: &str, goal: Goal, adjust: impl FnOnce(&mut ProblemSpec)) -> Problem {
    let mut spec = ProblemSpec::default();
    (spec.characteristic, spec.goal, spec.algorithm) = (p, goal, Algorithm::Short);
    adjust(&mut spec);
    Problem::parse(&generators.split(';').collect::<Vec<_>>(), &spec).unwrap()
}

#[track_caller]
fn verified(problem: &Problem) -> Proof {
    let proof = prove::solve(problem, &Default::default()).unwrap();
    assert_eq!(proof.outcome.verdict(), Verdict::Verified, "{problem:?}: {:?}", proof.outcome);
    proof
}

/// An embedded resolution by `short`, which has to lie over the singular locus and to claim no invariant.
#[track_caller]
fn embedded(p: u32, equation: &str) -> Certificate {
    let Proof { certificate, outcome, .. } = verified(&problem(p, equation, Goal::Embedded, |_| ()));
    assert!(outcome.over_singular_locus && outcome.geometry_only, "{equation} in characteristic {p}");
    assert!(certificate.nodes.iter().all(|node| node.inv.is_none()));
    certificate
}
