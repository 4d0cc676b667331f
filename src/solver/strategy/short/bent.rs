//! Exact equations of bent centres. Binomials only approach such a centre; its equation is a repeated factor of the terms of
//! lowest order along some coordinate subspace.

use super::edge::{Edge, Factors};
use super::game::{Board, subsets};
use super::polyhedron::{variables, vertices};
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::solver::factor::{common_divisor, divide_exactly, normalised, primitive_part, radical};
use crate::solver::search::Point;
use crate::solver::series::{Jet, VarSet};
use crate::solver::stop::Attempt;

/// Longer polynomials are not factored.
const MOST_TERMS: usize = 256;

/// A new coordinate that begins as the factor of `edge` does.
pub struct Bent {
    pub equation: Poly,
    /// The subspace along which it was found.
    pub zero: VarSet,
}

/// The coordinate from the largest face that contains `edge` and has a smooth factor with its pivot that is `wanted`.
pub fn find(edge: &Edge, point: &Point, board: &Board, wanted: Factors, field: &Field) -> Attempt<Option<Bent>> {
    let all = point.support().fold(Monomial::ONE, |all, m| all.lcm(m));
    let (all, moving) = (variables(&[all]), variables(&[edge.monomial]).with(edge.pivot));
    // A strict transform has no repeated factor itself.
    let whole = (!point.goal.has_strict_transform()).then_some(VarSet::EMPTY);
    for zero in whole.into_iter().chain(subsets(all.minus(moving))) {
        let projected = |m: &Monomial| all.minus(zero).erase_from(m);
        let corner = projected(&edge.corner);
        if !vertices(board.corners.iter().map(projected).collect()).contains(&corner) {
            continue;
        }
        let coefficient = |(jet, _): &(Jet, u32)| {
            let is_known = jet.error().is_none_or(|error| {
                !projected(&error.factor).divides(&corner) || error.order_along(zero) > corner.degree()
            });
            let terms = jet.poly().filter(|m| projected(m) == corner);
            (is_known && terms.terms().len() <= MOST_TERMS).then(|| terms.quotient_by(&terms.monomial_factor()))
        };
        let Some(coefficients) = point.equations().iter().map(coefficient).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let may_be_simple = coefficients.len() > 1 || wanted == Factors::Simple;
        if wanted == Factors::Simple && coefficients.iter().any(|f| f.order_bound() != Some(1)) {
            continue;
        }
        if let Some(equation) = smooth_factor(common_divisor(coefficients, field)?, may_be_simple, edge.pivot, field)? {
            return Ok(Some(Bent { equation, zero }));
        }
    }
    Ok(None)
}

/// The factor of `f` through the origin that has the highest multiplicity, if it has a linear term in `pivot`, and is repeated
/// unless it `may_be_simple`.
fn smooth_factor(mut f: Poly, may_be_simple: bool, pivot: Var, field: &Field) -> Attempt<Option<Poly>> {
    let (mut last, mut multiplicity) = (Poly::one(), 0);
    while f.order_bound() > Some(0) {
        last = if f.order_bound() == Some(1) { f.clone() } else { radical(&f, field)? };
        f = divide_exactly(&f, &last, field)?.unwrap_or_else(Poly::one);
        multiplicity += 1;
    }
    if (multiplicity < 2 && !may_be_simple) || field.is_zero(&last.coefficient(&Monomial::power(pivot, 1)))? {
        return Ok(None);
    }
    // Over a tower the units cost less than the search for them.
    let factor = if field.height() == 0 { primitive_part(&last, pivot, field)? } else { last };
    Ok(Some(match graph(&factor, pivot, field)? {
        Some(graph) => graph,
        None => normalised(&factor, field)?,
    }))
}

/// The factor of `f` that is `pivot` plus a polynomial in the other coordinates, if it has one that vanishes at the origin.
fn graph(f: &Poly, pivot: Var, field: &Field) -> Attempt<Option<Poly>> {
    let Some(inverse) = field.inverse(&f.coefficient(&Monomial::power(pivot, 1)))? else { return Ok(None) };
    // The polynomial divides the part of `f` that is free of the pivot.
    let (highest, coefficients) = (f.filter(|m| m[pivot] == 0).degree_bound(), f.coefficients_in(pivot));
    let mut root = Poly::ZERO;
    // Along a family the coefficients of a series that does not end swell at once.
    while root.terms().len() <= f.terms().len() && (!field.has_parameter() || root.weight() <= f.weight() / 2) {
        let mut value = Poly::ZERO;
        for power in (0..=f.degree_bound_in(pivot)).rev() {
            value = value.mul_where(&root, highest + 1, |_| true, field)?;
            value = coefficients.get(&power).map_or(value.clone(), |c| value.add(c, field));
        }
        let Some(order) = value.order_bound().filter(|&order| order <= highest) else { break };
        root = root.sub(&value.filter(|m| m.degree() == order).scale(&inverse, field)?, field);
    }
    let graph = Poly::term(Monomial::power(pivot, 1), Scalar::ONE).sub(&root, field);
    Ok(divide_exactly(f, &graph, field)?.map(|_| graph))
}
