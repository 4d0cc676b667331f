//! Polynomials, centres, children and paths as [`Line`]s.

use super::line::{Atom, Line, phrase};
use crate::algebra::Ratio;
use crate::certificate::{Change, Child, Coordinate, Expr, Name, Node, Powers, Root, WeakOrder};
use crate::resolution::graph::Graph;
use num_rational::BigRational;
use num_traits::{One, Signed};
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub fn name(name: &str) -> Line {
    Atom::Name(name.to_owned()).into()
}

pub fn number(value: impl ToString) -> Line {
    let text = value.to_string();
    let size = text.trim_start_matches('-');
    let atom = match size.split_once('/') {
        Some((top, bottom)) => Atom::Fraction(top.to_owned(), bottom.to_owned()),
        None => Atom::Number(size.to_owned()),
    };
    phrase![text.starts_with('-').then_some(Atom::Minus), atom]
}

pub fn weak_order(value: WeakOrder) -> Line {
    match value {
        WeakOrder::Finite(value) => number(value),
        WeakOrder::Infinite => Atom::Infinity.into(),
    }
}

/// An approximation, for drawing.
pub fn real(value: Ratio) -> f64 {
    *value.numer() as f64 / *value.denom() as f64
}

/// "1 node", "2 nodes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn tuple(open: char, entries: impl IntoIterator<Item = Line>, close: char) -> Line {
    phrase![Atom::Mark(open), Line::join(entries, Atom::Mark(',')), Atom::Mark(close)]
}

pub fn equation(left: impl Into<Line>, right: impl Into<Line>) -> Line {
    phrase![left, Atom::Infix('='), right]
}

fn factors<'a>(powers: impl IntoIterator<Item = &'a (Name, u32)>) -> impl Iterator<Item = Line> {
    powers.into_iter().map(|(base, n)| if *n == 1 { name(base) } else { Atom::Power(base.clone(), *n).into() })
}

fn add_term(sum: &mut Line, coefficient: &BigRational, factors: impl Iterator<Item = Line>) {
    match (sum.is_empty(), coefficient.is_negative()) {
        (true, false) => {}
        (true, true) => sum.push(Atom::Minus),
        (false, negative) => sum.push(Atom::Infix(if negative { '-' } else { '+' })),
    }
    let mut factors = factors.peekable();
    let size = coefficient.abs();
    let scalar = (!size.is_one() || factors.peek().is_none()).then(|| number(size));
    sum.push(Line::join(scalar.into_iter().chain(factors), Atom::Times));
}

/// A polynomial in the order of the certificate's JSON.
pub fn polynomial(expr: &Expr) -> Line {
    let mut sum = Line::default();
    for (powers, coefficient) in expr.terms_for_display() {
        add_term(&mut sum, coefficient, factors(powers));
    }
    if sum.is_empty() { number(0) } else { sum }
}

/// The terms of a polynomial by their exponents in `vars`, each with the powers of its other names.
pub fn by_monomial<'a>(expr: &'a Expr, vars: &[Name]) -> BTreeMap<Vec<u32>, Vec<(Powers, &'a BigRational)>> {
    let mut monomials: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (powers, coefficient) in expr.terms_for_display() {
        let exponents = vars.iter().map(|var| powers.iter().find(|(name, _)| name == var).map_or(0, |(_, n)| *n));
        let names = powers.iter().filter(|(name, _)| !vars.contains(name)).cloned().collect();
        monomials.entry(exponents.collect()).or_default().push((names, coefficient));
    }
    monomials
}

/// A germ at the origin, from its lowest terms up to `most` monomials. An ellipsis ends it if there are more, or if it is `cut` already.
pub fn germ(expr: &Expr, vars: &[Name], most: usize, cut: bool) -> Line {
    let mut monomials: Vec<_> = by_monomial(expr, vars).into_iter().collect();
    monomials.sort_by_cached_key(|(n, _)| (n.iter().copied().map(u64::from).sum::<u64>(), Reverse(n.clone())));
    let mut sum = Line::default();
    for (exponents, terms) in monomials.iter().take(most) {
        let monomial: Powers = vars.iter().cloned().zip(exponents.iter().copied()).filter(|(_, n)| *n > 0).collect();
        if let [(names, coefficient)] = &terms[..] {
            add_term(&mut sum, coefficient, factors(names.iter().chain(&monomial)));
        } else {
            let mut inner = Line::default();
            terms.iter().for_each(|(names, coefficient)| add_term(&mut inner, coefficient, factors(names)));
            let bracket = std::iter::once(tuple('(', [inner], ')'));
            add_term(&mut sum, &BigRational::one(), bracket.chain(factors(&monomial)));
        }
    }
    let sum = if sum.is_empty() { number(0) } else { sum };
    sum.and((cut || monomials.len() > most).then(|| phrase![Atom::Infix('+'), Atom::Ellipsis]))
}

