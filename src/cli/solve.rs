//! The commands that search for one certificate: `solve` and `complete`.

use super::failure::{Failure, Run, Status};
use super::settings::{Settings, deadline};
use super::{check, files, generators, progress};
use crate::certificate::{Algorithm, Certificate, Goal, Problem, ProblemSpec};
use crate::prove::{self, Proof};
use crate::{report, solver};
use clap::{Args, ValueEnum};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The status of a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

#[derive(Clone, Copy, ValueEnum)]
pub enum GoalName {
    /// Bring the order of some generator below its level; at level 1, principalise the ideal
    Order,
    /// Make the strict transform of a reduced hypersurface smooth, with normal crossings
    Embedded,
    /// Make the strict transform of a reduced hypersurface smooth
    Smooth,
}

#[derive(Clone, Copy, ValueEnum)]
enum AlgorithmName {
    /// Kawanoue and Matsuki's, in any characteristic
    New,
    /// The classical one, in characteristic 0
    Classic,
    /// Centres for a small tree; the certificate then claims the geometry alone
    Short,
}

/// The flags of a problem that `solve` and `batch` share.
#[derive(Args)]
pub struct Shape {
    /// The level of each generator that has none of its own [default: the least order at the point; 2 with --everywhere]
    #[arg(long, value_name = "N")]
    level: Option<u32>,
    /// When a point counts as resolved
    #[arg(long, value_enum, default_value = "order")]
    goal: GoalName,
    /// Whose centres and invariants to follow
    #[arg(long, value_enum, default_value = "new")]
    algorithm: AlgorithmName,
    /// The variables, in order [default: those that occur, sorted]
    #[arg(long, value_delimiter = ',', value_name = "x,y,z")]
    vars: Vec<String>,
    /// The variables whose hyperplanes are boundary divisors from the start
    #[arg(long, value_delimiter = ',', value_name = "x,y")]
    boundary: Vec<String>,
    /// Cover every closed point of affine space, and not one point
    #[arg(long)]
    everywhere: bool,
}

#[derive(Args)]
pub struct Output {
    /// Where to write the certificate: JSON for `.json` and `-`, and otherwise the binary form
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    /// Write each chain of blowups of divisors as counts, in the format blowcert/2 [default: only in a tree that would pass --max-nodes]
    #[arg(long)]
    short_runs: bool,
    /// Do not list the blowups below a monomial, in the format blowcert/3 [default: only in a tree that would pass --max-nodes with short runs]
    #[arg(long)]
    endgames: bool,
}

#[derive(Args)]
pub struct Solve {
    /// A polynomial, POLYNOMIAL:LEVEL, @FILE, or `-` for standard input
    #[arg(required = true, value_name = "GENERATOR")]
    generators: Vec<String>,
    /// The characteristic: 0 or a prime below 2^31
    #[arg(long = "char", default_value_t = 0, value_name = "P", allow_negative_numbers = true)]
    characteristic: u32,
    /// The minimal polynomial of a generator of the field, such as a^2+a+1
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    field: Option<String>,
    /// The point [default: the origin]
    #[arg(long, value_delimiter = ',', value_name = "1,0,0", allow_hyphen_values = true)]
    at: Vec<String>,
    #[command(flatten)]
    shape: Shape,
    /// Do not run the verifier: the certificate is then UNCHECKED
    #[arg(long)]
    no_verify: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(Args)]
pub struct Complete {
    /// The trace, in either form
    trace: PathBuf,
    #[command(flatten)]
    output: Output,
}

impl From<GoalName> for Goal {
    fn from(name: GoalName) -> Self {
        match name {
            GoalName::Order => Self::Order,
            GoalName::Embedded => Self::Embedded,
            GoalName::Smooth => Self::Smooth,
        }
    }
}

fn trimmed(names: &[String]) -> Vec<String> {
    names.iter().map(|name| name.trim().to_owned()).collect()
}

impl Shape {
    /// The problem at the origin and over Q.
    pub fn spec(&self, settings: &Settings) -> ProblemSpec {
        ProblemSpec {
            vars: trimmed(&self.vars),
            boundary: trimmed(&self.boundary),
            level: self.level,
            goal: self.goal.into(),
            algorithm: match self.algorithm {
                AlgorithmName::New => Algorithm::New,
                AlgorithmName::Classic => Algorithm::Classic,
                AlgorithmName::Short => Algorithm::Short,
            },
            everywhere: self.everywhere,
            limits: settings.reading(),
            ..ProblemSpec::default()
        }
    }
}

