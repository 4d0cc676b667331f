mod agreement;
mod completion;
mod coordinates;
mod endgames;
mod goals;
mod invariance;
mod points;
mod runs;
mod series;
mod values;

use blowcert::certificate::{Certificate, Problem, ProblemSpec};
use blowcert::verifier::Verdict;

/// A problem in x, y and z, unless `adjust` says otherwise.
pub fn problem(p: u32, generators: &str, adjust: impl FnOnce(&mut ProblemSpec)) -> Problem {
    let mut spec = ProblemSpec::default();
    (spec.characteristic, spec.vars) = (p, names("x,y,z"));
    adjust(&mut spec);
    Problem::parse(&generators.split(';').collect::<Vec<_>>(), &spec).unwrap()
}

pub fn names(list: &str) -> Vec<String> {
    list.split(',').map(String::from).collect()
}

#[track_caller]
pub fn proved_with(p: u32, generators: &str, adjust: impl FnOnce(&mut ProblemSpec)) -> Certificate {
    let proof = blowcert::prove::solve(&problem(p, generators, adjust), &Default::default()).unwrap();
    assert_eq!(proof.outcome.verdict(), Verdict::Verified, "{generators} in characteristic {p}: {:?}", proof.outcome);
    proof.certificate
}

#[track_caller]
pub fn proved(p: u32, generators: &str) -> Certificate {
    proved_with(p, generators, |_| ())
}

pub fn values(certificate: &Certificate) -> Vec<String> {
    certificate.nodes.iter().filter_map(|node| Some(node.inv.as_ref()?.to_string())).collect()
}

#[track_caller]
pub fn assert_occur(certificate: &Certificate, expected: &[&str]) {
    let values = values(certificate);
    for value in expected {
        assert!(values.iter().any(|found| found == value), "{value} is not among {values:#?}");
    }
}
