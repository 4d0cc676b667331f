//! The program, run as a user runs it.
#![cfg(unix)]

mod archive;
#[cfg(feature = "solver")]
mod batch;
mod checking;
mod durability;
#[cfg(feature = "solver")]
mod input;
#[cfg(feature = "solver")]
mod solving;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_blowcert");

/// An empty working directory.
struct Desk(tempfile::TempDir);

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn files(&self, folder: &str) -> Vec<String> {
        let files = self.path(folder).read_dir().unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
        files.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// A line for `sh`, in which `blowcert` is the program.
    fn command(&self, line: &str) -> Command {
        let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command.args(["-c", line]).env("PATH", path).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn feed(&self, line: &str, input: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }
}

impl From<std::process::Output> for Ran {
    fn from(output: std::process::Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }
}

impl Ran {
    /// Asserts the status, and that the output or the errors have these parts.
    #[track_caller]
    fn ends(self, status: i32, parts: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        for part in parts {
            assert!(self.out.contains(part) || self.err.contains(part), "{part:?} is missing from {self:#?}");
        }
        self
    }

    fn hash(&self) -> String {
        self.out.split_whitespace().find(|word| word.len() == 64).unwrap().to_owned()
    }
}

/// The resolution of x² + y² + z^(2·length), without invariants.
fn chain(length: usize) -> String {
    let step = |k| format!(r#"{{"centre": ["x", "y", "z"], "children": [{{"chart": "z", "node": {k}}}]}},"#);
    let (steps, degree) = ((1..length).map(step).collect::<String>(), 2 * length);
    let problem = format!(
        r#"{{"char": 0, "vars": ["x", "y", "z"], "generators": [{{"poly": "x^2+y^2+z^{degree}", "level": 2}}]}}"#
    );
    format!(r#"{{"format": "blowcert/1", "problem": {problem}, "nodes": [{steps}{{"centre": ["x", "y", "z"]}}]}}"#)
}

const TRACE: &str = include_str!("../../certs/kangaroo-trace.json");
