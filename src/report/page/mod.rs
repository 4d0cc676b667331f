//! The page. All markup is made and escaped here; `page.js` only lays out the tree and shows the pieces for the chosen node.

mod figures;
mod mathml;
mod overview;

use super::answers::Section;
use super::escape::markup;
use super::explain::sections;
use super::line::Line;
use super::notation::{counted, legend};
use super::scene::Scene;
use super::spot::{Spot, visit};
use super::verdict::{Finding, findings, omitted, summary};
use super::{drawing, statement};
use mathml::typeset;
use overview::Overview;
use serde::Serialize;
use std::collections::HashMap;
use std::fmt::{self, Write};

/// The monomials of a polynomial that the page shows.
const TERMS: usize = 24;
/// The monomials of an equation in the path.
const PATH_TERMS: usize = 6;
/// The findings listed above the tree.
const FINDINGS: usize = 20;
/// The bytes of markup from which on a node gets only its first rows.
const MARKUP: usize = 4 << 20;

/// Pieces of markup, each kept once: most recur at many nodes.
#[derive(Default)]
struct Pieces {
    places: HashMap<String, usize>,
    bytes: usize,
}

impl Pieces {
    fn add(&mut self, piece: String) -> usize {
        let (next, length) = (self.places.len(), piece.len());
        let place = *self.places.entry(piece).or_insert(next);
        self.bytes += if place == next { length } else { 0 };
        place
    }

