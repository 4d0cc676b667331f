//! The verdict, for people and for programs.

use super::line::Line;
use super::notation::{counted, path};
use super::{claims, escape, limits, statement};
use crate::certificate::{Certificate, Child, NodeIndex};
use crate::verifier::{Gap, Outcome, Rejection, Rule, Verdict};
use serde::Serialize;
use serde_json::{Value, json};
use std::num::NonZeroUsize;

const FORMAT: &str = "blowcert-verdict/1";

/// Labelled lines. An empty label continues the one above.
pub type Rows = Vec<(&'static str, Line)>;

/// The limits that were reached, the problem, and what is and is not proved of it.
pub fn summary(certificate: &Certificate, outcome: &Outcome) -> Rows {
    let mut rows: Rows =
        limits::reached(certificate, outcome).into_iter().map(|limit| ("Limit", limit.into())).collect();
    rows.push(("Problem", statement::problem(&certificate.problem)));
    let labels = std::iter::once("Proved").chain(std::iter::repeat(""));
    rows.extend(labels.zip(claims::proved(certificate, outcome).into_iter().map(Line::from)));
    rows.extend(claims::shortfall(&certificate.problem, outcome).map(|sentence| ("Unproved", sentence.into())));
    rows
}

/// Why a node is open, and for which values of the names in scope.
pub fn why_open(certificate: &Certificate, gap: &Gap) -> String {
    let has_reason = certificate.nodes.get(gap.node).is_some_and(|node| node.open.is_some());
    let parts = (!has_reason).then_some("the node has no centre").into_iter().chain(gap.reason.as_deref());
    parts.collect::<Vec<_>>().join(", ")
}

/// What the verifier has cut from its lists, if anything.
pub fn omitted(outcome: &Outcome) -> Option<String> {
    let checks = (outcome.undecided_omitted > 0).then(|| counted(outcome.undecided_omitted, "more undecided check"));
    let gaps = (outcome.gaps_omitted > 0).then(|| counted(outcome.gaps_omitted, "more gap") + " (open or uncovered)");
    let cut: Vec<_> = checks.into_iter().chain(gaps).filter(|_| outcome.rejection.is_none()).collect();
    (!cut.is_empty()).then(|| format!("The list is cut. Not listed: {}.", cut.join(" and ")))
}

/// A wrong step, an undecided check or a gap.
pub struct Finding {
    pub title: &'static str,
    pub node: Option<NodeIndex>,
    pub rows: Rows,
    /// Children to paste, as JSON.
    pub children: Vec<String>,
}

impl Finding {
    fn new(title: &'static str, certificate: &Certificate, node: Option<NodeIndex>, steps: &[Child]) -> Self {
        let rows = node.map(|_| ("path", path(steps, &certificate.problem.vars))).into_iter().collect();
        Self { title, node, rows, children: Vec::new() }
    }

    fn with(mut self, label: &'static str, text: Option<&str>) -> Self {
        self.rows.extend(text.map(|text| (label, text.into())));
        self
    }

    fn rejected(certificate: &Certificate, rejection: &Rejection) -> Self {
        let hint = "`blowcert verify --geometry` checks the blowups of any other algorithm";
        let needs_hint = rejection.rule == Rule::PrescribedCentre && !rejection.message.contains("--geometry");
        let title = if rejection.rule == Rule::Problem { "Malformed problem" } else { "Wrong step" };
        Self::new(title, certificate, rejection.node, &rejection.path)
            .with("rule", Some(&rejection.rule.to_string()))
            .with("cause", Some(&rejection.message))
            .with("claimed", rejection.claimed.as_deref())
            .with("recomputed", rejection.recomputed.as_deref())
            .with("note", needs_hint.then_some(hint))
    }

    fn gap(certificate: &Certificate, gap: &Gap) -> Self {
        if gap.missing.is_empty() {
            let reason = why_open(certificate, gap);
            return Self::new("Open branch", certificate, Some(gap.node), &gap.path).with("reason", Some(&reason));
        }
        let finding = Self::new("Uncovered points", certificate, Some(gap.node), &gap.path);
        let children = gap.missing.iter().map(|child| escape::json(&child.to_json())).collect();
        Self { children, ..finding.with("note", gap.reason.as_deref()) }
    }
}

/// What stands between the certificate and `VERIFIED`. A wrong step stands alone, since what follows it means nothing.
pub fn findings(certificate: &Certificate, outcome: &Outcome) -> impl Iterator<Item = Finding> {
    let rejected = outcome.rejection.iter().map(|rejection| Finding::rejected(certificate, rejection));
    let undecided = outcome.undecided.iter().map(|undecided| {
        Finding::new("Undecided check", certificate, undecided.node, &undecided.path)
            .with("reason", Some(&undecided.reason))
    });
    let others = undecided.chain(outcome.gaps.iter().map(|gap| Finding::gap(certificate, gap)));
    rejected.chain(others.take_while(|_| outcome.rejection.is_none()))
}

/// The first lines of [`verdict_text`]: the verdict, the statement and the hash.
pub fn head(certificate: &Certificate, outcome: &Outcome) -> String {
    let mut text = format!("{}\n", outcome.verdict());
    for (label, line) in summary(certificate, outcome) {
        text += &format!("{:<10}{line}\n", if label.is_empty() { String::new() } else { format!("{label}:") });
    }
    text + &format!("SHA-256:  {}\n", certificate.hash())
}

/// The verdict alone on the first line, the statement proved in words, the hash, and then whatever is wrong, undecided or uncovered.
pub fn verdict_text(certificate: &Certificate, outcome: &Outcome) -> String {
    let mut text = head(certificate, outcome);
    for finding in findings(certificate, outcome) {
        let place = finding.node.map(|node| format!(" at node {node}")).unwrap_or_default();
        text += &format!("\n{}{place}\n", finding.title);
        for (label, line) in &finding.rows {
            text += &format!("  {:<12}{line}\n", format!("{label}:"));
        }
        if !finding.children.is_empty() {
            text += &format!("  Add to its \"children\":\n    {}\n", finding.children.join(",\n    "));
        }
    }
    text + &omitted(outcome).map(|sentence| format!("\n{sentence}\n")).unwrap_or_default()
}

#[derive(Serialize)]
struct Report {
    format: &'static str,
    verdict: String,
    hash: String,
    geometry_only: bool,
    already_resolved: bool,
    nodes: usize,
    problem: String,
    statement: Option<String>,
    rejection: Option<Value>,
    undecided: Vec<Value>,
    gaps: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over_singular_locus: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    removes_component: Option<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    limits: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    undecided_omitted: Option<NonZeroUsize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gaps_omitted: Option<NonZeroUsize>,
}

fn children(children: &[Child]) -> Vec<Value> {
    children.iter().map(|child| serde_json::from_str(&child.to_json()).expect("a child is written as JSON")).collect()
}

/// The verdict as one JSON object on one line. `docs/views.md` lists its keys; later versions may add to them.
pub fn verdict_json(certificate: &Certificate, outcome: &Outcome) -> String {
    let rejection = outcome.rejection.as_ref().map(|r| {
        json!({ "node": r.node, "path": children(&r.path), "rule": r.rule.to_string(), "message": r.message,
                "claimed": r.claimed, "recomputed": r.recomputed })
    });
    let undecided =
        outcome.undecided.iter().map(|u| json!({ "node": u.node, "path": children(&u.path), "reason": u.reason }));
    let gaps = (outcome.gaps.iter()).map(
        |g| json!({ "node": g.node, "path": children(&g.path), "missing": children(&g.missing), "reason": g.reason }),
    );
    let resolves = certificate.problem.goal.has_strict_transform();
    let report = Report {
        format: FORMAT,
        verdict: outcome.verdict().to_string(),
        hash: certificate.hash().to_string(),
        geometry_only: outcome.geometry_only,
        already_resolved: outcome.already_resolved,
        nodes: certificate.nodes.len(),
        problem: statement::problem(&certificate.problem).to_string(),
        statement: Some(claims::proved(certificate, outcome).join(" ")).filter(|text| !text.is_empty()),
        rejection,
        undecided: undecided.collect(),
        gaps: gaps.collect(),
        over_singular_locus: resolves.then_some(outcome.over_singular_locus),
        removes_component: resolves.then_some(outcome.removes_component),
        limits: limits::reached(certificate, outcome),
        undecided_omitted: NonZeroUsize::new(outcome.undecided_omitted),
        gaps_omitted: NonZeroUsize::new(outcome.gaps_omitted),
    };
    escape::json(&serde_json::to_string(&report).expect("the report has only string keys")) + "\n"
}

/// In place of a verdict, for a certificate that the verifier has not seen.
#[cfg(feature = "solver")]
pub fn unchecked(certificate: &Certificate, json: bool) -> String {
    let (problem, hash) = (statement::problem(&certificate.problem).to_string(), certificate.hash().to_string());
    let (nodes, open) = (certificate.nodes.len(), certificate.nodes.iter().filter(|node| node.open.is_some()).count());
    let limits = limits::of_search(certificate);
    if json {
        let mut report = json!({ "format": FORMAT, "verdict": "UNCHECKED", "hash": hash, "nodes": nodes, "open": open, "problem": problem });
        if !limits.is_empty() {
            report["limits"] = limits.into();
        }
        return escape::json(&report.to_string()) + "\n";
    }
    let unproved = format!("The verifier has not run. Nodes written: {nodes}, of which open: {open}.");
    let limits: String = limits.iter().map(|limit| format!("Limit:    {}\n", escape::plain(limit))).collect();
    format!("UNCHECKED\n{limits}Problem:  {problem}\nUnproved: {unproved}\nSHA-256:  {hash}\n")
}

/// The verdict where a limit was reached before there was a certificate.
pub fn unread(reason: &str, json: bool) -> String {
    let undecided = [json!({ "node": null, "path": [], "reason": reason })];
    let report = json!({ "format": FORMAT, "verdict": Verdict::Undecided.to_string(), "undecided": undecided });
    if json { escape::json(&report.to_string()) + "\n" } else { format!("{}\n", Verdict::Undecided) }
}
