//! What the verifier finds.

use super::PointRecord;
use crate::certificate::{Child, NodeIndex};
use std::collections::BTreeMap;

/// The children that lead from the root to a node.
pub type Path = Vec<Child>;

/// The four verdicts of `spec/geometry.md`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// Every step is right and every point is covered.
    Verified,
    /// A step is wrong.
    Rejected,
    /// Every step is right, but some points are not covered.
    Incomplete,
    /// A limit was reached, or a zero test could not be proved.
    Undecided,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Verified => "VERIFIED",
            Self::Rejected => "REJECTED",
            Self::Incomplete => "INCOMPLETE",
            Self::Undecided => "UNDECIDED",
        })
    }
}

/// The rules of `spec/` whose failure rejects a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The problem is well formed.
    Problem,
    /// The nodes form a tree.
    Tree,
    /// Names are in scope, and roots and exceptions are proper.
    Names,
    /// A change of coordinates is invertible and keeps the boundary.
    Change,
    /// The centre is a coordinate subspace.
    Centre,
    /// The centre lies in the singular locus.
    Permissible,
    /// No component of the strict transform is blown away, unless it stays as a boundary divisor.
    StrictCentre,
    /// A child lies in a chart of the blowup.
    Chart,
    /// The goal is met at a child without a node.
    Leaf,
    /// The claimed invariant is the recomputed one.
    Invariant,
    /// The centre is the algorithm's.
    PrescribedCentre,
    /// The invariant falls.
    Decrease,
    /// A run blows up boundary divisors that lie in the singular locus, as Γ prescribes.
    Run,
    /// At an endgame the generator is a monomial, and the weave is one that its exponents determine.
    Endgame,
}

impl std::fmt::Display for Rule {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Problem => "problem",
            Self::Tree => "tree",
            Self::Names => "names",
            Self::Change => "change",
            Self::Centre => "centre",
            Self::Permissible => "permissible",
            Self::StrictCentre => "strict-centre",
            Self::Chart => "chart",
            Self::Leaf => "leaf",
            Self::Invariant => "invariant",
            Self::PrescribedCentre => "prescribed-centre",
            Self::Decrease => "decrease",
            Self::Run => "run",
            Self::Endgame => "endgame",
        })
    }
}

/// A step that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The node; `None` if the fault is in the problem or in no one node.
    pub node: Option<NodeIndex>,
    /// The way to the node.
    pub path: Path,
    /// The rule that fails.
    pub rule: Rule,
    /// The cause in words, with the members of a family or the roots at which it fails.
    pub message: String,
    /// What the certificate says.
    pub claimed: Option<String>,
    /// What the verifier finds in its place.
    pub recomputed: Option<String>,
}

/// Points that the certificate does not cover.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// The node.
    pub node: NodeIndex,
    /// The way to the node.
    pub path: Path,
    /// The children that the node lacks; none if the node itself is open.
    pub missing: Vec<Child>,
    /// Why the node is open, or for which values of the names in scope the children are lacking.
    pub reason: Option<String>,
}

/// A check that could be neither passed nor failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undecided {
    /// The node, if the cause lies at one.
    pub node: Option<NodeIndex>,
    /// The way to the node.
    pub path: Path,
    /// The limit that was reached, or the zero test that could not be proved.
    pub reason: String,
}

/// Everything that one run of the verifier found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether only the geometry layer was checked: on request, or because the certificate claims no more.
    pub geometry_only: bool,
    /// Whether the goal is met before any blowup.
    pub already_resolved: bool,
    /// Whether every centre is proved to lie over the singular locus of the hypersurface. Never for the goal `order`.
    pub over_singular_locus: bool,
    /// Whether some centre is a component of the hypersurface and of the problem's boundary. That component leaves the strict
    /// transform, and stays in the boundary.
    pub removes_component: bool,
    /// The first wrong step.
    pub rejection: Option<Rejection>,
    /// The checks left undecided.
    pub undecided: Vec<Undecided>,
    /// The points left uncovered.
    pub gaps: Vec<Gap>,
    /// How many further checks were left undecided: a list whose paths have a million steps together is cut.
    pub undecided_omitted: usize,
    /// How many further gaps there are.
    pub gaps_omitted: usize,
    /// With [`super::Options::explain`], what was computed at each node reached, for the general member of its set of points.
    pub points: BTreeMap<NodeIndex, PointRecord>,
}

impl Outcome {
    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        if self.rejection.is_some() {
            Verdict::Rejected
        } else if !self.undecided.is_empty() {
            Verdict::Undecided
        } else if !self.gaps.is_empty() {
            Verdict::Incomplete
        } else {
            Verdict::Verified
        }
    }
}
