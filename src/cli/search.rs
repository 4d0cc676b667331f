//! What the commands that search for a certificate share: the options of the search, and where its result goes.

use super::failure::Failure;
use super::progress::Advice;
use super::settings::Settings;
use super::{files, progress, signal};
use crate::certificate::Certificate;
use crate::solver;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Output {
    /// Where to write the certificate: JSON for `.json` and `-`, and otherwise the binary form
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print the verdict as JSON
    #[arg(long)]
    pub json: bool,
}

impl Output {
    /// Fails before the work if the certificate cannot be written, or would replace one of the `inputs`.
    pub fn probe(&self, inputs: &[&Path]) -> Result<(), Failure> {
        self.output.as_deref().map_or(Ok(()), |output| files::probe_apart(output, inputs))
    }

    /// Saves the certificate and then prints `verdict`, to standard error if the certificate took standard output.
    pub fn finish(&self, certificate: Option<&Certificate>, verdict: &str) -> Result<(), Failure> {
        match self.output.as_deref().zip(certificate) {
            Some((path, certificate)) if files::is_standard(path) => {
                files::save(certificate, path).map(|()| files::remark(verdict))
            }
            Some((path, certificate)) => files::save(certificate, path).and_then(|()| files::print(verdict)),
            None => files::print(verdict),
        }
    }
}

/// The steps that a certificate may leave out.
#[derive(Args, Clone, Copy, Default)]
pub struct Brevity {
    /// Write each chain of blowups of divisors as counts, in the format blowcert/2 [default: only in a tree that would pass --max-nodes]
    #[arg(long)]
    short_runs: bool,
    /// Do not list the blowups below a monomial, in the format blowcert/3 [default: only in a tree that would pass --max-nodes with short runs]
    #[arg(long)]
    endgames: bool,
}

/// The options for a search that starts now, and that a signal stops.
pub fn options(settings: &Settings) -> solver::Options {
    solver::Options { cancel: Some(signal::on_interrupt()), ..settings.searching() }
}

/// Runs `work` with the options that the flags give, and a counter on the terminal.
pub fn run<T>(settings: &Settings, brevity: Brevity, work: impl FnOnce(&solver::Options) -> T) -> T {
    advising(settings, brevity, None, work)
}

/// [`run`], with advice for the user who waits.
pub fn advising<T>(
    settings: &Settings,
    Brevity { short_runs, endgames }: Brevity,
    advice: Option<Advice>,
    work: impl FnOnce(&solver::Options) -> T,
) -> T {
    progress::advising("nodes solved and checked; Ctrl-C stops and saves", None, advice, |counter| {
        work(&solver::Options { progress: Some(counter), short_runs, endgames, ..options(settings) })
    })
}
