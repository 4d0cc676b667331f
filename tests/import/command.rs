//! The command, as a user runs it.

use super::*;
use std::path::Path;
use std::process::Command;

/// The status, and the output followed by the errors.
pub fn run(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let ran = Command::new(env!("CARGO_BIN_EXE_blowcert")).args(arguments).current_dir(folder).output().unwrap();
    (ran.status.code().unwrap(), String::from_utf8([ran.stdout, ran.stderr].concat()).unwrap())
}

fn desk(charts: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("charts.json"), charts).unwrap();
    folder
}

#[track_caller]
fn assert_runs(folder: &Path, arguments: &[&str], status: i32, part: &str) {
    let ran = run(folder, arguments);
    assert!(ran.0 == status && ran.1.contains(part), "{arguments:?} lacks {part:?}: {}\n{}", ran.0, ran.1);
}

#[test]
fn the_other_commands_take_the_certificate() {
    let folder = desk(CUSP);
    let folder = folder.path();
    assert_runs(folder, &["import", "charts.json", "-o", "proof.json"], 0, "charts passed");
    assert_runs(folder, &["verify", "proof.json"], 0, "VERIFIED");
    assert_runs(folder, &["show", "proof.json"], 0, "VERIFIED");
    assert_runs(folder, &["archive", "add", "proof.json"], 0, run(folder, &["hash", "proof.json"]).1.trim());
}

#[test]
fn each_verdict_has_its_status() {
    let folder = desk(LOCAL);
    let folder = folder.path();
    assert_runs(folder, &["import", "charts.json", "--at", "0,0"], 0, "VERIFIED");
    assert_runs(folder, &["import", "charts.json", "-o", "partial.json"], 3, "INCOMPLETE");
    assert_runs(folder, &["verify", "partial.json"], 3, "of chart 2");
    assert_runs(folder, &["import", "charts.json", "--at", "0,0,0"], 2, "3 coordinates");
    assert_runs(folder, &["import", "charts.json", "--max-file-size", "100"], 4, "UNDECIDED");
    assert_runs(folder, &["import", "charts.json", "-o", "charts.json"], 2, "charts.json");
    assert_eq!(std::fs::read_to_string(folder.join("charts.json")).unwrap(), LOCAL);
    assert_runs(folder, &["import", "absent.json"], 2, "cannot read absent.json");
    assert_runs(folder, &["import"], 2, "CHARTS");
    assert_runs(folder, &["import", "--library"], 0, "proc writeResolution");
    assert_runs(desk(&LOCAL[..200]).path(), &["import", "charts.json"], 2, "charts.json: the file is cut off");
}

#[test]
fn rejected_charts_leave_no_certificate() {
    let folder = desk(&CONIC.replacen("\"y(1)-1\"", "\"y(1)-2\"", 1));
    let (status, printed) = run(folder.path(), &["import", "charts.json", "-o", "proof.json", "--json"]);
    let report = parsed(&printed);
    assert_eq!((status, &report["verdict"], &report["certificate"]), (1, &"REJECTED".into(), &Value::Null));
    let finding = &report["comparison"]["findings"][0];
    assert_eq!(finding["chart"], 4);
    assert!(finding["values"]["stored"].as_str().unwrap().contains("y(1)-2"));
    assert!(finding["values"]["recomputed"].as_str().unwrap().contains("y(1)-1"));
    assert!(!folder.path().join("proof.json").exists());
}

#[test]
fn the_json_holds_the_verdict_of_the_certificate() {
    let folder = desk(A2);
    let report = parsed(&run(folder.path(), &["import", "charts.json", "-o", "proof.bcert", "--json"]).1);
    assert_eq!(report["certificate"], parsed(&run(folder.path(), &["verify", "proof.bcert", "--json"]).1));
    assert_eq!(report["comparison"]["passed"], parsed(A2)["charts"].as_array().unwrap().len());
}