pub fn centre(vars: &[Name]) -> Line {
    phrase![Atom::Word("V"), tuple('(', vars.iter().map(|var| name(var)), ')')]
}

/// A change, with primes on the new coordinates.
pub fn change(change: &Change, vars: &[Name], most: usize) -> Line {
    let each = |(var, image): (&Name, _)| equation(name(var).and(Atom::Mark('\'')), germ(image, vars, most, false));
    Line::join(change.iter().map(each), ", ")
}

pub fn root(root: &Root) -> Line {
    equation(polynomial(&root.root_of), number(0))
}

/// The roots that a node adjoins and its changes, in turn.
pub fn preparation(node: &Node, vars: &[Name], most: usize) -> Option<Line> {
    let roots = node.adjoin.iter().map(|adjoined| phrase!["adjoin ", root(adjoined)]);
    let changes = node.changes.iter().map(|each| change(each, vars, most));
    Some(Line::join(roots.chain(changes), ", then ")).filter(|line| !line.is_empty())
}

/// A child as its chart and its coordinates that are given: `x`, `x at y=1`, `x at y=a (a^2+1=0)`, `x at y=t, z=1 (t≠0)`.
/// Its run follows: `x, then V(x) 3 times and V(y) once`.
pub fn step(child: &Child, vars: &[Name]) -> Line {
    points(child, vars).and(run(child))
}

pub fn run(child: &Child) -> Option<Line> {
    let times = |count: &u32| if *count == 1 { " once".into() } else { format!(" {count} times") };
    let blowups = child.run.iter().map(|(var, count)| phrase![centre(std::slice::from_ref(var)), times(count)]);
    (!child.run.is_empty()).then(|| phrase![", then ", Line::join(blowups, " and ")])
}

/// A child without its run.
pub fn points(child: &Child, vars: &[Name]) -> Line {
    let mut at: Vec<_> = child.at.iter().collect();
    at.sort_by_key(|(var, _)| vars.iter().position(|known| known == *var));
    let mut conditions = Vec::new();
    let coordinates = at.into_iter().map(|(var, coordinate)| {
        let (value, condition) = match coordinate {
            Coordinate::Value(value) => (polynomial(value), None),
            Coordinate::Root(bound) => (name(&bound.name), Some(root(bound))),
            Coordinate::Family { name: t, except } if *except == Expr::one() => {
                (name(t), Some(phrase!["any ", name(t)]))
            }
            Coordinate::Family { name: t, except } => {
                (name(t), Some(phrase![polynomial(except), Atom::Infix('≠'), number(0)]))
            }
        };
        conditions.extend(condition);
        equation(name(var), value)
    });
    let coordinates = Some(Line::join(coordinates, ", ")).filter(|line| !line.is_empty());
    let place = Line::join(child.chart.as_deref().map(name).into_iter().chain(coordinates), " at ");
    match (place.is_empty(), conditions.is_empty()) {
        (true, _) => "origin".into(),
        (false, true) => place,
        (false, false) => phrase![place, " (", Line::join(conditions, ", "), ")"],
    }
}

/// Steps one after another. A step that is taken three times or more in a row is written once, with the count.
pub fn path<'a>(steps: impl IntoIterator<Item = &'a Child>, vars: &[Name]) -> Line {
    let steps: Vec<_> = steps.into_iter().collect();
    let runs = steps.chunk_by(|a, b| a.chart == b.chart && a.at == b.at && a.run == b.run).map(|run| match run.len() {
        1 | 2 => Line::join(run.iter().map(|child| step(child, vars)), " / "),
        count => phrase![step(run[0], vars), format!(" ({count} times)")],
    });
    if steps.is_empty() { "root".into() } else { Line::join(runs, " / ") }
}

/// How to read the drawing of a graph.
pub fn legend(graph: &Graph) -> Line {
    let genus =
        graph.curves.iter().any(|curve| curve.genus > 0).then_some(" A genus other than 0 stands in square brackets.");
    let pair = tuple('(', [name("N"), name("ν")], ')');
    let is_plane = graph.curves.iter().any(|curve| curve.embedded.is_some());
    let plane = is_plane.then(|| phrase![" Beside it stands ", pair, ", and an arrow is a branch."]);
    phrase!["Each circle is an exceptional curve, with its self-intersection.", genus, plane]
}
