//! The commands that verify one certificate and say what they found: `verify`, `show`, `report` and `export`.

use super::failure::{Failure, Run, Status};
use super::settings::Settings;
use super::{files, progress};
use crate::certificate::{Certificate, NodeIndex};
use crate::report;
use crate::verifier::{self, Outcome};
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Source {
    /// The certificate or trace, in either form
    file: PathBuf,
    /// Check the geometry alone: not the invariants, nor that the centres are the algorithm's
    #[arg(long)]
    geometry: bool,
}

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    source: Source,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// A script that replays the geometry in Singular's own arithmetic
    Singular,
    /// A table to paste into a paper
    Latex,
    /// The tree for Graphviz
    Dot,
}

impl Source {
    fn check(&self, explain: bool, settings: &Settings) -> Result<(Certificate, Outcome), Failure> {
        let certificate = files::certificate(&self.file, settings)?;
        let outcome = progress::counting("nodes checked", Some(certificate.nodes.len()), |counter| {
            let options = verifier::Options {
                geometry_only: self.geometry,
                explain,
                progress: Some(counter),
                ..settings.verifying()
            };
            verifier::verify(&certificate, &options)
        });
        Ok((certificate, outcome))
    }

    /// Writes a view. The view holds the verdict, and the status says only whether it was written.
    fn view(&self, view: fn(&Certificate, &Outcome) -> String, output: &Path, settings: &Settings) -> Run {
        files::probe_apart(output, &[&self.file])?;
        let (certificate, outcome) = self.check(true, settings)?;
        files::write(output, view(&certificate, &outcome).as_bytes())?;
        if !files::is_standard(output) {
            files::print(&format!("{}\n", outcome.verdict()))?;
        }
        Ok(Status::Success)
    }
}

/// The verdict for people or for programs.
pub fn verdict(certificate: &Certificate, outcome: &Outcome, json: bool) -> String {
    if json { report::verdict_json(certificate, outcome) } else { report::verdict_text(certificate, outcome) }
}

pub fn verify(arguments: &Verify, settings: &Settings) -> Run {
    let (certificate, outcome) =
        arguments.source.check(false, settings).map_err(|failure| failure.with_verdict(arguments.json))?;
    files::print(&verdict(&certificate, &outcome, arguments.json)).map(|()| outcome.verdict().into())
}

pub fn show(source: &Source, node: Option<NodeIndex>, settings: &Settings) -> Run {
    let Some(node) = node else { return source.view(report::tree_text, Path::new("-"), settings) };
    let (certificate, outcome) = source.check(true, settings)?;
    let missing = || {
        Failure::usage(format!("there is no node {node}: the certificate has {}, from 0 on", certificate.nodes.len()))
    };
    files::print(&report::node_text(&certificate, &outcome, node).ok_or_else(missing)?).map(|()| Status::Success)
}

pub fn report(source: &Source, output: &Path, settings: &Settings) -> Run {
    source.view(report::html, output, settings)
}

pub fn export(source: &Source, format: Format, output: &Path, settings: &Settings) -> Run {
    match format {
        Format::Latex => source.view(report::latex, output, settings),
        Format::Dot => source.view(report::dot, output, settings),
        // The verdict is Singular's to give.
        Format::Singular => {
            files::probe_apart(output, &[&source.file])?;
            let certificate = files::certificate(&source.file, settings)?;
            let script = report::singular(&certificate).map_err(Failure::usage)?;
            if let Some(warning) = report::singular_warning(&certificate.problem) {
                files::remark(&format!("warning: {warning}\n"));
            }
            files::write(output, script.as_bytes()).map(|()| Status::Success)
        }
    }
}
