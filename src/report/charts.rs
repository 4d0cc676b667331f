//! The chart of one node, and every standard chart of every blowup.

use super::explain::Section;
use super::line::{Atom, Line, phrase};
use super::notation::{self, equation, germ, name, number, tuple};
use super::outline::Position;
use super::scene::{Flag, Scene};
use super::spot::Spot;
use super::verdict::{self, Rows};
use crate::certificate::{Child, Goal, Name, Node, NodeIndex};
use crate::resolution::charts::{Absent, Blowup, Case, Chart, Exceptional, Leg, Product, Transform};
use std::fmt::{self, Write};

/// The terms of a polynomial in the chart of one node, and in the list of all charts, at most.
const NODE_TERMS: usize = 5000;
const LIST_TERMS: usize = 400;

fn not_given(absent: &Absent) -> Line {
    format!("not given: {absent}").into()
}

/// The values of the names for which a case holds.
fn values<T>(case: &Case<T>) -> Line {
    let general = case.parameters.iter().map(|t| phrase!["general ", name(t)]);
    let values = Line::join(case.roots.iter().map(notation::root).chain(general), ", ");
    if values.is_empty() { values } else { phrase![", for ", values] }
}

fn map(images: &[Product], vars: &[Name]) -> Line {
    let images = Line::join(images.iter().map(Product::to_string), ", ");
    phrase![tuple('(', vars.iter().map(|var| name(var)), ')'), " ↦ (", images, ")"]
}

fn up_to_unit(exceptional: &Exceptional) -> Option<&'static str> {
    exceptional.unit.is_none().then_some(", up to a unit")
}

/// The total and the strict transform of each generator.
fn transforms(transforms: &Result<Vec<Transform>, Absent>, vars: &[Name]) -> Rows {
    let each = |Transform { exceptional, strict, .. }: &Transform| {
        let (factor, terms) = (exceptional.to_string(), germ(strict, vars, usize::MAX, false));
        let is_sum = strict.terms().len() > 1 || terms.atoms().first() == Some(&Atom::Minus);
        let is_bare_sum = matches!(&exceptional.product().0[..], [(only, 1)] if only.terms().len() > 1);
        let factor = if is_bare_sum { format!("({factor})") } else { factor };
        let total = match factor.as_str() {
            "1" => terms.clone(),
            _ if terms == number(1) => factor.into(),
            _ => phrase![factor, " * ", if is_sum { tuple('(', [terms.clone()], ')') } else { terms.clone() }],
        };
        [("total transform", total.and(up_to_unit(exceptional))), ("strict transform", terms)]
    };
    transforms
        .as_ref()
        .map_or_else(|absent| vec![("total transform", not_given(absent))], |all| all.iter().flat_map(each).collect())
}

/// The rows of a map. After a change that was not inverted it starts anew.
fn legs(legs: &[Leg], vars: &[Name]) -> Rows {
    let each = legs.iter().enumerate().filter_map(|(index, leg)| match leg {
        Leg::Change { node, change } => {
            let remark = format!(", at node {node}: new in terms of old, as no rational inverse was found");
            Some(("change", phrase![notation::change(change, vars, usize::MAX), remark]))
        }
        Leg::Map(images) if legs.len() == 1 => Some(("map", map(images, vars))),
        Leg::Map(images) if images.iter().map(Product::to_string).eq(vars.iter().cloned()) => None,
        Leg::Map(images) => {
            let from = if index + 1 == legs.len() { "this node's coordinates" } else { "the old coordinates below" };
            let to = if index == 0 { "the original ones" } else { "the new ones above" };
            Some(("map", phrase![map(images, vars), format!(", from {from} to {to}")]))
        }
    });
    each.collect()
}

/// The chart of a node, or one for each set of roots that behaves differently.
pub fn sections(spot: &Spot<'_>) -> Vec<Section> {
    let (node, vars) = (spot.point.node, spot.vars());
    let section = |case: &Case<Chart>| {
        let Chart { map, transforms: all, jacobian, .. } = &case.value;
        let mut rows = map.as_ref().map_or_else(|absent| vec![("map", not_given(absent))], |map| legs(map, vars));
        rows.extend(transforms(all, vars));
        rows.push((
            "Jacobian",
            jacobian.as_ref().map_or_else(not_given, |value| phrase![value.to_string(), up_to_unit(value)]),
        ));
        Section { title: format!("Chart, from this node's coordinates to the original ones{}", values(case)), rows }
    };
    match spot.scene.atlas.charts(&[node].into(), NODE_TERMS) {
        Ok(cases) => cases.values().flatten().map(section).collect(),
        Err(_) if spot.is_affine_space() => Vec::new(),
        Err(absent) => vec![Section { title: "Chart".into(), rows: vec![("map", not_given(&absent))] }],
    }
}

