//! The commands that verify one certificate and say what they found: `verify`, `show`, `report` and `export`.

use super::failure::{Failure, Run, Status};
use super::settings::Settings;
use super::{files, progress};
use crate::certificate::{Certificate, NodeIndex};
use crate::report::{self, View};
use crate::verifier::{self, Outcome};
use clap::{Args, ValueEnum};
use std::fmt;
use std::io::{self, BufWriter, Write};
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

/// Standard output, for a view that is written as it is made.
struct Stream {
    output: BufWriter<io::Stdout>,
    error: Option<io::Error>,
}

impl fmt::Write for Stream {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.output.write_all(text.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }
}

/// Writes a file whole, or standard output for as long as it is read.
fn emit(output: &Path, write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result) -> Result<(), Failure> {
    if !files::is_standard(output) {
        let mut text = String::new();
        write(&mut text).expect("a string takes any text");
        return files::write(output, text.as_bytes());
    }
    let mut stream = Stream { output: BufWriter::new(io::stdout()), error: None };
    let error = if write(&mut stream).is_ok() { stream.output.flush().err() } else { stream.error };
    let error = error.filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
    error.map_or(Ok(()), |error| Err(Failure::usage(format!("cannot write standard output: {error}"))))
}

/// A certificate with a run of the verifier.
struct Checked {
    certificate: Certificate,
    options: verifier::Options,
    outcome: Outcome,
}

impl Checked {
    fn view(&self) -> View<'_> {
        View::new(&self.certificate, &self.outcome, &self.options)
    }
}

impl Source {
    fn check(&self, for_view: bool, settings: &Settings) -> Result<Checked, Failure> {
        let certificate = files::certificate(&self.file, settings)?;
        let explain = for_view && View::is_small(&certificate);
        let options = verifier::Options { geometry_only: self.geometry, explain, ..settings.verifying() };
        let outcome = progress::counting("nodes checked", Some(certificate.nodes.len()), |counter| {
            verifier::verify(&certificate, &verifier::Options { progress: Some(counter), ..options.clone() })
        });
        Ok(Checked { certificate, options, outcome })
    }

    /// Writes a view. The view holds the verdict, and the status says only whether it was written.
    fn view(&self, view: fn(&View<'_>, &mut dyn fmt::Write) -> fmt::Result, output: &Path, settings: &Settings) -> Run {
        files::probe_apart(output, &[&self.file])?;
        let checked = self.check(true, settings)?;
        emit(output, |out| view(&checked.view(), out))?;
        if !files::is_standard(output) {
            files::print(&format!("{}\n", checked.outcome.verdict()))?;
        }
        Ok(Status::Success)
    }
}

/// The verdict for people or for programs.
pub fn verdict(certificate: &Certificate, outcome: &Outcome, json: bool) -> String {
    if json { report::verdict_json(certificate, outcome) } else { report::verdict_text(certificate, outcome) }
}

pub fn verify(arguments: &Verify, settings: &Settings) -> Run {
    let Checked { certificate, outcome, .. } =
        arguments.source.check(false, settings).map_err(|failure| failure.with_verdict(arguments.json))?;
    files::print(&verdict(&certificate, &outcome, arguments.json)).map(|()| outcome.verdict().into())
}

pub fn show(source: &Source, node: Option<NodeIndex>, settings: &Settings) -> Run {
    let Some(node) = node else { return source.view(|view, out| view.tree(out), Path::new("-"), settings) };
    let checked = source.check(true, settings)?;
    let count = checked.certificate.nodes.len();
    let missing = || Failure::usage(format!("there is no node {node}: the certificate has {count}, from 0 on"));
    files::print(&checked.view().node(node).ok_or_else(missing)?).map(|()| Status::Success)
}

pub fn charts(source: &Source, settings: &Settings) -> Run {
    source.view(|view, out| view.charts(out), Path::new("-"), settings)
}

pub fn report(source: &Source, output: &Path, settings: &Settings) -> Run {
    source.view(|view, out| view.html(out), output, settings)
}

pub fn export(source: &Source, format: Format, output: &Path, settings: &Settings) -> Run {
    match format {
        Format::Latex => source.view(|view, out| view.latex(out), output, settings),
        Format::Dot => source.view(|view, out| view.dot(out), output, settings),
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
