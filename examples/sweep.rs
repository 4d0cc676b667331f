//! Solves and verifies many problems, and prints those that are not `VERIFIED` and the totals. This measures the shares in
//! `docs/figures.md`.

use blowcert::certificate::{Algorithm, Certificate, Goal, Problem, ProblemSpec};
use blowcert::verifier::{self, Outcome, Verdict};
use blowcert::{prove, solver};
use clap::Parser;
use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[derive(Parser)]
struct Arguments {
    /// A table with the columns `char`, `generators` (or `generator`) and `level`, in x, y and z. A column `root_inv` is compared.
    table: Option<PathBuf>,
    /// Take this many seeded random problems instead.
    #[arg(long)]
    random: Option<usize>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The goal `embedded`, for the rows whose column `reduced_hypersurface` does not say `no`.
    #[arg(long)]
    embedded: bool,
    /// The classical algorithm, for the rows of characteristic 0.
    #[arg(long)]
    classic: bool,
    #[arg(long)]
    everywhere: bool,
    /// This level in place of each row's.
    #[arg(long)]
    level: Option<u32>,
    /// The order at the origin, which `solve` takes by default, in place of each row's level.
    #[arg(long, conflicts_with_all = ["level", "embedded", "everywhere"])]
    default_level: bool,
    /// Write endgames in every tree, and not only in one that would pass the limit on nodes.
    #[arg(long)]
    endgames: bool,
    /// Only the rows that contain this text.
    #[arg(long, default_value = "")]
    only: String,
    /// Seconds for each problem.
    #[arg(long, default_value_t = 10.0)]
    timeout: f64,
    /// Also print the problems that take more seconds than this.
    #[arg(long, default_value_t = 1.0)]
    slow: f64,
    /// Run the solver alone, and count a certificate without open nodes as done.
    #[arg(long)]
    no_verify: bool,
}

/// The cells of a row, by column.
type Row = HashMap<String, String>;

/// SplitMix64, so that a seed means the same problems everywhere.
struct Random(u64);

impl Random {
    fn between(&mut self, low: u64, high: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (z ^ (z >> 31)) % (high - low + 1)
    }

    /// Nine times in ten z^a, and two to five further terms of degree a to a + 6 with powers of z up to a + 1.
    fn row(&mut self) -> Row {
        let (p, a) = (self.between(1, 3), self.between(2, 4));
        let p = if p == 1 { 5 } else { p };
        let mut terms = BTreeMap::from_iter((self.between(1, 10) > 1).then_some(([0, 0, a], 1)));
        let count = terms.len() as u64 + self.between(2, 5);
        while (terms.len() as u64) < count {
            let degree = self.between(a, a + 6);
            let k = self.between(0, degree.min(a + 1));
            let i = self.between(0, degree - k);
            terms.entry([i, degree - k - i, k]).or_insert(self.between(1, p - 1));
        }
        let terms: Vec<String> = terms.iter().map(|([i, j, k], c)| format!("{c}*x^{i}*y^{j}*z^{k}")).collect();
        let cells = [("char", p.to_string()), ("generators", terms.join("+")), ("level", a.to_string())];
        cells.into_iter().map(|(column, cell)| (column.to_owned(), cell)).collect()
    }
}

fn read_table(path: &Path) -> Result<Vec<Row>, csv::Error> {
    csv::ReaderBuilder::new().delimiter(b'\t').quoting(false).from_path(path)?.deserialize().collect()
}

/// The row's problem, unless the arguments leave it out.
fn problem(row: &Row, arguments: &Arguments) -> Result<Option<Problem>, Box<dyn Error>> {
    let cell = |column: &str| row.get(column).map(String::as_str);
    let mut spec = ProblemSpec::default();
    spec.characteristic = cell("char").ok_or("no column `char`")?.parse()?;
    spec.vars = ["x", "y", "z"].map(String::from).into();
    spec.level = if arguments.embedded {
        Some(1)
    } else {
        arguments.level.or(cell("level").map(str::parse).transpose()?).filter(|_| !arguments.default_level)
    };
    spec.goal = if arguments.embedded { Goal::Embedded } else { Goal::Order };
    spec.algorithm = if arguments.classic { Algorithm::Classic } else { Algorithm::New };
    spec.everywhere = arguments.everywhere;
    let generators: Vec<&str> =
        cell("generators").or(cell("generator")).ok_or("no column `generators`")?.split(';').collect();
    let left_out = !row.values().any(|cell| cell.contains(&arguments.only))
        || (arguments.embedded && cell("reduced_hypersurface") == Some("no"))
        || (arguments.classic && spec.characteristic != 0);
    Ok(if left_out { None } else { Some(Problem::parse(&generators, &spec)?) })
}

