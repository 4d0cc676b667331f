//! The verifier on traces typed for the purpose: a table of accepted and rejected steps for each rule of `spec/`. The expected
//! values are worked out from the definitions, and no test here uses the solver.

mod cover;
mod endgames;
mod exactness;
mod frames;
mod limits;
mod outcomes;
mod rules;
mod runs;
mod shape;
mod values;

use blowcert::certificate::Certificate;
use blowcert::verifier::{self, Options, Outcome, Rule, Verdict};

/// What a row of a table expects.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Expect {
    Verified,
    Incomplete,
    Rejected(Rule),
}

/// The keys of a problem. The variables are single letters, and each generator is `polynomial:level`.
fn problem(characteristic: u32, vars: &str, generators: &str) -> String {
    let vars: Vec<String> = vars.chars().map(|var| format!("'{var}'")).collect();
    let generator =
        |text: &str| text.split_once(':').map(|(poly, level)| format!("{{'poly':'{poly}','level':{level}}}"));
    let generators: Vec<String> = generators.split(' ').filter_map(generator).collect();
    format!("'char':{characteristic},'vars':[{}],'generators':[{}]", vars.join(","), generators.join(","))
}

/// A certificate from JSON with single quotes.
fn certificate(problem: &str, nodes: &str) -> Certificate {
    let json = format!("{{'format':'blowcert/3','problem':{{{problem}}},'nodes':[{nodes}]}}").replace('\'', "\"");
    Certificate::from_json(&json).unwrap_or_else(|error| panic!("{json}: {error}"))
}

fn both_layers(certificate: &Certificate) -> Outcome {
    verifier::verify(certificate, &Options::default())
}

fn geometry(certificate: &Certificate) -> Outcome {
    let mut options = Options::default();
    options.geometry_only = true;
    verifier::verify(certificate, &options)
}

fn found(outcome: &Outcome) -> Option<Expect> {
    match outcome.verdict() {
        Verdict::Verified => Some(Expect::Verified),
        Verdict::Incomplete => Some(Expect::Incomplete),
        Verdict::Rejected => outcome.rejection.as_ref().map(|rejection| Expect::Rejected(rejection.rule)),
        Verdict::Undecided => None,
    }
}

/// The part of an outcome that explains a failed test.
fn summary(outcome: &Outcome) -> impl std::fmt::Debug {
    let rejection = outcome.rejection.as_ref().map(|fault| (fault.node, &fault.message, &fault.recomputed));
    (rejection, outcome.undecided.first().map(|undecided| &undecided.reason), outcome.gaps.len())
}

/// Checks each list of nodes against one problem.
#[track_caller]
fn table(verify: fn(&Certificate) -> Outcome, problem: &str, rows: &[(&str, Expect)]) {
    for (nodes, expected) in rows {
        let outcome = verify(&certificate(problem, nodes));
        assert_eq!(found(&outcome), Some(*expected), "{problem}\n{nodes}\n{:?}", summary(&outcome));
    }
}
