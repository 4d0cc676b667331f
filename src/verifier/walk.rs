//! The walk over the tree: which rules apply at a node, and in which order.

use super::findings::Findings;
use super::geometry::{self, Fibre, PointSet, Setting, Tree};
use super::local::Precision;
use super::place::{Arrival, Parent, Place};
use super::quantifier::Members;
use super::stop::Checked;
use super::{Options, Rule, with_stack};
use crate::algebra::{MAX_VARIABLES, Scalar};
use crate::certificate::{Node, NodeIndex};
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A subtree is worth a task of its own from this many nodes on.
const TASK_SIZE: usize = 16;

pub struct Walk<'a> {
    pub nodes: &'a [Node],
    pub tree: &'a Tree<'a>,
    pub setting: &'a Setting<'a>,
    pub options: &'a Options,
    /// Set once the goal is found to be unmet at a starting point.
    pub unresolved: &'a AtomicBool,
}

impl Walk<'_> {
    /// Checks the whole tree.
    pub fn run(&self, members: &Members) -> Checked<Findings> {
        if !self.setting.problem.everywhere {
            return self.node(0, Arrival { from: None, point: &self.setting.point }, members);
        }
        collect(0, |findings| self.children(0, None, Ok(Fibre::affine_space(self.setting)), members, findings))
    }

    fn node(&self, index: NodeIndex, arrival: Arrival, members: &Members) -> Checked<Findings> {
        if let Some(progress) = &self.options.progress {
            progress.fetch_add(1, Relaxed);
        }
        let check = |members: &Members| collect(index, |findings| self.point(index, arrival, members, findings));
        collect(index, |findings| {
            members.field().budget().check()?;
            let (roots, vars) = (&self.nodes[index].adjoin, &self.setting.problem.vars);
            findings.append(with_stack(|| members.adjoining(roots, Rule::Names, vars, &check))?);
            Ok(())
        })
    }

    fn point(&self, index: NodeIndex, arrival: Arrival, members: &Members, findings: &mut Findings) -> Checked {
        let node = &self.nodes[index];
        let place = Place::new(self.setting, arrival, members.field())?;
        let changes =
            node.changes.iter().map(|change| geometry::change(change, &place.frame, self.setting, &members.scope));
        let changes = changes.collect::<Checked<_>>()?;
        let place = &place.with_changes(changes);
        if arrival.from.is_none() && !geometry::goal_is_met(place)? {
            self.unresolved.store(true, Relaxed);
        }
        let Some(names) = &node.centre else {
            if !geometry::goal_is_met(place)? {
                findings.gap(index, Vec::new(), node.open.clone());
            }
            return Ok(());
        };
        let centre = &geometry::centre(names, self.setting)?[..];
        let mut precision = Precision::default();
        let multiplicity = precision.climb(|precision| {
            geometry::permissible(place, centre, precision)?;
            geometry::strict_centre(place, centre, precision)
        })?;
        let fibre = precision.climb(|precision| Fibre::over(place, centre, multiplicity, precision));
        let parent = Parent { place, centre, multiplicity, precision };
        self.children(index, Some(&parent), fibre, members, findings)
    }

    /// Checks the children of a node, which are starting points if there is no parent, and that they cover the fibre.
    fn children(
        &self,
        index: NodeIndex,
        parent: Option<&Parent>,
        fibre: Checked<Fibre>,
        members: &Members,
        findings: &mut Findings,
    ) -> Checked {
        let (children, centre) = (&self.nodes[index].children, parent.map(|parent| parent.centre));
        let sets = children.iter().map(|child| geometry::chart(child, centre, self.setting, &members.scope));
        let sets: Vec<PointSet> = sets.collect::<Checked<_>>()?;
        let missing = fibre.and_then(|fibre| geometry::cover(&fibre, centre, &sets, self.setting, &members.scope));
        if let Some(missing) = findings.record(Some(index), missing)?.filter(|missing| !missing.is_empty()) {
            findings.gap(index, missing, None);
        }
        let check = |position: usize| self.child(index, position, &sets[position], parent, members);
        let large = children.iter().filter(|child| child.node.is_some_and(|node| self.tree.size(node) >= TASK_SIZE));
        let mut early = Vec::new().into_iter();
        if large.count() > 1 && rayon::current_num_threads() > 1 {
            early = (0..sets.len()).into_par_iter().map(check).collect::<Vec<_>>().into_iter();
        }
        // The results are taken in order, so the outcome does not depend on the threads.
        for position in 0..sets.len() {
            if findings.is_final() {
                break;
            }
            findings.append(early.next().unwrap_or_else(|| check(position))?);
        }
        Ok(())
    }

    fn child(
        &self,
        index: NodeIndex,
        position: usize,
        set: &PointSet,
        parent: Option<&Parent>,
        members: &Members,
    ) -> Checked<Findings> {
        let check = |members: &Members, point: &_| {
            let arrival = Arrival { from: parent.zip(set.chart), point };
            match self.nodes[index].children[position].node {
                Some(node) => self.node(node, arrival, members),
                None => {
                    collect(index, |_| geometry::leaf(&Place::new(self.setting, arrival, members.field())?, position))
                }
            }
        };
        collect(index, |findings| {
            findings
                .append(with_stack(|| members.at_points(&set.coordinates, &[Scalar::ZERO; MAX_VARIABLES], &check))?);
            Ok(())
        })
    }
}

/// What `check` finds, with the failure that ends it laid to the node `index`.
fn collect(index: NodeIndex, check: impl FnOnce(&mut Findings) -> Checked) -> Checked<Findings> {
    let mut findings = Findings::default();
    let result = check(&mut findings);
    findings.record(Some(index), result)?;
    Ok(findings)
}
