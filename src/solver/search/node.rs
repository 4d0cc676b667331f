//! The work at one node: asking for its centre, and finding its children.

use super::Search;
use super::cover::{Offsets, gather};
use super::names::PARAMETERS;
use super::site::{Given, Move, Parent, Site, Strategy};
use super::tree::{Branch, Tree};
use crate::algebra::{Halt, Poly, Var};
use crate::certificate::{Coordinate, Expr, Node, Scope};
use crate::solver::series::{Blowup, Precision, Ring, Step, VarSet};
use crate::solver::stop::{Attempt, Stop};
use std::sync::atomic::Ordering::Relaxed;

const TOO_MANY: &str = "the limit on the number of nodes was reached (--max-nodes)";
/// The stack that one node may need, and how much is added when less is left.
const STACK: (usize, usize) = (256 << 10, 4 << 20);

/// The points of a chart at which some coordinates are free and the others zero.
pub struct Cell {
    pub chart: Option<Var>,
    pub free: VarSet,
    /// Polynomials that all vanish just where the goal is unmet.
    pub conditions: Vec<Poly>,
}

impl Search<'_> {
    pub(super) fn ring<'a>(&'a self, scope: &'a Scope, precision: Precision) -> Ring<'a> {
        Ring::new(scope.field(), self.vars().len(), precision, &self.guessed)
    }

    /// Counts further nodes, and fails unless the limit allows them.
    pub(super) fn admit(&self, nodes: usize) -> Attempt<()> {
        if let Some(progress) = &self.options.progress {
            progress.fetch_add(nodes, Relaxed);
        }
        let is_allowed = self.nodes.fetch_add(nodes, Relaxed) + nodes <= self.options.max_nodes;
        if is_allowed { Ok(()) } else { Err(Stop::Open(TOO_MANY)) }
    }

    /// The subtree at a point. Where the parent's data are exact it is tried with ever longer series; elsewhere only a node
    /// further up can supply them.
    pub(super) fn subtree(
        &self,
        scope: &Scope,
        parent: &Parent,
        blowup: Blowup,
        strategy: &dyn Strategy,
        may_be_met: bool,
    ) -> Attempt<Tree> {
        if self.admit(1).is_err() {
            return Ok(Tree::open(TOO_MANY));
        }
        let mut precision = parent.precision.unwrap_or(self.precision);
        loop {
            let value = std::cell::Cell::new(None);
            let grow = || {
                // The first node is always tried: where the goal is met there, no limit matters.
                if blowup.chart.is_some() {
                    scope.field().budget().check()?;
                }
                let step = Step::new(&parent.changes, blowup);
                let (value, step) = (&value, step.as_ref());
                strategy.grow(&Site { search: self, parent, precision, may_be_met, value, scope, blowup, step })
            };
            let reason = match (stacker::maybe_grow(STACK.0, STACK.1, grow), precision.raised()) {
                (Ok(tree), _) => return Ok(tree),
                (Err(Stop::Imprecise(_)), Some(higher)) if parent.precision.is_none() => {
                    precision = higher;
                    continue;
                }
                (Err(Stop::Imprecise(what)), None) => format!("the longest series tried do not show {what}"),
                (Err(Stop::Open(reason)), _) => reason.to_owned(),
                (Err(Stop::Halt(Halt::Limit(limit))), _) => limit.to_string(),
                (Err(stop), _) => return Err(stop),
            };
            let mut tree = Tree::open(reason);
            tree.node.inv = value.into_inner();
            return Ok(tree);
        }
    }

    pub(super) fn blow_up(
        &self,
        scope: &Scope,
        made: Move,
        precision: Precision,
        next: &dyn Strategy,
    ) -> Attempt<Tree> {
        let (Move { written, point, changes, centre, is_cut }, ring) = (made, self.ring(scope, precision));
        let changed = changes.iter().try_fold(point.clone(), |point, change| point.changed(change, ring))?;
        changed.check_permissible(centre, ring)?;
        let precision = (is_cut || !point.is_exact()).then_some(precision);
        let parent = Parent { point, changes, centre, height: ring.field.height(), precision };
        // The points of a chart that lie in no earlier one.
        let (changed, mut free, mut cells) = (changed.for_fibre(), centre, Vec::new());
        for chart in centre.iter() {
            free = free.without(chart);
            let Some(step) = Step::new(&[], Blowup { centre, chart: Some(chart), offsets: &[] }) else { continue };
            let conditions = changed.in_chart(&step, ring)?.unmet(free, ring)?;
            cells.extend(conditions.map(|conditions| Cell { chart: Some(chart), free, conditions }));
        }
        drop(changed);
        let branches = self.branches(scope, &parent, &cells, next)?;
        let centre = Some(centre.iter().map(|var| self.vars()[var].clone()).collect());
        Ok(Tree::new(Node { changes: written, centre, ..Node::default() }, branches))
    }

    /// The children that `strategy` gives, and then those for all other points of the `cells` at which the goal is unmet.
    pub(super) fn branches(
        &self,
        scope: &Scope,
        parent: &Parent,
        cells: &[Cell],
        strategy: &dyn Strategy,
    ) -> Attempt<Vec<Branch>> {
        let (centre, given) = (parent.centre, strategy.given());
        let mut branches = gather(&given, scope, |Given { child, strategy }| {
            let chart = child.chart.as_ref().map(|name| self.var(name)).transpose()?;
            let visit = |scope: &Scope, offsets: &Offsets| {
                let grow = |strategy| self.subtree(scope, parent, Blowup { centre, chart, offsets }, strategy, true);
                Ok(Branch::to(strategy.as_deref().map(grow).transpose()?))
            };
            let free = chart.map_or(centre, |chart| centre.without(chart));
            self.in_chart(scope, chart, free, self.follow(scope, child, &Vec::from_iter(free.iter()), &[], &visit))
        })?;
        branches.extend(gather(cells, scope, |&Cell { chart, free, ref conditions }| {
            let visit = |scope: &Scope, offsets: &Offsets| {
                for Given { child, .. } in &given {
                    if self.contains(child, centre, chart, offsets, scope)? {
                        return Ok(Vec::new());
                    }
                }
                let blowup = Blowup { centre, chart, offsets };
                Ok(Branch::to(Some(self.subtree(scope, parent, blowup, strategy, chart.is_none())?)))
            };
            self.in_chart(scope, chart, free, self.cover(scope, conditions, &Vec::from_iter(free.iter()), &[], &visit))
        })?);
        Ok(branches)
    }

    /// Gives the branches that were `found` their chart. If a limit hid some of the points, whose `free` coordinates vary, one
    /// open child holds them all and names the limit.
    fn in_chart(
        &self,
        scope: &Scope,
        chart: Option<Var>,
        free: VarSet,
        found: Attempt<Vec<Branch>>,
    ) -> Attempt<Vec<Branch>> {
        let (hidden, mut branches): (Vec<_>, Vec<_>) =
            Branch::or_hidden(found)?.into_iter().partition(|branch| branch.is_hidden);
        if let Some(Branch { tree, .. }) = hidden.into_iter().next() {
            let (mut rest, mut names) = (Branch { tree, ..Branch::default() }, self.first_free(PARAMETERS, scope));
            for var in free.iter() {
                let family = Coordinate::Family { name: self.take_name(PARAMETERS, &mut names), except: Expr::one() };
                rest.child.at.insert(self.vars()[var].clone(), family);
            }
            branches.push(rest);
        }
        branches.iter_mut().for_each(|branch| branch.child.chart = chart.map(|var| self.vars()[var].clone()));
        Ok(branches)
    }
}