fn cause(certificate: &Certificate, outcome: &Outcome) -> String {
    let rejection = outcome.rejection.iter().map(|r| format!("node {:?}: {}: {}", r.node, r.rule, r.message));
    let undecided = outcome.undecided.iter().map(|u| format!("node {:?}: {}", u.node, u.reason));
    let open =
        certificate.nodes.iter().enumerate().filter_map(|(i, node)| Some(format!("node {i}: {}", node.open.as_ref()?)));
    let gaps = outcome.gaps.iter().map(|gap| format!("node {}: {} children missing", gap.node, gap.missing.len()));
    rejection.chain(open).chain(undecided).chain(gaps).next().unwrap_or_default()
}

#[derive(Default)]
struct Totals {
    verdicts: BTreeMap<String, usize>,
    nodes: usize,
    solving: Duration,
    verifying: Duration,
    slowest: Duration,
}

/// The certificate, its verdict and the cause of any other than `VERIFIED`.
fn attempt(
    problem: &Problem,
    arguments: &Arguments,
    totals: &mut Totals,
) -> Result<(Certificate, String, String), solver::Error> {
    let start = Instant::now();
    let mut options = solver::Options::default();
    options.deadline = Some(start + Duration::from_secs_f64(arguments.timeout));
    options.endgames = arguments.endgames;
    let mut certificate = solver::solve(problem, &options)?;
    let solved = Instant::now();
    totals.solving += solved - start;
    if arguments.no_verify {
        let cause = cause(&certificate, &Outcome::default());
        let done = cause.is_empty() && Some(solved) < options.deadline;
        return Ok((certificate, if done { "SOLVED" } else { "OPEN" }.to_owned(), cause));
    }
    let mut checking = verifier::Options::default();
    checking.deadline = options.deadline;
    let mut outcome = verifier::verify(&certificate, &checking);
    totals.verifying += solved.elapsed();
    if outcome.verdict() != Verdict::Verified && Some(Instant::now()) < options.deadline {
        let proof = prove::solve(problem, &options)?;
        (certificate, outcome) = (proof.certificate, proof.outcome);
    }
    let cause = cause(&certificate, &outcome);
    Ok((certificate, outcome.verdict().to_string(), cause))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    let mut random = Random(arguments.seed);
    let rows = match (&arguments.table, arguments.random) {
        (Some(path), None) => read_table(path)?,
        (None, Some(count)) => (0..count).map(|_| random.row()).collect(),
        _ => return Err("give a table or --random".into()),
    };
    let mut totals = Totals::default();
    for row in &rows {
        let Some(problem) = problem(row, &arguments)? else { continue };
        let (start, solving) = (Instant::now(), totals.solving);
        let (certificate, mut verdict, mut cause) =
            attempt(&problem, &arguments, &mut totals).unwrap_or_else(|error| {
                (Certificate::new(problem.clone(), Vec::new()), "REFUSED".to_owned(), error.to_string())
            });
        let root = certificate.nodes.first().and_then(|node| node.inv.as_ref()).map(ToString::to_string);
        let comparable = !(arguments.embedded
            || arguments.classic
            || arguments.everywhere
            || arguments.level.is_some()
            || arguments.default_level);
        if let Some(expected) =
            row.get("root_inv").filter(|cell| comparable && !cell.is_empty() && root.as_ref() != Some(cell))
        {
            (verdict, cause) = ("DIFFERS".to_owned(), format!("{root:?} for {expected}"));
        }
        let (time, nodes) = (start.elapsed(), certificate.nodes.len());
        if verdict == "VERIFIED" && time.as_secs_f64() > arguments.timeout {
            verdict = "LATE".to_owned();
        }
        if !["VERIFIED", "SOLVED"].contains(&verdict.as_str()) || time.as_secs_f64() > arguments.slow {
            let generators: Vec<String> =
                problem.generators.iter().map(|g| format!("\"{}:{}\"", g.poly, g.level)).collect();
            let (p, solving) = (problem.characteristic, totals.solving - solving);
            println!(
                "{verdict}\t{} --char {p}\t{nodes} nodes\t{time:.2?} (solver {solving:.2?})\t{cause}",
                generators.join(" ")
            );
        }
        *totals.verdicts.entry(verdict).or_default() += 1;
        (totals.nodes, totals.slowest) = (totals.nodes + nodes, totals.slowest.max(time));
    }
    let Totals { verdicts, nodes, solving, verifying, slowest } = totals;
    println!(
        "{verdicts:?}: {nodes} nodes, solving {solving:.2?}, verifying {verifying:.2?}, slowest problem {slowest:.2?}"
    );
    Ok(())
}
