//! The `batch` command.

mod finding;
mod row;
mod table;
mod worker;

use super::failure::{Failure, Run, Status};
use super::settings::{self, Settings};
use super::{files, progress, question, signal};
use crate::algebra::Limit;
use crate::archive::{Archive, Entry};
use crate::certificate::{Problem, ProblemSpec};
use crate::report::plain;
use clap::Args;
use finding::Finding;
use row::{Column, Row};
use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};
use worker::Worker;

/// The time for each problem unless `--timeout` is given.
const TIMEOUT: Duration = Duration::from_secs(60);

#[derive(Args)]
#[group(skip)]
pub struct Arguments {
    /// TSV or CSV with the columns `char` and `generators`, and optionally `name`, `level`, `goal`, `algorithm`, `vars`, `at`, `field`, `boundary` and `everywhere`, which override the flags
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

struct Batch {
    defaults: ProblemSpec,
    timeout: Duration,
    /// The threads of each worker.
    threads: usize,
    /// The entries that are `VERIFIED`, by the JSON of their problem.
    done: HashMap<String, Entry>,
}

impl Batch {
    fn solve(&self, problem: &Problem, idle: &mut Option<Worker>) -> Result<Finding, Failure> {
        if let Some(entry) = self.done.get(&problem.to_json()) {
            let (hash, notes) = (Some(entry.hash.to_string()), vec!["verified in an earlier run".into()]);
            return Ok(Finding { label: "SKIPPED".into(), status: Status::Success, nodes: None, hash, notes });
        } else if signal::on_interrupt().load(Relaxed) {
            return Err(Failure::new(Status::Undecided, Limit::Cancelled));
        }
        let mut worker = idle.take().map_or_else(|| Worker::start(self.threads), Ok)?;
        let finding = worker.solve(problem, self.timeout)?;
        // A row that reached a limit may have left its process large.
        *idle = (finding.status == Status::Success).then_some(worker);
        Ok(finding)
    }

    /// Takes rows until none is left.
    fn work(&self, rows: &[Row], next: &AtomicUsize) -> Vec<(usize, Finding, Duration)> {
        let mut idle = None;
        let taken =
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).map_while(|index| Some((index, rows.get(index)?)));
        let timed = |(index, row): (usize, &Row)| {
            let start = Instant::now();
            let finding = row.read(&self.defaults).map_or_else(Finding::from, |reading| {
                let mut finding = self.solve(&reading.problem, &mut idle).unwrap_or_else(Finding::from);
                finding.notes.extend(reading.notes);
                finding
            });
            (index, finding, start.elapsed())
        };
        taken.map(timed).collect()
    }
}

fn rows(Arguments { problems, shard, .. }: &Arguments, settings: &Settings) -> Result<Vec<Row>, Failure> {
    let (rows, others) = table::read(&files::read(problems, settings)?, &settings.reading())
        .map_err(|failure| failure.within(&files::name(problems)))?;
    for (heading, name) in others.iter().filter_map(|heading| Some((plain(heading), Column::resembling(heading)?))) {
        files::remark(&format!(
            "warning: the column `{heading}` is not read. If it means `{name}`, give it that heading.\n"
        ));
    }
    Ok(rows.into_iter().skip(shard.first - 1).step_by(shard.step).collect())
}

pub fn batch(arguments: &Arguments, settings: &Settings) -> Run {
    let (archive, timeout) = (Archive::new(&arguments.dir, settings.reading()), settings.timeout.unwrap_or(TIMEOUT));
    if settings::worker_threads().is_some() {
        return worker::serve(&archive, arguments.allow_incomplete, timeout, settings);
    }
    let rows = rows(arguments, settings)?;
    archive.prepare()?;
    let problems =
        archive.contents()?.entries.into_iter().filter_map(|entry| Some((archive.problem(entry).ok()?, entry)));
    let settled = problems.filter(|(problem, entry)| entry.standing.settles(problem.algorithm));
    let done = settled.map(|(problem, entry)| (problem.to_json(), entry)).collect();
    let workers = NonZeroUsize::new(settings.jobs().min(rows.len())).unwrap_or(NonZeroUsize::MIN);
    let batch = Batch { defaults: arguments.shape.spec(settings), timeout, threads: settings.jobs() / workers, done };
    signal::on_interrupt();
    let mut found: Vec<_> = progress::counting("problems begun", Some(rows.len()), |next| {
        std::thread::scope(|scope| {
            let running: Vec<_> = (0..workers.get()).map(|_| scope.spawn(|| batch.work(&rows, &next))).collect();
            running.into_iter().flat_map(|thread| thread.join().expect("reading a row does not panic")).collect()
        })
    });
    found.sort_by_key(|(index, ..)| *index);
    files::print(&finding::summary(&rows, &found))?;
    Ok(Status::gravest(found.iter().map(|(_, finding, _)| finding.status)))
}
