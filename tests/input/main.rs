//! What people paste, and the problem that it means.

mod doubts;
mod layouts;
mod refusals;
mod robustness;
mod scripts;
mod systems;

use blowcert::certificate::{Problem, ProblemSpec, ReadError};
use blowcert::input::{Input, Reading};

/// Reads the arguments of `solve` in `line`. `¦` stands between two generators, and `⚑` before the flags.
fn read(line: &str) -> Result<Reading, ReadError> {
    let (mut input, mut spec) = (Input::default(), ProblemSpec::default());
    let (texts, flags) = line.split_once(" ⚑ ").unwrap_or((line, ""));
    texts.split('¦').for_each(|text| input.push(text));
    let list = |text: &str| text.split(',').map(String::from).collect();
    for flag in flags.split("--").filter_map(|flag| flag.trim().split_once(' ')) {
        match flag {
            ("char", p) => input.characteristic = p.parse().ok(),
            ("vars", names) => spec.vars = list(names),
            ("boundary", names) => spec.boundary = list(names),
            ("at", point) => spec.at = list(point),
            ("field", poly) => spec.field = Some(poly.into()),
            other => panic!("{other:?}"),
        }
    }
    input.read(&spec)
}

/// The problem that `meant` spells out as `CHAR | VARS | GENERATORS | FIELD`, by way of a certificate's own grammar.
fn brief(meant: &str) -> String {
    let parts: Vec<&str> = meant.split(" | ").collect();
    let generators: Vec<_> = parts[2].split(", ").map(|poly| serde_json::json!({ "poly": poly, "level": 1 })).collect();
    let field = parts.get(3).map(|poly| serde_json::json!({ "name": poly.split('^').next(), "root_of": poly }));
    let vars: Vec<&str> = parts[1].split(',').collect();
    let problem = serde_json::json!({ "char": parts[0], "vars": vars, "generators": generators, "field": field });
    let text = serde_json::json!({ "format": "blowcert/1", "problem": problem, "nodes": [] }).to_string();
    summary(&blowcert::certificate::Certificate::from_json(&text).unwrap().problem)
}

fn summary(problem: &Problem) -> String {
    let generators: Vec<String> = problem.generators.iter().map(|generator| generator.poly.to_string()).collect();
    let field = problem.field.as_ref().map(|root| root.root_of.to_string());
    format!("{} | {} | {} | {field:?}", problem.characteristic, problem.vars.join(","), generators.join(", "))
}

/// Fails with all cases for which `check` finds a fault.
#[track_caller]
fn all<T>(cases: impl IntoIterator<Item = T>, check: impl Fn(T) -> Option<String>) {
    let faults: Vec<String> = cases.into_iter().filter_map(check).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// What is wrong unless `typed` means `meant`, with a note that has the part `note`, or with none.
fn fault(typed: &str, meant: &str, note: Option<&str>) -> Option<String> {
    match read(typed) {
        Err(error) => Some(format!("{typed:?} is refused: {error}")),
        Ok(Reading { problem, notes, .. }) => {
            let is_told = note.map_or(notes.is_empty(), |part| notes.iter().any(|note| note.contains(part)));
            (summary(&problem) != brief(meant) || !is_told)
                .then(|| format!("{typed:?} gives {} and {notes:?}", summary(&problem)))
        }
    }
}

/// Each of `typed` means `meant`, beyond doubt.
#[track_caller]
fn mean(groups: &[(&str, &[&str])]) {
    all(groups.iter().flat_map(|(meant, typed)| typed.iter().map(move |typed| (typed, meant))), |(typed, meant)| {
        fault(typed, meant, None)
    });
}
