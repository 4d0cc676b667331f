//! The `batch` command.

use super::failure::{Failure, Run, Status};
use super::settings::{self, Settings};
use super::table::{self, Row};
use super::{files, progress, question, search, signal};
use crate::archive::{Archive, Entry, Standing};
use crate::certificate::ProblemSpec;
use crate::prove::{self, Proof};
use crate::report::plain;
use crate::solver;
use crate::verifier::Verdict;
use clap::Args;
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The time for each problem unless `--timeout` is given.
const TIMEOUT: Duration = Duration::from_secs(60);
/// The characters of a name or of generators in the summary.
const NAME_WIDTH: usize = 40;
/// The digits of a hash in the summary: enough for `archive get`.
const HASH_WIDTH: usize = 12;

#[derive(Args)]
#[group(skip)]
pub struct Arguments {
    /// TSV or CSV with the columns `char` and `generators`, and optionally `name`, `level` and `goal`, which override the flags
    problems: PathBuf,
    /// The archive's folder
    #[arg(long, value_name = "FOLDER", default_value = "archive")]
    dir: PathBuf,
    /// Take only every Nth row, starting with the Ith; I runs from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = Shard::parse)]
    shard: Shard,
    /// Also store certificates that are INCOMPLETE
    #[arg(long, visible_alias = "incomplete")]
    allow_incomplete: bool,
    #[command(flatten)]
    shape: question::Shape,
}

#[derive(Clone, Copy)]
struct Shard {
    first: usize,
    step: usize,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let shard =
            text.split_once('/').and_then(|(i, n)| Some(Self { first: i.parse().ok()?, step: n.parse().ok()? }));
        shard.filter(|shard| (1..=shard.step).contains(&shard.first)).ok_or("give I/N, where I runs from 1 to N")
    }
}

/// What became of a row.
struct Finding {
    label: String,
    status: Status,
    nodes: Option<usize>,
    entry: Option<Entry>,
    note: String,
}

impl From<Failure> for Finding {
    fn from(Failure { status, message, .. }: Failure) -> Self {
        let label = if status == Status::Undecided { "UNDECIDED" } else { "ERROR" };
        Self { label: label.into(), status, nodes: None, entry: None, note: message }
    }
}

struct Batch<'a> {
    arguments: &'a Arguments,
    settings: &'a Settings,
    archive: Archive,
    defaults: ProblemSpec,
    /// The entries that are `VERIFIED`, by the JSON of their problem.
    done: HashMap<String, Entry>,
    interrupted: Arc<AtomicBool>,
}

impl Batch<'_> {
    fn attempt(&self, row: &Row) -> Result<Finding, Failure> {
        let problem = row.problem(&self.defaults)?;
        if let Some(&entry) = self.done.get(&problem.to_json()) {
            let note = "verified in an earlier run".into();
            return Ok(Finding {
                label: "SKIPPED".into(),
                status: Status::Success,
                nodes: None,
                entry: Some(entry),
                note,
            });
        } else if self.interrupted.load(Relaxed) {
            return Err(Failure::new(Status::Undecided, "interrupted"));
        }
        let deadline = settings::deadline(self.settings.timeout.or(Some(TIMEOUT)));
        let options = solver::Options { deadline, ..search::options(self.settings) };
        let Proof { certificate, outcome } = prove::solve(&problem, &options)?;
        let (verdict, allow_incomplete) = (outcome.verdict(), self.arguments.allow_incomplete);
        let undecided = outcome.undecided.iter().map(|undecided| &undecided.reason);
        let note = undecided.chain(outcome.gaps.iter().flat_map(|gap| &gap.reason)).next().cloned().unwrap_or_default();
        let is_kept = verdict == Verdict::Verified || (verdict == Verdict::Incomplete && allow_incomplete);
        let entry = is_kept.then(|| self.archive.store(&certificate, outcome, allow_incomplete)).transpose()?;
        Ok(Finding {
            label: verdict.to_string(),
            status: verdict.into(),
            nodes: Some(certificate.nodes.len()),
            entry,
            note,
        })
    }

    /// Takes rows until none is left. A pool of its own keeps a row from spending its time on another's subtrees.
    fn work(
        &self,
        rows: &[Row],
        next: &AtomicUsize,
        threads: usize,
    ) -> Result<Vec<(usize, Finding, Duration)>, Failure> {
        let pool = settings::threads(threads).build().map_err(Failure::usage)?;
        let taken =
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).map_while(|index| Some((index, rows.get(index)?)));
        let timed = |(index, row): (usize, &Row)| {
            let start = Instant::now();
            let attempt = std::panic::AssertUnwindSafe(|| pool.install(|| self.attempt(row)));
            let result = std::panic::catch_unwind(attempt)
                .unwrap_or_else(|_| Err(Failure::usage("blowcert crashed on this row")));
            (index, result.unwrap_or_else(Finding::from), start.elapsed())
        };
        Ok(taken.map(timed).collect())
    }
}

