//! The commands that search for one certificate: `solve` and `complete`.

use super::failure::{Run, Status};
use super::question::Question;
use super::search::{self, Brevity, Output};
use super::settings::Settings;
use super::{check, files, notes};
use crate::certificate::{Certificate, Node};
use crate::prove::{self, Proof};
use crate::verifier::Verdict;
use crate::{report, solver};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    question: Question,
    /// Do not run the verifier: the certificate is then UNCHECKED
    #[arg(long)]
    no_verify: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    brevity: Brevity,
}

#[derive(Args)]
pub struct Complete {
    /// The trace, in either form
    trace: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    brevity: Brevity,
}

/// The notes below a verdict. JSON has no place for them, so there they go to standard error.
fn noted(output: &Output, verdict: String, notes: impl IntoIterator<Item = String>) -> String {
    let notes: String = notes.into_iter().map(|note| format!("Note:     {note}\n")).collect();
    if output.json {
        files::remark(&notes);
        return verdict;
    }
    verdict + &notes
}

/// A trace that is rejected is not written again.
fn finish(output: &Output, Proof { certificate, outcome }: Proof, notes: impl IntoIterator<Item = String>) -> Run {
    let verdict = noted(output, check::verdict(&certificate, &outcome, output.json), notes);
    output.finish(outcome.rejection.is_none().then_some(&certificate), &verdict)?;
    // The process ends next, and freeing a large tree node by node takes a noticeable time.
    std::mem::forget(certificate);
    Ok(outcome.verdict().into())
}

impl Solve {
    fn run(&self, settings: &Settings) -> Run {
        let (problem, output) = (self.question.problem(settings, |_| ())?, &self.output);
        output.probe(&self.question.files())?;
        let advice = problem.algorithm.has_invariant().then_some(notes::WHILE_WAITING);
        if self.no_verify {
            let certificate =
                search::advising(settings, self.brevity, advice, |options| solver::solve(&problem, options))?;
            let is_finished = certificate.nodes.iter().all(|node| node.open.is_none());
            let verdict =
                noted(output, report::unchecked(&certificate, output.json), notes::size(&certificate, is_finished));
            output.finish(Some(&certificate), &verdict)?;
            return Ok(if is_finished { Status::Success } else { Status::Incomplete });
        }
        let proof = search::advising(settings, self.brevity, advice, |options| prove::solve(&problem, options))?;
        let meaning = (!output.json).then(|| notes::meaning(&problem, &proof.outcome, &settings.reading())).flatten();
        let size = notes::size(&proof.certificate, proof.outcome.verdict() == Verdict::Verified);
        finish(output, proof, meaning.into_iter().chain(size))
    }
}

pub fn solve(arguments: &Solve, settings: &Settings) -> Run {
    arguments.run(settings).map_err(|failure| failure.with_verdict(arguments.output.json))
}

impl Complete {
    fn run(&self, settings: &Settings) -> Run {
        let (output, path) = (&self.output, self.output.output.as_deref());
        let trace = files::to_rewrite(&self.trace, path, settings)?;
        let proof = search::run(settings, self.brevity, |options| prove::complete(&trace, options))?;
        let verdict = proof.outcome.verdict();
        let is_in_place = path.is_some_and(|path| files::is_same(path, &self.trace));
        if is_in_place
            && matches!(verdict, Verdict::Incomplete | Verdict::Undecided)
            && !keeps_steps(&trace, &proof.certificate)
        {
            let kept = format!(
                "The search stopped before it had replayed the trace, so {} stays as it was.",
                files::name(&self.trace)
            );
            output.finish(
                None,
                &noted(output, check::verdict(&proof.certificate, &proof.outcome, output.json), [kept]),
            )?;
            return Ok(verdict.into());
        }
        finish(output, proof, [])
    }
}

/// Whether `result` has a step wherever `trace` has one. The search keeps a trace's children, and may add others.
fn keeps_steps(trace: &Certificate, result: &Certificate) -> bool {
    let has_step = |node: &Node| node.centre.is_some() || node.endgame;
    // Each node of the trace is met once, unless it is no tree.
    let (mut pairs, mut left) = (vec![(0, 0)], trace.nodes.len());
    while let Some((old, new)) = pairs.pop() {
        let Some(old) = trace.nodes.get(old).filter(|old| has_step(old) || !old.children.is_empty()) else { continue };
        let Some(new) = result.nodes.get(new).filter(|new| left > 0 && has_step(new) == has_step(old)) else {
            return false;
        };
        left -= 1;
        for (child, node) in old.children.iter().filter_map(|child| Some((child, child.node?))) {
            match new
                .children
                .iter()
                .find(|same| (&same.chart, &same.at, &same.run) == (&child.chart, &child.at, &child.run))
            {
                Some(same) => pairs.extend(same.node.map(|same| (node, same))),
                None => return false,
            }
        }
    }
    true
}

pub fn complete(arguments: &Complete, settings: &Settings) -> Run {
    arguments.run(settings).map_err(|failure| failure.with_verdict(arguments.output.json))
}
