//! The tree for Graphviz.

use super::line::{Line, phrase};
use super::scene::{Flag, Scene};
use super::statement;
use crate::certificate::Certificate;
use crate::verifier::Outcome;

/// The monomials of an equation that a box shows.
const TERMS: usize = 6;
/// The characters of a line that a label shows. Graphviz refuses very long strings.
const WIDTH: usize = 300;

/// A quoted label with one line each. Graphviz reads both backslash escapes and entities in it.
fn label(lines: impl IntoIterator<Item = Line>) -> String {
    let escaped = lines.into_iter().map(|line| {
        let text = line.to_string();
        let text = text.char_indices().nth(WIDTH).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]));
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;") + "\\l"
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// The tree in Graphviz's DOT language: a box for each node, and an arrow with its chart for each child that names one.
pub fn dot(certificate: &Certificate, outcome: &Outcome) -> String {
    let scene = Scene::new(certificate, outcome);
    let layer = outcome.geometry_only.then_some(" (geometry only)");
    let verdict = phrase![outcome.verdict().to_string(), layer, format!(", SHA-256 {}", certificate.hash())];
    let title = label([statement::problem(&certificate.problem), verdict]);
    let mut text =
        format!("digraph blowcert {{\n  label={title};\n  labelloc=t;\n  rankdir=LR;\n  node [shape=box];\n");
    for spot in scene.spots() {
        let mut flags: Vec<_> = spot.flags().into_iter().map(|(flag, _)| flag).collect();
        flags.dedup();
        let words = Line::join(flags.iter().map(|flag| format!(", {}", flag.word())), "");
        let lines = [
            Some(phrase![format!("node {}", spot.point.node), words]),
            spot.preparation(TERMS),
            spot.equations(TERMS),
            spot.invariant(),
            spot.centre(),
        ];
        let style = match flags.first() {
            None => "",
            Some(Flag::Rejected) => ", color=red, penwidth=2",
            Some(Flag::Kangaroo) => ", color=purple, penwidth=2",
            Some(_) => ", color=darkorange, style=dashed, penwidth=2",
        };
        text += &format!("  n{} [label={}{style}];\n", spot.point.node, label(lines.into_iter().flatten()));
        if let Some(parent) = spot.parent() {
            text += &format!("  n{} -> n{} [label={}];\n", parent.point.node, spot.point.node, label([spot.step()]));
        }
    }
    text + "}\n"
}