pub fn batch(arguments: &Arguments, settings: &Settings) -> Run {
    let rows = table::read(&files::read(&arguments.problems, settings)?);
    let rows = rows.map_err(|failure| failure.within(&files::name(&arguments.problems)))?;
    let rows: Vec<Row> = rows.into_iter().skip(arguments.shard.first - 1).step_by(arguments.shard.step).collect();
    let archive = Archive::new(&arguments.dir, settings.reading());
    archive.prepare()?;
    let verified = archive.contents()?.entries.into_iter().filter(|entry| entry.standing == Standing::Verified);
    let done = verified.filter_map(|entry| Some((archive.problem(entry).ok()?.to_json(), entry))).collect();
    let (defaults, interrupted) = (arguments.shape.spec(settings), signal::on_interrupt());
    let batch = Batch { arguments, settings, archive, defaults, done, interrupted };
    let workers = settings.jobs().min(rows.len()).max(1);
    let found = progress::counting("problems begun", Some(rows.len()), |next| {
        std::thread::scope(|scope| {
            let running: Vec<_> =
                (0..workers).map(|_| scope.spawn(|| batch.work(&rows, &next, settings.jobs() / workers))).collect();
            running
                .into_iter()
                .map(|worker| worker.join().expect("a worker catches panics"))
                .collect::<Result<Vec<_>, _>>()
        })
    });
    let mut found: Vec<_> = found?.into_iter().flatten().collect();
    found.sort_by_key(|(index, ..)| *index);
    files::print(&summary(&rows, &found))?;
    Ok(Status::gravest(found.iter().map(|(_, finding, _)| finding.status)))
}

fn summary(rows: &[Row], found: &[(usize, Finding, Duration)]) -> String {
    let mut lines = vec![["line", "name", "char", "verdict", "nodes", "seconds", "hash", "note"].map(String::from)];
    let mut totals: BTreeMap<&str, usize> = BTreeMap::new();
    let short = |text: &str, width: usize| plain(text).chars().take(width).collect::<String>();
    for (row, (_, finding, time)) in rows.iter().zip(found) {
        *totals.entry(&finding.label).or_default() += 1;
        lines.push([
            row.line.to_string(),
            short(if row.name.is_empty() { &row.generators } else { &row.name }, NAME_WIDTH),
            short(&row.characteristic, NAME_WIDTH),
            finding.label.clone(),
            finding.nodes.map_or("-".into(), |nodes| nodes.to_string()),
            format!("{:.2}", time.as_secs_f64()),
            finding.entry.map_or("-".into(), |entry| short(&entry.hash.to_string(), HASH_WIDTH)),
            plain(&finding.note),
        ]);
    }
    let widths: [usize; 7] =
        std::array::from_fn(|i| lines.iter().map(|line| line[i].chars().count()).max().unwrap_or(0));
    let aligned = lines.iter().map(|line| {
        let cells: String = line.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        (cells + &line[7]).trim_end().to_owned() + "\n"
    });
    let counts: String = totals.iter().map(|(label, count)| format!(", {count} {label}")).collect();
    aligned.collect::<String>() + &format!("\nTotal: {}{counts}\n", rows.len())
}
