//! The history of the weaving along a path of the tree.

use super::stage::Stage;
use super::weave::{LastYear, Weave};
use super::{classic, new};
use crate::algebra::Var;
use crate::certificate::{Algorithm, Invariant};
use crate::verifier::local::{Ladder, Precision};
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;

/// Weaves at a singular point, at whichever precision is asked for.
pub struct Loom<'a> {
    pub place: &'a Place<'a>,
    past: Option<&'a Past<'a>>,
    weaves: Ladder<Weave>,
}

/// Last year's point, once it has passed the rules of this layer.
pub struct Past<'a> {
    pub woven: Woven<'a>,
    pub value: Invariant,
    pub centre: &'a [Var],
}

/// Where last year's weave comes from.
pub enum Woven<'a> {
    /// A node, with the precision that its rules needed. Children do not start from a lower one.
    At(&'a Loom<'a>, Precision),
    /// The last step of a run, whose weave holds no series.
    InRun(&'a Weave),
}

impl<'a> Loom<'a> {
    pub fn new(place: &'a Place<'a>, past: Option<&'a Past<'a>>) -> Self {
        Self { place, past, weaves: Ladder::default() }
    }

    pub fn weave(&self, precision: Precision) -> Checked<&Weave> {
        self.weaves.get(precision, |precision| {
            let last = match self.past {
                None => LastYear::default(),
                Some(Past { woven: Woven::At(loom, least), centre, .. }) => {
                    let is_exact = |weave: &&Weave| weave.stages.iter().all(Stage::is_exact);
                    LastYear { stages: &precision.inherit(*least, |rung| loom.weave(rung), is_exact)?.stages, centre }
                }
                Some(Past { woven: Woven::InRun(weave), centre, .. }) => LastYear { stages: &weave.stages, centre },
            };
            match self.place.setting.problem.algorithm {
                Algorithm::Classic => classic::weave(self.place, last, precision),
                _ => new::weave(self.place, last, precision),
            }
        })
    }
}
