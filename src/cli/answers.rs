//! The command `describe`, and what it shares with `resolve`.

use super::failure::Run;
use super::settings::Settings;
use super::{files, progress};
use crate::certificate::Certificate;
use crate::report;
use crate::resolution::{self, Answers, Description};
use crate::verifier::{self, Outcome};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Wanted {
    /// Give the graph of a surface as the blowups leave it, before any curve is contracted
    #[arg(long)]
    uncontracted: bool,
}

impl Wanted {
    pub fn options(&self) -> resolution::Options {
        resolution::Options { uncontracted: self.uncontracted }
    }
}

#[derive(Args)]
pub struct Describe {
    /// The certificate, in either form
    file: PathBuf,
    /// Check the geometry alone, which is all that the answers rest on
    #[arg(long)]
    geometry: bool,
    #[command(flatten)]
    wanted: Wanted,
    /// Print the verdict and the answers as JSON
    #[arg(long)]
    json: bool,
}

pub fn written(certificate: &Certificate, outcome: &Outcome, answers: &Answers, json: bool) -> String {
    let write = if json { report::answers_json } else { report::answers_text };
    write(certificate, outcome, answers)
}

pub fn describe(Describe { file, geometry, wanted, json }: &Describe, settings: &Settings) -> Run {
    let certificate = files::certificate(file, settings).map_err(|failure| failure.with_verdict(*json))?;
    let Description { outcome, answers } =
        progress::counting("nodes checked", Some(certificate.nodes.len()), |counter| {
            let checking =
                verifier::Options { geometry_only: *geometry, progress: Some(counter), ..settings.verifying() };
            resolution::describe(&certificate, &checking, &wanted.options())
        });
    files::print(&written(&certificate, &outcome, &answers, *json)).map(|()| outcome.verdict().into())
}
