//! Times whole runs of `blowcert`, verification included, and prints Markdown tables. Needs GNU time.
//!
//! `cargo bench --bench process` runs every series, and `-- NAME` one of them. Singular gets `SINGULAR_SECONDS` for each run
//! (default 30).
//!
//! | name | what it times |
//! | --- | --- |
//! | `singular` | `solve` with `short` and with the paper's algorithm, beside Singular's `resolve` |
//! | `answers` | `resolve` beside `solve --algorithm short` |
//! | `zeta`, `graphs` | `resolve` beside Singular's `resolve` with `zetaDL`, or with `intersectionDiv` |
//! | `import` | `import` beside the `resolve` whose result it checks |
//! | `modular` | both algorithms in characteristics 2 and 3 |
//! | `scaling` | the paper's algorithm on growing trees |

mod measure;
mod peer;
mod runs;
mod surfaces;

use measure::geometric_mean;
use runs::{Verified, solve};
use std::error::Error;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn in_positive_characteristic() -> Outcome<()> {
    println!("| algorithm | characteristic | geometric mean, ms | slowest, ms | nodes | peak MiB |");
    println!("| --- | --- | --: | --: | --: | --: |");
    for (algorithm, characteristic) in [("short", 2), ("short", 3), ("new", 2), ("new", 3)] {
        // In characteristic 2 the form x²+y²+zⁿ is not reduced for even n, and xy+zⁿ is the singularity of that name.
        let equations = surfaces::all().into_iter().map(|(_, equation)| equation.replace("x^2+y^2+", "x*y+"));
        let runs = equations.map(|equation| solve(&equation, characteristic, "embedded", algorithm));
        let runs = runs.collect::<Outcome<Vec<_>>>()?;
        let times: Vec<f64> = runs.iter().map(Verified::milliseconds).collect();
        let (mean, slowest) = (geometric_mean(&times), times.iter().copied().fold(0.0, f64::max));
        let memory = runs.iter().try_fold(0.0, |most, run| run.memory().map(|memory| memory.max(most)))?;
        let nodes = runs.iter().map(Verified::nodes).sum::<Outcome<f64>>()?;
        println!("| `{algorithm}` | {characteristic} | {mean:.1} | {slowest:.0} | {nodes} | {memory:.0} |");
    }
    Ok(())
}

fn scaling() -> Outcome<()> {
    println!("| problem | characteristic | nodes | bytes | ms | MiB |\n| --- | --- | --: | --: | --: | --: |");
    for (equation, characteristic) in
        [("x^2+y^2+z^200", 0), ("x^2+y^2+z^2000", 0), ("z^2+x^3+y^21", 2), ("z^2+x^3+y^201", 2)]
    {
        let run = solve(equation, characteristic, "order", "new")?;
        let (nodes, bytes, ms, memory) = (run.nodes()?, run.bytes()?, run.milliseconds(), run.memory()?);
        println!("| `{equation}` | {characteristic} | {nodes} | {bytes} | {ms:.1} | {memory:.1} |");
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    type Series = fn() -> Outcome<()>;
    let series: [(&str, Series); 7] = [
        ("singular", peer::resolutions),
        ("answers", peer::answers),
        ("zeta", peer::zeta_functions),
        ("graphs", peer::graphs),
        ("import", peer::imports),
        ("modular", in_positive_characteristic),
        ("scaling", scaling),
    ];
    for (_, run) in series.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|c| c == name)) {
        run()?;
        println!();
    }
    Ok(())
}
