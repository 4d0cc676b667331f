//! The page. All markup is made and escaped here; `page.js` only lays out the tree and shows the pieces for the chosen node.

mod figures;
mod mathml;

use super::escape::markup;
use super::explain::sections;
use super::line::Line;
use super::scene::{Scene, Spot};
use super::statement;
use super::verdict::{Finding, findings, summary};
use crate::certificate::Certificate;
use crate::verifier::Outcome;
use mathml::typeset;
use serde::Serialize;
use std::collections::HashMap;

/// The monomials of a polynomial that the page shows.
const TERMS: usize = 24;
/// The findings listed above the tree. All are flagged in it.
const FINDINGS: usize = 20;

/// Pieces of markup, each kept once: most recur at many nodes.
#[derive(Default)]
struct Pieces(HashMap<String, usize>);

impl Pieces {
    fn add(&mut self, piece: String) -> usize {
        let next = self.0.len();
        *self.0.entry(piece).or_insert(next)
    }

    fn into_list(self) -> Vec<String> {
        let mut pieces: Vec<_> = self.0.into_iter().collect();
        pieces.sort_by_key(|(_, index)| *index);
        pieces.into_iter().map(|(piece, _)| piece).collect()
    }
}

/// What the script knows of a node. Markup is given by its position among the [`Pieces`].
#[derive(Serialize)]
struct Entry {
    id: usize,
    parent: Option<usize>,
    /// The classes of its dot: its flags, and whether it is in the monomial case.
    kind: String,
    flagged: bool,
    label: usize,
    step: usize,
    units: Vec<usize>,
    residual: Option<u64>,
    details: Vec<usize>,
}

fn row(label: &str, line: &Line) -> String {
    format!("<dt class='{}'>{label}</dt><dd>{}</dd>", label.replace(' ', "-"), typeset(line))
}

fn entry(spot: &Spot<'_>, pieces: &mut Pieces) -> Entry {
    let mut details = Vec::new();
    for section in sections(spot, TERMS) {
        let picture = details.is_empty().then(|| figures::figures(spot));
        details.push(format!("<h3>{}</h3><dl>", markup(&section.title)));
        details.extend(section.rows.iter().map(|(label, line)| row(label, line)));
        details.push("</dl>".to_owned() + &picture.unwrap_or_default());
    }
    let flags: Vec<&str> = spot.flags().iter().map(|(flag, _)| flag.word()).collect();
    let monomial = spot.recomputed().and_then(|invariant| invariant.tail.as_ref()).map(|_| "monomial");
    let step = spot.step();
    Entry {
        id: spot.point.node,
        parent: spot.point.parent,
        kind: flags.iter().copied().chain(monomial).collect::<Vec<_>>().join(" "),
        flagged: !flags.is_empty(),
        label: pieces.add(markup(&short(&step.to_string()))),
        step: pieces.add(typeset(&step)),
        units: spot.units().iter().map(|unit| pieces.add(typeset(unit))).collect(),
        residual: spot.residual_order(),
        details: details.into_iter().map(|piece| pieces.add(piece)).collect(),
    }
}

/// As much of a step as fits on an edge.
fn short(step: &str) -> String {
    let place = step.split(" (").next().unwrap_or(step);
    if place.chars().count() > 8 { place.chars().take(7).chain(['…']).collect() } else { place.into() }
}

fn finding(finding: &Finding) -> String {
    let place = finding.node.map(|node| format!(" at <a href='#node-{node}'>node {node}</a>")).unwrap_or_default();
    let rows: String = finding.rows.iter().map(|(label, line)| row(label, line)).collect();
    let children: Vec<_> = finding.children.iter().map(|child| markup(child)).collect();
    let paste = if children.is_empty() {
        String::new()
    } else {
        format!("<dt>children to add</dt><dd><pre>{}</pre></dd>", children.join(",\n"))
    };
    format!("<h3>{}{place}</h3><dl>{rows}{paste}</dl>", finding.title)
}

fn findings_list(certificate: &Certificate, outcome: &Outcome) -> String {
    let all: Vec<_> = findings(certificate, outcome).collect();
    if all.is_empty() {
        return String::new();
    }
    let shown: String = all.iter().take(FINDINGS).map(finding).collect();
    let rest = all.len().saturating_sub(FINDINGS);
    let more = if rest > 0 { format!("<p>{rest} more are flagged in the tree.</p>") } else { String::new() };
    format!("<section id=findings>{shown}{more}</section>")
}

/// One self-contained HTML page that works offline: the verdict, a tree that folds, and the chosen node typeset.
pub fn html(certificate: &Certificate, outcome: &Outcome) -> String {
    let scene = Scene::new(certificate, outcome);
    let mut pieces = Pieces::default();
    let entries: Vec<_> = scene.spots().map(|spot| entry(&spot, &mut pieces)).collect();
    let data = serde_json::to_string(&(entries, pieces.into_list())).expect("the entries have only string keys");
    let mut stated = String::new();
    for (label, line) in summary(certificate, outcome) {
        stated += &if label.is_empty() { " ".into() } else { format!("<dt>{label}</dt><dd>") };
        stated += &typeset(&line);
    }
    format!(
        include_str!("page.html"),
        title = markup(&statement::problem(&certificate.problem).to_string()),
        style = include_str!("page.css"),
        verdict = outcome.verdict(),
        layer = if outcome.geometry_only { " <small>geometry only</small>" } else { "" },
        stated = stated,
        hash = certificate.hash(),
        findings = findings_list(certificate, outcome),
        // The only `<` in the data start our own tags, and this keeps them from ending the element that holds it.
        data = data.replace("</", "<\\/"),
        script = include_str!("page.js"),
    )
}
