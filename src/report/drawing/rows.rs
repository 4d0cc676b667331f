//! What is said of a surface singularity beside its drawing.

use crate::report::line::{Atom, Line, phrase};
use crate::report::notation::{counted, equation, name, number, tuple};
use crate::report::verdict::Rows;
use crate::resolution::graph::Graph;
use crate::resolution::surface::Surface;

/// The entries that a list shows, at most. The JSON has them all.
const LISTED: usize = 24;
/// The same for the sets of conjugate curves, and for the entries of each.
const CONJUGATES: usize = 8;
/// The most curves whose intersection matrix is written out.
const MATRIX: usize = 4;

/// The labelled lines for a surface. They call the curves as the drawings do.
pub fn surface_rows(surface: &Surface) -> Rows {
    let Surface { graph, determinant, fundamental_cycle, canonical_square, geometric_genus, kind, .. } = surface;
    let is = |holds: bool, property: &str| if holds { property.to_owned() } else { format!("not {property}") };
    let properties = [
        kind.map(|kind| kind.to_string()),
        Some(is(surface.is_rational, "rational")),
        (!surface.is_rational).then(|| is(surface.is_minimally_elliptic, "minimally elliptic")),
        Some(is(surface.is_log_canonical, "log canonical")),
        geometric_genus.map(|genus| format!("geometric genus {genus}")),
    ];
    let is_minimal = graph.contracted().curves.len() == graph.curves.len();
    let which = if is_minimal { "the minimal good resolution" } else { "the tree's resolution" };
    let (curves, crossings) = (counted(graph.curves.len(), "curve"), counted(graph.edges.len(), "crossing"));
    let matrix = (graph.curves.len() <= MATRIX).then(|| {
        let rows = graph.intersection_matrix().into_iter().map(|row| tuple('[', row.into_iter().map(number), ']'));
        phrase![tuple('[', rows, ']'), ", "]
    });
    let discrepancies = graph.curves.iter().filter_map(|curve| curve.discrepancy).map(i128::from).collect::<Vec<_>>();
    let square = equation(Atom::Power("K".into(), 2), number(canonical_square));
    let mut rows = vec![
        ("Surface", "the tree's blowups give one resolution of it near the point".into()),
        ("Type", Line::join(properties.into_iter().flatten(), ", ")),
        ("Graph", format!("{which} has {curves} and {crossings}").into()),
        ("Matrix", phrase![matrix, "determinant ", number(determinant)]),
        ("Canonical", phrase!["discrepancies ", vector(&discrepancies), ", ", square]),
        ("Fundamental", phrase!["cycle ", equation(name("Z"), vector(fundamental_cycle))]),
    ];
    rows.extend(conjugates(graph).map(|line| ("Conjugate", line)));
    rows
}

/// One number for each curve.
fn vector(entries: &[i128]) -> Line {
    let more = (entries.len() > LISTED).then(|| Atom::Ellipsis.into());
    tuple('(', entries.iter().take(LISTED).map(number).chain(more), ')')
}

fn first_few(mut entries: impl Iterator<Item = Line>) -> Vec<Line> {
    let mut lines: Vec<Line> = entries.by_ref().take(CONJUGATES).collect();
    lines.extend(entries.next().map(|_| Atom::Ellipsis.into()));
    lines
}

fn conjugates(graph: &Graph) -> Option<Line> {
    let orbits = graph.conjugates();
    let curves = |orbit: &Vec<usize>| {
        let named = |curve: &usize| name(&format!("E{}", curve + 1));
        let rows = orbit.chunk_by(|a, b| a + 1 == *b).map(|row| match row {
            [first, _, _, .., last] => phrase![named(first), " to ", named(last)],
            _ => Line::join(row.iter().map(named), ", "),
        });
        Line::join(first_few(rows), ", ")
    };
    let mut lines = first_few(orbits.iter().map(curves));
    let unknown = graph.curves.iter().filter(|curve| curve.orbit.is_none()).count();
    lines.extend((unknown > 0).then(|| format!("not found for {}", counted(unknown, "curve")).into()));
    (!lines.is_empty()).then(|| Line::join(lines, "; "))
}
