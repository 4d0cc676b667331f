//! A certificate together with what the verifier found, point by point.

use super::fall::{self, Fall};
use super::line::{Atom, Line, phrase};
use super::notation;
use super::outline::{Outline, Point, Position};
use super::residual::residual_order;
use crate::certificate::{Certificate, Invariant, Name, Node, NodeIndex};
use crate::verifier::{Outcome, PointRecord};
use std::collections::BTreeMap;

/// A longer path starts at an ancestor, which keeps a view of a deep tree linear in its size.
const LONGEST_PATH: usize = 10;

/// Why a point deserves attention, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flag {
    Rejected,
    Undecided,
    Unsolved,
    Open,
    Uncovered,
    Kangaroo,
}

impl Flag {
    pub fn word(self) -> &'static str {
        match self {
            Self::Rejected => "rejected",
            Self::Undecided => "undecided",
            Self::Unsolved => "unsolved",
            Self::Open => "open",
            Self::Uncovered => "uncovered",
            Self::Kangaroo => "kangaroo",
        }
    }
}

pub struct Scene<'a> {
    pub certificate: &'a Certificate,
    outcome: &'a Outcome,
    outline: Outline<'a>,
    findings: BTreeMap<NodeIndex, Vec<(Flag, Line)>>,
}

impl<'a> Scene<'a> {
    pub fn new(certificate: &'a Certificate, outcome: &'a Outcome) -> Self {
        let mut findings: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut note =
            |node: Option<NodeIndex>, flag, line| node.map(|n| findings.entry(n).or_default().push((flag, line)));
        if let Some(rejection) = &outcome.rejection {
            note(rejection.node, Flag::Rejected, phrase![format!("rule {}: {}", rejection.rule, rejection.message)]);
        }
        for undecided in &outcome.undecided {
            note(undecided.node, Flag::Undecided, undecided.reason.as_str().into());
        }
        for gap in &outcome.gaps {
            if gap.missing.is_empty() {
                note(Some(gap.node), Flag::Open, gap.reason.as_deref().unwrap_or("the node has no centre").into());
            } else {
                let points = gap.missing.iter().map(|child| notation::step(child, &certificate.problem.vars));
                let reason = gap.reason.as_ref().map(|reason| format!(" ({reason})"));
                note(Some(gap.node), Flag::Uncovered, phrase!["no child for ", Line::join(points, "; "), reason]);
            }
        }
        Self { certificate, outcome, outline: Outline::new(certificate), findings }
    }

    /// Each point, before its descendants.
    pub fn spots(&self) -> impl ExactSizeIterator<Item = Spot<'_>> {
        (0..self.outline.points().len()).map(|position| self.spot(position))
    }

    fn spot(&self, position: Position) -> Spot<'_> {
        let point = self.outline.points()[position];
        let (node, record) = (&self.certificate.nodes[point.node], self.outcome.points.get(&point.node));
        Spot { scene: self, position, point, node, record }
    }
}

/// One point of a [`Scene`].
#[derive(Clone, Copy)]
pub struct Spot<'a> {
    scene: &'a Scene<'a>,
    pub position: Position,
    pub point: Point<'a>,
    pub node: &'a Node,
    /// `None` where the verifier did not get to, or was not asked to explain.
    pub record: Option<&'a PointRecord>,
}

impl<'a> Spot<'a> {
    pub fn vars(&self) -> &'a [Name] {
        &self.scene.certificate.problem.vars
    }

    pub fn parent(&self) -> Option<Self> {
        self.point.parent.map(|parent| self.scene.spot(parent))
    }

    /// Whether this is no point, but the list of starting points of an `everywhere` certificate.
    pub fn is_affine_space(&self) -> bool {
        self.point.parent.is_none() && self.scene.certificate.problem.everywhere
    }

    /// The last step of the path.
    pub fn step(&self) -> Line {
        match self.point.step {
            Some(child) => notation::step(child, self.vars()),
            None => if self.is_affine_space() { "affine space" } else { "root" }.into(),
        }
    }

    pub fn path(&self) -> Line {
        if self.point.parent.is_none() {
            return self.step();
        }
        let mut points: Vec<_> = self.scene.outline.ancestry(self.position).take(LONGEST_PATH + 1).collect();
        let start = points.pop().filter(|start| start.parent.is_some()).map(|start| format!("node {} / ", start.node));
        phrase![start, notation::path(points.iter().rev().filter_map(|point| point.step), self.vars())]
    }

    /// The equations, each up to `most` monomials.
    pub fn equations(&self, most: usize) -> Option<Line> {
        let record = self.record.filter(|record| !record.equations.is_empty())?;
        let germs = record.equations.iter().map(|f| notation::germ(f, self.vars(), most, record.truncated));
        Some(Line::join(germs, "; "))
    }

    /// The roots that the node adjoins and its changes, in turn.
    pub fn preparation(&self, most: usize) -> Option<Line> {
        let roots = self.node.adjoin.iter().map(|root| phrase!["adjoin ", notation::root(root)]);
        let changes = self.node.changes.iter().map(|change| notation::change(change, self.vars(), most));
        Some(Line::join(roots.chain(changes), ", then ")).filter(|line| !line.is_empty())
    }

    /// The centre, or the word for the rule that gives it and all later ones.
    pub fn centre(&self) -> Option<Line> {
        self.node.centre.as_deref().map(notation::centre).or_else(|| self.node.endgame.then(|| "endgame".into()))
    }

    /// The children that claim the goal to be met.
    pub fn leaves(&self) -> Option<Line> {
        let leaves = self.node.children.iter().filter(|child| child.node.is_none());
        Some(Line::join(leaves.map(|child| notation::step(child, self.vars())), "; ")).filter(|line| !line.is_empty())
    }

    pub fn recomputed(&self) -> Option<&'a Invariant> {
        self.record?.invariant.as_ref()
    }

    /// Only recomputed values are ever said to fall.
    pub fn fall(&self) -> Option<Fall> {
        Fall::between(self.parent()?.recomputed()?, self.recomputed()?)
    }

    /// The units of the recomputed invariant; failing that, those of the claimed one and a word of warning.
    pub fn units(&self) -> Vec<Line> {
        match (self.recomputed(), &self.node.inv) {
            (Some(invariant), _) => fall::units(invariant, self.fall().as_ref()),
            (None, Some(claimed)) => fall::units(claimed, None).into_iter().chain([" (claimed)".into()]).collect(),
            (None, None) => Vec::new(),
        }
    }

    pub fn invariant(&self) -> Option<Line> {
        Some(Line::join(self.units(), Atom::Break)).filter(|line| !line.is_empty())
    }

    pub fn residual_order(&self) -> Option<u64> {
        residual_order(&self.scene.certificate.problem, self.record?)
    }

    fn kangaroo(&self) -> Option<Line> {
        let (before, after) = (self.parent()?.residual_order()?, self.residual_order()?);
        (after > before && self.fall().is_some())
            .then(|| format!("the residual order rises from {before} to {after}, while the invariant falls").into())
    }

    /// The flags with their reasons, the gravest first.
    pub fn flags(&self) -> Vec<(Flag, Line)> {
        let mut flags = self.scene.findings.get(&self.point.node).cloned().unwrap_or_default();
        if self.record.is_some_and(|record| record.unsolved) {
            flags.push((Flag::Unsolved, "a monomial case that the paper leaves unsolved".into()));
        }
        flags.extend(self.kangaroo().map(|reason| (Flag::Kangaroo, reason)));
        flags.sort_by_key(|(flag, _)| *flag);
        flags
    }
}
