//! Reducible hypersurfaces. Where smooth sheets cross, their own equations are the coordinates of the centre, however it is bent.

use crate::algebra::Var;
use crate::solver::components::factors;
use crate::solver::search::{Move, Point, Site};
use crate::solver::series::{Jet, Leading, Ring, VarSet, reduce};
use crate::solver::stop::Attempt;

/// The problem at a starting point, with the factors of its strict transform.
pub fn factored(point: Point, ring: Ring) -> Attempt<Point> {
    let found = match point.equations() {
        [(f, _)] if point.goal.has_strict_transform() && f.is_exact() => factors(f.poly(), ring.field)?,
        _ => return Ok(point),
    };
    Ok(point.with_sheets(found.into_iter().map(Jet::from)))
}

/// The blowup of the intersection of all sheets, if they and the divisors cross normally.
pub fn crossing<'p>(site: &Site, point: &'p Point) -> Attempt<Option<Move<'p>>> {
    let (ring, sheets) = (site.ring(), point.sheets());
    let is_whole = !sheets.is_empty() && point.equations()[0].0.order_bound() as usize == sheets.len();
    if !is_whole || sheets.iter().any(|sheet| sheet.order_bound() != Some(1)) {
        return Ok(None);
    }
    let mut tangents: Vec<Leading> = Vec::new();
    for sheet in sheets {
        let linear = Jet::from(sheet.filter(|m| m.degree() == 1)).restricted(point.boundary.divisors());
        let tangent = reduce(&linear, &tangents, ring)?;
        let cost = |&(var, _): &(Var, _)| sheet.degree_bound_in(var);
        let Some((pivot, _)) = Leading::pivots(&tangent, 1).min_by_key(cost) else { return Ok(None) };
        tangents.push(Leading::new(tangent, 1, pivot, ring)?);
    }
    let centre: VarSet = tangents.iter().map(|tangent| tangent.pivot).collect();
    let mut written = Vec::new();
    if sheets.iter().flat_map(|sheet| sheet.support()).any(|m| centre.degree_of(m) == 0) {
        let coordinates: Vec<_> = tangents.iter().map(|tangent| tangent.pivot).zip(sheets.iter().cloned()).collect();
        written.push(site.write_changes(&coordinates)?);
    }
    site.make_move(point, written, centre).map(Some)
}
