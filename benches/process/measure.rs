//! The time and the memory of a whole process.

use std::ffi::OsStr;
use std::io;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// Runs that together take this long are enough for a median.
const ENOUGH: Duration = Duration::from_millis(500);
const MOST_RUNS: usize = 15;

pub struct Measurement {
    /// The median wall-clock time in seconds.
    pub seconds: f64,
    /// The exit status; `None` after a signal.
    pub status: Option<i32>,
    pub output: String,
}

/// Runs `command` once if it is slow, and several times if it is quick.
pub fn time(command: &mut Command) -> io::Result<Measurement> {
    let mut times = Vec::new();
    loop {
        let start = Instant::now();
        let output = command.stdin(Stdio::null()).output()?;
        times.push(start.elapsed());
        if times.iter().sum::<Duration>() >= ENOUGH || times.len() == MOST_RUNS {
            times.sort();
            let (seconds, status) = (times[times.len() / 2].as_secs_f64(), output.status.code());
            return Ok(Measurement { seconds, status, output: String::from_utf8_lossy(&output.stdout).into_owned() });
        }
    }
}

/// The peak resident memory of `command` in MiB, by GNU time.
pub fn peak_memory(command: &Command) -> io::Result<f64> {
    let arguments = ["-f", "%M"].map(OsStr::new).into_iter().chain([command.get_program()]).chain(command.get_args());
    let report = String::from_utf8_lossy(&Command::new("time").args(arguments).output()?.stderr).into_owned();
    let kibibytes = report.lines().last().and_then(|line| line.parse::<f64>().ok());
    kibibytes.map(|size| size / 1024.0).ok_or_else(|| io::Error::other("GNU time printed no size"))
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