/// What becomes of the points of a chart that lie over the node's point.
fn sequel(scene: &Scene<'_>, index: NodeIndex, chart: &Name) -> Line {
    let is_own = |child: &Child| child.chart.as_ref() == Some(chart);
    let goes_on = |child: &&Child| {
        (child.node.is_some() || !child.run.is_empty()) && (is_own(child) || child.at.contains_key(chart))
    };
    let mut parts: Vec<Line> = (scene.certificate.nodes[index].children.iter().filter(goes_on))
        .map(|child| {
            let place = match &child.chart {
                Some(other) if !is_own(child) => phrase!["points listed in the ", name(other), "-chart"],
                _ => notation::points(&Child { chart: None, ..child.clone() }, scene.vars()),
            };
            let end = child.node.map_or(" → resolved".into(), |node| format!(" → node {node}"));
            phrase![place, notation::run(child), end]
        })
        .collect();
    let is_uncovered = scene.findings(index).iter().any(|(flag, _)| *flag == Flag::Uncovered);
    let rest = match scene.certificate.problem.goal {
        _ if is_uncovered || scene.outcome.gaps_omitted > 0 => "perhaps not covered",
        Goal::Embedded => "smooth, with normal crossings",
        Goal::Smooth => "smooth",
        Goal::Order => "order below the level",
    };
    parts.push(phrase![(!parts.is_empty()).then_some("any other point: "), rest]);
    Line::join(parts, "; ")
}

fn write_rows(rows: Rows, indent: usize, out: &mut dyn Write) -> fmt::Result {
    rows.into_iter()
        .try_for_each(|(label, line)| writeln!(out, "{:indent$}{label:<width$}{line}", "", width = 25 - indent))
}

fn write_blowup(scene: &Scene<'_>, position: Position, case: &Case<Blowup>, out: &mut dyn Write) -> fmt::Result {
    let (index, vars) = (scene.points()[position].node, scene.vars());
    let node: &Node = &scene.certificate.nodes[index];
    writeln!(out, "\nNode {index}: {}{}", scene.path(position), values(case))?;
    let mut rows = Rows::from_iter(notation::preparation(node, vars, usize::MAX).map(|line| ("change", line)));
    rows.extend(transforms(&case.value.transforms, vars));
    let none = if node.endgame { "none is listed: this is an endgame" } else { "none" };
    rows.push(("centre", node.centre.as_deref().map_or(none.into(), notation::centre)));
    write_rows(rows, 2, out)?;
    case.value.charts.iter().try_for_each(|chart| {
        writeln!(out, "  {}-chart", name(&chart.var))?;
        let divisor = equation(name(&chart.var), number(0));
        let mut rows = vec![("substitution", map(&chart.substitution, vars)), ("exceptional divisor", divisor)];
        rows.extend(transforms(&chart.transforms, vars));
        rows.push(("over the point", sequel(scene, index, &chart.var)));
        write_rows(rows, 4, out)
    })
}

/// The verdict, and then each blowup as a textbook writes it.
pub fn all(scene: &Scene<'_>, out: &mut dyn Write) -> fmt::Result {
    out.write_str(&verdict::head(scene.certificate, scene.outcome))?;
    for window in scene.windows(&scene.positions()) {
        let node = |position: &Position| scene.points()[*position].node;
        let cases = match scene.atlas.blowups(&window.iter().map(node).collect(), LIST_TERMS) {
            Ok(cases) => cases,
            Err(absent) => {
                return writeln!(out, "\nThe charts from node {} on are {}.", node(&window[0]), not_given(&absent));
            }
        };
        for position in window {
            cases
                .get(&node(position))
                .into_iter()
                .flatten()
                .try_for_each(|case| write_blowup(scene, *position, case, out))?;
        }
    }
    Ok(())
}
