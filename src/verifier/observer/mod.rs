//! Showing the walk to an observer (`spec/answers.md`, "The observer").
//!
//! An observer computes in the tower of the point that it is shown, so its zero tests split roots and single out members of
//! families as those of a rule do. It can return nothing but a note or a split: it makes the walk finer, and passes no check.

pub(super) mod records;

pub use super::geometry::{Coordinates, PointSet, Setting, Values, centre, change, chart, endgame, strict_centre};
use super::invariant::{Conclusion, Weave};
pub use super::local::Precision;
pub use super::place::{Arrival, Parent, Place};
pub use super::stop::{Checked, Stop};
pub(crate) use super::with_stack;
use crate::algebra::{Split, UniPoly};
use crate::certificate::{NodeIndex, Scope};
use std::any::Any;
use std::collections::LinkedList;

pub type Observer<'a> = &'a (dyn Fn(&Sight) -> Result<Option<Note>, Split> + Sync);

/// What an observer keeps of a sight. It is dropped with a run that ends in a split.
pub type Note = Box<dyn Any + Send>;

/// One step of the walk at a node, for some values of the names in scope.
pub struct Sight<'a> {
    pub index: NodeIndex,
    pub scope: &'a Scope,
    /// Whether each family is at its general member.
    pub general: bool,
    pub step: Step<'a>,
}

/// The steps, in the order in which a node takes them.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    /// The node's point, after its roots and changes.
    Point { place: &'a Place<'a> },
    /// The invariant there. A higher precision shows it again.
    Woven { place: &'a Place<'a>, weave: &'a Weave, conclusion: &'a Conclusion },
    /// The centre has passed the rules.
    Blowup { parent: &'a Parent<'a> },
    /// A point of the set at this position, before its run and its node.
    Child { position: usize, sets: &'a [PointSet<'a>], arrival: Arrival<'a> },
}

/// The notes in the order of the walk, each entry with the number of those after it that it encloses.
pub type Log = LinkedList<(Entry, usize)>;

pub enum Entry {
    Note(Note),
    /// Encloses a child.
    Child,
    /// Encloses the general member of a family. The runs at its special members follow.
    General,
    /// Encloses the run at the roots of this polynomial.
    Roots(UniPoly),
}
