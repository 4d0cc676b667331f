//! Finding the points at which an endgame starts, so that the search can leave their subtrees folded.

use super::Paper;
use crate::solver::invariant::{Endgame, Woven};
use crate::solver::search::{Folding, Point, Site, Tree};
use crate::solver::series::Ring;
use crate::solver::stop::{Attempt, Stop};

/// A generator whose degrees lie further apart than this is costly to move to another point of a fibre.
const LONG: u32 = 16;

impl Paper<'_> {
    /// The tree of the endgame at `site`, if there is one that the search leaves folded. Before the point is `woven`, only the
    /// simplest are seen.
    pub(super) fn fold(&self, site: &Site, point: &Point, woven: Option<&Woven>, ring: Ring) -> Option<Tree> {
        let generator = point.only_generator().filter(|_| site.folding() != Folding::None)?;
        let is_plain = generator.0.as_monomial().is_some();
        let endgame = match woven {
            _ if !is_plain && site.folding() == Folding::Plain => return None,
            Some(woven) => Endgame::at(woven, generator, point.boundary, ring)?,
            None => Endgame::after(self.invariant?, generator, point.boundary, ring)?,
        };
        Some(site.folded(endgame, is_plain))
    }

    /// The same from the first terms alone, where an endgame is likely and the whole series would be costly.
    pub(super) fn glance(&self, site: &Site) -> Attempt<Option<Tree>> {
        let ring = site.ring();
        let is_worth = site.folding() == Folding::All
            && !site.blowup.offsets.is_empty()
            && (site.before().only_generator().zip(self.invariant)).is_some_and(|((jet, level), before)| {
                jet.poly().degree_bound() > jet.order_bound() + LONG && Endgame::is_near(before, level, ring)
            });
        let Some(step) = site.fresh_step().filter(|_| is_worth) else { return Ok(None) };
        let ring = ring.coarse();
        let attempt =
            self.child(site.before(), &step, ring).and_then(|point| match self.fold(site, &point, None, ring) {
                None => {
                    let woven = self.history.weave(Some(&step), &point.generators(ring)?, &point.boundary, ring)?;
                    Ok(self.fold(site, &point, Some(&woven), ring))
                }
                found => Ok(found),
            });
        match attempt {
            Err(Stop::Imprecise(_)) => Ok(None),
            attempt => attempt,
        }
    }
}
