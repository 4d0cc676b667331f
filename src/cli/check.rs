//! The commands that verify one certificate and say what they found: `verify`, `show`, `report` and `export`.

use super::failure::{Failure, Run, Status};
use super::settings::Settings;
use super::{files, progress};
use crate::certificate::{Certificate, NodeIndex};
use crate::report::{self, View, drawing};
use crate::resolution::graph::Graph;
use crate::resolution::{self, Answers, Description};
use crate::verifier::{self, Outcome, Verdict};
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
    /// The statement, the answers and a table of the nodes, to paste into a paper
    Latex,
    /// The tree for Graphviz
    Dot,
    /// The graph of the exceptional curves, as a picture
    GraphSvg,
    /// The same for LaTeX
    GraphTikz,
    /// The same for Graphviz
    GraphDot,
}

type Writer = fn(&View<'_>, &mut dyn fmt::Write) -> fmt::Result;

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

/// What a command needs besides the verdict.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Needs {
    Nothing,
    Points,
    PointsAndAnswers,
}

/// A certificate with a run of the verifier.
struct Checked {
    certificate: Certificate,
    options: verifier::Options,
    outcome: Outcome,
    answers: Option<Answers>,
}

impl Checked {
    fn view(&self) -> View<'_> {
        self.answers.iter().fold(View::new(&self.certificate, &self.outcome, &self.options), View::with_answers)
    }
}

impl Source {
    fn check(&self, needs: Needs, settings: &Settings) -> Result<Checked, Failure> {
        let certificate = files::certificate(&self.file, settings)?;
        let explain = needs != Needs::Nothing && View::is_small(&certificate);
        let options = verifier::Options { geometry_only: self.geometry, explain, ..settings.verifying() };
        let (outcome, answers) = progress::counting("nodes checked", Some(certificate.nodes.len()), |counter| {
            let options = verifier::Options { progress: Some(counter), ..options.clone() };
            if needs != Needs::PointsAndAnswers {
                return (verifier::verify(&certificate, &options), None);
            }
            let Description { outcome, answers } = resolution::describe(&certificate, &options, &Default::default());
            (outcome, Some(answers))
        });
        Ok(Checked { certificate, options, outcome, answers })
    }

    /// Writes a view. The view holds the verdict, and the status says only whether it was written.
    fn view(&self, needs: Needs, view: Writer, output: &Path, settings: &Settings) -> Run {
        files::probe_apart(output, &[&self.file])?;
        let checked = self.check(needs, settings)?;
        emit(output, |out| view(&checked.view(), out))?;
        if !files::is_standard(output) {
            files::print(&format!("{}\n", checked.outcome.verdict()))?;
        }
        Ok(Status::Success)
    }

    /// Writes the drawing of the one graph among the answers.
    fn graph(&self, draw: impl Fn(&Graph) -> String, output: &Path, settings: &Settings) -> Run {
        files::probe_apart(output, &[&self.file])?;
        let checked = self.check(Needs::PointsAndAnswers, settings)?;
        let message = match (&checked.view().graphs()[..], checked.outcome.verdict()) {
            ([graph], _) => return files::write(output, draw(graph).as_bytes()).map(|()| Status::Success),
            ([], Verdict::Verified) => {
                "there is no graph to draw; `blowcert describe` gives the answers that there are".into()
            }
            ([], verdict) => {
                return Err(Failure::new(verdict.into(), format!("there is no graph to draw: the tree is {verdict}")));
            }
            (graphs, _) => format!("the points have {} graphs; `report` and `--to latex` draw them all", graphs.len()),
        };
        Err(Failure::usage(message))
    }
}

/// The picture of a page as a file of its own.
fn svg_file(graph: &Graph) -> String {
    drawing::svg(graph).replacen("<svg", "<svg xmlns='http://www.w3.org/2000/svg'", 1) + "\n"
}

/// The verdict for people or for programs.
pub fn verdict(certificate: &Certificate, outcome: &Outcome, json: bool) -> String {
    if json { report::verdict_json(certificate, outcome) } else { report::verdict_text(certificate, outcome) }
}

pub fn verify(arguments: &Verify, settings: &Settings) -> Run {
    let Checked { certificate, outcome, .. } =
        arguments.source.check(Needs::Nothing, settings).map_err(|failure| failure.with_verdict(arguments.json))?;
    files::print(&verdict(&certificate, &outcome, arguments.json)).map(|()| outcome.verdict().into())
}

pub fn show(source: &Source, node: Option<NodeIndex>, settings: &Settings) -> Run {
    let Some(node) = node else {
        return source.view(Needs::Points, |view, out| view.tree(out), Path::new("-"), settings);
    };
    let checked = source.check(Needs::Points, settings)?;
    let count = checked.certificate.nodes.len();
    let missing = || Failure::usage(format!("there is no node {node}: the certificate has {count}, from 0 on"));
    files::print(&checked.view().node(node).ok_or_else(missing)?).map(|()| Status::Success)
}

pub fn charts(source: &Source, settings: &Settings) -> Run {
    source.view(Needs::Points, |view, out| view.charts(out), Path::new("-"), settings)
}

pub fn report(source: &Source, output: &Path, settings: &Settings) -> Run {
    source.view(Needs::PointsAndAnswers, |view, out| view.html(out), output, settings)
}

pub fn export(source: &Source, format: Format, output: &Path, settings: &Settings) -> Run {
    match format {
        Format::Latex => source.view(Needs::PointsAndAnswers, |view, out| view.latex(out), output, settings),
        Format::Dot => source.view(Needs::Points, |view, out| view.dot(out), output, settings),
        Format::GraphSvg => source.graph(svg_file, output, settings),
        Format::GraphTikz => source.graph(drawing::tikz, output, settings),
        Format::GraphDot => source.graph(drawing::dot, output, settings),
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
