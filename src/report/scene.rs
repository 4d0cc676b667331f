//! A certificate together with what the verifier found. What it computed at the points is fetched for a few at a time, since that
//! takes far more memory than the tree.

use super::line::{Line, phrase};
use super::outline::{Outline, Point, Position};
use super::residual::{self, Residuals};
use super::{notation, verdict};
use crate::certificate::{Certificate, Name, NodeIndex};
use crate::resolution::charts::Atlas;
use crate::verifier::{Options, Outcome, PointRecord, Verdict};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// The points of a window, at least.
pub const WINDOW: usize = 64;
/// The windows of a whole tree, at most. Each costs a walk from the root.
const WINDOWS: usize = 128;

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
    pub outcome: &'a Outcome,
    pub outline: Outline<'a>,
    pub atlas: Atlas<'a>,
    /// Whether the outcome has all the records that there are to be had.
    explained: bool,
    findings: BTreeMap<NodeIndex, Vec<(Flag, Line)>>,
}

/// What was computed at some points and their parents.
pub struct Sheet<'a> {
    pub records: Cow<'a, BTreeMap<NodeIndex, PointRecord>>,
    pub residuals: Residuals,
}

impl<'a> Scene<'a> {
    /// `options` are those of the run that gave `outcome`.
    pub fn new(certificate: &'a Certificate, outcome: &'a Outcome, options: &Options) -> Self {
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
                note(Some(gap.node), Flag::Open, verdict::why_open(certificate, gap).into());
            } else {
                let points = gap.missing.iter().map(|child| notation::step(child, &certificate.problem.vars));
                let reason = gap.reason.as_ref().map(|reason| format!(" ({reason})"));
                note(Some(gap.node), Flag::Uncovered, phrase!["no child for ", Line::join(points, "; "), reason]);
            }
        }
        let (outline, atlas) = (Outline::new(certificate), Atlas::new(certificate, outcome, options));
        Self {
            certificate,
            outcome,
            outline,
            atlas,
            explained: options.explain && options.explain_only.is_none(),
            findings,
        }
    }

    pub fn vars(&self) -> &'a [Name] {
        &self.certificate.problem.vars
    }

    /// Each point, before its descendants.
    pub fn points(&self) -> &[Point<'a>] {
        self.outline.points()
    }

    pub fn positions(&self) -> Vec<Position> {
        (0..self.points().len()).collect()
    }

    /// Whether the verifier has found every step right.
    pub fn is_checked(&self) -> bool {
        matches!(self.outcome.verdict(), Verdict::Verified | Verdict::Incomplete)
    }

    /// What the verifier has listed at a node.
    pub fn findings(&self, node: NodeIndex) -> &[(Flag, Line)] {
        self.findings.get(&node).map_or(&[], Vec::as_slice)
    }

    /// The last step of the path to a point.
    pub fn step(&self, position: Position) -> Line {
        match self.points()[position].step {
            Some(child) => notation::step(child, self.vars()),
            None => if self.certificate.problem.everywhere { "affine space" } else { "root" }.into(),
        }
    }

    pub fn path(&self, position: Position) -> Line {
        if self.points()[position].parent.is_none() {
            return self.step(position);
        }
        let mut points: Vec<_> = self.outline.ancestry(position).take(LONGEST_PATH + 1).collect();
        let start = points.pop().filter(|start| start.parent.is_some()).map(|start| format!("node {} / ", start.node));
        phrase![start, notation::path(points.iter().rev().filter_map(|point| point.step), self.vars())]
    }

    /// These points, in groups that are small enough to compute at once.
    pub fn windows<'p>(&self, positions: &'p [Position]) -> impl Iterator<Item = &'p [Position]> + use<'p> {
        positions.chunks(WINDOW.max(self.points().len() / WINDOWS))
    }

    pub fn sheet(&self, window: &[Position]) -> Sheet<'a> {
        let with_parents = window.iter().flat_map(|position| self.outline.ancestry(*position).take(2));
        let nodes: BTreeSet<NodeIndex> = with_parents.map(|point| point.node).collect();
        let records = match self.explained {
            true => Cow::Borrowed(&self.outcome.points),
            false => Cow::Owned(self.atlas.records(nodes.clone(), self.outcome.geometry_only)),
        };
        Sheet { residuals: residual::residuals(self.certificate, &self.atlas, &nodes, &records), records }
    }
}
