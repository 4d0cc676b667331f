//! The commands that search for one certificate: `solve` and `complete`.

use super::failure::{Run, Status};
use super::question::Question;
use super::search::{self, Brevity, Output};
use super::settings::Settings;
use super::{check, files};
use crate::certificate::Goal;
use crate::prove::{self, Proof};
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

/// A trace that is rejected is not written again.
fn finish(output: &Output, Proof { certificate, outcome }: Proof, note: &str) -> Run {
    let verdict = check::verdict(&certificate, &outcome, output.json) + if output.json { "" } else { note };
    output.finish(outcome.rejection.is_none().then_some(&certificate), &verdict)?;
    // The process ends next, and freeing a large tree node by node takes a noticeable time.
    std::mem::forget(certificate);
    Ok(outcome.verdict().into())
}

impl Solve {
    fn run(&self, settings: &Settings) -> Run {
        let problem = self.question.problem(settings, |_| ())?;
        self.output.probe(&self.question.files())?;
        if self.no_verify {
            let certificate = search::run(settings, self.brevity, |options| solver::solve(&problem, options))?;
            self.output.finish(Some(&certificate), &report::unchecked(&certificate, self.output.json))?;
            let has_open_node = certificate.nodes.iter().any(|node| node.open.is_some());
            return Ok(if has_open_node { Status::Incomplete } else { Status::Success });
        }
        let proof = search::run(settings, self.brevity, |options| prove::solve(&problem, options))?;
        let is_hypersurface = problem.goal == Goal::Order
            && !problem.everywhere
            && matches!(&problem.generators[..], [g] if g.level == 1);
        let is_smooth = is_hypersurface && problem.orders(&settings.reading()).is_ok_and(|orders| orders == [1]);
        let note = "Note:     The point is not singular: the hypersurface is smooth there. At level 1 its ideal is principalised all the same.\n";
        finish(&self.output, proof, if is_smooth { note } else { "" })
    }
}

pub fn solve(arguments: &Solve, settings: &Settings) -> Run {
    arguments.run(settings).map_err(|failure| failure.with_verdict(arguments.output.json))
}

pub fn complete(Complete { trace, output, brevity }: &Complete, settings: &Settings) -> Run {
    let run = || {
        let trace = files::certificate(trace, settings)?;
        output.probe(&[])?;
        finish(output, search::run(settings, *brevity, |options| prove::complete(&trace, options))?, "")
    };
    run().map_err(|failure| failure.with_verdict(output.json))
}
