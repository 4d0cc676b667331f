//! The tree for Graphviz.

use super::line::{Line, phrase};
use super::scene::{Flag, Scene};
use super::spot::visit;
use super::verdict;
use std::fmt::{self, Write};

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
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> fmt::Result {
    let Scene { certificate, outcome, .. } = scene;
    let layer = outcome.geometry_only.then_some(" (geometry only)");
    let verdict = phrase![outcome.verdict().to_string(), layer, format!(", SHA-256 {}", certificate.hash())];
    let stated = verdict::summary(certificate, outcome).into_iter().map(|(_, line)| line);
    let title = label([verdict].into_iter().chain(stated).chain(verdict::omitted(outcome).map(Line::from)));
    writeln!(out, "digraph blowcert {{\n  label={title};\n  labelloc=t;\n  rankdir=LR;\n  node [shape=box];")?;
    visit(scene, &scene.positions(), |spot| {
        let mut flags: Vec<_> = spot.flags().into_iter().map(|(flag, _)| flag).collect();
        flags.dedup();
        let words = Line::join(flags.iter().map(|flag| format!(", {}", flag.word())), "");
        let lines = [
            Some(phrase![format!("node {}", spot.point.node), words]),
            spot.preparation(TERMS),
            spot.confinement().map(|roots| phrase!["for ", roots]),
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
        writeln!(out, "  n{} [label={}{style}];", spot.point.node, label(lines.into_iter().flatten()))?;
        let Some(parent) = spot.parent() else { return Ok(()) };
        writeln!(out, "  n{} -> n{} [label={}];", parent.point.node, spot.point.node, label([spot.step()]))
    })?;
    writeln!(out, "}}")
}
