//! The table of classical equations, on which the README's figures rest. Its Milnor numbers and types are those of the classifications
//! by Arnold and Artin, and of the formulas for quasi-homogeneous equations and plane curves.

use crate::{PROGRAM, in_repository, read};
use rayon::prelude::*;
use std::process::Command;

#[test]
fn every_equation_is_resolved_and_has_its_known_answers() {
    let table = read(&in_repository("examples/classical.tsv"));
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows[0], ["name", "char", "vars", "milnor", "type", "generators"]);
    rows[1..].par_iter().for_each(|row| {
        let [_, characteristic, vars, milnor, kind, equation] = row[..] else { panic!("{row:?}") };
        let arguments = ["resolve", equation, "--char", characteristic, "--vars", vars, "--json", "--jobs", "1"];
        let output = Command::new(PROGRAM).args(arguments).output().unwrap();
        assert!(output.status.success(), "{row:?}: {output:?}");
        let answers: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(answers["method"], "embedded resolution", "{row:?}");
        assert_eq!(answers["milnor"].as_u64(), milnor.parse().ok(), "{row:?}");
        assert!(kind.is_empty() || answers["type"] == kind, "{row:?}: {}", answers["type"]);
    });
    for page in ["README.md", "docs/figures.md"] {
        assert!(
            read(&in_repository(page)).contains(&format!("{} classical", rows.len() - 1)),
            "{page} has another count"
        );
    }
}
