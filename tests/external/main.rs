//! The views in the programs that read them. These tests need `Singular`, `chromium` and `dot` on the path:
//! `cargo test --test external -- --ignored`.

#[path = "../views/fixtures.rs"]
mod fixtures;

mod browser;
mod charts;
mod graphviz;
mod rules;
mod spoiled;

use blowcert::certificate::Certificate;
use std::process::{Command, Stdio};

/// The standard output of a program that has to succeed.
fn output(command: &mut Command) -> String {
    let output = command.stdin(Stdio::null()).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// The certificates of `certs/`, with their paths.
fn shipped() -> Vec<(String, Certificate)> {
    let entries = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/certs")).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_none_or(|extension| extension != "md"));
    paths.sort();
    let read = |path: &std::path::PathBuf| Certificate::from_bytes(&std::fs::read(path).unwrap()).unwrap();
    paths.iter().map(|path| (path.display().to_string(), read(path))).collect()
}

fn run_singular(script: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    output(Command::new("Singular").args(["-q", "--no-rc", "--no-shell"]).arg(file.path()))
}

/// The last line that a certificate's script prints, which is never after an error or a warning.
fn replay(certificate: &Certificate) -> String {
    let printed = run_singular(&blowcert::report::singular(certificate).unwrap());
    assert!(!printed.contains("   ? ") && !printed.contains("// **"), "{printed}\n{}", certificate.to_json());
    let last = printed.lines().last().unwrap_or_default();
    assert_eq!(printed.contains("VERIFIED"), last == "VERIFIED", "{printed}");
    last.to_owned()
}
