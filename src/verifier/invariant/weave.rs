//! What the weaving yields in one year, and what it takes from the year before.

use super::stage::Stage;
use crate::algebra::Var;
use crate::certificate::Strand;
use crate::verifier::local::Element;
use crate::verifier::vars::Vars;

/// The strand at a point, with one stage for each unit.
pub struct Weave {
    pub strand: Strand,
    pub stages: Vec<Stage>,
    /// The coordinates on the subvariety of the last stage.
    pub coordinates: Vars,
}

/// Last year's stages and centre; none at a starting point.
#[derive(Clone, Copy, Default)]
pub struct LastYear<'a> {
    pub stages: &'a [Stage],
    pub centre: &'a [Var],
}

impl Weave {
    /// The leading generators of the stage `index`, or the hypersurfaces of maximal contact up to it.
    pub fn leading(&self, index: usize) -> impl Iterator<Item = &Element> {
        self.stages[..=index].iter().flat_map(|stage| &stage.contacts).chain(&self.stages[index].higher)
    }

    /// The leading generators of the last stage.
    pub fn last_leading(&self) -> impl Iterator<Item = &Element> {
        self.leading(self.stages.len() - 1)
    }
}
