//! Finding the points at which an endgame starts, so that the search can leave their subtrees folded.

use super::Search;
use super::endgame::Folded;
use super::names::PARAMETERS;
use super::node::Parent;
use super::point::Point;
use super::tree::Tree;
use crate::certificate::Scope;
use crate::solver::invariant::{Endgame, Woven};
use crate::solver::series::{Blowup, Ring, Step};
use crate::solver::stop::{Attempt, Stop};

/// A generator whose degrees lie further apart than this is costly to move to another point of a fibre.
const LONG: u32 = 16;

/// Which endgames a search leaves folded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    None,
    Plain,
    All,
}

impl Search<'_> {
    /// The tree of the endgame at a child of `parent`, if there is one that this search leaves folded. Before the point is
    /// `woven`, only the simplest are seen.
    pub(super) fn fold(
        &self,
        parent: &Parent,
        point: &Point,
        woven: Option<&Woven>,
        scope: &Scope,
        ring: Ring,
    ) -> Option<Tree> {
        let generator = point.only_generator().filter(|_| self.folding != Folding::None)?;
        let is_plain = generator.0.as_monomial().is_some();
        let endgame = match woven {
            _ if !is_plain && self.folding == Folding::Plain => return None,
            Some(woven) => Endgame::at(woven, generator, point.boundary, ring)?,
            None => Endgame::after(parent.invariant?, generator, point.boundary, ring)?,
        };
        Some(Tree::folded(Folded { endgame, names: self.first_free(PARAMETERS, scope), is_plain }))
    }

    /// The same from the first terms alone, where an endgame is likely and the whole series would be costly.
    pub(super) fn glance(&self, parent: &Parent, blowup: Blowup, scope: &Scope, ring: Ring) -> Attempt<Option<Tree>> {
        let is_worth = self.folding == Folding::All
            && !blowup.offsets.is_empty()
            && (parent.point.only_generator().zip(parent.invariant)).is_some_and(|((jet, level), before)| {
                jet.poly().degree_bound() > jet.order_bound() + LONG && Endgame::is_near(before, level, ring)
            });
        let Some(step) = Step::new(&parent.changes, blowup).filter(|_| is_worth) else { return Ok(None) };
        let ring = ring.coarse();
        let attempt = parent.child(&step, ring).and_then(|point| match self.fold(parent, &point, None, scope, ring) {
            None => {
                let woven = parent.history.weave(Some(&step), &point.generators(ring)?, &point.boundary, ring)?;
                Ok(self.fold(parent, &point, Some(&woven), scope, ring))
            }
            found => Ok(found),
        });
        match attempt {
            Err(Stop::Imprecise(_)) => Ok(None),
            attempt => attempt,
        }
    }
}
