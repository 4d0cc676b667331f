//! The choice of coordinates at a starting point, where no value depends on it.

use crate::finder::unit_factor;
use crate::solver::centre::linear;
use crate::solver::search::{Point, Site, Tree};
use crate::solver::stop::Attempt;

/// The tree that `play` grows at a starting point, without unit factors and in good coordinates. It is told whether they are the problem's own.
pub fn opening(site: &Site, play: impl FnOnce(Point, bool) -> Attempt<Tree>) -> Attempt<Tree> {
    let (point, ring) = (site.point()?, site.ring());
    if site.is_met(&point)? {
        return Ok(Tree::default());
    }
    let point = point.mapped(|jet| {
        let factors = if jet.is_exact() { unit_factor(jet.poly(), ring.field)? } else { None };
        Ok(factors.map_or_else(|| jet.clone(), |factors| factors.rest.into()))
    })?;
    let (generators, boundary) = (point.generators(ring)?, point.boundary.divisors());
    let equations: Vec<_> = generators.iter().map(|(jet, _)| jet.poly()).collect();
    let Some(simpler) = point.is_exact().then(|| linear::simplify(&equations, boundary, ring)).transpose()?.flatten()
    else {
        return play(point, true);
    };
    let generators = simpler.equations.into_iter().zip(generators).map(|(poly, (_, level))| (poly.into(), level));
    let mut tree = play(Point::new(point.goal, generators.collect(), boundary), false)?;
    // The blowup of the point needs no coordinates, unless a child is written in them.
    let is_point = |centre: &Vec<_>| centre.len() == ring.dimension && tree.node.changes.is_empty();
    if tree.node.centre.as_ref().is_some_and(|centre| !is_point(centre) || !tree.branches.is_empty()) {
        tree.node.changes.insert(0, site.write_changes(&simpler.coordinates)?);
    }
    Ok(tree)
}