    fn into_list(self) -> Vec<String> {
        let mut pieces: Vec<_> = self.places.into_iter().collect();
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
    /// The nodes that the page leaves out with those of its children that it does.
    left: usize,
    label: usize,
    step: usize,
    /// Its invariant, or its equation if the algorithm has none.
    units: Vec<usize>,
    residual: Option<u64>,
    details: Vec<usize>,
}

fn row(label: &str, line: &Line) -> String {
    format!("<dt class='{}'>{label}</dt><dd>{}</dd>", label.replace(' ', "-"), typeset(line))
}

fn details(spot: &Spot<'_>, left: usize, is_brief: bool) -> Vec<String> {
    let mut details = Vec::new();
    let (terms, count) = if is_brief { (PATH_TERMS, 1) } else { (TERMS, usize::MAX) };
    for section in sections(spot, terms).into_iter().take(count) {
        let picture = (details.is_empty() && !is_brief).then(|| figures::figures(spot));
        details.push(format!("<h3>{}</h3><dl>", markup(&section.title)));
        details.extend(section.rows.iter().map(|(label, line)| row(label, line)));
        details.push("</dl>".to_owned() + &picture.unwrap_or_default());
    }
    details.extend(
        (left > 0)
            .then(|| format!("<p class=left-out>The page leaves out {} below this one.</p>", counted(left, "node"))),
    );
    let more = "<p class=left-out>To stay small the page says no more of this node. <code>blowcert show FILE --node N</code> does.</p>";
    details.extend(is_brief.then(|| more.into()));
    details
}

fn entry(spot: &Spot<'_>, overview: &Overview, pieces: &mut Pieces) -> Entry {
    let left = overview.left_out[spot.position];
    let details = details(spot, left, pieces.bytes > MARKUP);
    let has_invariant = spot.scene.certificate.problem.algorithm.has_invariant();
    let units = if has_invariant { spot.units() } else { Vec::from_iter(spot.equations(PATH_TERMS)) };
    let flags: Vec<&str> = spot.flags().iter().map(|(flag, _)| flag.word()).collect();
    let monomial = spot.recomputed().and_then(|invariant| invariant.tail.as_ref()).map(|_| "monomial");
    let step = spot.step();
    Entry {
        id: spot.point.node,
        parent: spot.point.parent.and_then(|parent| overview.place(parent)),
        kind: flags.iter().copied().chain(monomial).collect::<Vec<_>>().join(" "),
        flagged: !flags.is_empty(),
        left,
        label: pieces.add(markup(&short(&step.to_string()))),
        step: pieces.add(typeset(&step)),
        units: units.iter().map(|unit| pieces.add(typeset(unit))).collect(),
        residual: spot.residual_order(),
        details: details.into_iter().map(|piece| pieces.add(piece)).collect(),
    }
}

/// As much of a step as fits on an edge.
fn short(step: &str) -> String {
    let place = step.split(" (").next().unwrap_or(step);
    if place.chars().count() > 10 { place.chars().take(9).chain(['…']).collect() } else { place.into() }
}

fn finding(finding: &Finding, scene: &Scene<'_>, overview: &Overview) -> String {
    let place = match finding.node {
        Some(node) if overview.has(scene, node) => format!(" at <a href='#node-{node}'>node {node}</a>"),
        Some(node) => format!(" at node {node}"),
        None => String::new(),
    };
    let rows: String = finding.rows.iter().map(|(label, line)| row(label, line)).collect();
    let children: Vec<_> = finding.children.iter().map(|child| markup(child)).collect();
    let paste = if children.is_empty() {
        String::new()
    } else {
        format!("<dt>children to add</dt><dd><pre>{}</pre></dd>", children.join(",\n"))
    };
    format!("<h3>{}{place}</h3><dl>{rows}{paste}</dl>", finding.title)
}

fn findings_list(listed: &[Finding], scene: &Scene<'_>, overview: &Overview) -> String {
    if listed.is_empty() {
        return String::new();
    }
    let outcome = scene.outcome;
    let shown: String = listed.iter().map(|each| finding(each, scene, overview)).collect();
    let rest =
        if outcome.rejection.is_some() { 0 } else { outcome.undecided.len() + outcome.gaps.len() - listed.len() };
    let more = (rest > 0).then(|| format!("<code>blowcert verify FILE</code> lists {rest} more."));
    let remarks: String = more.into_iter().chain(omitted(outcome)).map(|remark| format!("<p>{remark}</p>")).collect();
    format!("<section id=findings>{shown}{remarks}</section>")
}

/// Each section as a list, with its graph beside it.
pub fn answers(sections: &[Section<'_>]) -> String {
    let each = sections.iter().map(|Section { rows, graph }| {
        let rows = rows.iter().map(|(label, line)| format!("<dt>{label}</dt><dd>{}</dd>", typeset(line)));
        let figure = graph.map(|graph| {
            format!(
                "<figure><div>{}</div><figcaption>{}</figcaption></figure>",
                drawing::svg(graph),
                typeset(&legend(graph))
            )
        });
        format!("<div class=answer><dl>{}</dl>{}</div>", rows.collect::<String>(), figure.unwrap_or_default())
    });
    each.collect()
}

/// The nodes and their markup, as JSON.
fn data(scene: &Scene<'_>, overview: &Overview) -> Result<String, fmt::Error> {
    let (mut pieces, mut entries) = (Pieces::default(), Vec::new());
    visit(scene, &overview.positions, |spot| {
        entries.push(entry(&spot, overview, &mut pieces));
        Ok(())
    })?;
    let data = serde_json::to_string(&(entries, pieces.into_list())).expect("the entries have only string keys");
    // The only `<` in the data start our own tags, and this keeps them from ending the element that holds it.
    Ok(data.replace("</", "<\\/"))
}

pub fn html(scene: &Scene<'_>, sections: &[Section<'_>], out: &mut dyn Write) -> fmt::Result {
    let Scene { certificate, outcome, .. } = scene;
    let listed: Vec<_> = findings(certificate, outcome).take(FINDINGS).collect();
    let overview = Overview::new(scene, &listed.iter().filter_map(|finding| finding.node).collect::<Vec<_>>());
    let mut stated = String::new();
    for (label, line) in summary(certificate, outcome) {
        stated += &if label.is_empty() { " ".into() } else { format!("<dt class={label}>{label}</dt><dd>") };
        stated += &typeset(&line);
    }
    let (column, heading) = match certificate.problem.algorithm.has_invariant() {
        true => ("invariant", "The invariant along the path <small>with the entry that fell</small>"),
        false => ("equation", "The equation along the path"),
    };
    write!(
        out,
        include_str!("page.html"),
        title = markup(&statement::problem(&certificate.problem).to_string()),
        style = include_str!("page.css"),
        verdict = outcome.verdict(),
        layer = if outcome.geometry_only { " <small>geometry only</small>" } else { "" },
        stated = stated,
        hash = certificate.hash(),
        answers = if sections.is_empty() {
            String::new()
        } else {
            format!("<section id=answers>{}</section>", answers(sections))
        },
        findings = findings_list(&listed, scene, &overview),
        overview = overview.notice(scene),
        column = column,
        heading = heading,
        data = data(scene, &overview)?,
        script = include_str!("page.js"),
    )
}
