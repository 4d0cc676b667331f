//! The answers, for people and for programs.

mod formulas;
mod json;
mod rows;

pub(super) use rows::{Section, sections};

use super::notation::counted;
use super::verdict::{Rows, verdict_json, verdict_text};
use super::{drawing, escape, statement};
use crate::certificate::{Certificate, Goal, Problem};
use crate::resolution::Answers;
use crate::verifier::{Outcome, Verdict};

/// The findings that are shown of a tree that is not verified, at most.
const FINDINGS: usize = 2;

/// What a verified tree for this problem is, if its plays end in normal crossings.
fn method(problem: &Problem) -> Option<&'static str> {
    match problem.goal {
        Goal::Embedded => Some("embedded resolution"),
        Goal::Order if problem.generators.iter().all(|generator| generator.level == 1) => Some("principalisation"),
        Goal::Order | Goal::Smooth => None,
    }
}

fn lay_out(rows: &Rows) -> String {
    let label = |label: &str| if label.is_empty() { String::new() } else { format!("{label}:") };
    rows.iter().map(|(name, line)| format!("{:<14}{line}\n", label(name))).collect()
}

/// The verdict alone on the first line, the problem, the answers, and the hash on the last line.
pub fn answers_text(certificate: &Certificate, outcome: &Outcome, answers: &Answers) -> String {
    let (problem, hash) = (&certificate.problem, certificate.hash().to_string());
    if outcome.verdict() != Verdict::Verified {
        let hash = format!("SHA-256:  {hash}\n");
        let verdict = verdict_text(certificate, outcome).replacen(&hash, "", 1);
        let parts: Vec<&str> = verdict.trim_end().split("\n\n").collect();
        let more = if parts.len() > 1 + FINDINGS { "\n\n`blowcert verify` lists the rest." } else { "" };
        let shown = parts[..parts.len().min(1 + FINDINGS)].join("\n\n");
        return format!("{shown}{more}\n\nAnswers:  none; they come only from a VERIFIED tree.\n{hash}");
    }
    let size = counted(certificate.nodes.len(), "node");
    let tree = format!(
        "{}{size}, by the algorithm `{}`",
        method(problem).map_or(String::new(), |m| format!("{m} with ")),
        problem.algorithm
    );
    let mut text = format!("{}\n", outcome.verdict());
    text += &lay_out(&vec![("Problem", statement::problem(problem)), ("Tree", tree.into())]);
    for Section { rows, graph } in sections(problem, answers) {
        let gap = if text.ends_with("\n\n") { "" } else { "\n" };
        text += &format!("{gap}{}", lay_out(&rows));
        text.extend(graph.map(|graph| format!("\n{}", drawing::text(graph))));
    }
    text + "\n" + &lay_out(&vec![("SHA-256", hash.into())])
}

/// One JSON object on one line, with the keys of [`verdict_json`] and those of the answers.
pub fn answers_json(certificate: &Certificate, outcome: &Outcome, answers: &Answers) -> String {
    let mut object = json::object(answers, certificate.problem.vars.len());
    object.insert("method".into(), method(&certificate.problem).into());
    let (verdict, answers) =
        (verdict_json(certificate, outcome), escape::json(&serde_json::Value::from(object).to_string()));
    // Both are objects with keys, so the closing brace of one and the opening brace of the other become a comma.
    let verdict = verdict.trim_end();
    format!("{},{}\n", &verdict[..verdict.len() - 1], &answers[1..])
}
