//! The command `resolve`.

use super::answers::{Wanted, written};
use super::failure::{Failure, Run};
use super::question::Question;
use super::search::{self, Brevity, Output};
use super::settings::Settings;
use crate::certificate::Algorithm;
use crate::resolve::{self, Resolution};
use clap::Args;

#[derive(Args)]
#[command(
    mut_arg("level", |arg| arg.help("The level of each generator that has none of its own; above 1 only the multiplicity follows [default: 1]")),
    mut_arg("goal", |arg| arg.help("When a point counts as resolved [default: embedded for a reduced equation, and else order]")),
    mut_arg("algorithm", |arg| arg.help("Whose centres and invariants to follow [default: short]")),
    mut_arg("everywhere", |arg| arg.help("List the singular points of affine space, each with its answers")),
    mut_arg("json", |arg| arg.help("Print the verdict and the answers as JSON"))
)]
pub struct Resolve {
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    wanted: Wanted,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    brevity: Brevity,
}

pub fn resolve(Resolve { question, wanted, output, brevity }: &Resolve, settings: &Settings) -> Run {
    let run = || {
        let problem = question.problem(settings, |spec| {
            spec.level = spec.level.or(Some(1));
            spec.algorithm = question.shape.algorithm.map_or(Algorithm::Short, Algorithm::from);
        })?;
        output.probe(&question.files())?;
        let is_stated = question.shape.goal.is_some() || problem.generators.iter().any(|generator| generator.level > 1);
        let work = if is_stated { resolve::as_stated } else { resolve::resolve };
        let Resolution { certificate, outcome, answers } =
            search::run(settings, *brevity, |options| work(&problem, options, &wanted.options()))?;
        output.finish(Some(&certificate), &written(&certificate, &outcome, &answers, output.json))?;
        // The process ends next, and freeing a large tree node by node takes a noticeable time.
        std::mem::forget(certificate);
        Ok(outcome.verdict().into())
    };
    run().map_err(|failure: Failure| failure.with_verdict(output.json))
}
