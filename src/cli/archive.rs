//! The `archive` commands.

use super::failure::{Failure, Run, Status};
use super::settings::Settings;
use super::{files, progress};
use crate::archive::{self, Archive, Entry};
use crate::certificate::Problem;
use crate::input;
use crate::report::{self, plain};
use crate::verifier::{self, Verdict};
use clap::{Args, Subcommand};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;

#[derive(Args)]
#[group(skip)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The archive's folder
    #[arg(long, global = true, value_name = "FOLDER", default_value = "archive")]
    dir: PathBuf,
}

#[derive(Subcommand)]
enum Command {
    /// Verify certificates, store them and print their hashes
    Add {
        /// The certificates, in either form
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Also take a trace that is INCOMPLETE
        #[arg(long, visible_alias = "incomplete")]
        allow_incomplete: bool,
        /// Check and record the geometry alone
        #[arg(long)]
        geometry: bool,
    },
    /// Write out a certificate
    Get {
        /// Its hash, or a prefix that no other has
        hash: String,
        /// Where to write: JSON for `.json` and `-`, and otherwise the binary form
        #[arg(short, long, value_name = "FILE", default_value = "-")]
        output: PathBuf,
    },
    /// List the certificates: hash, recorded verdict and problem
    List(List),
    /// Hash and verify every certificate again, and name those that are damaged
    Check,
}

#[derive(Args)]
struct List {
    /// Only problems that have these generators, however they are spelt
    #[arg(value_name = "GENERATOR")]
    generators: Vec<String>,
    /// The same as a GENERATOR
    #[arg(long, value_name = "GENERATOR", allow_hyphen_values = true)]
    problem: Vec<String>,
    /// Only problems of this characteristic
    #[arg(long = "char", value_name = "P")]
    characteristic: Option<u32>,
    /// Only problems with this goal
    #[arg(long, value_parser = ["order", "embedded", "smooth"])]
    goal: Option<String>,
    /// Only certificates of this algorithm
    #[arg(long, value_parser = ["new", "classic", "short", "external"])]
    algorithm: Option<String>,
    /// Print one JSON object for each certificate
    #[arg(long)]
    json: bool,
}

pub fn archive(Arguments { command, dir }: &Arguments, settings: &Settings) -> Run {
    let archive = Archive::new(dir, settings.reading());
    match command {
        Command::Add { files, allow_incomplete, geometry } => {
            archive.prepare()?;
            let each = |file: &PathBuf| add(&archive, file, *allow_incomplete, *geometry, settings);
            Ok(Status::gravest(files.iter().map(|file| each(file).unwrap_or_else(|failure| failure.report()))))
        }
        Command::Get { hash, output } => {
            files::save(&archive.load(archive.find(hash)?)?, output).map(|()| Status::Success)
        }
        Command::List(arguments) => list(&archive, arguments, settings),
        Command::Check => check(&archive, settings),
    }
}

fn add(archive: &Archive, file: &Path, allow_incomplete: bool, geometry_only: bool, settings: &Settings) -> Run {
    let certificate = files::certificate(file, settings)?;
    let added = progress::counting("nodes checked", Some(certificate.nodes.len()), |counter| {
        let options = verifier::Options { geometry_only, progress: Some(counter), ..settings.verifying() };
        archive.add(&certificate, &options, allow_incomplete)
    });
    let entry = added.map_err(|error| {
        let mut advice = "";
        if let archive::Error::Refused(outcome) = &error {
            files::remark(&report::verdict_text(&certificate, outcome));
            advice = if outcome.verdict() == Verdict::Incomplete { "; --allow-incomplete takes it" } else { "" };
        }
        let failure = Failure::from(error).within(&files::name(file));
        Failure { message: failure.message + advice, ..failure }
    })?;
    files::print(&format!("{}  {}  {}\n", entry.hash, entry.standing, plain(&files::name(file))))
        .map(|()| Status::Success)
}

impl List {
    fn generators(&self) -> impl Iterator<Item = &String> {
        self.generators.iter().chain(&self.problem)
    }

    fn wants(&self, problem: &Problem, settings: &Settings) -> bool {
        self.characteristic.is_none_or(|p| p == problem.characteristic)
            && self.goal.as_ref().is_none_or(|goal| *goal == problem.goal.to_string())
            && self.algorithm.as_ref().is_none_or(|algorithm| *algorithm == problem.algorithm.to_string())
            && self.generators().all(|text| input::has_generators(problem, text, &settings.reading()))
    }

    fn line(&self, entry: Entry, problem: &Problem) -> String {
        if self.json {
            let (verdict, geometry_only) = (entry.standing.verdict(), entry.standing.is_geometry_only());
            let (hash, problem) = (entry.hash, problem.to_json());
            format!(
                "{{\"hash\":\"{hash}\",\"verdict\":\"{verdict}\",\"geometry_only\":{geometry_only},\"problem\":{problem}}}\n"
            )
        } else {
            format!("{}  {}  {}\n", entry.hash, entry.standing, report::problem_brief(problem))
        }
    }
}

fn list(archive: &Archive, arguments: &List, settings: &Settings) -> Run {
    let (mut entries, mut statuses, mut found) = (archive.contents()?.entries, Vec::new(), false);
    entries.dedup_by_key(|entry| entry.hash);
    for entry in entries {
        match archive.problem(entry) {
            Ok(problem) if arguments.wants(&problem, settings) => {
                files::print(&arguments.line(entry, &problem))?;
                found = true;
            }
            Ok(_) => {}
            Err(error) => statuses.push(Failure::from(error).report()),
        }
    }
    if !found {
        arguments.generators().try_for_each(|text| input::check_spelling(text, &settings.reading()))?;
    }
    Ok(Status::gravest(statuses))
}

fn check(archive: &Archive, settings: &Settings) -> Run {
    let contents = archive.contents()?;
    let mut faults: Vec<Failure> =
        progress::counting("certificates checked", Some(contents.entries.len()), |counter| {
            let results = contents.entries.iter().map(|entry| archive.check(*entry, &settings.verifying()));
            results.inspect(|_| _ = counter.fetch_add(1, Relaxed)).filter_map(Result::err).map(Failure::from).collect()
        });
    let sound = contents.entries.len() - faults.len();
    let misnamed = |name: &String| Failure::new(Status::Rejected, format!("{name} is not named HASH.VERDICT.bcert"));
    faults.extend(contents.misnamed.iter().map(misnamed));
    let label = |fault: &Failure| if fault.status == Status::Undecided { "UNDECIDED" } else { "DAMAGED" };
    let lines: String = faults.iter().map(|fault| format!("{}  {}\n", label(fault), plain(&fault.message))).collect();
    files::print(&format!("{lines}{sound} of {} entries have their hash and their verdict\n", sound + faults.len()))?;
    Ok(Status::gravest(faults.iter().map(|fault| fault.status)))
}
