//! Times whole runs of `blowcert solve`, verification included, and prints Markdown tables. Needs GNU time.
//!
//! `cargo bench --bench process` runs all three series; `-- singular`, `-- modular` or `-- scaling` runs one. The first needs
//! Singular, which gets `SINGULAR_SECONDS` for each surface (default 30).

mod measure;
mod surfaces;

use blowcert::certificate::Certificate;
use measure::{Measurement, geometric_mean, peak_memory, time};
use std::error::Error;
use std::process::Command;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The exit status of `timeout` when the time is up.
const TIMED_OUT: i32 = 124;

struct Solved {
    seconds: f64,
    memory: f64,
    nodes: usize,
    bytes: usize,
}

fn solve(equation: &str, characteristic: u32, goal: &str) -> Outcome<Solved> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("proof.bin");
    let mut command = Command::new(env!("CARGO_BIN_EXE_blowcert"));
    command
        .args(["solve", equation, "--vars", "x,y,z", "--goal", goal, "--char", &characteristic.to_string(), "-o"])
        .arg(&file);
    let Measurement { seconds, status, output } = time(&mut command)?;
    if status != Some(0) {
        return Err(format!("{equation} in characteristic {characteristic} is not verified: {output}").into());
    }
    let bytes = std::fs::read(&file)?;
    let nodes = Certificate::from_bytes(&bytes)?.nodes.len();
    Ok(Solved { seconds, memory: peak_memory(&command)?, nodes, bytes: bytes.len() })
}

fn against_singular() -> Outcome<()> {
    let limit = std::env::var("SINGULAR_SECONDS").unwrap_or_else(|_| "30".to_owned());
    println!(
        "| surface | Singular, s | charts | blowcert, ms | nodes | MiB | ratio |\n| --- | --: | --: | --: | --: | --: | --: |"
    );
    let mut ratios = Vec::new();
    for (name, equation) in surfaces::all() {
        let script =
            format!("LIB \"resolve.lib\"; ring r=0,(x,y,z),dp; list l=resolve(ideal({equation})); size(l[2]); quit;");
        let peer = time(Command::new("timeout").args([&limit, "Singular", "-q", "--no-rc", "-c", &script]))?;
        let (at_least, charts) = match (peer.status, peer.output.trim().parse::<usize>()) {
            (Some(TIMED_OUT), _) => (">", String::new()),
            (Some(0), Ok(charts)) => ("", charts.to_string()),
            _ => return Err(format!("Singular failed on {equation}: {}", peer.output).into()),
        };
        let Solved { seconds, memory, nodes, .. } = solve(&equation, 0, "embedded")?;
        let (ratio, ms) = (peer.seconds / seconds, 1000.0 * seconds);
        println!(
            "| {name} | {at_least}{:.2} | {charts} | {ms:.1} | {nodes} | {memory:.0} | {at_least}{ratio:.0} |",
            peer.seconds
        );
        ratios.push(ratio);
    }
    let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!("\nGeometric mean of the ratios {:.0}, least {least:.0}.\n", geometric_mean(&ratios));
    Ok(())
}

fn in_positive_characteristic() -> Outcome<()> {
    println!(
        "| characteristic | geometric mean, ms | slowest, ms | nodes | peak MiB |\n| --- | --: | --: | --: | --: |"
    );
    for characteristic in [2, 3] {
        // In characteristic 2 the form x²+y²+zⁿ is not reduced for even n, and xy+zⁿ is the singularity of that name.
        let equations = surfaces::all().into_iter().map(|(_, equation)| equation.replace("x^2+y^2+", "x*y+"));
        let runs =
            equations.map(|equation| solve(&equation, characteristic, "embedded")).collect::<Outcome<Vec<_>>>()?;
        let times: Vec<f64> = runs.iter().map(|run| 1000.0 * run.seconds).collect();
        let (slowest, memory) =
            (times.iter().copied().fold(0.0, f64::max), runs.iter().map(|run| run.memory).fold(0.0, f64::max));
        let nodes: usize = runs.iter().map(|run| run.nodes).sum();
        println!("| {characteristic} | {:.1} | {slowest:.0} | {nodes} | {memory:.0} |", geometric_mean(&times));
    }
    println!();
    Ok(())
}

fn scaling() -> Outcome<()> {
    println!("| problem | characteristic | nodes | bytes | ms | MiB |\n| --- | --- | --: | --: | --: | --: |");
    for (equation, characteristic) in
        [("x^2+y^2+z^200", 0), ("x^2+y^2+z^2000", 0), ("z^2+x^3+y^21", 2), ("z^2+x^3+y^201", 2)]
    {
        let Solved { seconds, memory, nodes, bytes } = solve(equation, characteristic, "order")?;
        println!("| `{equation}` | {characteristic} | {nodes} | {bytes} | {:.1} | {memory:.1} |", 1000.0 * seconds);
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    type Series = fn() -> Outcome<()>;
    let series: [(&str, Series); 3] =
        [("singular", against_singular), ("modular", in_positive_characteristic), ("scaling", scaling)];
    series
        .iter()
        .filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|c| c == name))
        .try_for_each(|(_, run)| run())
}