impl Output {
    fn probe(&self) -> Result<(), Failure> {
        self.output.as_deref().map_or(Ok(()), files::probe)
    }

    /// Saves the certificate and then prints `verdict`, to standard error if the certificate took standard output.
    fn finish(&self, certificate: Option<&Certificate>, verdict: &str) -> Result<(), Failure> {
        match self.output.as_deref().zip(certificate) {
            Some((path, certificate)) if files::is_standard(path) => {
                files::save(certificate, path).map(|()| files::remark(verdict))
            }
            Some((path, certificate)) => files::save(certificate, path).and_then(|()| files::print(verdict)),
            None => files::print(verdict),
        }
    }

    /// A trace that is rejected is not written again.
    fn finish_proof(&self, Proof { certificate, outcome }: Proof, note: &str) -> Run {
        let verdict = check::verdict(&certificate, &outcome, self.json) + if self.json { "" } else { note };
        self.finish(outcome.rejection.is_none().then_some(&certificate), &verdict)?;
        // The process ends next, and freeing a large tree node by node takes a noticeable time.
        std::mem::forget(certificate);
        Ok(outcome.verdict().into())
    }
}

/// A flag that Ctrl-C sets. A second Ctrl-C ends the process at once.
pub fn on_interrupt() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    let set = Arc::clone(&flag);
    // Without a handler Ctrl-C just ends the process, which spoils no file.
    let _ = ctrlc::set_handler(move || {
        if set.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED);
        }
    });
    flag
}

/// The options for a search that starts now.
pub fn searching(settings: &Settings) -> solver::Options {
    let default = solver::Options::default();
    let max_nodes = settings.max_nodes.unwrap_or(default.max_nodes);
    solver::Options { limits: settings.arithmetic(), deadline: deadline(settings.timeout), max_nodes, ..default }
}

fn search<T>(
    settings: &Settings,
    &Output { short_runs, endgames, .. }: &Output,
    work: impl FnOnce(&solver::Options) -> Result<T, solver::Error>,
) -> Result<T, Failure> {
    let found = progress::counting("nodes solved and checked; Ctrl-C stops and saves", None, |counter| {
        work(&solver::Options {
            cancel: Some(on_interrupt()),
            progress: Some(counter),
            short_runs,
            endgames,
            ..searching(settings)
        })
    });
    Ok(found?)
}

impl Solve {
    fn run(&self, settings: &Settings) -> Run {
        let (characteristic, field, at) = (self.characteristic, self.field.clone(), self.at.clone());
        let spec = ProblemSpec { characteristic, field, at, ..self.shape.spec(settings) };
        let problem = Problem::parse(&generators::from_arguments(&self.generators, settings)?, &spec)?;
        self.output.probe()?;
        if self.no_verify {
            let certificate = search(settings, &self.output, |options| solver::solve(&problem, options))?;
            self.output.finish(Some(&certificate), &report::unchecked(&certificate, self.output.json))?;
            let has_open_node = certificate.nodes.iter().any(|node| node.open.is_some());
            return Ok(if has_open_node { Status::Incomplete } else { Status::Success });
        }
        let proof = search(settings, &self.output, |options| prove::solve(&problem, options))?;
        let is_hypersurface = problem.goal == Goal::Order
            && !problem.everywhere
            && matches!(&problem.generators[..], [g] if g.level == 1);
        let is_smooth = is_hypersurface && problem.orders(&spec.limits).is_ok_and(|orders| orders == [1]);
        let note = "Note:     The point is not singular: the hypersurface is smooth there. At level 1 its ideal is principalised all the same.\n";
        self.output.finish_proof(proof, if is_smooth { note } else { "" })
    }
}

pub fn solve(arguments: &Solve, settings: &Settings) -> Run {
    arguments.run(settings).map_err(|failure| failure.with_verdict(arguments.output.json))
}

pub fn complete(Complete { trace, output }: &Complete, settings: &Settings) -> Run {
    let run = || {
        let trace = files::certificate(trace, settings)?;
        output.probe()?;
        output.finish_proof(search(settings, output, |options| prove::complete(&trace, options))?, "")
    };
    run().map_err(|failure| failure.with_verdict(output.json))
}
