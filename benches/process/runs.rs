//! Timed runs of blowcert and of Singular.

use crate::Outcome;
use crate::measure::{Measurement, peak_memory, time};
use std::process::Command;

/// The exit status of `timeout` when the time is up.
const TIMED_OUT: i32 = 124;

pub struct Verified {
    pub seconds: f64,
    /// What `--json` printed.
    pub json: serde_json::Value,
    command: Command,
}

pub fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_blowcert"))
}

/// The run with these arguments, which has to end `VERIFIED`.
pub fn blowcert(arguments: &[&str]) -> Outcome<Verified> {
    let mut command = program();
    let Measurement { seconds, status, output } = time(command.args(arguments).arg("--json"))?;
    if status != Some(0) {
        return Err(format!("{arguments:?} is not verified: {output}").into());
    }
    Ok(Verified { seconds, json: serde_json::from_str(&output)?, command })
}

/// `solve` for an equation in x, y and z.
pub fn solve(equation: &str, characteristic: u32, goal: &str, algorithm: &str) -> Outcome<Verified> {
    let characteristic = characteristic.to_string();
    blowcert(&[
        "solve",
        equation,
        "--vars",
        "x,y,z",
        "--char",
        &characteristic,
        "--goal",
        goal,
        "--algorithm",
        algorithm,
    ])
}

impl Verified {
    pub fn milliseconds(&self) -> f64 {
        1000.0 * self.seconds
    }

    pub fn nodes(&self) -> Outcome<f64> {
        Ok(self.json["nodes"].as_f64().ok_or("the verdict gives no number of nodes")?)
    }

    /// The peak resident memory in MiB.
    pub fn memory(&self) -> Outcome<f64> {
        Ok(peak_memory(&self.command)?)
    }

    /// The size of the certificate in the binary form.
    pub fn bytes(&self) -> Outcome<u64> {
        let folder = tempfile::tempdir()?;
        let file = folder.path().join("proof.bin");
        program().args(self.command.get_args()).arg("-o").arg(&file).output()?;
        Ok(file.metadata()?.len())
    }
}

pub struct Resolved {
    pub seconds: f64,
    pub charts: f64,
}

/// Singular's `resolve`, which leaves its result in `L`, and then the statements `after`. `None` if that fails, or takes more than
/// `SINGULAR_SECONDS`.
pub fn singular(equation: &str, after: &str) -> Outcome<Option<Resolved>> {
    let limit = std::env::var("SINGULAR_SECONDS").unwrap_or_else(|_| "30".to_owned());
    let script = format!(
        "LIB \"resolve.lib\"; ring r=0,(x,y,z),dp; list L=resolve(ideal({equation})); {after} size(L[2]); quit;"
    );
    let run = time(Command::new("timeout").args([&limit, "Singular", "-q", "--no-rc", "-c", &script]))?;
    let charts = run.output.lines().last().and_then(|line| line.trim().parse().ok());
    match (run.status, charts) {
        (Some(0), Some(charts)) if !run.output.contains("   ? ") => Ok(Some(Resolved { seconds: run.seconds, charts })),
        (Some(0 | TIMED_OUT), _) => Ok(None),
        _ => Err(format!("Singular did not run on {equation}: {}", run.output).into()),
    }
}
